<script lang="ts">
  import PriceImportDialog from "./PriceImportDialog.svelte";
  import { pastedFile, pastedTable } from "./sources.ts";

  /** Previews and imports `files` whenever there are any, and cells pasted on the page. */
  let { files = $bindable() }: { files: File[] } = $props();

  function onpaste(event: ClipboardEvent) {
    const text = document.activeElement?.closest("[role=grid]") ? undefined : pastedTable(event);
    if (text) files = [pastedFile(text)];
  }
</script>

<svelte:window {onpaste} />

{#if files.length > 0}
  {#key files}<PriceImportDialog {files} onclose={() => (files = [])} />{/key}
{/if}
