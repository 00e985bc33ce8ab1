<script lang="ts">
  import Button from "../../components/Button.svelte";
  import DataGrid from "../../components/DataGrid.svelte";
  import type { CellEdit, Column } from "../../components/grid/types.ts";
  import Panel from "../../components/Panel.svelte";
  import { counted, date, number, percent } from "../../format.ts";
  import { assetColumn, edited, typedPercentColumn } from "./shared/asset-numbers.ts";
  import type { DataState, Summary } from "./shared/state.svelte.ts";

  let { data, summary }: { data: DataState; summary: Summary } = $props();

  const rows = $derived(
    summary.assets.map((asset, index) => {
      const volatility = summary.volatility[index];
      const sharpe = volatility > 0 ? (summary.mean[index] - data.riskFree) / volatility : null;
      return {
        asset,
        mean: (summary.beforeOverrides ?? summary.mean)[index],
        volatility,
        sharpe,
        beta: summary.benchmark?.betas[index] ?? null,
      };
    }),
  );
  type Row = (typeof rows)[number];

  const figure = (
    key: "mean" | "volatility" | "sharpe" | "beta",
    label: string,
    help: string,
    format = percent,
  ): Column<Row> => ({
    key,
    label,
    help,
    numeric: true,
    width: key === "volatility" ? 76 : 68,
    text: (row) => format(row[key]),
    sort: (row) => row[key],
  });
  const columns: Column<Row>[] = $derived([
    { ...assetColumn, width: 96, grow: 6 },
    figure("mean", "Return", "The expected return a year, as estimated"),
    typedPercentColumn(
      "Your return",
      "Type your own expected return to use it instead of the estimate",
      data.settings.overrides,
    ),
    figure("volatility", "Volatility", "The standard deviation of a year's return"),
    figure("sharpe", "Sharpe", "The return in use, less the risk-free rate, over the volatility", number),
    ...(summary.benchmark ? [figure("beta", "Beta", `To the benchmark, ${summary.benchmark.name}`, number)] : []),
  ]);

  function onedit(edits: CellEdit[]) {
    const overrides = edited(data.settings.overrides, summary.assets, edits);
    data.set("overrides", Object.keys(overrides).length > 0 ? overrides : undefined, "Override an expected return");
  }
</script>

<Panel
  title="Annual estimates"
  help="What the optimiser is given. A number under Your return replaces the estimate."
  flush
  stale={data.stale}
>
  {#snippet actions()}
    {#if data.settings.overrides}
      <Button variant="ghost" size="small" onclick={() => data.set("overrides", undefined, "Clear your returns")}>
        Clear your returns
      </Button>
    {/if}
  {/snippet}
  {#if summary.observations !== null}
    <p class="small muted">
      From {counted(summary.observations, "return")}, {date(summary.from)} to {date(summary.to)}
    </p>
  {/if}
  {#if summary.benchmark}
    <p class="small muted">
      Benchmark {summary.benchmark.name}: expected return {percent(summary.benchmark.mean)}, volatility {percent(
        summary.benchmark.volatility,
      )}
    </p>
  {/if}
  <DataGrid label="Annual estimates by asset" {rows} {columns} {onedit} maxRows={12} />
</Panel>

<style>
  p {
    padding: 0 var(--space-3) var(--space-2);
  }
</style>
