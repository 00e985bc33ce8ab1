import { InputError, type FieldPath, type Notice } from "../base/notices.ts";
import { counted, listed } from "../base/words.ts";
import { denseRisk } from "../risk/dense.ts";
import { factorRisk } from "../risk/factor.ts";
import type { RiskModel } from "../risk/risk-model.ts";
import { riskOfMember } from "./benchmark.ts";
import { columnsByRole, firstRepeated } from "./names.ts";
import { covarianceOf } from "./moments/repair.ts";
import type { EstimateSettings, Moments } from "./settings.ts";
import { ROUNDING, validMatrix } from "./typed-matrix.ts";
import type { Estimate } from "./types.ts";

/** The settings that only a series can use, with the value that means "as given" where there is one. */
const SERIES_SETTINGS: [keyof EstimateSettings, unknown?][] = [
  ["from"],
  ["to"],
  ["frequency"],
  ["periodsPerYear"],
  ["missing", "common"],
  ["mean", "historical"],
  ["covariance", "sample"],
  ["factors"],
];

function refuseSeriesSettings(settings: EstimateSettings): void {
  const keys = SERIES_SETTINGS.filter(([key, neutral]) => (settings[key] ?? neutral) !== neutral).map(([key]) => key);
  if (keys.length === 0) return;
  const names = listed(keys.map((key) => `estimate.${key}`));
  throw new InputError(
    `Typed moments are annual and used as given, so ${names} cannot apply. Remove ${keys.length > 1 ? "them" : "it"}, or use price data.`,
    {
      code: "settings-need-prices",
      field: ["estimate", keys[0]],
      fixes: [
        {
          label: "Remove the unused settings",
          edits: keys.map((key) => ({ path: ["estimate", key], value: undefined })),
        },
      ],
    },
  );
}

function requireOneEach(
  values: unknown[],
  names: string[],
  place: string,
  field: FieldPath,
  noun = "number",
  owner = "asset",
): void {
  if (values.length === names.length) return;
  throw new InputError(
    `${place} has ${counted(values.length, noun)} for ${counted(names.length, owner)}. Give one for each ${owner}.`,
    { code: "wrong-length", field },
  );
}

function requireDistinct(names: string[], field: string[], owner: string): void {
  const repeated = firstRepeated(names);
  if (repeated === undefined) return;
  const message = `${field.join(".")} names "${repeated}" twice. Give each ${owner} its own name.`;
  throw new InputError(message, { code: `repeated-${owner}`, field, asset: repeated });
}

/** Rows that are named by `names`, with an entry for each of `columns`, which are assets or factors. */
function flattened(rows: number[][], names: string[], field: string[], columns = names, owner = "asset"): Float64Array {
  requireOneEach(rows, names, field.join("."), field, "row", columns === names ? owner : "asset");
  const matrix = new Float64Array(names.length * columns.length);
  rows.forEach((row, index) => {
    requireOneEach(
      row,
      columns,
      `The row of ${names[index]} in ${field.join(".")}`,
      [...field, index],
      "number",
      owner,
    );
    matrix.set(row, index * columns.length);
  });
  return matrix;
}

function fromCovariance(
  rows: number[][],
  names: string[],
  field: string[],
  warnings: Notice[],
  owner?: string,
): Float64Array {
  const matrix = flattened(rows, names, field, names, owner);
  const negative = rows.findIndex((row, index) => row[index] < 0);
  if (negative >= 0) {
    throw new InputError(
      `The variance of ${names[negative]}, on the diagonal of ${field.join(".")}, is ${rows[negative][negative]}. A variance cannot be negative: correct it.`,
      { code: "negative-variance", field: [...field, negative, negative], asset: names[negative] },
    );
  }
  return validMatrix(matrix, { kind: "covariance", field, names }, warnings);
}

