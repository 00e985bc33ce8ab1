<script lang="ts">
  import type { TrackStats } from "../../../src-solver/portfolio/run/backtest/types.ts";
  import Help from "../../components/Help.svelte";
  import { number, percent } from "../../format.ts";
  import type { Shown } from "./run.svelte.ts";

  let { tracks }: { tracks: Shown["tracks"] } = $props();

  const FIGURES: { key: keyof TrackStats; label: string; help: string; format?: typeof percent }[] = [
    { key: "return", label: "Return a year", help: "Compounded, after costs." },
    { key: "volatility", label: "Volatility", help: "The standard deviation of a year's return." },
    {
      key: "sharpe",
      label: "Sharpe",
      help: "The mean return above the risk-free rate, for each unit of volatility.",
      format: number,
    },
    { key: "maxDrawdown", label: "Worst drawdown", help: "The deepest fall from an earlier peak." },
    {
      key: "turnover",
      label: "Turnover a year",
      help: "The share of the portfolio that is replaced in a year, apart from the first purchase.",
    },
    { key: "cost", label: "Costs a year", help: "Trading costs, as a share of the portfolio." },
  ];
</script>

<table class="table" aria-label="The rule against its baselines">
  <thead>
    <tr>
      <th scope="col">Portfolio</th>
      <th scope="col" class="num">1 grew to</th>
      {#each FIGURES as { key, label, help } (key)}
        <th scope="col" class="num"><span class="head">{label}<Help text={help} /></span></th>
      {/each}
    </tr>
  </thead>
  <tbody>
    {#each tracks as { name, value, stats }, index (name)}
      <tr class:own={index === 0}>
        <th scope="row">{name}</th>
        <td class="num">{number(value.at(-1), 3)}</td>
        {#each FIGURES as { key, format = percent } (key)}<td class="num">{format(stats[key])}</td>{/each}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  .head {
    display: inline-flex;
    align-items: center;
    gap: 2px;
  }
  .own > * {
    font-weight: 600;
  }
</style>
