<script lang="ts">
  import Grid3x3 from "@lucide/svelte/icons/grid-3x3";
  import Table2 from "@lucide/svelte/icons/table-2";
  import Button from "../../components/Button.svelte";
  import Checkbox from "../../components/Checkbox.svelte";
  import DataGrid from "../../components/DataGrid.svelte";
  import type { Column } from "../../components/grid/types.ts";
  import Panel from "../../components/Panel.svelte";
  import Select from "../../components/Select.svelte";
  import { number } from "../../format.ts";
  import { assetColumn } from "./shared/asset-numbers.ts";
  import HeatMap from "./HeatMap.svelte";
  import type { DataState } from "./shared/state.svelte.ts";

  let { data, total }: { data: DataState; total: number } = $props();
  /** Up to this many assets are named on the map and fit side by side in a table. */
  const FEW = 30;

  let asTable = $state(false);
  let clusterWish = $state<boolean>();
  let partner = $state(0);

  const map = $derived(data.correlations.value);
  const assets = $derived(map?.assets ?? []);
  const clustered = $derived(clusterWish ?? assets.length > FEW);
  const order = $derived(map && clustered ? map.clustered : [...assets.keys()]);
  const rows = $derived(order.map((index) => ({ index, asset: assets[index] })));
  const columns: Column<(typeof rows)[number]>[] = $derived([
    assetColumn,
    ...(assets.length > FEW ? [Math.min(partner, assets.length - 1)] : order).map((other) => {
      const sort = ({ index }: { index: number }) => map!.hundredths[index * assets.length + other] / 100;
      return {
        key: String(other),
        label: assets[other],
        numeric: true,
        sort,
        text: (row: { index: number }) => number(sort(row)),
      };
    }),
  ]);
</script>

<Panel
  title="Correlations"
  help="From −1, always opposite, through 0, unrelated, to +1, always together."
  stale={data.stale}
>
  {#snippet actions()}
    <Checkbox label="Group similar" checked={clustered} onchange={(checked) => (clusterWish = checked)} />
    <Button
      variant="ghost"
      size="small"
      icon={asTable ? Grid3x3 : Table2}
      label={asTable ? "Show as a heat map" : "Show as a table"}
      onclick={() => (asTable = !asTable)}
    />
  {/snippet}
  <div class="stack body" style:min-height="{Math.min(370, 60 + 44 * total)}px">
    {#if map && asTable}
      {#if assets.length > FEW}
        <Select
          label="With"
          value={partner}
          options={assets.map((label, value) => ({ label, value }))}
          onchange={(value) => (partner = value)}
        />
      {/if}
      <DataGrid label="Correlations" {rows} {columns} />
    {:else if map}
      <HeatMap {map} {order} />
    {/if}
    {#if map && assets.length < total && !data.correlations.running}
      <p class="small muted">
        The first {number(assets.length, 0)} of {number(total, 0)} assets. Choose fewer to see others.
      </p>
    {/if}
  </div>
</Panel>

<style>
  .body {
    flex: 1;
  }
</style>