function fromCorrelation(rows: number[][], volatility: number[], assets: string[], warnings: Notice[]): Float64Array {
  requireOneEach(volatility, assets, "data.volatility", ["data", "volatility"]);
  const field = ["data", "correlation"];
  const matrix = flattened(rows, assets, field);
  assets.forEach((asset, index) => {
    const path = [...field, index, index];
    if (volatility[index] > 0 && Math.abs(rows[index][index] - 1) > ROUNDING) {
      throw new InputError(
        `The correlation of ${asset} with itself, on the diagonal of data.correlation, is ${rows[index][index]}. It must be 1; a covariance matrix belongs in data.covariance.`,
        {
          code: "diagonal-not-one",
          field: path,
          asset,
          fixes: [{ label: "Set it to 1", edits: [{ path, value: 1 }] }],
        },
      );
    }
    // The correlations of an asset without risk mean nothing, so they cannot be wrong.
    if (volatility[index] === 0)
      for (const other of assets.keys())
        matrix[index * assets.length + other] = matrix[other * assets.length + index] = 0;
    matrix[index * assets.length + index] = 1;
  });
  return covarianceOf(validMatrix(matrix, { kind: "correlation", field, names: assets }, warnings), volatility);
}

function fromFactors(model: NonNullable<Moments["factors"]>, assets: string[], warnings: Notice[]): RiskModel {
  const { names } = model;
  const field = (key: string): string[] => ["data", "factors", key];
  requireDistinct(names, field("names"), "factor");
  requireOneEach(model.specific, assets, "data.factors.specific", field("specific"));
  return factorRisk({
    kind: "factor",
    names,
    loadings: flattened(model.loadings, assets, field("loadings"), names, "factor"),
    covariance: fromCovariance(model.covariance, names, field("covariance"), warnings, "factor"),
    specific: Float64Array.from(model.specific),
  });
}

function typedRisk({ assets, covariance, volatility, correlation, factors }: Moments, warnings: Notice[]): RiskModel {
  const given = Object.entries({ covariance, volatility, correlation, factors }).flatMap(([name, value]) =>
    value ? [`"${name}"`] : [],
  );
  if (factors && given.length === 1) return fromFactors(factors, assets, warnings);
  if (covariance && given.length === 1)
    return denseRisk(fromCovariance(covariance, assets, ["data", "covariance"], warnings), assets.length);
  if (volatility && correlation && given.length === 2)
    return denseRisk(fromCorrelation(correlation, volatility, assets, warnings), assets.length);
  throw new InputError(
    `data has ${given.length ? listed(given) : "no risks"}. Give either "covariance" alone, or "volatility" with "correlation", or "factors" alone.`,
    { code: "no-risk-model", field: ["data"] },
  );
}

/** Checks typed moments and keeps the chosen assets. `benchmark` names the one of them that is the benchmark. */
export function typedEstimate(moments: Moments, settings: EstimateSettings, benchmark?: string): Estimate {
  const { assets, mean } = moments;
  refuseSeriesSettings(settings);
  if (assets.length === 0)
    throw new InputError("data.assets is empty. Add at least one asset.", {
      code: "no-assets",
      field: ["data", "assets"],
    });
  requireDistinct(assets, ["data", "assets"], "asset");
  requireOneEach(mean, assets, "data.mean", ["data", "mean"]);
  const warnings: Notice[] = [];
  const all = typedRisk(moments, warnings);
  const { columns, investable } = columnsByRole(assets, settings, benchmark);
  const chosen = columns.slice(0, investable);
  return {
    assets: chosen.map((column) => assets[column]),
    mean: Float64Array.from(chosen, (column) => mean[column]),
    covariance: all.select(chosen),
    ...(benchmark !== undefined && {
      benchmark: {
        name: benchmark,
        mean: mean[columns[investable]],
        ...riskOfMember(all, columns[investable], chosen),
      },
    }),
    periodsPerYear: null,
    observations: null,
    from: null,
    to: null,
    returns: () => null,
    warnings,
  };
}
