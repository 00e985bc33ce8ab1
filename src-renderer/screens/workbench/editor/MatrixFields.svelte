<script lang="ts">
  import type { Matrices, Variable } from "../../../../src-solver/workbench/sheet.ts";
  import DataGrid from "../../../components/DataGrid.svelte";
  import type { CellEdit, Column } from "../../../components/grid/types.ts";
  import NumberField from "../../../components/NumberField.svelte";
  import type { OpenProblem } from "../shared/open-problem.svelte.ts";
  import { cellNumber, nameWidth, numberColumn, unusedName, withEntry } from "./cells.ts";
  import GridField from "./GridField.svelte";

  let { problem, model }: { problem: OpenProblem; model: Matrices } = $props();

  type Row = Matrices["rows"][number];

  const { sheet, fault } = $derived(problem);
  const zero = () => 0;

  const objectiveColumns: Column<Variable>[] = $derived([
    {
      key: "name",
      label: "H",
      width: 12 + nameWidth(sheet.variables.map(({ name }) => name)),
      grow: 1,
      text: ({ name }) => name,
    },
    ...sheet.variables.map(({ name }, j) =>
      numberColumn<Variable>(String(j), name, (_, i) => model.hessian[i]?.[j] || null, "0"),
    ),
    numberColumn<Variable>("c", "c", (_, i) => model.linear[i] || null, "0"),
  ]);
  const rowColumns: Column<Row>[] = $derived([
    { key: "name", label: "Row", width: 98, grow: 1, editable: true, text: ({ name }) => name },
    ...sheet.variables.map(({ name }, j) => numberColumn<Row>(String(j), name, ({ a }) => a[j] || null, "0")),
    numberColumn<Row>("min", "Min", ({ min }) => min, "−∞"),
    numberColumn<Row>("max", "Max", ({ max }) => max, "∞"),
  ]);

  /** A cell's mirror image follows it, unless the same paste sets that too. */
  function editObjective(edits: CellEdit[]) {
    let { hessian, linear } = model;
    const set = (i: number, j: number, text: string) =>
      (hessian = withEntry(hessian, i, withEntry(hessian[i] ?? [], j, cellNumber(text) ?? 0, zero), () => []));
    for (const { row, column, text } of edits) if (column !== "c") set(Number(column), row, text);
    for (const { row, column, text } of edits) {
      if (column === "c") linear = withEntry(linear, row, cellNumber(text) ?? 0, zero);
      else set(row, Number(column), text);
    }
    problem.edit({ model: { ...model, hessian, linear } });
  }

  function editRows(edits: CellEdit[]) {
    const rows = [...model.rows];
    for (const { row, column, text } of edits) {
      while (rows.length <= row)
        rows.push({ name: unusedName("a", rows.length + 1, rows), a: [], min: null, max: null });
      const change =
        column === "name"
          ? { name: text.trim() }
          : column === "min" || column === "max"
            ? { [column]: cellNumber(text) }
            : { a: withEntry(rows[row].a, Number(column), cellNumber(text) ?? 0, zero) };
      rows[row] = { ...rows[row], ...change };
    }
    problem.edit({ model: { ...model, rows: rows.filter(({ name }) => name !== "") } });
  }
</script>

<GridField
  label="Objective: x′Hx/2 + c′x + constant"
  help="H is symmetric, so a cell's mirror image follows it. Blocks paste from a spreadsheet."
>
  <DataGrid label="Objective" rows={sheet.variables} columns={objectiveColumns} onedit={editObjective} maxRows={8} />
</GridField>
<NumberField
  label="Constant"
  inline
  placeholder={0}
  value={model.constant || null}
  onchange={(constant = 0) => problem.edit({ model: { ...model, constant } })}
/>
<GridField
  label="Constraints: min ≤ a′x ≤ max"
  help="Type in the last row to add a constraint, and clear a name to remove it. Equal sides make an equality."
  error={fault?.part === "constraints" ? fault.message : undefined}
>
  <DataGrid label="Constraints" rows={model.rows} columns={rowColumns} onedit={editRows} growable maxRows={8} />
</GridField>
