import { readJson } from "../base/json.ts";
import { toRows } from "../linalg/dense.ts";
import { compileProblem, isVariableName, parseNlpProblem, type NlpProblem } from "../nonlinear/problem.ts";
import { InputError } from "../base/notices.ts";
import type { ProblemFile } from "../qp/formats/problem-file.ts";
import { decodeProblem, readProblem } from "../qp/formats/read.ts";
import { nlpProblemOf, pose, qpProblemOf } from "./pose.ts";
import { newSheet, type Matrices, type Sheet } from "./sheet.ts";

/** Matrices with more variables or rows than this are not shown cell by cell. */
const MOST_EDITED = 100;

const finite = (side: number): number | null => (Number.isFinite(side) ? side + 0 : null);

function matricesOf({ problem, names, maximise }: Omit<ProblemFile, "warnings">): Matrices {
  const n = problem.linear.length;
  const signed = (entry: number): number => (maximise ? -entry : entry) + 0;
  return {
    form: "matrices",
    hessian: toRows(problem.hessian.map(signed), n),
    linear: Array.from(problem.linear, signed),
    constant: signed(problem.constant),
    rows: toRows(problem.rows, n).map((a, i) => ({
      name: names.rows[i],
      a,
      min: finite(problem.rowLower[i]),
      max: finite(problem.rowUpper[i]),
    })),
  };
}

export function sheetOfFormulas(name: string, problem: NlpProblem): Sheet {
  const { variables, minimize, maximize, constraints = [], lower, upper, start } = problem;
  return newSheet({
    name,
    maximise: maximize !== undefined,
    variables: variables.map((variable, j) => ({
      name: variable,
      lower: lower?.[j] ?? null,
      upper: upper?.[j] ?? null,
      start: start?.[j] ?? null,
    })),
    model: {
      form: "formulas",
      objective: maximize ?? minimize ?? "",
      constraints: constraints.map((text) => text.replaceAll("\n", " ")).join("\n"),
    },
  });
}

/** Reads a file of the `qp` or the `nlp` command. */
export function sheetOfFile(fileName: string, bytes: Uint8Array): Sheet {
  const name = fileName.replace(/\.[^.]*$/, "");
  const text = decodeProblem(bytes);
  const json = /^\s*[{/]/.test(text) ? readJson(text, fileName) : null;
  if (json && typeof json === "object" && ["variables", "minimize", "maximize"].some((key) => key in json)) {
    const problem = parseNlpProblem(json, fileName);
    compileProblem(problem, fileName);
    return sheetOfFormulas(name, problem);
  }
  const file = readProblem(text, fileName);
  const { problem, names, maximise, warnings } = file;
  const isSmall = Math.max(names.variables.length, names.rows.length) <= MOST_EDITED;
  return newSheet({
    name,
    note: warnings.map(({ message }) => message).join(" "),
    maximise,
    variables: names.variables.map((variable, j) => ({
      name: variable,
      lower: finite(problem.lower[j]),
      upper: finite(problem.upper[j]),
      start: null,
    })),
    model: isSmall ? matricesOf(file) : { form: "file", name: fileName, text },
  });
}

/** The problem as a file that the command line reads. Only the `nlp` command's files can maximise. */
export function fileOfSheet(sheet: Sheet): { extension: string; text: string } {
  const { model } = sheet;
  if (model.form === "file") return { extension: /\.(\w+)$/.exec(model.name)?.[1] ?? "qps", text: model.text };
  if (model.form === "matrices" && sheet.maximise) return fileOfSheet(asFormulas(sheet));
  pose(sheet);
  const json = model.form === "formulas" ? nlpProblemOf(sheet, model) : qpProblemOf(sheet, model);
  const fields = Object.entries(json).map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`);
  return { extension: "json", text: `{\n${fields.join(",\n")}\n}\n` };
}

export function asMatrices(sheet: Sheet): Sheet {
  const { quadratic, names, maximise } = pose(sheet);
  if (!quadratic)
    throw new InputError("Only a quadratic objective under linear constraints can be written as matrices.", {
      code: "not-quadratic",
    });
  if (Math.max(names.variables.length, names.rows.length) > MOST_EDITED) {
    throw new InputError(`Matrices are shown for up to ${MOST_EDITED} variables and rows. Keep this one as formulas.`, {
      code: "too-large-to-edit",
    });
  }
  const rows = names.rows.map((_, i) => `a${i + 1}`);
  return { ...sheet, model: matricesOf({ problem: quadratic, names: { ...names, rows }, maximise }) };
}

export function asFormulas(sheet: Sheet): Sheet {
  const { model } = sheet;
  if (model.form !== "matrices") return sheet;
  const given = sheet.variables.map(({ name }) => name);
  const usable = given.every(isVariableName) && new Set(given).size === given.length;
  const names = usable ? given : given.map((_, j) => `x${j + 1}`);
  const linear = (entries: number[]): Term[] => names.map((name, j) => [entries[j] ?? 0, name]);
  const quadratic = names.flatMap((first, i) =>
    names.slice(i).map((second, offset): Term => {
      const entry = model.hessian[i]?.[i + offset] ?? 0;
      return offset === 0 ? [entry / 2, `${first}^2`] : [entry, `${first}*${second}`];
    }),
  );
  const constraints = model.rows.flatMap(({ a, min, max }) => {
    const sides = min === max ? { "=": min } : { ">=": min, "<=": max };
    return Object.entries(sides).flatMap(([relation, side]) =>
      side === null ? [] : `${sumText(linear(a))} ${relation} ${side}`,
    );
  });
  return {
    ...sheet,
    variables: sheet.variables.map((variable, j) => ({ ...variable, name: names[j] })),
    model: {
      form: "formulas",
      objective: sumText([...quadratic, ...linear(model.linear), [model.constant, ""]]),
      constraints: constraints.join("\n"),
    },
  };
}

type Term = [coefficient: number, product: string];

function sumText(terms: Term[]): string {
  const parts = terms
    .filter(([coefficient]) => coefficient !== 0)
    .map(([coefficient, product]) => {
      const factors = product && Math.abs(coefficient) === 1 ? [product] : [Math.abs(coefficient), product];
      return `${coefficient < 0 ? "-" : "+"} ${factors.filter(Boolean).join("*")}`;
    });
  return parts.join(" ").replace(/^\+ /, "").replace(/^- /, "-") || "0";
}
