// A factor model from three tables: loadings, the factors' covariance, and specific risk.
import { unlimited, type Control } from "../../base/control.ts";
import type { Notice } from "../../base/notices.ts";
import { counted, listed } from "../../base/words.ts";
import { Reading, type SourceFile } from "../reading.ts";
import { readLabelledTable, type LabelledTable } from "./labelled-table.ts";

export const MOST_FACTORS = 500;
export const MOST_FACTOR_MODEL_ASSETS = 20_000;
/** As a fraction, no factor's variance, typical specific risk or expected return is above this. */
const LARGEST_FRACTION = 1.5;
const RETURN_HEADING = /^(?!.*(?:risk|vol|var))(?:.*(?:return|mean|alpha)|mu$)/i;
const RISK_HEADING = /risk|vol|var|spec|idio|resid|sigma|std/i;

export type FactorFiles = Record<"loadings" | "covariance" | "specific", SourceFile>;

/** What the files' numbers are. All are annual. */
export interface FactorUnits {
  covarianceInPercent: boolean;
  specific: "volatility" | "variance";
  specificInPercent: boolean;
  returnsInPercent: boolean;
}

export interface FactorModelData {
  assets: string[];
  mean: number[];
  factors: { names: string[]; loadings: number[][]; covariance: number[][]; specific: number[] };
}

export interface ReadFactorModel {
  data: FactorModelData;
  /** As they were given, or else as the headings and sizes suggest. */
  units: FactorUnits;
  hasReturns: boolean;
  warnings: Notice[];
}

function factorNames(loadings: LabelledTable, covariance: LabelledTable, reading: Reading): string[] {
  const names = loadings.columns.filter((name) => covariance.rows.has(name));
  const strangers = loadings.columns.filter((name) => !covariance.rows.has(name));
  if (strangers.length > 0) {
    const known = listed([...covariance.rows.keys()], 8);
    const message = `the factor covariance has no row for ${listed(strangers)}; its factors are ${known}. Spell the names alike, or remove the columns that are not factors.`;
    throw reading.error("unknown-factor", message);
  }
  if (names.length > MOST_FACTORS || loadings.rows.size > MOST_FACTOR_MODEL_ASSETS) {
    const limit = `${counted(MOST_FACTOR_MODEL_ASSETS, "asset")} and ${counted(MOST_FACTORS, "factor")}`;
    throw reading.error("factor-model-too-large", `the limit is ${limit}. Leave some out.`);
  }
  const idle = [...covariance.rows.keys()].filter((name) => !names.includes(name));
  if (idle.length > 0)
    reading.warn("factors-without-loadings", `has no loadings on ${listed(idle)}, which the model leaves out.`);
  return names;
}

/** One triangle is enough. */
function factorCovariance({ rows }: LabelledTable, names: string[], reading: Reading): number[][] {
  return names.map((row) =>
    names.map((column) => {
      const entry = rows.get(row)!.get(column) ?? rows.get(column)!.get(row);
      if (entry !== undefined) return entry;
      throw reading.error("missing-covariance", `there is no covariance of ${row} and ${column}. Add it.`);
    }),
  );
}

function columnOf({ rows }: LabelledTable, heading: string, assets: string[], reading: Reading): number[] {
  const lacking = assets.filter((asset) => !rows.get(asset)?.has(heading));
  if (lacking.length === 0) return assets.map((asset) => rows.get(asset)!.get(heading)!);
  const message = `there is no ${heading} for ${listed(lacking)}. Give one for each asset that has loadings.`;
  throw reading.error("missing-specific-risk", message, undefined, { asset: lacking[0] });
}

function riskHeading({ columns }: LabelledTable, reading: Reading): string {
  const others = columns.filter((heading) => !RETURN_HEADING.test(heading));
  const narrowed = [/spec|idio|resid/i, RISK_HEADING, /./].map((words) =>
    others.filter((heading) => words.test(heading)),
  );
  const [heading, second] = narrowed.find((found) => found.length > 0) ?? [];
  if (heading !== undefined && second === undefined) return heading;
  throw reading.error(
    "no-specific-risk",
    `cannot tell the specific risk among ${listed(columns)}. Head one column Specific risk.`,
  );
}

/** The file of specific risk may also have a column of expected returns. Without one they are zero. */
export function readFactorModel(
  files: FactorFiles,
  given: Partial<FactorUnits> = {},
  control: Control = unlimited,
): ReadFactorModel {
  const open = (part: keyof FactorFiles, sheet: RegExp): [LabelledTable, Reading] => {
    const reading = new Reading(files[part].name, {});
    return [readLabelledTable(files[part].bytes, reading, control, sheet, part !== "specific"), reading];
  };
  const [loadings, ofLoadings] = open("loadings", /load|expos|beta/i);
  const [covariance, ofCovariance] = open("covariance", /cov/i);
  const [specific, ofSpecific] = open("specific", /spec|idio|resid/i);
  const assets = [...loadings.rows.keys()];
  const names = factorNames(loadings, covariance, ofLoadings);
  const matrix = factorCovariance(covariance, names, ofCovariance);
  const heading = riskHeading(specific, ofSpecific);
  const risks = columnOf(specific, heading, assets, ofSpecific);
  const negative = risks.findIndex((risk) => risk < 0);
  if (negative >= 0)
    throw ofSpecific.error(
      "negative-variance",
      `the ${heading} of ${assets[negative]} is ${risks[negative]}. It cannot be negative.`,
    );
  const returnHeading = specific.columns.find((name) => RETURN_HEADING.test(name));
  const returns = returnHeading ? columnOf(specific, returnHeading, assets, ofSpecific) : assets.map(() => 0);
  const unloaded = [...specific.rows.keys()].filter((asset) => !loadings.rows.has(asset));
  if (unloaded.length > 0)
    ofLoadings.warn("assets-without-loadings", `has no row for ${listed(unloaded)}, which the model leaves out.`);

  const looksLikePercent = (name: string, size: number): boolean =>
    !specific.inPercent.has(name) && (name.includes("%") || size > LARGEST_FRACTION);
  const units: FactorUnits = {
    covarianceInPercent: matrix.some((row, factor) => row[factor] > LARGEST_FRACTION),
    specific: /var/i.test(heading) ? "variance" : "volatility",
    specificInPercent: looksLikePercent(heading, Float64Array.from(risks).sort()[risks.length >> 1]),
    returnsInPercent: looksLikePercent(
      returnHeading ?? "",
      returns.reduce((most, value) => Math.max(most, Math.abs(value)), 0),
    ),
    ...given,
  };
  const divisor = (inPercent: boolean): number => (inPercent ? 100 : 1);
  const factors = {
    names,
    loadings: [...loadings.rows.values()].map((row) => names.map((name) => row.get(name) ?? 0)),
    covariance: matrix.map((row) => row.map((entry) => entry / divisor(units.covarianceInPercent) ** 2)),
    specific: risks.map(
      (risk) => (units.specific === "variance" ? risk : risk ** 2) / divisor(units.specificInPercent) ** 2,
    ),
  };
  return {
    data: { assets, mean: returns.map((value) => value / divisor(units.returnsInPercent)), factors },
    units,
    hasReturns: returnHeading !== undefined,
    warnings: [ofLoadings, ofCovariance, ofSpecific].flatMap(({ warnings }) => warnings),
  };
}
