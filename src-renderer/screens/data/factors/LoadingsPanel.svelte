<script lang="ts">
  import DataGrid from "../../../components/DataGrid.svelte";
  import type { Column } from "../../../components/grid/types.ts";
  import Panel from "../../../components/Panel.svelte";
  import { counted, number, percent } from "../../../format.ts";
  import { assetColumn } from "../shared/asset-numbers.ts";
  import type { Summary } from "../shared/state.svelte.ts";

  interface Props {
    summary: Summary;
    model: NonNullable<Summary["factors"]>;
    stale: boolean;
  }
  let { summary, model, stale }: Props = $props();

  const MOST_COLUMNS = 60;
  const rows = $derived(summary.assets.map((asset, index) => ({ asset, index })));
  const count = $derived(model.names.length);
  type Row = (typeof rows)[number];
  const figure = (
    key: string,
    label: string,
    help: string,
    value: (index: number) => number,
    format = percent,
  ): Column<Row> => ({
    key,
    label,
    help,
    numeric: true,
    text: ({ index }) => format(value(index)),
    sort: ({ index }) => value(index),
  });
  const columns: Column<Row>[] = $derived([
    assetColumn,
    figure(
      "explained",
      "Explained",
      "The share of the asset's variance that the factors explain",
      (index) => summary.volatility[index] && 1 - model.specific[index] / summary.volatility[index] ** 2,
    ),
    figure("specific", "Specific risk", "The annual volatility that the factors leave", (index) =>
      Math.sqrt(model.specific[index]),
    ),
    ...model.names.slice(0, MOST_COLUMNS).map((name, factor) => {
      const help = `The loading on ${name}, whose volatility is ${percent(Math.sqrt(model.covariance[factor * (count + 1)]))}`;
      return figure(String(factor), name, help, (index) => model.loadings[index * count + factor], number);
    }),
  ]);
</script>

<Panel
  title="Factor loadings"
  help="An asset's return is its loadings times the factors' returns, plus a specific return that is its own."
  flush
  {stale}
>
  {#snippet actions()}
    <span class="small muted">
      {count > MOST_COLUMNS ? `The first ${MOST_COLUMNS} of ` : ""}{counted(count, "factor")}
    </span>
  {/snippet}
  <DataGrid label="Factor loadings by asset" {rows} {columns} maxRows={10} />
</Panel>
