<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Distribution, RiskMeasure } from "../../../../src-solver/portfolio/problem/results.ts";
  import Chart from "../../../charts/Chart.svelte";
  import Panel from "../../../components/Panel.svelte";
  import { counted, number, percent } from "../../../format.ts";
  import { confidenceName, frequencyName } from "../../../terms.ts";
  import { binEdges, distributionConfig } from "./distribution-config.ts";

  interface Props {
    distribution: Distribution;
    measure: RiskMeasure;
    relative: boolean;
    stale: boolean;
    /** Offers the chart that shares this one's place. */
    switcher: Snippet;
  }

  let { distribution, measure, relative, stale, switcher }: Props = $props();

  const title = $derived(`${relative ? "Active return" : "Return"} (${frequencyName(measure.periodsPerYear)})`);
  const confidence = $derived(confidenceName(measure.confidence));
  const tail = $derived(confidenceName(1 - measure.confidence));
  const table = () => ({
    head: [title, "Dates"],
    rows: distribution.counts.map((count, bin) => [binEdges(distribution, bin), number(count, 0)]),
  });
</script>

<Panel
  title="Past returns"
  help="What the proposed weights would have returned on each of {counted(
    measure.observations,
    'date',
  )}. VaR is the loss that only the worst {tail} exceed, and CVaR their mean loss. The weights were fitted to these dates, so expect worse."
  {stale}
  grow
>
  {#snippet actions()}{@render switcher()}{/snippet}
  <Chart
    label="Histogram of the proposed portfolio's returns"
    config={(theme) => distributionConfig(() => distribution, title, theme)}
    {table}
  />
  <p class="small muted">
    <span>VaR {confidence} <b>{percent(distribution.valueAtRisk)}</b></span>
    <span>CVaR {confidence} <b>{percent(distribution.cvar)}</b></span>
    <span>Worst loss <b>{percent(-distribution.worst)}</b></span>
  </p>
</Panel>

<style>
  p {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 0 var(--space-4);
    font-variant-numeric: tabular-nums;
  }
  b {
    color: var(--text);
    font-weight: 600;
  }
</style>
