<script lang="ts">
  import DataGrid from "../../components/DataGrid.svelte";
  import type { Column } from "../../components/grid/types.ts";
  import { date, percent, signedPercent } from "../../format.ts";
  import type { Shown } from "./run.svelte.ts";

  type Year = Shown["years"][number];

  let { shown }: { shown: Shown } = $props();

  const figure = (label: string, of: (year: string) => number, format = percent): Column<Year> => ({
    key: label,
    label,
    numeric: true,
    width: 120,
    sort: ([year]) => of(year),
    text: ([year]) => format(of(year)),
  });
  const columns: Column<Year>[] = $derived.by(() => {
    const {
      yearly,
      baselines: { benchmark },
    } = shown.result;
    return [
      {
        key: "year",
        label: "Year",
        width: 220,
        grow: 0,
        sort: ([year]) => year,
        text: ([, label]) => label.replace(/\d{4}-\d\d-\d\d/g, (day) => date(day).slice(0, -5)),
      },
      ...shown.tracks.map((track) => figure(track.name, (year) => track.yearly[year])),
      ...(benchmark ? [figure("Active", (year) => yearly[year] - benchmark.yearly[year], signedPercent)] : []),
    ];
  });
</script>

<DataGrid label="Yearly returns" rows={shown.years} {columns} maxRows={12} />
