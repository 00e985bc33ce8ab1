<script lang="ts">
  import ChartLine from "@lucide/svelte/icons/chart-line";
  import { innerHeight } from "svelte/reactivity/window";
  import Button from "../../components/Button.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import Panel from "../../components/Panel.svelte";
  import Segmented from "../../components/Segmented.svelte";
  import { percent } from "../../format.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import { isSolved } from "../../state/solver.svelte.ts";
  import CompositionPanel from "./frontier/CompositionPanel.svelte";
  import DistributionPanel from "./frontier/DistributionPanel.svelte";
  import FrontierPanel from "./frontier/FrontierPanel.svelte";
  import { Picking } from "./frontier/picking.svelte.ts";
  import BindingPanel from "./result/BindingPanel.svelte";
  import Obstacle from "./result/Obstacle.svelte";
  import ResultPanel from "./result/ResultPanel.svelte";
  import Solving from "./result/Solving.svelte";
  import Warnings from "./result/Warnings.svelte";
  import ActiveSection from "./settings/ActiveSection.svelte";
  import AttributesSection from "./settings/AttributesSection.svelte";
  import BenchmarkSection from "./settings/BenchmarkSection.svelte";
  import CashSection from "./settings/CashSection.svelte";
  import CostsSection from "./settings/CostsSection.svelte";
  import GoalSection from "./settings/GoalSection.svelte";
  import GroupsSection from "./settings/GroupsSection.svelte";
  import RiskSection from "./settings/RiskSection.svelte";
  import TradingSection from "./settings/TradingSection.svelte";
  import WeightsSection from "./settings/WeightsSection.svelte";
  import { uncertaintyOf } from "./frontier/uncertainty.svelte.ts";

  const doc = useDocument();
  const { solver } = doc;
  const picking = new Picking(doc);
  const uncertainty = uncertaintyOf(doc);

  const solution = $derived(solver.analysis?.solution);
  const weights = $derived(solver.stale && !solver.job.running ? undefined : picking.shown?.weights);
  const curve = $derived(picking.curve);
  const solved = $derived(isSolved(solution) ? solution : undefined);
  const hasComposition = $derived(!!curve && curve.picture.frontier.corners.length > 1);
  let below = $state<"returns" | "composition">("returns");
  // Binding limits, at about 56 pixels each, get the height that the figures and the first weights leave.
  const spareHeight = $derived(
    (innerHeight.current ?? 0) -
      (solver.analysis?.breakdown.activeRisk ? 390 : 310) -
      28 * Math.min(solver.assets.length, 16),
  );
  const room = $derived(Math.max(2, Math.floor(spareHeight / 56)));
  const warnings = $derived.by(() => {
    const { message, gap } = isSolved(solution) ? solution : { message: undefined, gap: undefined };
    const unproved = message ? [{ message: gap ? `${message} The gap is ${percent(gap)}.` : message }] : [];
    const all = [
      ...unproved,
      ...(solution?.warnings ?? []),
      ...(curve?.picture.frontier.warnings ?? []),
      ...uncertainty.warnings,
    ];
    return [...new Map(all.map((warning) => [warning.message, warning])).values()];
  });
</script>

{#snippet switcher()}
  {#if solved?.distribution && hasComposition}
    <Segmented
      label="The chart under the frontier"
      value={below}
      options={[
        { value: "returns", label: "Returns" },
        { value: "composition", label: "Composition" },
      ]}
      onchange={(value) => (below = value)}
    />
  {/if}
{/snippet}

<div class="room">
  <div class="optimise">
    <section class="settings" aria-label="Goal, limits and costs">
      <GoalSection picked={picking.choice?.goal} />
      <RiskSection />
      <WeightsSection />
      <AttributesSection {weights} />
      <GroupsSection {weights} />
      <TradingSection />
      <CashSection />
      <CostsSection />
      <BenchmarkSection />
      <ActiveSection />
    </section>

    <div class="column" class:wide={!curve && !picking.shown}>
      {#if curve}
        <FrontierPanel {picking} {curve} />
        {#if solved?.distribution && solved.riskMeasure && (below === "returns" || !hasComposition)}
          <div class="composition">
            <DistributionPanel
              distribution={solved.distribution}
              measure={solved.riskMeasure}
              relative={curve.picture.relative}
              stale={solver.stale || !!picking.choice}
              {switcher}
            />
          </div>
        {:else if hasComposition}
          <div class="composition"><CompositionPanel {picking} {curve} {switcher} /></div>
        {/if}
      {:else}
        <Panel title="Frontier" grow>
          {#if picking.shown}
            <EmptyState icon={ChartLine} title={solver.job.running ? "No frontier yet" : "No frontier to draw"}>
              {solver.job.running
                ? "It is drawn as soon as the solver has it."
                : "The search ended with this portfolio, before it had traced a frontier."}
              {#snippet actions()}
                {#if !solver.job.running}<Button onclick={() => solver.solve()}>Solve again</Button>{/if}
              {/snippet}
            </EmptyState>
          {:else}
            <div class="obstacle"><Obstacle /></div>
          {/if}
        </Panel>
      {/if}
      {#if warnings.length > 0}<Warnings {warnings} />{/if}
      {#if solver.job.slow}<Solving />{/if}
    </div>

    {#if curve || picking.shown}
      <div class="column result">
        <Obstacle />
        <ResultPanel {picking} ranges={picking.choice ? undefined : uncertainty.ranges} />
        {#if isSolved(solution) && (solution.binding.length > 0 || solution.status === "optimal")}
          <BindingPanel binding={solution.binding} stale={solver.stale || !!picking.choice} {room} />
        {/if}
      </div>
    {/if}
  </div>
</div>

<style>
  .room {
    height: 100%;
    container-type: size;
  }
  .optimise {
    display: grid;
    grid-template-columns: minmax(236px, clamp(244px, 17vw, 300px)) minmax(340px, 1fr) minmax(
        304px,
        clamp(324px, 26vw, 520px)
      );
    grid-template-rows: minmax(520px, 1fr);
    gap: 10px;
    height: 100%;
    padding-right: 10px;
    overflow: auto;
  }
  .settings {
    --field-width: clamp(80px, 5.5vw, 104px);
    position: relative;
    border-right: 1px solid var(--border);
    background: var(--surface);
    overflow: hidden auto;
  }
  .column {
    position: relative;
    display: flex;
    flex-direction: column;
    gap: 10px;
    min-height: 0;
    padding: 10px 0;
  }
  .composition {
    display: flex;
    flex: 0 0 max(31%, 216px);
  }
  .wide {
    grid-column: span 2;
  }
  .obstacle {
    width: min(100%, 560px);
    margin: 18vh auto auto;
  }
  .result {
    overflow: hidden auto;
  }
  .result > :global([aria-label="Proposed portfolio"]) {
    min-height: 262px;
  }
  /* With no room for three columns the result goes under the charts, unless it has an error to show. */
  @container (width < 910px) {
    .optimise {
      grid-template-columns: 244px minmax(0, 1fr);
      grid-template-rows: max-content max-content;
      row-gap: 0;
    }
    .settings {
      position: sticky;
      top: 0;
      grid-area: 1 / 1 / span 2;
      height: 100cqh;
    }
    .column {
      grid-column: 2;
    }
    .column:not(.result) {
      height: max(520px, 100cqh - 60px);
    }
    .result:has(> :global([role="alert"])) {
      grid-row: 1;
    }
  }
</style>
