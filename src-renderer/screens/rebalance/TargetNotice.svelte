<script lang="ts">
  import Button from "../../components/Button.svelte";
  import Notice from "../../components/Notice.svelte";
  import { useDocument } from "../../state/document.svelte.ts";
  import { setTarget, STANDING_NAMES } from "../../state/candidates.ts";

  const doc = useDocument();
  const target = $derived(doc.portfolio.orders?.target ?? STANDING_NAMES.proposed);
</script>

{#if target !== STANDING_NAMES.proposed}
  <Notice kind="info" message="These orders aim at {target}, not at the proposal. The portfolio's limits still hold.">
    {#snippet actions()}
      <Button size="small" onclick={() => setTarget(doc, STANDING_NAMES.proposed)}>Trade to the proposal</Button>
    {/snippet}
  </Notice>
{/if}
