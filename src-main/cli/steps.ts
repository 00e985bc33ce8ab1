import type { Notice } from "../../src-solver/base/notices.ts";
import type { Step, Tracer } from "../../src-solver/qp/problem.ts";
import { sections, table } from "./text.ts";

/** A trace stops growing at this many numbers, which is about 100 MB of JSON. */
const MOST_NUMBERS = 5e6;
const MOST_COORDINATES_SHOWN = 12;

/** A number to some significant digits, with no trailing zeros. */
export function significant(value: number, digits = 10): string {
  return String(Number(value.toPrecision(digits)));
}

export function vectorText(values: ArrayLike<number>, digits = 10): string {
  return `(${Array.from(values, (value) => significant(value, digits)).join(", ")})`;
}

/** Collects the steps of `--trace`. `warnings` says so if there were too many to keep. */
export function stepRecorder(): { steps: Step[]; record: Tracer; warnings: Notice[] } {
  const [steps, warnings]: [Step[], Notice[]] = [[], []];
  let numbers = 0;
  const record = (step: Step): void => {
    numbers += 10 + step.x.length + (step.table ? step.table.rows.length * step.table.columns.length : 0);
    if (numbers <= MOST_NUMBERS) steps.push(step);
    else
      warnings[0] ??= {
        code: "trace-truncated",
        message: `The trace is too long to keep, so it ends after ${steps.length} steps.`,
      };
  };
  return { steps, record, warnings };
}

/** Each step with its pivot table, where a star marks the pivot. */
export function stepsText(steps: Step[]): string {
  const blocks = steps.map(({ action, x, objective, violation, table: shown }, index) => {
    const point = x.length <= MOST_COORDINATES_SHOWN ? `x = ${vectorText(x, 6)}, ` : "";
    const head = `${index}. ${action}\n   ${point}objective ${significant(objective, 8)}, violation ${significant(violation, 3)}`;
    if (!shown) return head;
    const mark = (row: number, column: number): string =>
      shown.pivot?.[0] === row && shown.pivot[1] === column ? "*" : "";
    const rows = shown.entries.map((entries, row) => [
      shown.rows[row],
      ...entries.map((entry, column) => mark(row, column) + significant(entry, 5)),
    ]);
    return sections(head, table(["", ...shown.columns], rows).replace(/^/gm, "   "));
  });
  return blocks.join("\n\n");
}
