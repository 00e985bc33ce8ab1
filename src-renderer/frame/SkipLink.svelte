<script lang="ts">
  import { run } from "./commands.svelte.ts";
  import { keysFor } from "./shortcuts.ts";
</script>

<!-- The first stop of the Tab key, seen only while it has the focus. -->
<button class="floating" onclick={() => run("frontier")}>
  Go to the frontier <span class="muted">{keysFor("frontier")}</span>
</button>

<style>
  button {
    position: fixed;
    top: var(--space-2);
    left: var(--space-2);
    z-index: 10;
    padding: var(--space-2) var(--space-3);
  }
  button:not(:focus) {
    translate: 0 -200%;
    box-shadow: none;
  }
</style>
