<script lang="ts">
  import type { ChartConfiguration, ChartDataset } from "chart.js";
  import type { SavedRun } from "../../../src-main/store/history.ts";
  import { percentAxis } from "../../charts/axes.ts";
  import Chart from "../../charts/Chart.svelte";
  import type { ChartTheme } from "../../charts/theme.ts";
  import { percent } from "../../format.ts";
  import { measureNames, riskTitle } from "../../terms.ts";

  /** The frontiers of one or two saved runs, each with its portfolio. */
  let { runs }: { runs: SavedRun[] } = $props();

  type Point = { x: number; y: number };

  const namesOf = ({ snapshot: { proposal } }: SavedRun) => measureNames(proposal.relative, proposal.riskMeasure);
  const names = $derived(namesOf(runs[0]));
  const apart = $derived(runs.find((run) => riskTitle(namesOf(run)) !== riskTitle(names)));
  const pointOf = (place: { risk: number; return: number }): Point => ({ x: place.risk, y: place.return });

  const series = $derived(
    runs
      .filter((run) => run !== apart)
      .flatMap(({ id, snapshot: { proposal } }, index) => {
        const { frontier, before, after } = proposal;
        const name = (text: string) => (runs.length > 1 ? `#${id} ${text.toLowerCase()}` : text);
        return [
          { kind: "after", label: name("After the orders"), data: [pointOf(after)] },
          { kind: "before", label: "Before the orders", data: before && runs.length === 1 ? [pointOf(before)] : [] },
          {
            kind: frontier?.exact ? "curve" : "samples",
            label: name("Frontier"),
            data: frontier?.points.map(pointOf) ?? [],
          },
        ].flatMap((each) => (each.data.length > 0 ? [{ ...each, second: index > 0 }] : []));
      }),
  );

  function config(theme: ChartTheme): ChartConfiguration<"scatter", Point[]> {
    const datasets = series.map(({ kind, label, data, second }): ChartDataset<"scatter", Point[]> => {
      const colour = kind === "before" ? theme.series[5] : theme.series[second ? 1 : 0];
      const common = {
        label,
        data,
        backgroundColor: colour,
        borderColor: colour,
        order: (kind === "after" ? 0 : 2) - Number(second),
      };
      if (kind === "curve") {
        return {
          ...common,
          showLine: true,
          pointRadius: 0,
          pointStyle: "line",
          borderWidth: 2,
          borderDash: second ? [5, 4] : [],
        };
      }
      const pointStyle = kind === "before" ? "rectRot" : second ? "triangle" : "circle";
      return { ...common, pointStyle, pointRadius: kind === "samples" ? 2.5 : 6.5, pointHoverRadius: 7 };
    });
    const label = ({ raw }: { raw: unknown }) => `${percent((raw as Point).y)} at ${percent((raw as Point).x)}`;
    return {
      type: "scatter",
      data: { datasets },
      options: {
        scales: { x: percentAxis(riskTitle(names)), y: percentAxis(`${names.return} (annualised)`) },
        plugins: {
          legend: { display: true, labels: { usePointStyle: true, sort: (a, b) => a.datasetIndex! - b.datasetIndex! } },
          tooltip: { callbacks: { label } },
        },
      },
    };
  }

  const table = () => ({
    head: ["Series", names.risk, names.return],
    rows: series.flatMap(({ label, data }) => data.map(({ x, y }) => [label, percent(x), percent(y)])),
  });
</script>

<Chart label="The saved frontier and portfolio" {config} {table} height={300} />
{#if apart}
  <p class="small muted">#{apart.id} is not drawn, since its risk is measured as {riskTitle(namesOf(apart))}.</p>
{/if}
