import type { Control } from "../../../src-solver/base/control.ts";
import type { Obstacle } from "../../../src-solver/data/preview/preview.ts";
import type { ReadOptions } from "../../../src-solver/data/read-options.ts";
import { OpenQuestion } from "../../../src-solver/data/reading.ts";
import { unpacked } from "../../../src-solver/data/table/unpacked.ts";
import { readJson } from "../../../src-solver/base/json.ts";
import { InputError } from "../../../src-solver/base/notices.ts";
import { portfolioFileText } from "../../../src-solver/portfolio/problem/file-text.ts";
import { parsePortfolio, splitHistory } from "../../../src-solver/portfolio/problem/parse.ts";
import { pathsIn, readPortfolioFile } from "../../../src-solver/portfolio/problem/read-file.ts";
import { listed } from "../../../src-solver/base/words.ts";
import type { OutputFile } from "../../bridge.ts";
import { readHistory, withHistory } from "../../store/history-file.ts";
import type { PortfolioHistory } from "../../store/store.ts";
import { task, type InputsRef } from "./task.ts";

const JSON_EXTENSION = /\.json$/i;

interface ChosenFiles {
  files: OutputFile[];
  /** The user's answers to what the price files left open. */
  answers?: ReadOptions;
}

/** Exactly one of `read`, `missing` and `obstacle`. */
interface Outcome {
  read?: ReturnType<typeof readPortfolioFile>;
  history?: PortfolioHistory;
  missing?: string[];
  obstacle?: Obstacle;
}

function baseName(path: string): string {
  return path.replace(/^.*[\\/]/, "").normalize();
}

function thePortfolioFile(files: OutputFile[]): OutputFile {
  const found = files.filter(({ name }) => JSON_EXTENSION.test(name));
  if (found.length === 1) return found[0];
  throw new InputError(
    found.length === 0
      ? "None of these is a portfolio file, whose name ends in .json. Add it, or import price files on the Data tab."
      : `${listed(found.map(({ name }) => name))} are all portfolio files. Import one at a time.`,
    { code: "not-one-portfolio-file" },
  );
}

/** A page knows a chosen file by its name alone, so two paths that end alike cannot be told apart. */
function refuseNamesakes(paths: string[], source: string): void {
  const pathByName = new Map<string, string>();
  for (const path of paths) {
    const other = pathByName.get(baseName(path)) ?? path;
    if (other !== path) {
      throw new InputError(
        `${source} names both ${other} and ${path}. Rename one, so that the window can tell them apart.`,
        { code: "same-file-name" },
      );
    }
    pathByName.set(baseName(path), path);
  }
}

/** Paths in the portfolio file are never followed on the disk: they are looked up among the files given with it. */
function readChosen({ files, answers }: ChosenFiles, control: Control): Outcome {
  const { name: source, bytes } = thePortfolioFile(files);
  const json = readJson(bytes, source);
  const file = parsePortfolio(json, source);
  const paths = [...new Set(pathsIn(file))];
  refuseNamesakes(paths, source);
  const given = new Map(files.map((each) => [baseName(each.name), each]));
  const missing = paths.filter((path) => !given.has(baseName(path)));
  if (missing.length > 0) return { missing };

  file.name ??= source.replace(JSON_EXTENSION, "");
  if (answers && "prices" in file.data) file.data.read = { ...file.data.read, ...answers };
  const saved = splitHistory(json).history;
  const history = saved && readHistory(saved, source);
  let lastPath: string | undefined;
  try {
    return {
      read: readPortfolioFile(file, source, (path) => given.get(baseName((lastPath = path)))!, control),
      history,
    };
  } catch (error) {
    if (!(error instanceof OpenQuestion)) throw error;
    const field = lastPath === file.holdings ? "holdings" : lastPath === file.attributes ? "attributes" : "benchmark";
    if ("prices" in file.data && file.data.prices.includes(lastPath ?? ""))
      return { obstacle: { code: error.code, message: error.message, question: error.question } };
    throw new InputError(
      `${error.question.prompt} Take "${field}" out of ${source}, then import that file on the ${field === "benchmark" ? "Optimise" : "Holdings"} tab.`,
      { code: error.code },
    );
  }
}

export const portfolioFileTasks = {
  writePortfolioFile: task(
    "background",
    ({ history, ...ref }: InputsRef & { history?: PortfolioHistory }, { inputs }) => {
      const text = portfolioFileText(inputs(ref));
      return history ? withHistory(text, history) : new TextEncoder().encode(text);
    },
  ),

  readPortfolioFile: task("background", async ({ files, answers }: ChosenFiles, { control }) =>
    readChosen({ files: await Promise.all(files.map(unpacked)), answers }, control),
  ),
};
