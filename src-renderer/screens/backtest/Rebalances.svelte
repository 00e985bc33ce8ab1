<script lang="ts">
  import type { Rebalance } from "../../../src-solver/portfolio/run/backtest/types.ts";
  import DataGrid from "../../components/DataGrid.svelte";
  import type { Column } from "../../components/grid/types.ts";
  import { basisPoints, date, percent, someOf } from "../../format.ts";

  let { rebalances }: { rebalances: Rebalance[] } = $props();

  const figure = (
    label: string,
    sort: (row: Rebalance) => number | null | undefined,
    format = percent,
  ): Column<Rebalance> => ({
    key: label,
    label,
    numeric: true,
    width: Math.max(80, 8 * label.length + 12),
    sort,
    text: (row) => format(sort(row)),
  });
  function outcomeOf({ unsolved, relaxed, suspended }: Rebalance): string {
    const outcome = unsolved ? "Not solved: the weights were kept." : relaxed && `Relaxed. ${relaxed}`;
    const carried = suspended && `No price for ${someOf(suspended, 3)}.`;
    return [outcome, carried].filter(Boolean).join(" ") || "Solved";
  }

  const columns: Column<Rebalance>[] = $derived([
    { key: "date", label: "Date", grow: 0, width: 116, text: (row) => date(row.date), sort: (row) => row.date },
    figure("Holdings", ({ weights }) => weights.filter((weight) => weight !== 0).length, String),
    ...(rebalances.some(({ cash }) => cash !== 0) ? [figure("Cash", ({ cash }) => cash)] : []),
    figure("Purchases", ({ purchases }) => purchases),
    figure("Sales", ({ sales }) => sales),
    figure("Cost", ({ cost }) => cost, basisPoints),
    ...(rebalances[0].realisedTrackingError === undefined
      ? [figure("Predicted vol.", (row) => row.predictedRisk), figure("Realised vol.", (row) => row.realisedRisk)]
      : [
          figure("Predicted TE", (row) => row.predictedTrackingError),
          figure("Realised TE", (row) => row.realisedTrackingError),
        ]),
    { key: "outcome", label: "Outcome", grow: 24, text: outcomeOf, sort: outcomeOf, error: ({ unsolved }) => unsolved },
  ]);
</script>

<DataGrid label="Rebalances" rows={rebalances} {columns} maxRows={10} />
