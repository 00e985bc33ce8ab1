import { InputError, type FieldPath, type Notice } from "../base/notices.ts";
import { counted, listed } from "../base/words.ts";
import { denseRisk } from "../risk/dense.ts";
import { chosenColumns, firstRepeated } from "./names.ts";
import { covarianceOf } from "./repair.ts";
import type { EstimateSettings, Moments } from "./settings.ts";
import { validMatrix, type MatrixField } from "./typed-matrix.ts";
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
];

function refuseSeriesSettings(settings: EstimateSettings): void {
  const keys = SERIES_SETTINGS.filter(([key, neutral]) => (settings[key] ?? neutral) !== neutral).map(([key]) => key);
  if (keys.length === 0) return;
  const names = listed(keys.map((key) => `estimate.${key}`));
  throw new InputError(
    `Typed moments are annual and used as given, so ${names} cannot apply. Remove ${keys.length > 1 ? "them" : "it"}, or use price data.`,
    {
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

function requireOnePerAsset(
  values: unknown[],
  assets: string[],
  place: string,
  field: FieldPath,
  noun = "number",
): void {
  if (values.length === assets.length) return;
  throw new InputError(
    `${place} has ${counted(values.length, noun)} for ${counted(assets.length, "asset")}. Give one for each asset.`,
    { field },
  );
}

function flattened(rows: number[][], assets: string[], field: MatrixField): Float64Array {
  requireOnePerAsset(rows, assets, `data.${field}`, ["data", field], "row");
  const matrix = new Float64Array(assets.length ** 2);
  rows.forEach((row, index) => {
    requireOnePerAsset(row, assets, `The row of ${assets[index]} in data.${field}`, ["data", field, index]);
    matrix.set(row, index * assets.length);
  });
  return matrix;
}

function fromCovariance(rows: number[][], assets: string[], warnings: Notice[]): Float64Array {
  const matrix = flattened(rows, assets, "covariance");
  const negative = rows.findIndex((row, index) => row[index] < 0);
  if (negative >= 0) {
    throw new InputError(
      `The variance of ${assets[negative]}, on the diagonal of data.covariance, is ${rows[negative][negative]}. A variance cannot be negative: correct it.`,
      { field: ["data", "covariance", negative, negative], asset: assets[negative] },
    );
  }
  return validMatrix(matrix, assets, "covariance", warnings);
}

function fromCorrelation(rows: number[][], volatility: number[], assets: string[], warnings: Notice[]): Float64Array {
  requireOnePerAsset(volatility, assets, "data.volatility", ["data", "volatility"]);
  const matrix = flattened(rows, assets, "correlation");
  assets.forEach((asset, index) => {
    const path = ["data", "correlation", index, index];
    if (volatility[index] > 0 && Math.abs(rows[index][index] - 1) > 1e-6) {
      throw new InputError(
        `The correlation of ${asset} with itself, on the diagonal of data.correlation, is ${rows[index][index]}. It must be 1; a covariance matrix belongs in data.covariance.`,
        { field: path, asset, fixes: [{ label: "Set it to 1", edits: [{ path, value: 1 }] }] },
      );
    }
    // The correlations of an asset without risk mean nothing, so they cannot be wrong.
    if (volatility[index] === 0)
      for (const other of assets.keys())
        matrix[index * assets.length + other] = matrix[other * assets.length + index] = 0;
    matrix[index * assets.length + index] = 1;
  });
  return covarianceOf(validMatrix(matrix, assets, "correlation", warnings), volatility);
}

function typedCovariance({ assets, covariance, volatility, correlation }: Moments, warnings: Notice[]): Float64Array {
  if (covariance && !volatility && !correlation) return fromCovariance(covariance, assets, warnings);
  if (!covariance && volatility && correlation) return fromCorrelation(correlation, volatility, assets, warnings);
  const given = Object.entries({ covariance, volatility, correlation }).flatMap(([name, value]) =>
    value ? [`"${name}"`] : [],
  );
  throw new InputError(
    `data has ${given.length ? listed(given) : "no risks"}. Give either "covariance" alone, or "volatility" with "correlation".`,
    { field: ["data"] },
  );
}

/** Checks typed moments and keeps the chosen assets. */
export function typedEstimate(moments: Moments, settings: EstimateSettings): Estimate {
  const { assets, mean } = moments;
  refuseSeriesSettings(settings);
  if (assets.length === 0)
    throw new InputError("data.assets is empty. Add at least one asset.", { field: ["data", "assets"] });
  const repeated = firstRepeated(assets);
  if (repeated !== undefined) {
    throw new InputError(`data.assets names "${repeated}" twice. Give each asset its own name.`, {
      field: ["data", "assets"],
      asset: repeated,
    });
  }
  requireOnePerAsset(mean, assets, "data.mean", ["data", "mean"]);
  const warnings: Notice[] = [];
  const covariance = typedCovariance(moments, warnings);
  const columns = chosenColumns(assets, settings.assets);
  return {
    assets: columns.map((column) => assets[column]),
    mean: Float64Array.from(columns, (column) => mean[column]),
    covariance: denseRisk(covariance, assets.length).select(columns),
    periodsPerYear: null,
    observations: null,
    from: null,
    to: null,
    warnings,
  };
}
