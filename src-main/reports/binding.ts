import type { Proposal } from "../../src-solver/portfolio/orders/proposal.ts";
import { BRIEF_ROWS, type Section } from "./sections.ts";
import type { Cell, Column } from "./table.ts";

export function bindingSection({ binding }: Proposal): Section {
  const columns: Column[] = [{ head: "Limit" }, { head: "Shadow price", format: "fine" }, { head: "What it means" }];
  const rows = binding
    .toSorted(
      (a, b) =>
        Number(/^min:/.test(a.limit)) - Number(/^min:/.test(b.limit)) ||
        Math.abs(b.shadowPrice ?? 0) - Math.abs(a.shadowPrice ?? 0),
    )
    .map(({ limit, shadowPrice, message }): Cell[] => [limit, shadowPrice, message]);
  const table = { title: "Binding limits", columns, rows };
  const brief = {
    ...table,
    columns: [{ head: "Limit" }, columns[1]],
    rows: rows.slice(0, BRIEF_ROWS).map(([, shadowPrice, message]) => [message, shadowPrice]),
  };
  const rest = rows.length - BRIEF_ROWS;
  const remark =
    rows.length === 0
      ? "No limit holds the target back."
      : "A shadow price is how fast the goal's own measure changes as the limit is loosened, at the target." +
        (rest > 0 ? ` The workbook lists ${rest} more.` : "");
  return { table, brief, remark };
}
