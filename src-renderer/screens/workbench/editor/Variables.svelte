<script lang="ts">
  import type { Sheet, Variable } from "../../../../src-solver/workbench/sheet.ts";
  import DataGrid from "../../../components/DataGrid.svelte";
  import type { CellEdit, Column } from "../../../components/grid/types.ts";
  import type { OpenProblem } from "../shared/open-problem.svelte.ts";
  import { cellNumber, numberColumn, unusedName } from "./cells.ts";
  import GridField from "./GridField.svelte";

  let { problem }: { problem: OpenProblem } = $props();

  const { sheet, fault } = $derived(problem);
  const editable = $derived(sheet.model.form !== "file");
  const columns: Column<Variable>[] = $derived([
    { key: "name", label: "Name", width: 80, editable, text: ({ name }) => name },
    { ...numberColumn<Variable>("lower", "Lower", ({ lower }) => lower, "−∞"), editable },
    { ...numberColumn<Variable>("upper", "Upper", ({ upper }) => upper, "∞"), editable },
    numberColumn<Variable>("start", "Start", ({ start }) => start, "0"),
  ]);

  function onedit(edits: CellEdit[]) {
    const variables = [...sheet.variables];
    for (const { row, column, text } of edits) {
      while (variables.length <= row) {
        variables.push({
          name: unusedName("x", variables.length + 1, variables),
          lower: null,
          upper: null,
          start: null,
        });
      }
      variables[row] = { ...variables[row], [column]: column === "name" ? text.trim() : cellNumber(text) };
    }
    const stays = (_: unknown, j: number) => variables[j]?.name !== "";
    problem.edit({ variables: variables.filter(stays), model: withVariables(sheet.model, stays) });
  }

  function withVariables(model: Sheet["model"], stays: (entry: unknown, j: number) => boolean): Sheet["model"] {
    if (model.form !== "matrices") return model;
    return {
      ...model,
      hessian: model.hessian.filter(stays).map((row) => row.filter(stays)),
      linear: model.linear.filter(stays),
      rows: model.rows.map((row) => ({ ...row, a: row.a.filter(stays) })),
    };
  }
</script>

<GridField
  label="Variables"
  help="Type in the last row to add a variable, and clear a name to remove it. A local search sets out from the start."
  error={fault?.part === "variables" ? fault.message : undefined}
>
  <DataGrid label="Variables" rows={sheet.variables} {columns} {onedit} growable={editable} maxRows={10} />
</GridField>
