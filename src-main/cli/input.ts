// INPUT: a portfolio file, price files, or the sample.
import path from "node:path";
import type { Control } from "../../src-solver/base/control.ts";
import { checkSeries } from "../../src-solver/data/checks.ts";
import type { SourceFile } from "../../src-solver/data/reading.ts";
import { readJson } from "../../src-solver/base/json.ts";
import { InputError, type Notice } from "../../src-solver/base/notices.ts";
import { parsePortfolio } from "../../src-solver/portfolio/problem/parse.ts";
import { pathsIn, readPortfolioFile } from "../../src-solver/portfolio/problem/read-file.ts";
import { sampleInputs } from "../../src-solver/portfolio/problem/sample.ts";
import type { Inputs } from "../../src-solver/portfolio/problem/schema.ts";
import { fieldName } from "../../src-solver/base/validate-words.ts";
import { listed } from "../../src-solver/base/words.ts";
import type { Outcome } from "./command.ts";
import { readInputFile, readTableFile } from "./files.ts";
import { type InputFlags, readOptionsFrom } from "./options.ts";

/** Reads INPUT and runs `use` on it. Adds the readers' warnings to its outcome, and the file's name to its errors. */
export async function withInputs(
  operands: string[],
  flags: InputFlags,
  control: Control,
  use: (inputs: Inputs, warnings: Notice[]) => Outcome | Promise<Outcome>,
): Promise<Outcome> {
  const { inputs, warnings } = await load(operands, flags, control);
  if (inputs.series) warnings.push(...checkSeries(inputs.series));
  try {
    const outcome = await use(inputs, warnings);
    return { ...outcome, warnings: [...warnings, ...(outcome.warnings ?? [])] };
  } catch (error) {
    if (!(error instanceof InputError) || flags.sample) throw error;
    const { field } = error.details;
    const name = field?.length && isPortfolioFile(operands[0]) ? fieldName(field) : "";
    const place = error.message.includes(name) ? "" : `, ${name}`;
    throw new InputError(`${listed(operands, 3)}${place}: ${error.message}`, error.details);
  }
}

function isPortfolioFile(name: string): boolean {
  return /\.jsonc?$/i.test(name);
}

async function load(
  operands: string[],
  flags: InputFlags,
  control: Control,
): Promise<{ inputs: Inputs; warnings: Notice[] }> {
  if (flags.sample) {
    if (operands.length > 0)
      throw new InputError(`Give either --sample or ${listed(operands, 3)}, not both.`, { code: "conflicting-inputs" });
    return { inputs: sampleInputs(), warnings: [] };
  }
  if (operands.length === 0) {
    throw new InputError("There is no input. Name a portfolio file (.json) or price files, or give --sample.", {
      code: "no-input",
    });
  }
  const source = operands.find(isPortfolioFile);
  if (source === undefined) {
    return readPortfolioFile(
      { data: { prices: operands, read: readOptionsFrom(flags) } },
      operands[0],
      await loaded(operands, (name) => name),
      control,
    );
  }
  if (operands.length > 1) {
    throw new InputError(
      `${source} is a portfolio file, which must be the only input. Name the price files in its data.prices.`,
      { code: "conflicting-inputs" },
    );
  }
  const file = parsePortfolio(readJson(readInputFile(source).bytes, source), source);
  if ("prices" in file.data) file.data.read = { ...file.data.read, ...readOptionsFrom(flags) };
  // A file written on Windows may part its folders with backslashes.
  const beside = (name: string): string =>
    path.isAbsolute(name) ? name : path.join(path.dirname(source), name.replaceAll("\\", "/"));
  return readPortfolioFile(file, source, await loaded(pathsIn(file), beside), control);
}

/** Loads the named files ahead of their reading, which is synchronous. */
async function loaded(names: string[], pathOf: (name: string) => string): Promise<(name: string) => SourceFile> {
  const files = new Map<string, SourceFile>();
  for (const name of new Set(names)) files.set(name, await readTableFile(pathOf(name)));
  return (name) => files.get(name)!;
}
