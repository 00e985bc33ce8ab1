// What the covariances say that the rest does, given some moves: Σ₂₁ Σ₁₁⁺ × the known moves.
import { dot, multiplyVector } from "../../../linalg/dense.ts";
import { addMultiple, plus } from "../../../linalg/vectors.ts";
import { factorRisk } from "../../../risk/factor.ts";
import type { RiskModel } from "../../../risk/risk-model.ts";
import type { Model } from "../../problem/model.ts";
import { benchmarkRisk } from "../../solve/shared/variance.ts";
import { pseudoInverse } from "./pseudo-inverse.ts";

/** The known moves span the benchmark when they explain all but this share of its variance. */
const SPANNED = 1e-9;

/** Returns, with NaN for those that are not known. */
export interface Moves {
  /** The assets', and then those of a factor model's factors. */
  members: Float64Array;
  benchmark: number;
}

interface Joint {
  risk: RiskModel;
  benchmark: { variance: number; covariances: Float64Array } | null;
}

export function factorNames({ covariance: { form } }: Model): string[] {
  return form.kind === "factor" ? form.names : [];
}

/** The risk of the assets and the factors together. A factor is a member with a unit loading and no specific risk. */
function jointRisk(model: Model): Joint {
  const { form, size } = model.covariance;
  if (form.kind !== "factor") return { risk: model.covariance, benchmark: model.benchmark && benchmarkRisk(model) };
  const count = form.names.length;
  const [loadings, specific] = [new Float64Array((size + count) * count), new Float64Array(size + count)];
  loadings.set(form.loadings);
  specific.set(form.specific);
  for (let factor = 0; factor < count; factor++) loadings[(size + factor) * count + factor] = 1;
  const risk = factorRisk({ ...form, loadings, specific });
  if (!model.benchmark) return { risk, benchmark: null };
  const { benchmark: series } = model.estimate;
  const covariances = series
    ? Float64Array.from([...series.covariances, ...multiplyVector(form.covariance, series.exposures!)])
    : risk.times([...model.benchmark.weights!, ...new Float64Array(count)]);
  return { risk, benchmark: { variance: benchmarkRisk(model).variance, covariances } };
}

/** The same moves with none missing, and none of those that were below −100%. */
export function impliedMoves(model: Model, known: Moves): Moves {
  const { risk, benchmark } = jointRisk(model);
  const given = [...known.members.keys()].filter((member) => !Number.isNaN(known.members[member]));
  const pick = (values: Float64Array): Float64Array => Float64Array.from(given, (member) => values[member]);
  const solve = given.length > 0 ? pseudoInverse(risk.select(given)) : (y: Float64Array) => y;
  const moves = pick(known.members);
  let [coefficients, onBenchmark] = [solve(moves), 0];

  // The benchmark borders Σ₁₁. With u its regression on the known members, it either adds its residual, or is spanned
  // by them, and then the pseudo-inverse drops the part of the moves along the null vector (−u, 1).
  if (benchmark && !Number.isNaN(known.benchmark)) {
    const covariances = pick(benchmark.covariances);
    const regression = solve(covariances);
    const residualVariance = benchmark.variance - dot(covariances, regression);
    const surprise = known.benchmark - dot(regression, moves);
    if (residualVariance > SPANNED * benchmark.variance) {
      onBenchmark = surprise / residualVariance;
      addMultiple(coefficients, -onBenchmark, regression);
    } else coefficients = solve(plus(moves, regression, surprise / (1 + dot(regression, regression))));
  }

  const spread = new Float64Array(risk.size);
  given.forEach((member, at) => (spread[member] = coefficients[at]));
  const implied = risk.times(spread);
  if (benchmark) addMultiple(implied, onBenchmark, benchmark.covariances);
  const filled = (stated: number, otherwise: number): number =>
    Number.isNaN(stated) ? Math.max(otherwise, -1) : stated;
  return {
    members: known.members.map((move, member) => filled(move, implied[member])),
    benchmark: filled(known.benchmark, benchmark ? dot(benchmark.covariances, spread) : 0),
  };
}
