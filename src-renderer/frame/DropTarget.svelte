<script lang="ts">
  import FileUp from "@lucide/svelte/icons/file-up";
  import { carriesFiles } from "../files.ts";

  /** Takes the files that are dropped anywhere in the window, unless a drop zone under the pointer has. */
  let { onfiles }: { onfiles: (files: File[]) => void } = $props();

  /** Entering a child comes before leaving its parent, so this is 0 only outside the window. */
  let depth = $state(0);

  function ondrop(event: DragEvent) {
    depth = 0;
    if (!carriesFiles(event) || event.defaultPrevented) return;
    event.preventDefault();
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 0) onfiles(files);
  }
</script>

<svelte:window
  ondragenter={(event) => carriesFiles(event) && depth++}
  ondragleave={() => (depth = Math.max(0, depth - 1))}
  ondragover={(event) => carriesFiles(event) && event.preventDefault()}
  {ondrop}
/>

{#if depth > 0}
  <div><strong class="floating"><FileUp size={18} />Drop to import</strong></div>
{/if}

<style>
  div {
    position: fixed;
    inset: 6px;
    z-index: 60;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: 12px;
    background: color-mix(in srgb, var(--accent) 12%, transparent);
    pointer-events: none;
  }
  strong {
    display: flex;
    gap: var(--space-2);
    padding: var(--space-3) var(--space-4);
    font-weight: 600;
  }
</style>
