<script lang="ts">
  import Button from "../components/Button.svelte";
  import Notice from "../components/Notice.svelte";
  import { useDocument } from "../state/document.svelte.ts";
  import { toastError } from "../state/toasts.svelte.ts";
  import { workspace } from "../state/workspace.svelte.ts";
  import { run } from "./commands.svelte.ts";

  const doc = useDocument();
  const { saving } = doc;
</script>

{#if saving.problem}
  <div>
    <Notice kind="error">
      <p>
        {saving.problem.message}
        {#if saving.status === "failed"}Your edits stay on screen, and are saved as soon as they can be.{/if}
      </p>
      {#snippet actions()}
        {#if saving.status === "conflict"}
          <Button size="small" onclick={() => workspace.keepBoth(doc).catch(toastError)}>Keep mine as a copy</Button>
          <Button size="small" onclick={() => workspace.takeTheirs(doc).catch(toastError)}>
            Use the other window's
          </Button>
        {:else}
          <Button size="small" onclick={() => saving.flush()}>Try again</Button>
          {#if saving.problem?.code !== "offline"}
            <Button size="small" onclick={() => run("export-portfolio")}>Export to a file…</Button>
          {/if}
        {/if}
      {/snippet}
    </Notice>
  </div>
{/if}

<style>
  div {
    padding: var(--space-3) var(--space-3) 0;
  }
</style>
