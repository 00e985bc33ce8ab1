<script lang="ts">
  import FlaskConical from "@lucide/svelte/icons/flask-conical";
  import Badge from "../../components/Badge.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import { toastError } from "../../state/toasts.svelte.ts";
  import { bench } from "./bench.svelte.ts";
  import { TASKS } from "./shared/words.ts";
</script>

<div>
  <EmptyState icon={FlaskConical} title="Solve a problem of your own">
    Type it as formulas or matrices, or drop a JSON, QPS or MPS file here. To see the methods at work, open an example.
  </EmptyState>
</div>
<ul aria-label="Worked examples">
  {#each bench.examples as sheet (sheet.name)}
    <li>
      <button onclick={() => bench.addExample(sheet).catch(toastError)}>
        <span class="row spread"><strong>{sheet.name}</strong><Badge>{TASKS[sheet.task].label}</Badge></span>
        <span class="small muted">{sheet.note}</span>
      </button>
    </li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(300px, 1fr));
    gap: var(--space-3);
    width: 100%;
    max-width: 1100px;
    margin: 0 auto;
    padding: 0;
    list-style: none;
  }
  button {
    display: grid;
    align-content: start;
    gap: var(--space-2);
    width: 100%;
    height: 100%;
    padding: var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
    text-align: left;
    cursor: pointer;
  }
  button:hover {
    border-color: var(--accent);
  }
</style>
