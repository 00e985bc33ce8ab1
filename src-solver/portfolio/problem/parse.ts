import { InputError } from "../../base/notices.ts";
import { validated } from "../../base/validate.ts";
import { PORTFOLIO_FORMAT, portfolioFileSchema, type PortfolioFile } from "./schema.ts";
import { checkSizes } from "./size-limits.ts";

/** Parts a portfolio file from the saved runs that the window may have exported with it, which only the window reads. */
export function splitHistory(json: unknown): { file: unknown; history?: object } {
  if (typeof json !== "object" || json === null || !("history" in json)) return { file: json };
  const { history, ...file } = json;
  return typeof history === "object" && history !== null && "runs" in history ? { file, history } : { file: json };
}

/** Checks the parsed JSON of a portfolio file. `source` is the file's name, for messages. */
export function parsePortfolio(json: unknown, source: string): PortfolioFile {
  // A newer file is bound to have unknown fields, and to blame those would mislead.
  const format = typeof json === "object" && json !== null && "format" in json ? json.format : undefined;
  if (typeof format === "number" && format > PORTFOLIO_FORMAT) {
    throw new InputError(
      `${source}: format is ${format}, which a newer version of Pivotfolio wrote. This one reads format ${PORTFOLIO_FORMAT}. Update Pivotfolio to open the file.`,
      { code: "newer-format", field: ["format"] },
    );
  }
  checkSizes(json, source);
  return validated(portfolioFileSchema, splitHistory(json).file, source);
}
