<script lang="ts">
  import ChartLine from "@lucide/svelte/icons/chart-line";
  import { innerHeight } from "svelte/reactivity/window";
  import EmptyState from "../../components/EmptyState.svelte";
  import Notices from "../../components/Notices.svelte";
  import Panel from "../../components/Panel.svelte";
  import { useDocument } from "../../state/document.svelte.ts";
  import { isSolved } from "../../state/solver.svelte.ts";
  import CompositionPanel from "./frontier/CompositionPanel.svelte";
  import FrontierPanel from "./frontier/FrontierPanel.svelte";
  import { Picking } from "./picking.svelte.ts";
  import BindingPanel from "./result/BindingPanel.svelte";
  import Obstacle from "./result/Obstacle.svelte";
  import ResultPanel from "./result/ResultPanel.svelte";
  import Solving from "./result/Solving.svelte";
  import BenchmarkSection from "./settings/BenchmarkSection.svelte";
  import CostsSection from "./settings/CostsSection.svelte";
  import GoalSection from "./settings/GoalSection.svelte";
  import GroupsSection from "./settings/GroupsSection.svelte";
  import TradingSection from "./settings/TradingSection.svelte";
  import WeightsSection from "./settings/WeightsSection.svelte";

  const { solver } = useDocument();
  const picking = new Picking(useDocument());

  const solution = $derived(solver.analysis?.solution);
  const curve = $derived(picking.curve);
  const tall = $derived((innerHeight.current ?? 0) >= 900);
  const warnings = $derived.by(() => {
    const unproved = isSolved(solution) && solution.message ? [{ message: solution.message }] : [];
    const all = [...unproved, ...(solution?.warnings ?? []), ...(curve?.picture.frontier.warnings ?? [])];
    return [...new Map(all.map((warning) => [warning.message, warning])).values()];
  });
</script>

<div class="optimise">
  <section class="settings" aria-label="Goal, limits and costs">
    <GoalSection picked={picking.choice?.goal} />
    <WeightsSection />
    <GroupsSection weights={solver.stale && !solver.job.running ? undefined : picking.shown?.weights} />
    <TradingSection />
    <CostsSection />
    <BenchmarkSection />
  </section>

  <div class="column charts">
    {#if curve}
      <FrontierPanel {picking} {curve} />
      {#if curve.picture.frontier.corners.length > 1}
        <div class="composition"><CompositionPanel {picking} {curve} /></div>
      {/if}
    {:else}
      <Panel title="Frontier" grow>
        {#if solver.job.running && !solver.analysis}
          <span></span>
        {:else}
          <EmptyState icon={ChartLine} title="No frontier to draw">
            {solver.best ? "It is drawn once the search ends." : "The message beside it says why, and what to change."}
          </EmptyState>
        {/if}
      </Panel>
    {/if}
    {#if warnings.length > 0}
      <section class="warnings" aria-label="Warnings"><Notices notices={warnings} most={tall ? 2 : 1} /></section>
    {/if}
    {#if solver.job.slow}<Solving />{/if}
  </div>

  <div class="column result">
    <Obstacle />
    <ResultPanel {picking} />
    {#if isSolved(solution)}
      <BindingPanel binding={solution.binding} stale={solver.stale || !!picking.choice} room={tall ? 6 : 2} />
    {/if}
  </div>
</div>

<style>
  .optimise {
    display: grid;
    grid-template-columns: clamp(244px, 17vw, 300px) minmax(400px, 1fr) clamp(324px, 26vw, 520px);
    grid-template-rows: minmax(520px, 1fr);
    gap: 10px;
    height: 100%;
    padding-right: 10px;
    overflow: auto;
  }
  .settings {
    --field-width: 92px;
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
    flex: 0 0 max(31%, 212px);
  }
  .warnings {
    flex: none;
    max-height: 24%;
    overflow: auto;
  }
  .result {
    overflow: hidden auto;
  }
  .result > :global(.grow) {
    min-height: 290px;
  }
</style>
