<script lang="ts">
  import type { Rebalance } from "../../../src-solver/portfolio/run/backtest/types.ts";
  import DataGrid from "../../components/DataGrid.svelte";
  import type { Column } from "../../components/grid/types.ts";
  import { basisPoints, date, percent } from "../../format.ts";

  let { rebalances }: { rebalances: Rebalance[] } = $props();

  const figure = (label: string, sort: (row: Rebalance) => number | null, format = percent): Column<Rebalance> => ({
    key: label,
    label,
    numeric: true,
    width: 108,
    sort,
    text: (row) => format(sort(row)),
  });
  const columns: Column<Rebalance>[] = [
    { key: "date", label: "Date", grow: 0, width: 116, text: (row) => date(row.date), sort: (row) => row.date },
    figure("Assets held", ({ weights }) => weights.filter((weight) => weight !== 0).length, String),
    figure("Turnover", ({ turnover }) => turnover),
    figure("Cost", ({ cost }) => cost, basisPoints),
    figure("Predicted risk", ({ predictedRisk }) => predictedRisk),
    figure("Realised risk", ({ realisedRisk }) => realisedRisk),
    {
      key: "outcome",
      label: "Outcome",
      grow: 8,
      text: ({ unsolved }) => (unsolved ? "Not solved: the weights were kept" : "Solved"),
      sort: ({ unsolved }) => unsolved,
      error: ({ unsolved }) => unsolved,
    },
  ];
</script>

<DataGrid label="Rebalances" rows={rebalances} {columns} maxRows={10} />
