<script lang="ts">
  import type { Analysis } from "../../../../src-solver/portfolio/problem/results.ts";
  import Button from "../../../components/Button.svelte";
  import DataGrid from "../../../components/DataGrid.svelte";
  import type { Column } from "../../../components/grid/types.ts";
  import { counted, number, percent, signedPercent } from "../../../format.ts";
  import type { Range } from "../frontier/view.ts";
  import { isHeld, isUnchanged } from "./positions.ts";
  import WeightBar from "./WeightBar.svelte";

  interface Props {
    analysis: Analysis;
    weights: Float64Array;
    riskShares?: Float64Array;
    /** The bootstrap's range for each asset's weight. */
    ranges?: Range[];
  }

  let { analysis, weights, riskShares, ranges }: Props = $props();

  /** Up to this many assets are all listed, in their own order, so that rows stay put during a drag. */
  const FEW = 30;

  let width = $state(0);
  let showAll = $state(false);

  const { assets, oldWeights: old } = $derived(analysis);
  const all = $derived(assets.map((_, asset) => asset));
  const inUse = $derived(
    all.filter((asset) => isHeld(weights[asset]) || isHeld(old[asset]) || isHeld(ranges?.[asset].max ?? 0)),
  );
  const rows = $derived(
    all.length <= FEW ? all : (showAll ? all : inUse).toSorted((a, b) => weights[b] - weights[a] || old[b] - old[a]),
  );
  const hasHoldings = $derived(old.some(isHeld));
  const scale = $derived.by(() => {
    const ends = inUse.flatMap((asset) => [
      weights[asset],
      old[asset],
      ranges?.[asset].min ?? 0,
      ranges?.[asset].max ?? 0,
    ]);
    return { min: ends.reduce((a, b) => Math.min(a, b), 0), max: ends.reduce((a, b) => Math.max(a, b), 0) };
  });
  const decimals = $derived(scale.max < 0.1 ? 2 : 1);

  function share(key: string, label: string, help: string, of: (asset: number) => number | undefined): Column<number> {
    const text = (asset: number) => (isHeld(of(asset) ?? 0) ? percent(of(asset), decimals) : "");
    return {
      key,
      label,
      help,
      numeric: true,
      width: 58,
      grow: 0,
      sort: of,
      text,
      placeholder: () => "–",
    };
  }

  // Names come first. In a narrow panel the bar moves under the name, and the other columns give way in turn.
  const spare = $derived(width - (hasHoldings ? 300 : 240) - (ranges ? 76 : 0));
  const barFits = $derived(spare >= 80);

  const columns = $derived.by(() => {
    const nameOf = (asset: number) => assets[asset];
    const change = (asset: number) => weights[asset] - old[asset];
    const span = ({ min, max }: Range) =>
      `${number(100 * min, decimals - 1)}${min < 0 ? " to " : "–"}${percent(max, decimals - 1)}`;
    const optional: (Column<number> | false | undefined)[] = [
      {
        key: "asset",
        label: "Asset",
        width: barFits ? 120 : 64,
        text: nameOf,
        sort: nameOf,
        cell: barFits ? undefined : nameOverBar,
      },
      hasHoldings && (!ranges || spare >= 0) && share("old", "Today", "Today's weight", (asset) => old[asset]),
      share("new", "Proposed", "The weight in the chosen portfolio", (asset) => weights[asset]),
      hasHoldings &&
        spare >= 150 && {
          ...share("change", "Trade", "Proposed weight less today's", change),
          width: 68,
          text: (asset) => (isHeld(change(asset)) ? signedPercent(change(asset), decimals) : ""),
          placeholder: (asset) => (isUnchanged(old[asset], weights[asset]) ? "none" : "–"),
        },
      ranges && {
        ...share(
          "range",
          "Range",
          "Where the weight lies when the returns are resampled",
          (asset) => ranges[asset].max,
        ),
        width: 76,
        text: (asset) => span(ranges[asset]),
      },
      barFits && {
        key: "bar",
        label: "Weight",
        help: "The bar is the new weight, and the tick the old one",
        width: 36,
        grow: 1.5,
        text: () => "",
        cell: bar,
      },
      (!ranges || spare >= 0 || scale.min >= 0) && {
        ...share(
          "risk",
          "Risk",
          "Risk contribution: the asset's share of the portfolio's variance",
          (asset) => riskShares?.[asset],
        ),
        width: 64,
      },
    ];
    return optional.filter((column) => !!column);
  });
</script>

{#snippet bar(asset: number)}
  <WeightBar weight={weights[asset]} old={old[asset]} range={ranges?.[asset]} {scale} slim={!barFits} />
{/snippet}

{#snippet nameOverBar(asset: number)}
  <div class="name truncate">{assets[asset]}</div>
  {@render bar(asset)}
{/snippet}

<div class="weights" style:--rows={Math.min(all.length, 100)} bind:clientWidth={width}>
  <DataGrid label="Weights" {rows} {columns} />
  {#if all.length > FEW && inUse.length < all.length}
    <footer>
      <Button variant="ghost" size="small" onclick={() => (showAll = !showAll)}>
        {showAll ? "Hide" : "Show"}
        {counted(all.length - inUse.length, "asset")} with no weight
      </Button>
    </footer>
  {/if}
</div>

<style>
  .weights {
    display: flex;
    flex-direction: column;
    height: calc((var(--rows) + 1) * 28px + 1px);
    min-height: 112px;
  }
  .name {
    line-height: 21px;
  }
  footer {
    padding: 2px var(--space-1);
    border-top: 1px solid var(--border);
  }
</style>
