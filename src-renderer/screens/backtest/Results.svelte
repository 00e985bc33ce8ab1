<script lang="ts">
  import Chart from "../../charts/Chart.svelte";
  import { chartTheme } from "../../charts/theme.ts";
  import { stackedChart, timeChart, timeTable } from "../../charts/time-chart.ts";
  import Panel from "../../components/Panel.svelte";
  import { counted, date, percent } from "../../format.ts";
  import Figures from "./Figures.svelte";
  import { riskLines, trackLines, weightBands, weightLines } from "./lines.ts";
  import Rebalances from "./Rebalances.svelte";
  import type { Shown } from "./run.svelte.ts";

  let { shown, stale }: { shown: Shown; stale: boolean } = $props();
  const HEIGHT = 260;
  /** The second row has the long legend of the assets. */
  const TALL = 320;
  const MOST_TABLE_COLUMNS = 60;

  const { result } = $derived(shown);
  const { dates, stats } = $derived(result);
  const decisions = $derived(result.rebalances.map(({ date }) => date));
  const growth = $derived(trackLines(chartTheme(), shown, "value"));
  const drawdown = $derived(trackLines(chartTheme(), shown, "drawdown"));
  const bands = $derived(weightBands(chartTheme(), result));
  const risks = $derived(riskLines(chartTheme(), result));

  function weightTable() {
    const all = weightLines(result);
    return timeTable(decisions, all.length > MOST_TABLE_COLUMNS ? bands : all, "percent");
  }
</script>

<Panel
  title="{date(dates[0])} to {date(dates.at(-1))}"
  help="The baselines hold equal weights, or today's weights, and are rebalanced on the same dates at the same costs."
  flush
  {stale}
>
  <Figures tracks={shown.tracks} />
</Panel>
<div class="charts">
  <Panel title="Growth of 1" help="After costs. On this scale, equal slopes are equal returns." {stale}>
    <Chart
      label="Growth of 1"
      height={HEIGHT}
      config={(theme) => timeChart(theme, dates, growth, "growth")}
      table={() => timeTable(dates, growth, "growth")}
    />
  </Panel>
  <Panel title="Drawdown" help="How far the value lies below its highest so far." {stale}>
    <Chart
      label="Drawdown"
      height={HEIGHT}
      config={(theme) => timeChart(theme, dates, drawdown, "percent")}
      table={() => timeTable(dates, drawdown, "percent")}
    />
  </Panel>
  <Panel title="Weights" help="After each rebalance." {stale}>
    <Chart
      label="Weights over time"
      height={TALL}
      config={(theme) => stackedChart(theme, decisions, bands)}
      table={weightTable}
    />
  </Panel>
  <Panel
    title="Predicted and realised risk"
    help="The volatility that each estimate promised, against that of the period that followed."
    {stale}
  >
    {#snippet actions()}
      <span class="small muted num">
        Overall {percent(stats.predictedRisk)} predicted, {percent(stats.realisedRisk)} realised
      </span>
    {/snippet}
    <Chart
      label="Predicted and realised risk"
      height={TALL}
      config={(theme) => timeChart(theme, decisions, risks, "percent")}
      table={() => timeTable(decisions, risks, "percent")}
    />
  </Panel>
</div>
<Panel title={counted(decisions.length, "rebalance")} flush {stale}>
  <Rebalances rebalances={result.rebalances} />
</Panel>

<style>
  .charts {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(max(min(100%, 440px), 40%), 1fr));
    gap: var(--space-3);
  }
</style>
