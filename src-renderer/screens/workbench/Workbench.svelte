<script lang="ts">
  import { onMount } from "svelte";
  import Button from "../../components/Button.svelte";
  import JobStatus from "../../components/JobStatus.svelte";
  import Notice from "../../components/Notice.svelte";
  import { onDroppedFiles } from "../../state/navigation.svelte.ts";
  import { toastError } from "../../state/toasts.svelte.ts";
  import { bench } from "./bench.svelte.ts";
  import Editor from "./editor/Editor.svelte";
  import Examples from "./Examples.svelte";
  import Results from "./result/Results.svelte";
  import RunBar from "./RunBar.svelte";
  import Toolbar from "./Toolbar.svelte";

  const problem = $derived(bench.current);

  onMount(() => void bench.refresh().catch(toastError));
  onDroppedFiles((files) => bench.addFiles(files).catch(toastError));

  // A host that cannot be reached is reported by the next edit, not at every change of focus.
  const onfocus = () => bench.refresh().catch(() => {});

  function onkeydowncapture(event: KeyboardEvent) {
    if (!problem || !(event.ctrlKey || event.metaKey) || document.querySelector("dialog[open]")) return;
    const inField = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
    if (event.key === "Enter") {
      if (event.target instanceof HTMLInputElement) event.target.blur();
      if (!problem.fault) problem.solve(false).catch(toastError);
    } else if (event.key.toLowerCase() === "z" && !inField) {
      if (event.shiftKey) problem.redo();
      else problem.undo();
    } else return;
    event.preventDefault();
  }
</script>

<svelte:window {onfocus} {onkeydowncapture} />

{#if bench.ready}
  <div class="page" class:wide={problem?.sheet.model.form === "matrices"}>
    <Toolbar />
    <JobStatus job={bench.reading} phase="Reading the file" />
    {#if problem?.saving.problem}
      <Notice kind="error" message={problem.saving.problem.message}>
        {#snippet actions()}
          {#if problem.saving.status === "conflict"}
            <Button size="small" onclick={() => bench.resolve(problem, true).catch(toastError)}>
              Keep mine as a copy
            </Button>
            <Button size="small" onclick={() => bench.resolve(problem, false).catch(toastError)}>
              Use the other window's
            </Button>
          {:else}
            <Button size="small" onclick={() => problem.saving.flush()}>Try again</Button>
          {/if}
        {/snippet}
      </Notice>
    {/if}
    {#if problem}
      {#key problem}
        <div class="grow sides">
          <div class="scrolls"><Editor {problem} /></div>
          <div class="work">
            <RunBar {problem} />
            <div class="scrolls grow"><Results {problem} /></div>
          </div>
        </div>
      {/key}
    {:else}
      <Examples />
    {/if}
  </div>
{/if}

<style>
  .page {
    --editor-width: clamp(340px, 30%, 520px);
  }
  .wide {
    --editor-width: clamp(416px, 39%, 760px);
  }
  .sides {
    display: grid;
    grid-template-columns: var(--editor-width) minmax(0, 1fr);
    grid-template-rows: minmax(0, 1fr);
    gap: var(--space-3);
  }
  .work,
  .scrolls {
    display: flex;
    flex-direction: column;
    gap: var(--space-3);
    min-width: 0;
  }
  .scrolls {
    position: relative;
    overflow-y: auto;
  }
  .scrolls > :global(*) {
    flex-shrink: 0;
  }
</style>
