<script lang="ts">
  import type { Analysis, Performance, Solved } from "../../../../src-solver/portfolio/problem/results.ts";
  import Stat from "../../../components/Stat.svelte";
  import { basisPoints, number, percent } from "../../../format.ts";
  import { preferences } from "../../../state/preferences.svelte.ts";
  import { measureNames } from "../../../terms.ts";
  import { countPositions, isHeld } from "./positions.ts";

  /** `solved` is null while a portfolio is being dragged, whose cost and turnover are not yet known. */
  interface Props {
    analysis: Analysis;
    shown: Performance & { weights: Float64Array };
    solved: Solved | null;
  }

  let { analysis, shown, solved }: Props = $props();

  const today = $derived(analysis.picture?.today);
  const relative = $derived(analysis.picture?.relative ?? false);
  const names = $derived(measureNames(relative));
  const { held, unchanged } = $derived(countPositions(analysis.oldWeights, shown.weights));
</script>

<div class="figures">
  <Stat
    label={names.return}
    help={relative ? "Expected in a year above the benchmark, net of costs." : "Expected in a year, net of costs."}
    value={percent(shown.return)}
    note={today ? `today ${percent(today.return)}` : undefined}
  />
  <Stat
    label={names.risk}
    help="The standard deviation of a year's return{relative ? ' against the benchmark' : ''}."
    value={percent(shown.risk)}
    note={today ? `today ${percent(today.risk)}` : undefined}
  />
  <Stat
    label={names.sharpe}
    help={relative
      ? "Information ratio: active return over tracking error."
      : "Return above the risk-free rate, over volatility."}
    value={number(shown.sharpe)}
    note={today ? `today ${number(today.sharpe)}` : undefined}
  />
</div>
<div class="figures minor">
  <Stat
    label="Cost"
    help="The one-off cost of the trades, as a share of the portfolio's value."
    value={preferences.values.costUnit === "bp" ? basisPoints(solved?.cost) : percent(solved?.cost, 3)}
  />
  <Stat
    label="Turnover"
    help="Half the sum of all changes in weight. Investing cash counts too, so a portfolio built from cash has 50%."
    value={percent(solved?.turnover, 1)}
  />
  {#if analysis.oldWeights.some(isHeld)}
    <Stat
      label="Unchanged"
      help="Of the assets in the new portfolio, those that need no trade."
      value="{number(unchanged, 0)} of {number(held, 0)}"
    />
  {:else}
    <Stat label="Holdings" value="{number(held, 0)} of {number(shown.weights.length, 0)}" />
  {/if}
</div>

<style>
  .figures {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: var(--space-1);
    padding: 0 var(--space-3) var(--space-2);
  }
  .minor {
    --stat-size: 14px;
  }
</style>
