<script lang="ts">
  import type { SolveSummary } from "../../../../src-main/store/problems.ts";
  import Button from "../../../components/Button.svelte";
  import DataGrid from "../../../components/DataGrid.svelte";
  import type { Column } from "../../../components/grid/types.ts";
  import Panel from "../../../components/Panel.svelte";
  import { dateTime } from "../../../format.ts";
  import type { OpenProblem } from "../shared/open-problem.svelte.ts";
  import { figure, headlineOf, METHODS, TASKS } from "../shared/words.ts";

  let { problem }: { problem: OpenProblem } = $props();

  const shown = $derived(problem.solving.value);
  const columns: Column<SolveSummary>[] = [
    { key: "when", label: "When", width: 140, text: ({ solvedAt }) => dateTime(solvedAt) },
    { key: "task", label: "Task", width: 120, text: ({ task }) => TASKS[task].label },
    {
      key: "method",
      label: "Method",
      width: 120,
      text: ({ methods }) => (methods.length > 1 ? `${methods.length} compared` : METHODS[methods[0]].label),
    },
    { key: "result", label: "Result", width: 120, text: ({ answer }) => headlineOf(answer).label },
    {
      key: "objective",
      label: "Objective",
      numeric: true,
      width: 120,
      text: ({ answer }) => figure(answer.objective, 6),
    },
  ];
</script>

<Panel
  title="Saved solves"
  help="The last 50 are kept, each with the problem as it stood. Pick one to see it again."
  flush
>
  {#snippet actions()}
    {#if shown && problem.stale}
      <Button size="small" onclick={() => problem.edit({ ...shown.sheet, name: problem.sheet.name })}>
        Restore this solve's problem
      </Button>
    {/if}
  {/snippet}
  <DataGrid
    label="Saved solves"
    rows={problem.solves}
    {columns}
    maxRows={6}
    current={({ id }) => id === shown?.id}
    onactivate={({ id }) => problem.show(id)}
  />
</Panel>
