import type { Proposal } from "../../src-solver/portfolio/orders/proposal.ts";
import { BRIEF_ROWS, type Section } from "./sections.ts";
import type { Cell, Column } from "./table.ts";

/** In the solver's order. The floors of 0% bind on most assets of a long-only portfolio, and are left out. */
export function bindingSection({ binding, status, aim }: Proposal): Section {
  const limits = binding.filter(({ noShort }) => !noShort);
  const price: Column = { head: "Shadow price", format: "fine" };
  const columns: Column[] = [
    { head: "Limit" },
    price,
    { head: "Step", format: "fine" },
    { head: "Effect of the step", format: "fine", decimals: 6 },
    { head: "What it means" },
  ];
  const rows = limits.map(({ limit, shadowPrice, step, message }): Cell[] => [
    limit,
    shadowPrice,
    step?.size ?? null,
    step?.effect ?? null,
    message,
  ]);
  const table = { title: "Binding limits", columns, rows };
  const brief = {
    ...table,
    columns: [{ head: "Limit" }, price],
    rows: limits.slice(0, BRIEF_ROWS).map(({ message, shadowPrice }) => [message, shadowPrice]),
  };
  const rest = rows.length - BRIEF_ROWS;
  const remark =
    rows.length === 0
      ? status === "optimal" && !aim
        ? "No limit holds the target back."
        : "This target has no shadow prices."
      : "A shadow price is the rate at which the goal's own measure changes as a limit is loosened. It holds only at the margin, and is no forecast for a whole step." +
        (rest > 0 ? ` The workbook lists ${rest} more.` : "");
  return { table, brief, remark };
}
