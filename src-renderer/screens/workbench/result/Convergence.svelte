<script lang="ts">
  import type { ChartConfiguration } from "chart.js";
  import type { QpTask } from "../../../../src-solver/qp/answer.ts";
  import type { Run } from "../../../../src-solver/workbench/run.ts";
  import Chart from "../../../charts/Chart.svelte";
  import type { ChartTheme } from "../../../charts/theme.ts";
  import Panel from "../../../components/Panel.svelte";
  import Segmented from "../../../components/Segmented.svelte";
  import { figure, METHODS } from "../shared/words.ts";
  import { runStyle } from "./run-style.ts";

  let { task, runs, run, at, stale }: { task: QpTask; runs: Run[]; run: Run; at: number; stale: boolean } = $props();

  const MEASURES = [
    { value: "objective", label: "Objective" },
    { value: "distance", label: "Distance" },
    { value: "violation", label: "Violation" },
  ] as const;
  const HELP =
    "Distance is from each step's point to the last one. On its logarithmic scale, a faster method bends down.";

  let picked = $state<(typeof MEASURES)[number]["value"]>();
  const measure = $derived(
    picked ?? (task === "feasible" ? "violation" : run.method.startsWith("nlp-") ? "distance" : "objective"),
  );
  const drawn = $derived(runs.filter(({ steps }) => steps.length > 1));

  function valuesOf({ steps, answer }: Run): number[] {
    const end = answer.x ?? steps[steps.length - 1].x;
    const distance = (x: number[]) => Math.sqrt(x.reduce((sum, value, j) => sum + (value - end[j]) ** 2, 0));
    return steps.map((step) => (measure === "distance" ? distance(step.x) : step[measure]));
  }

  function config(theme: ChartTheme): ChartConfiguration<"line", { x: number; y: number }[]> {
    const isLogarithmic = measure === "distance";
    const datasets = drawn.map((other) => ({
      ...runStyle(theme, runs.indexOf(other), other === run),
      label: METHODS[other.method].label,
      data: valuesOf(other).map((y, x) => ({ x, y: isLogarithmic && y === 0 ? NaN : y })),
      pointRadius: other.steps.map((_, index) => (other === run && index === at ? 5 : other.steps.length > 40 ? 0 : 2)),
    }));
    const ticks = { callback: (value: string | number) => figure(Number(value), 6), maxTicksLimit: 7 };
    const decades = (axis: { ticks: { value: number }[] }) => {
      const whole = axis.ticks.filter(({ value }) => /^1e/.test(value.toExponential(5).replace(".00000", "")));
      if (whole.length > 1) axis.ticks = whole;
    };
    return {
      type: "line",
      data: { datasets },
      options: {
        scales: {
          x: { type: "linear", title: { display: true, text: "Step" }, ticks: { precision: 0 }, bounds: "data" },
          y: isLogarithmic ? { type: "logarithmic", ticks, afterBuildTicks: decades } : { type: "linear", ticks },
        },
        plugins: {
          legend: { display: drawn.length > 1, labels: { usePointStyle: true, padding: 8, boxHeight: 7 } },
          tooltip: {
            callbacks: { label: ({ dataset, parsed }) => `${dataset.label}: ${figure(parsed.y ?? undefined)}` },
          },
        },
      },
    };
  }

  const table = () => ({
    head: ["Step", METHODS[run.method].label],
    rows: valuesOf(run).map((value, index) => [String(index), figure(value)]),
  });
</script>

<Panel title="Convergence" help={HELP} {stale}>
  <div><Segmented label="Measure" value={measure} options={MEASURES} onchange={(value) => (picked = value)} /></div>
  <Chart label="The {measure} at each step" {config} {table} height={drawn.length > 1 ? 320 : 230} />
</Panel>
