<script lang="ts">
  import type { TrackStats } from "../../../src-solver/portfolio/run/backtest/types.ts";
  import Help from "../../components/Help.svelte";
  import { number, percent, signedPercent } from "../../format.ts";
  import type { Shown } from "./run.svelte.ts";

  let { tracks }: { tracks: Shown["tracks"] } = $props();

  type Figure = { key: keyof TrackStats | "growth"; label: string; help: string; format?: typeof percent };

  const ABSOLUTE: Figure[] = [
    {
      key: "growth",
      label: "Growth of 1",
      help: "What 1 became, after costs and interest.",
      format: (value) => number(value, 3),
    },
    { key: "return", label: "Annualised return", help: "Compounded, after costs and interest." },
    { key: "volatility", label: "Volatility", help: "The standard deviation of the returns, annualised." },
    {
      key: "sharpe",
      label: "Sharpe ratio",
      help: "The mean return above the risk-free rate, for each unit of volatility.",
      format: number,
    },
    { key: "maxDrawdown", label: "Max drawdown", help: "The deepest fall from an earlier peak." },
    {
      key: "turnover",
      label: "Turnover a year",
      help: "The share of the portfolio that is replaced in a year, apart from the first purchase.",
    },
    { key: "cost", label: "Costs a year", help: "Trading costs, as a share of the portfolio." },
  ];
  const INTEREST: Figure = {
    key: "interest",
    label: "Net interest",
    help: "What cash earns in a year, less what loans and short positions cost, as a share of the portfolio.",
    format: signedPercent,
  };
  const ACTIVE: Figure[] = [
    {
      key: "activeReturn",
      label: "Active return",
      help: "The mean return less the benchmark's, annualised. Against a price index, it includes any dividends in the assets' prices.",
      format: signedPercent,
    },
    {
      key: "trackingError",
      label: "Tracking error",
      help: "The standard deviation of the returns less the benchmark's, annualised.",
    },
    {
      key: "informationRatio",
      label: "Information ratio",
      help: "The active return for each unit of tracking error.",
      format: number,
    },
    { key: "beta", label: "Beta", help: "The slope of the returns on the benchmark's.", format: number },
  ];
  /** Less than this shows as 0.00%. */
  const LEAST_INTEREST = 5e-5;

  const hasInterest = $derived(tracks.some(({ stats }) => Math.abs(stats.interest) >= LEAST_INTEREST));
  const measured = $derived(tracks.filter(({ stats }) => stats.trackingError !== undefined));
</script>

{#snippet table(title: string, corner: string, rows: Shown["tracks"], figures: Figure[])}
  <table class="table" aria-label={title}>
    <thead>
      <tr>
        <th scope="col" class="corner">{corner}</th>
        {#each figures as { key, label, help } (key)}
          <th scope="col" class="num"><span class="head">{label}<Help text={help} /></span></th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as { id, name, value, stats } (id)}
        <tr class:own={id === "strategy"}>
          <th scope="row">{name}</th>
          {#each figures as { key, format = percent } (key)}
            <td class="num">{format(key === "growth" ? value.at(-1) : stats[key])}</td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
{/snippet}

<div class="scroll">
  {@render table(
    "The strategy against its baselines",
    "Portfolio",
    tracks,
    hasInterest ? [...ABSOLUTE, INTEREST] : ABSOLUTE,
  )}
  {#if measured.length > 0}{@render table("Against the benchmark", "Against the benchmark", measured, ACTIVE)}{/if}
</div>

<style>
  .scroll {
    overflow-x: auto;
  }
  thead th {
    white-space: normal;
  }
  table + table {
    margin-top: var(--space-2);
    border-top: 1px solid var(--border);
  }
  .corner,
  tbody th {
    white-space: nowrap;
  }
  .head {
    display: inline-flex;
    align-items: center;
    gap: 2px;
  }
  .own > * {
    font-weight: 600;
  }
</style>
