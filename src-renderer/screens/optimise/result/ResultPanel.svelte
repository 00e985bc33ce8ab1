<script lang="ts">
  import BookmarkPlus from "@lucide/svelte/icons/bookmark-plus";
  import Button from "../../../components/Button.svelte";
  import Panel from "../../../components/Panel.svelte";
  import { useDocument } from "../../../state/document.svelte.ts";
  import { isActive } from "../../../state/mandate.ts";
  import { saveRun } from "../../proposal/save-run.ts";
  import type { Range } from "../frontier/view.ts";
  import type { Picking } from "../frontier/picking.svelte.ts";
  import FactorSplit from "./FactorSplit.svelte";
  import Figures from "./Figures.svelte";
  import Verified from "./Verified.svelte";
  import WeightsGrid from "./WeightsGrid.svelte";

  let { picking, ranges }: { picking: Picking; ranges?: Range[] } = $props();
  const doc = useDocument();
  const { solver } = doc;

  const { shown, solved, stale } = $derived(picking);
  const analysis = $derived(solver.analysis);
  const relative = $derived(analysis?.picture?.relative ?? isActive(doc.portfolio));
</script>

{#if analysis && shown}
  <Panel title="Proposed portfolio" {stale} flush>
    {#snippet actions()}
      {#if !solved}
        <span class="small muted">Preview</span>
      {:else if !stale || (solver.job.running && !solver.job.slow)}
        <Verified {solved} frontier={analysis.picture?.frontier} />
      {/if}
      <Button
        size="small"
        icon={BookmarkPlus}
        title="Save this run to History"
        disabled={!solved || stale || solver.job.running}
        onclick={() => saveRun(doc)}
      >
        Save run
      </Button>
    {/snippet}
    <Figures {analysis} {shown} {solved} {relative} />
    {#if solved && analysis.breakdown.factors}<FactorSplit factors={analysis.breakdown.factors} {relative} />{/if}
    <WeightsGrid breakdown={analysis.breakdown} shown={solved ?? shown} {relative} {ranges} />
  </Panel>
{/if}
