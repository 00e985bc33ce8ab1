<script lang="ts">
  import type { Run } from "../../../../src-solver/workbench/run.ts";
  import DataGrid from "../../../components/DataGrid.svelte";
  import type { Column } from "../../../components/grid/types.ts";
  import Panel from "../../../components/Panel.svelte";
  import { number } from "../../../format.ts";
  import { figure, FINISHERS, headlineOf, METHODS } from "../shared/words.ts";

  let { runs, stale, chosen = $bindable() }: { runs: Run[]; stale: boolean; chosen: number } = $props();

  const columns: Column<Run>[] = [
    { key: "method", label: "Method", width: 184, text: ({ method }) => METHODS[method].label },
    { key: "result", label: "Result", width: 110, grow: 1, text: ({ answer }) => headlineOf(answer).label },
    {
      key: "finisher",
      label: "Finished with",
      help: "The method that took over, where the chosen one could not finish by itself.",
      width: 124,
      text: ({ answer }) => (answer.finishedWith ? FINISHERS[answer.finishedWith] : ""),
    },
    {
      key: "objective",
      label: "Objective",
      numeric: true,
      width: 120,
      text: ({ answer }) => figure(answer.objective, 10),
      sort: ({ answer }) => answer.objective,
    },
    {
      key: "iterations",
      label: "Iterations",
      help: "Pivots for the QP methods, and subproblems for the sequential ones.",
      numeric: true,
      width: 90,
      text: ({ answer }) => number(answer.iterations, 0),
      sort: ({ answer }) => answer.iterations,
    },
    {
      key: "time",
      label: "Time (ms)",
      help: "Recording the steps is included.",
      numeric: true,
      width: 90,
      text: ({ milliseconds }) => number(milliseconds, 1),
      sort: ({ milliseconds }) => milliseconds,
    },
  ];
</script>

<Panel
  title="Methods compared"
  help="Pick a row to see that method's answer and steps, or why it stopped."
  flush
  {stale}
>
  <DataGrid
    label="Methods compared"
    rows={runs}
    {columns}
    maxRows={runs.length}
    current={(run) => run === runs[chosen]}
    onactivate={(run) => (chosen = runs.indexOf(run))}
  />
</Panel>
