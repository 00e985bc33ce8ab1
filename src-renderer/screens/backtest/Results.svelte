<script lang="ts">
  import Chart from "../../charts/Chart.svelte";
  import { chartTheme } from "../../charts/theme.ts";
  import { stackedChart, timeChart, timeTable } from "../../charts/time-chart.ts";
  import Panel from "../../components/Panel.svelte";
  import { counted, date, percent } from "../../format.ts";
  import Figures from "./Figures.svelte";
  import { relativeLines, riskLines, trackLines, weightBands, weightLines } from "./lines.ts";
  import Rebalances from "./Rebalances.svelte";
  import type { Shown } from "./run.svelte.ts";
  import Yearly from "./Yearly.svelte";

  let { shown, stale }: { shown: Shown; stale: boolean } = $props();
  const HEIGHT = 260;
  /** The last row has the long legend of the assets. */
  const TALL = 320;
  const MOST_TABLE_COLUMNS = 60;

  const { result } = $derived(shown);
  const { dates, stats } = $derived(result);
  const decisions = $derived(result.rebalances.map(({ date }) => date));
  const growth = $derived(trackLines(chartTheme(), shown, "value"));
  const drawdown = $derived(trackLines(chartTheme(), shown, "drawdown"));
  const bands = $derived(weightBands(chartTheme(), result));
  const relative = $derived(relativeLines(result));

  function weightTable() {
    const all = weightLines(chartTheme(), result);
    return timeTable(decisions, all.length > MOST_TABLE_COLUMNS ? bands : all, "percent");
  }
</script>

{#snippet forecast(noun: string, risk: "Risk" | "TrackingError")}
  {@const title = `Predicted and realised ${noun}`}
  {@const lines = riskLines(chartTheme(), result, risk)}
  <Panel {title} help="The {noun} that each estimate predicted, against that of the period that followed." {stale}>
    {#snippet actions()}
      <span class="small muted num">
        {percent(stats[`predicted${risk}`])} predicted, {percent(stats[`realised${risk}`])} realised
      </span>
    {/snippet}
    <Chart
      label={title}
      height={risk === "Risk" ? TALL : HEIGHT}
      config={(theme) => timeChart(theme, decisions, lines, "percent")}
      table={() => timeTable(decisions, lines, "percent")}
    />
  </Panel>
{/snippet}

<Panel
  title="{date(dates[0])} to {date(dates.at(-1))}{result.currency ? `, in ${result.currency}` : ''}"
  help="On each rebalance the portfolio's own estimators, goal, limits and costs choose new weights, knowing nothing of what came after. Equal weights and today's holdings are rebalanced on the same dates at the same costs. A benchmark pays none."
  flush
  {stale}
>
  <Figures tracks={shown.tracks} />
</Panel>
<div class="charts">
  <Panel title="Growth of 1" help="After costs and interest. On this scale, equal slopes are equal returns." {stale}>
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
  {#if relative.length > 0}
    <Panel title="Relative performance" help="The strategy's value over the benchmark's, less 1." {stale}>
      <Chart
        label="Relative performance"
        height={HEIGHT}
        config={(theme) => timeChart(theme, dates, relative, "percent")}
        table={() => timeTable(dates, relative, "percent")}
      />
    </Panel>
    {@render forecast("tracking error", "TrackingError")}
  {/if}
  <Panel title="Weights" help="After each rebalance." {stale}>
    <Chart
      label="Weights over time"
      height={TALL}
      config={(theme) => stackedChart(theme, decisions, bands)}
      table={weightTable}
    />
  </Panel>
  {@render forecast("volatility", "Risk")}
</div>
<Panel title="Yearly returns" help="By calendar year. A part year is not annualised." flush {stale}>
  <Yearly {shown} />
</Panel>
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
