import { sum } from "../linalg/dense.ts";
import { InputError, type FieldPath, type Fix, type Notice } from "../base/notices.ts";
import { listed, percent } from "../base/words.ts";
import {
  DEFAULT_CONFIDENCE,
  DEFAULT_RISK_AVERSION,
  impliedReturns,
  posteriorReturns,
  type View,
} from "./black-litterman.ts";
import { indexByName, unknownAsset } from "./names.ts";
import type { EstimateSettings } from "./settings.ts";
import type { Estimate } from "./types.ts";

type BlackLitterman = NonNullable<EstimateSettings["blackLitterman"]>;

export type Opinions = Pick<Estimate, "mean" | "prior" | "beforeOverrides" | "warnings">;

const MARKET_FIELD = ["estimate", "blackLitterman", "market"];
const TOLERATED_MARKET_ERROR = 0.01;

/** Numbers by name, as a vector over the chosen assets. `leftOut` are the names that are in the data but not chosen. */
type Resolve = (
  record: Record<string, number>,
  place: string,
  field: FieldPath,
  base?: Float64Array,
) => { vector: Float64Array; leftOut: string[] };

function resolver(assets: string[], known: readonly string[]): Resolve {
  const [columns, inData] = [indexByName(assets), new Set(known)];
  return (record, place, field, base) => {
    const vector = base?.slice() ?? new Float64Array(assets.length);
    const leftOut: string[] = [];
    for (const [name, value] of Object.entries(record)) {
      const column = columns.get(name);
      if (column !== undefined) vector[column] = value;
      else if (inData.has(name)) leftOut.push(name);
      else throw unknownAsset(name, known, place, [...field, name]);
    }
    return { vector, leftOut };
  };
}

function marketWeights(
  { market }: BlackLitterman,
  assets: string[],
  resolve: Resolve,
  warnings: Notice[],
): Float64Array {
  const { vector, leftOut } = resolve(market, "The market weights name", MARKET_FIELD);
  const total = sum(vector);
  if (vector.every((weight) => weight === 0)) {
    const value = Object.fromEntries(assets.map((asset) => [asset, 1 / assets.length]));
    throw new InputError(
      "Black-Litterman needs market weights, and none of the chosen assets has one. Give each its share of the market.",
      {
        field: MARKET_FIELD,
        fixes: [{ label: "Use equal weights", edits: [{ path: MARKET_FIELD, value }] }],
      },
    );
  }
  if (Math.abs(total - 1) > TOLERATED_MARKET_ERROR) {
    const value = Object.fromEntries(assets.map((asset, column) => [asset, vector[column] / total]));
    warnings.push({
      message: `The market weights add up to ${percent(total)}${leftOut.length ? ` without ${listed(leftOut)}` : ""}. They are used as given, which scales the prior's excess returns by as much.`,
      field: MARKET_FIELD,
      fixes: total > 0 ? [{ label: "Scale them to 100%", edits: [{ path: MARKET_FIELD, value }] }] : [],
    });
  }
  return vector;
}

function resolvedViews({ views = [] }: BlackLitterman, resolve: Resolve): View[] {
  const path = ["estimate", "blackLitterman", "views"];
  return views.map((view, index) => {
    const { vector, leftOut } = resolve(view.weights, `View ${index + 1} names`, [...path, index, "weights"]);
    const fixes: Fix[] = [{ label: "Remove the view", edits: [{ path, value: views.toSpliced(index, 1) }] }];
    const details = { field: [...path, index], fixes };
    if (leftOut.length > 0) {
      throw new InputError(
        `View ${index + 1} is about ${listed(leftOut)}, which the choice of assets leaves out. Change that choice, or remove the view.`,
        details,
      );
    }
    if (vector.every((weight) => weight === 0)) {
      throw new InputError(`View ${index + 1} gives no asset a weight. Name an asset, or remove the view.`, details);
    }
    return { weights: vector, return: view.return, confidence: view.confidence ?? DEFAULT_CONFIDENCE };
  });
}

/** The analyst's own say in the means: Black-Litterman, then overrides. `known` is every asset in the data. */
export function applyOpinions(
  { assets, mean, covariance }: Pick<Estimate, "assets" | "mean" | "covariance">,
  known: readonly string[],
  { blackLitterman, overrides }: EstimateSettings,
  riskFree: number,
): Opinions {
  const warnings: Notice[] = [];
  const resolve = resolver(assets, known);
  const overridden = (base: Float64Array): Opinions => {
    if (!overrides) return { mean: base, warnings };
    const { vector } = resolve(overrides, "The overrides name", ["estimate", "overrides"], base);
    return { mean: vector, beforeOverrides: base, warnings };
  };
  if (!blackLitterman) return overridden(mean);
  const market = marketWeights(blackLitterman, assets, resolve, warnings);
  const prior = impliedReturns(covariance, market, blackLitterman.riskAversion ?? DEFAULT_RISK_AVERSION, riskFree);
  return { ...overridden(posteriorReturns(prior, covariance, resolvedViews(blackLitterman, resolve))), prior };
}
