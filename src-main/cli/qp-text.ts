import type { QpAnswer } from "../../src-solver/qp/answer.ts";
import type { Names } from "../../src-solver/qp/names.ts";
import { counted } from "../../src-solver/base/words.ts";
import { significant } from "./steps.ts";
import { facts, sections, table } from "./text.ts";

type Column = [head: string, values: number[] | undefined];

/** The readable form of any task's answer. */
export function qpText(answer: QpAnswer, names: Names): string {
  const { check, multipliers, certificate, vertices, rays, lines } = answer;
  const number = (value: number | undefined, digits?: number): string | undefined =>
    value === undefined ? undefined : significant(value, digits);
  const list = (items?: string[]): string | undefined => items && (items.join(", ") || "none");
  const residuals = Object.entries(check ?? {}).map(([name, value]) => `${name} ${significant(value, 2)}`);
  const points = (noun: string, found: number[][] = []): string | false =>
    found.length > 0 &&
    table(
      [noun, ...names.variables],
      found.map((point, index) => [String(index + 1), ...point.map((value) => significant(value))]),
    );
  return sections(
    facts([
      ["Status", answer.status],
      ["Verdict", answer.verdict],
      ["Descent direction", answer.exists === undefined ? undefined : answer.exists ? "exists" : "none"],
      [
        "Found",
        vertices && rays && `${counted(vertices.length, "vertex", "vertices")} and ${counted(rays.length, "ray")}`,
      ],
      ["Objective", number(answer.objective)],
      ["Bound", number(answer.bound)],
      ["Gap", answer.gap === undefined ? undefined : `${significant(100 * answer.gap, 3)}%`],
      ["Redundant rows", list(answer.redundant)],
      ["Implicit equalities", list(answer.implicitEqualities)],
      ["Finished with", answer.finishedWith],
      ["Iterations", String(answer.iterations)],
      ["Residuals", residuals.join(", ") || undefined],
    ]),
    answer.message,
    byName("Variable", names.variables, [
      ["Value", answer.x],
      ["Bound's multiplier", multipliers?.bounds],
      ["Bound's weight", certificate?.bounds],
      ["Ray", answer.ray],
      ["Direction", answer.direction],
    ]),
    byName("Row", names.rows, [
      ["Multiplier", multipliers?.rows],
      ["Weight", certificate?.rows],
    ]),
    points("Vertex", vertices),
    points("Ray", rays),
    points("Line", lines),
  );
}

/** A table of the columns that are there. */
function byName(head: string, names: string[], columns: Column[]): string | false {
  const present = columns.filter(([, values]) => values !== undefined);
  if (names.length === 0 || present.length === 0) return false;
  const rows = names.map((name, at) => [name, ...present.map(([, values = []]) => significant(values[at]))]);
  return table([head, ...present.map(([title]) => title)], rows);
}
