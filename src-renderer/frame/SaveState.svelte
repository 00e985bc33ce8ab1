<script lang="ts">
  import Check from "@lucide/svelte/icons/check";
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import { useDocument } from "../state/document.svelte.ts";

  const { saving } = useDocument();
</script>

<span class={["small", saving.problem ? "negative" : "muted"]} role="status" aria-label="Save state" aria-live="off">
  {#if saving.problem}
    <CircleAlert size={13} />Not saved
  {:else if saving.status === "saving"}
    Saving…
  {:else}
    <Check size={13} />Saved
  {/if}
</span>

<style>
  span {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    padding: 0 var(--space-2);
    white-space: nowrap;
  }
</style>
