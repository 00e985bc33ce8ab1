import { readJson } from "../../../src-solver/json.ts";
import { InputError } from "../../../src-solver/notices.ts";
import { portfolioFileText } from "../../../src-solver/portfolio/file-text.ts";
import { parsePortfolio } from "../../../src-solver/portfolio/parse.ts";
import { pathsIn, readPortfolioFile } from "../../../src-solver/portfolio/read-file.ts";
import { listed } from "../../../src-solver/words.ts";
import type { OutputFile } from "../../api/bridge.ts";
import { task, type InputsRef } from "../task.ts";

const JSON_EXTENSION = /\.json$/i;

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
      );
    }
    pathByName.set(baseName(path), path);
  }
}

export const portfolioFileTasks = {
  writePortfolioFile: task("background", (ref: InputsRef, { inputs }) =>
    new TextEncoder().encode(portfolioFileText(inputs(ref))),
  ),

  /** Paths in the portfolio file are never followed on the disk: they are looked up among the files given with it. */
  readPortfolioFile: task("background", ({ files }: { files: OutputFile[] }, { control }) => {
    const { name: source, bytes } = thePortfolioFile(files);
    const file = parsePortfolio(readJson(bytes, source), source);
    const paths = [...new Set(pathsIn(file))];
    refuseNamesakes(paths, source);
    const given = new Map(files.map((each) => [baseName(each.name), each]));
    const missing = paths.filter((path) => !given.has(baseName(path)));
    if (missing.length > 0) return { missing };
    const named = { ...file, name: file.name ?? source.replace(JSON_EXTENSION, "") };
    return { read: readPortfolioFile(named, source, (path) => given.get(baseName(path))!, control) };
  }),
};
