<script lang="ts">
  import type { Analysis, Performance, Solved } from "../../../../src-solver/portfolio/problem/results.ts";
  import Stat from "../../../components/Stat.svelte";
  import { basisPoints, number, percent } from "../../../format.ts";
  import { preferences } from "../../../state/preferences.svelte.ts";
  import { MEASURE_DESCRIPTIONS, measureNames } from "../../../terms.ts";
  import { countPositions, isHeld } from "../frontier/positions.ts";

  /** `solved` is null while a portfolio is being dragged, whose cost and turnover are not yet known. */
  interface Props {
    analysis: Analysis;
    shown: Performance & { weights: Float64Array };
    solved: Solved | null;
    /** True on the active basis. */
    relative: boolean;
  }

  let { analysis, shown, solved, relative }: Props = $props();

  const today = $derived(analysis.picture?.today);
  const measure = $derived((solved ?? analysis.picture?.frontier)?.riskMeasure);
  const names = $derived(measureNames(relative, measure));
  // With a benchmark, the figures on the basis that the goal does not use stand under the others.
  const other = $derived(relative ? solved?.absolute : solved?.active);
  const otherNames = $derived(measureNames(!relative, measure));
  const { held, unchanged } = $derived(countPositions(analysis.oldWeights, shown.weights));
</script>

<div class="figures">
  <Stat
    label={names.return}
    help={relative
      ? "Expected in a year above the benchmark, net of costs and financing."
      : "Expected in a year, net of costs and financing."}
    value={percent(shown.return)}
    note={today ? `today ${percent(today.return)}` : undefined}
  />
  <Stat
    label={names.risk}
    help={measure
      ? `${MEASURE_DESCRIPTIONS[measure.measure].definition}${relative ? " Returns are less the benchmark's." : ""}`
      : `The standard deviation of a year's return${relative ? " against the benchmark" : ""}.`}
    value={percent(shown.risk, names.decimals)}
    note={today ? `today ${percent(today.risk, names.decimals)}` : undefined}
  />
  <Stat
    label={measure ? "Return / risk" : names.sharpe}
    help={measure
      ? `A year's return above the ${relative ? "benchmark" : "risk-free rate"}, over ${names.riskNoun}. It does not compare with a Sharpe ratio.`
      : relative
        ? "Information ratio: active return over tracking error."
        : "Return above the risk-free rate, over volatility."}
    value={number(shown.sharpe)}
    note={today ? `today ${number(today.sharpe)}` : undefined}
  />
</div>
{#if measure}
  <p class="small muted">
    <span>{names.risk}: {names.basis}</span>
    <span>Volatility <b>{percent((solved?.absolute ?? solved)?.volatility)}</b></span>
  </p>
{/if}
{#if analysis.breakdown.activeRisk}
  <div class="minor">
    <Stat label={otherNames.return} value={percent(other?.return)} />
    <Stat label={otherNames.risk} value={percent(other?.risk, names.decimals)} />
    {#if measure}
      <Stat label="Tracking error" value={percent(solved?.active?.volatility)} />
    {:else}
      <Stat label={otherNames.sharpe} value={number(other?.sharpe)} />
    {/if}
    <Stat label="Beta" value={number(solved?.beta)} />
  </div>
{/if}
<div class="minor">
  <Stat label="Purchases" value={percent(solved?.purchases, 1)} />
  <Stat label="Sales" value={percent(solved?.sales, 1)} />
  <Stat label="Turnover" value={percent(solved?.turnover, 1)} />
  <Stat
    label="Cost"
    value={preferences.values.costUnit === "bp" ? basisPoints(solved?.cost) : percent(solved?.cost, 3)}
  />
  {#if analysis.oldWeights.some(isHeld)}
    <Stat label="Unchanged" value="{number(unchanged, 0)} of {number(held, 0)}" />
  {:else}
    <Stat label="Holdings" value="{number(held, 0)} of {number(shown.weights.length, 0)}" />
  {/if}
</div>

<style>
  .figures {
    display: grid;
    grid-template-columns: repeat(3, auto);
    justify-content: space-between;
    gap: var(--space-1);
    padding: 0 var(--space-3) var(--space-2);
  }
  p {
    display: flex;
    justify-content: space-between;
    padding: 0 var(--space-3) var(--space-2);
    font-variant-numeric: tabular-nums;
  }
  b {
    color: var(--text);
    font-weight: 600;
  }
  .minor {
    --stat-size: 13px;
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: var(--space-1) 6px;
    padding: 0 var(--space-3) var(--space-2);
  }
</style>
