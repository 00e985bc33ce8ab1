import { dot, sum } from "../linalg/dense.ts";
import { highest, times } from "../linalg/vectors.ts";
import { InputError, type FieldPath, type Fix, type Notice } from "../base/notices.ts";
import { listed, percent } from "../base/words.ts";
import {
  DEFAULT_CONFIDENCE,
  DEFAULT_RISK_AVERSION,
  posterior,
  priorOf,
  type Posterior,
  type View,
} from "./black-litterman.ts";
import { meanFollowing } from "./benchmark.ts";
import { indexByName, unknownAsset } from "./names.ts";
import type { EstimateSettings } from "./settings.ts";
import type { BenchmarkSeries, Estimate } from "./types.ts";

type BlackLitterman = NonNullable<EstimateSettings["blackLitterman"]>;

const MARKET_FIELD = ["estimate", "blackLitterman", "market"];
const TOLERATED_MARKET_ERROR = 0.01;
/** A view distorts a mean that it moves by this much, and by this many times its own distance from the prior. */
const DISTORTED_RETURN = 0.03;
const DISTORTED_MULTIPLE = 3;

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
  { market = {} }: BlackLitterman,
  assets: string[],
  resolve: Resolve,
  warnings: Notice[],
): Float64Array {
  const { vector, leftOut } = resolve(market, "The market weights name", MARKET_FIELD);
  const total = sum(vector);
  if (vector.every((weight) => weight === 0)) {
    const value = Object.fromEntries(assets.map((asset) => [asset, 1 / assets.length]));
    throw new InputError(
      "The market prior of Black-Litterman needs market weights, and none of the chosen assets has one. Give each its share of the market.",
      {
        code: "no-market-weights",
        field: MARKET_FIELD,
        fixes: [
          { label: "Use equal weights", edits: [{ path: MARKET_FIELD, value }] },
          {
            label: "Start from your own expected returns",
            edits: ["prior", "market"].map((key) => ({ path: ["estimate", "blackLitterman", key], value: undefined })),
          },
        ],
      },
    );
  }
  if (Math.abs(total - 1) > TOLERATED_MARKET_ERROR) {
    const value = Object.fromEntries(assets.map((asset, column) => [asset, vector[column] / total]));
    warnings.push({
      code: "market-weights-total",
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
        `View ${index + 1} is about ${listed(leftOut)}, which is not among the assets to hold. Change the choice of assets, or remove the view.`,
        { code: "view-on-left-out-asset", ...details },
      );
    }
    if (vector.every((weight) => weight === 0)) {
      throw new InputError(`View ${index + 1} gives no asset a weight. Name an asset, or remove the view.`, {
        code: "empty-view",
        ...details,
      });
    }
    return { weights: vector, return: view.return, confidence: view.confidence ?? DEFAULT_CONFIDENCE };
  });
}

/** Names each view that moves some asset's mean several times as far as the view itself departs from the prior. */
function leveragedViews(
  assets: string[],
  prior: Float64Array,
  { mean, effects }: Posterior,
  { views = [] }: BlackLitterman,
): Notice[] {
  const path = ["estimate", "blackLitterman", "views"];
  return effects.flatMap(({ surprise, moves }, index) => {
    const moved = (asset: number): number => Math.min(Math.abs(moves[asset]), Math.abs(mean[asset] - prior[asset]));
    const worst = highest(assets.keys(), moved, Math.max(DISTORTED_RETURN, DISTORTED_MULTIPLE * Math.abs(surprise)));
    if (worst === undefined) return [];
    const terms = Object.entries(views[index].weights).filter(([, weight]) => weight !== 0);
    const removal = { path, value: views.toSpliced(index, 1) };
    const fixes: Fix[] = [{ label: "Remove the view", edits: [removal] }];
    if (terms.length === 1) {
      const [[name, weight]] = terms;
      const override = { path: ["estimate", "overrides", name], value: views[index].return / weight };
      fixes.unshift({ label: `Set the return of ${name} alone`, edits: [removal, override] });
    }
    return {
      code: "view-distorts-mean",
      message: `View ${index + 1}, on ${listed(
        terms.map(([name]) => name),
        3,
      )}, is only ${percent(Math.abs(surprise))} from the prior, yet ${assets[worst]} moves from ${percent(prior[worst])} to ${percent(mean[worst])}. The view is about something with little risk, so it is read as strong news about all that is correlated with it. Override the expected return instead, or lower the confidence.`,
      field: [...path, index],
      asset: assets[worst],
      fixes,
    };
  });
}

function unusedMarket({ market, riskAversion }: BlackLitterman): Notice[] {
  if (!market && riskAversion === undefined) return [];
  const path = ["estimate", "blackLitterman"];
  const edits = ["market", "riskAversion"].map((key) => ({ path: [...path, key], value: undefined }));
  return [
    {
      code: "market-prior-unused",
      message:
        "The prior of the views is your own expected returns, so market weights and the market's risk aversion play no part.",
      field: [...path, "prior"],
      fixes: [{ label: "Remove them", edits }],
    },
  ];
}

function withViews(estimate: Estimate, model: BlackLitterman, resolve: Resolve, riskFree: number): Estimate {
  const { assets, covariance, benchmark } = estimate;
  const fromMarket = priorOf(model) === "market";
  const warnings = fromMarket ? [] : unusedMarket(model);
  // In equilibrium, a return in excess of the risk-free rate is the covariance with riskAversion × the market.
  const market =
    fromMarket && times(model.riskAversion ?? DEFAULT_RISK_AVERSION, marketWeights(model, assets, resolve, warnings));
  const prior = market ? covariance.times(market).map((excess) => riskFree + excess) : estimate.mean;
  const blended = posterior(prior, covariance, resolvedViews(model, resolve));
  const benchmarkMean = ({ mean, covariances }: BenchmarkSeries): number =>
    (market ? riskFree + dot(covariances, market) : mean) + dot(covariances, blended.tilt);
  return {
    ...estimate,
    mean: blended.mean,
    prior,
    ...(benchmark && { benchmark: { ...benchmark, mean: benchmarkMean(benchmark) } }),
    warnings: [...estimate.warnings, ...warnings, ...leveragedViews(assets, prior, blended, model)],
  };
}

/** A benchmark series moves with the assets that replicate it, unless it has an override of its own. */
function withOverrides(estimate: Estimate, overrides: Record<string, number>, resolve: Resolve): Estimate {
  const { mean: before, benchmark } = estimate;
  const mean = resolve(overrides, "The overrides name", ["estimate", "overrides"], before).vector;
  const overridden = { ...estimate, mean, beforeOverrides: before };
  if (!benchmark) return overridden;
  const own = Object.hasOwn(overrides, benchmark.name) ? overrides[benchmark.name] : undefined;
  return { ...overridden, benchmark: { ...benchmark, mean: own ?? meanFollowing(benchmark, before, mean) } };
}

/** The analyst's own say in the means: Black-Litterman, then overrides. `known` is every asset in the data. */
export function applyOpinions(
  estimate: Estimate,
  known: readonly string[],
  { blackLitterman, overrides }: EstimateSettings,
  riskFree: number,
): Estimate {
  const resolve = resolver(estimate.assets, known);
  const viewed = blackLitterman ? withViews(estimate, blackLitterman, resolve, riskFree) : estimate;
  return overrides ? withOverrides(viewed, overrides, resolve) : viewed;
}
