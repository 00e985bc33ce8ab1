<script lang="ts">
  import Dialog from "../components/Dialog.svelte";
  import { keysFor, SHORTCUTS } from "./shortcuts.ts";

  let { onclose }: { onclose: () => void } = $props();

  const commands = [...new Map(SHORTCUTS.map(({ command, label }) => [label, keysFor(command)]))];
  const sections = {
    Anywhere: commands,
    "On the frontier": [
      ["Move along the curve", "← →"],
      ["Next or last corner", "Shift+← →"],
      ["Minimum variance, maximum return", "Home, End"],
      ["Zoom in, out, reset", "+ − 0"],
    ],
    "In a table": [
      ["Move; with Shift, select", "← ↑ → ↓"],
      ["Edit a cell, sort by a head", "Enter"],
      ["Clear the selection", "Delete"],
    ],
    Elsewhere: [
      ["Step a number", "↑ ↓"],
      ["Rename in the sidebar", "F2"],
      ["Give up an edit", "Esc"],
    ],
  };
</script>

<Dialog title="Keyboard shortcuts" {onclose}>
  <div>
    {#each Object.entries(sections) as [title, rows] (title)}
      <section>
        <h3>{title}</h3>
        <dl>
          {#each rows as [label, keys] (label)}
            <dt>{label}</dt>
            <dd class="muted">{keys}</dd>
          {/each}
        </dl>
      </section>
    {/each}
  </div>
</Dialog>

<style>
  div {
    columns: 2;
    column-gap: 40px;
  }
  section {
    padding-bottom: var(--space-4);
    break-inside: avoid;
  }
  dl {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 5px var(--space-3);
    margin-top: 6px;
  }
  dd {
    text-align: right;
  }
</style>
