// From a matrix for one period to an annual risk model, with warnings about what was repaired or distorted.
import type { Notice } from "../../base/notices.ts";
import { counted, listed, percent, shortNumber } from "../../base/words.ts";
import { denseRisk } from "../../risk/dense.ts";
import { repairCovariance } from "../moments/repair.ts";
import type { ReturnWindow } from "../moments/returns.ts";
import type { Covariance } from "../moments/sample.ts";
import type { Shrunk } from "../moments/shrinkage.ts";
import { useCovariance, type Context, type CovarianceFit } from "./estimator.ts";

/** Fewer shared returns than this say next to nothing of a correlation. */
const THIN_OVERLAP = 12;
/** A volatility is distorted when shrinkage multiplies it by more than this. */
const DISTORTED_VOLATILITY = 1.5;

function pairwiseRepair(assets: string[], { matrix, overlaps }: Covariance, { control }: Context): Notice[] {
  if (!overlaps) return [];
  const size = assets.length;
  const warnings: Notice[] = [];
  const field = ["estimate", "missing"];
  const thinnest = overlaps.reduce((least, count, at) => (count < overlaps[least] ? at : least), Math.min(1, size - 1));
  const [first, second] = [assets[Math.floor(thinnest / size)], assets[thinnest % size]];
  if (overlaps[thinnest] < THIN_OVERLAP && size > 1) {
    const message = `The correlation of ${first} and ${second} rests on only ${counted(overlaps[thinnest], "return")}.`;
    warnings.push({ code: "thin-overlap", message, field, asset: second });
  }
  const change = repairCovariance(matrix, size, (fraction) =>
    control.report({ phase: "Repairing the covariance", fraction }),
  );
  if (change) {
    warnings.push({
      code: "covariance-repaired",
      message: `Correlations taken pair by pair did not fit together, so the matrix was repaired to be positive semidefinite. The variances are kept. The largest change to a correlation is ${shortNumber(change.by)}, between ${assets[change.row]} and ${assets[change.column]}.`,
      field,
    });
  }
  return warnings;
}

/** Annualises the matrix in place, after repairing a pairwise one. */
export function denseFit(window: ReturnWindow, estimated: Covariance, context: Context): CovarianceFit {
  const warnings = pairwiseRepair(window.assets, estimated, context);
  const { matrix } = estimated;
  for (let at = 0; at < matrix.length; at++) matrix[at] *= window.periodsPerYear;
  return { covariance: denseRisk(matrix, window.assets.length), warnings };
}

function distortions({ assets, periodsPerYear }: ReturnWindow, shrunk: Shrunk, variances: Float64Array): Notice[] {
  const field = ["estimate", "covariance"];
  const before = shrunk.sampleVariances.map((variance) => Math.sqrt(periodsPerYear * variance));
  const after = variances.map(Math.sqrt);
  const inflated = [...assets.keys()]
    .filter((asset) => after[asset] > DISTORTED_VOLATILITY * before[asset])
    .sort((i, j) => before[i] - before[j]);
  if (inflated.length > 0) {
    const cases = inflated.map((at) => `${assets[at]} from ${percent(before[at])} to ${percent(after[at])}`);
    const message = `Shrinkage raises the volatility of ${listed(cases, 4)}, so the optimiser will see risk that the data does not show. Shrinking towards constant correlation keeps each asset's own volatility.`;
    const fixes = [useCovariance("constant-correlation", "Shrink towards constant correlation")];
    return [{ code: "shrinkage-distorts-volatility", message, field, asset: assets[inflated[0]], fixes }];
  }
  if (!shrunk.distorted) return [];
  const { row, column, ...moved } = shrunk.distorted;
  const message = `Shrinkage moves the correlation of ${assets[row]} and ${assets[column]} from ${shortNumber(moved.before)} to ${shortNumber(moved.after)}, far more than chance explains. A factor model or the sample covariance suits assets of different kinds better.`;
  const factors = useCovariance("factor", "Use a factor model");
  factors.edits[1].value = Math.min(5, Math.ceil(assets.length / 3));
  const fixes = [factors, useCovariance("sample", "Use the sample covariance")];
  return [{ code: "shrinkage-distorts-correlation", message, field, asset: assets[row], fixes }];
}

export function shrunkFit(window: ReturnWindow, shrunk: Shrunk, context: Context): CovarianceFit {
  const { covariance, warnings = [] } = denseFit(window, shrunk, context);
  warnings.push(...distortions(window, shrunk, covariance.diagonal()));
  return { covariance, shrinkage: shrunk.shrinkage, warnings };
}
