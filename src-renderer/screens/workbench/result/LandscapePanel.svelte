<script lang="ts">
  import type { ChartConfiguration, ChartDataset } from "chart.js";
  import type { ProblemSolve } from "../../../../src-main/store/problems.ts";
  import type { Landscape } from "../../../../src-solver/workbench/landscape.ts";
  import type { Run } from "../../../../src-solver/workbench/run.ts";
  import Chart from "../../../charts/Chart.svelte";
  import type { ChartTheme } from "../../../charts/theme.ts";
  import Panel from "../../../components/Panel.svelte";
  import { figure, METHODS } from "../shared/words.ts";
  import { landscapePlugin } from "./landscape-plugin.ts";
  import { runStyle } from "./run-style.ts";

  interface Props {
    solve: ProblemSolve;
    landscape: Landscape;
    run: Run;
    /** The step on show. */
    at: number;
    stale: boolean;
  }

  let { solve, landscape, run, at, stale }: Props = $props();

  const HELP =
    "The shaded region meets the inequalities and bounds, and a thick line is an equality. Grey lines join points of equal objective.";

  const xy = ([x, y]: number[]) => ({ x, y });
  const { answer } = $derived(run);
  const found = $derived(answer.vertices ?? (answer.x ? [answer.x] : []));
  const key = $derived([
    landscape.region.length > 0 ? "Shaded: feasible." : "Green: the constraints.",
    landscape.contours.length > 0 && "Grey: contours.",
    found.length > 0 && "Ringed: the answer.",
  ]);

  /** A direction as a dashed line from a point, a quarter of the picture long. */
  function pointer(from: number[], direction: number[], colour: string): ChartDataset<"scatter"> {
    const reach = Math.max(...landscape.view.map(([low, high], j) => (4 * Math.abs(direction[j])) / (high - low)));
    const data = [xy(from), xy(from.map((value, j) => value + direction[j] / reach))];
    return { label: "Direction", data, showLine: true, borderColor: colour, borderDash: [4, 3], pointRadius: 0 };
  }

  function config(theme: ChartTheme): ChartConfiguration<"scatter"> {
    const paths = solve.runs.map((other, index) => ({
      ...runStyle(theme, index, other === run),
      label: METHODS[other.method].label,
      data: other.steps.slice(0, other === run ? at + 1 : undefined).map(({ x }) => xy(x)),
      showLine: true,
      pointRadius: other.steps.map((_, step) => (other !== run ? 1.5 : step === at ? 4.5 : 2.5)),
    }));
    const marks = { label: "Answer", data: found.map(xy), pointRadius: 8, pointHoverRadius: 9, borderWidth: 1.5 };
    const origin = answer.x ?? solve.sheet.variables.map(({ start }) => start ?? 0);
    const directions = [answer.ray, answer.direction].filter((direction) => direction !== undefined);
    const axis = (j: number) => ({
      min: landscape.view[j][0],
      max: landscape.view[j][1],
      title: { display: true, text: solve.names.variables[j] },
      grid: { drawOnChartArea: false },
      ticks: { includeBounds: false, maxTicksLimit: 8, callback: (value: string | number) => figure(Number(value), 6) },
    });
    return {
      type: "scatter",
      data: {
        datasets: [
          ...paths,
          { ...marks, borderColor: theme.text, backgroundColor: "transparent" },
          ...directions.map((direction) => pointer(origin, direction, theme.text)),
        ],
      },
      options: {
        scales: { x: axis(0), y: axis(1) },
        layout: { padding: { right: 16 } },
        plugins: { legend: { display: false } },
      },
      plugins: [landscapePlugin(landscape, theme)],
    };
  }

  const table = () => ({
    head: ["Point", ...solve.names.variables],
    rows: [
      ...run.steps.map(({ x }, step) => [`Step ${step}`, ...x.map((value) => figure(value, 6))]),
      ...found.map((x) => ["Answer", ...x.map((value) => figure(value, 6))]),
    ],
  });
</script>

<Panel title="Region and path" help={HELP} {stale}>
  <div class="picture">
    <Chart label="The feasible region, the objective's contours and the path" {config} {table} />
  </div>
  <p class="small muted">{key.filter(Boolean).join(" ")}</p>
</Panel>

<style>
  .picture {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: clamp(250px, 34vh, 420px);
  }
</style>
