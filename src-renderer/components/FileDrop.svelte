<script lang="ts">
  import FileUp from "@lucide/svelte/icons/file-up";
  import type { Snippet } from "svelte";
  import { carriesFiles, pickFiles } from "../files.ts";
  import Button from "./Button.svelte";
  import EmptyState from "./EmptyState.svelte";

  interface Props {
    title: string;
    onfiles: (files: File[]) => void;
    /** Extensions for the file dialog, such as ".csv,.xlsx". */
    accept?: string;
    multiple?: boolean;
    children?: Snippet;
    /** Buttons to show after the one that chooses files. */
    actions?: Snippet;
  }

  let { title, onfiles, accept, multiple = false, children, actions: moreActions }: Props = $props();

  function take(files: File[]) {
    if (files.length > 0) onfiles(files);
  }

  function ondrop(event: DragEvent) {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    take([...(event.dataTransfer?.files ?? [])]);
  }
</script>

<div role="group" aria-label={title} {ondrop}>
  <EmptyState icon={FileUp} {title} {children}>
    {#snippet actions()}
      <Button variant="primary" onclick={async () => take(await pickFiles({ accept, multiple }))}>
        {multiple ? "Choose files…" : "Choose a file…"}
      </Button>
      {@render moreActions?.()}
    {/snippet}
  </EmptyState>
</div>

<style>
  div {
    display: flex;
    flex: 1;
    border: 1.5px dashed var(--border-strong);
    border-radius: var(--radius-large);
    background: var(--surface-sunken);
  }
</style>
