import { dot } from "../../linalg/dense.ts";
import { withKernel } from "../../linalg/kernel.ts";
import { ResidentMatrix } from "../../linalg/resident-matrix.ts";
import type { Residuals } from "../../qp/problem.ts";
import { riskFrom, riskGradient } from "../measures.ts";
import type { Model } from "../model.ts";
import { ON_KINK, valueOf } from "../model/piecewise.ts";
import { linearisedReturn, tangentAt } from "../model/tangent.ts";
import type { Corner } from "../results.ts";
import type { Certificate } from "../solve/answer.ts";
import type { Knot } from "../solve/knots.ts";
import { Conditions, worse } from "./audit.ts";

/**
 * Checks a whole frontier and measures its corners, carrying its own gradient from one knot to the next.
 * Every knot meets the KKT conditions. So does every mix of two neighbours if, besides, the multiplier of whatever
 * moves between them is zero at both. The first knot has no weight on return, and the last none on risk.
 */
export function auditFrontier(model: Model, knots: Knot[]): { corners: Corner[]; check: Residuals } {
  const size = model.mean.length;
  const tangent = tangentAt(model, model.book.weights);
  const gain = linearisedReturn(model, tangent);
  const volatility = model.mean.map((_, asset) => Math.sqrt(model.covariance[asset * (size + 1)]));
  const benchmark = model.benchmark ?? new Float64Array(size);
  // Two sets of conditions take turns, so that the last knot's gradient is still at hand.
  let [now, before] = [new Conditions(model, tangent), new Conditions(model, tangent)];
  let [weights, earlier] = [new Float64Array(size), new Float64Array(size)];
  const ends = knots[0].certificate.gain === 0 && knots.at(-1)!.certificate.risk === 0;
  let check: Residuals = { feasibility: 0, optimality: ends ? 0 : 1 };
  const corners: Corner[] = [];

  withKernel(ResidentMatrix.doubles(size, size) + 2 * size, (kernel) => {
    const covariance = new ResidentMatrix(kernel, model.covariance, size, size);
    const gradient = kernel.allocate(size);
    gradient.set(riskGradient(model, weights));
    const lastActive = kernel.allocate(size);
    const moved: number[] = [];
    knots.forEach(({ held, weights: amounts, certificate }, index) => {
      weights.fill(0);
      for (let k = 0; k < held.length; k++) weights[held[k]] = amounts[k];
      moved.length = 0;
      for (let asset = 0; asset < size; asset++) {
        if (weights[asset] === earlier[asset]) continue;
        covariance.queue(asset, weights[asset] - earlier[asset]);
        if (Math.abs(weights[asset] - earlier[asset]) > 10 * ON_KINK) moved.push(asset);
      }
      covariance.addQueued(gradient);
      check = worse(check, now.residuals(weights, gradient, certificate));
      if (index > 0 && moved.length > 0) {
        const pair: [End, End] = [
          { conditions: before, weights: earlier, certificate: knots[index - 1].certificate },
          { conditions: now, weights, certificate },
        ];
        check.optimality = Math.max(check.optimality, segmentResidual(pair, moved));
      }

      const net = gain.kinks ? valueOf(gain, weights) : dot(gain.slope!, weights) + gain.offset;
      const last = corners.at(-1);
      // A knot that gains nothing but rounding is no new corner.
      if (!last || net > last.return + 1e-12 * now.meanScale) {
        if (last) last.covarianceWithNext = kernel.routines.dot(lastActive.byteOffset, gradient.byteOffset, size);
        let undiversified = 0;
        for (let asset = 0; asset < size; asset++) {
          lastActive[asset] = weights[asset] - benchmark[asset];
          undiversified += Math.abs(lastActive[asset]) * volatility[asset];
        }
        const risk = riskFrom(kernel.routines.dot(lastActive.byteOffset, gradient.byteOffset, size), undiversified);
        corners.push({ return: net, risk, held, weights: amounts, covarianceWithNext: risk * risk });
      }
      [now, before, weights, earlier] = [before, now, earlier, weights];
    });
  });
  return { corners, check };
}

interface End {
  conditions: Conditions;
  weights: Float64Array;
  certificate: Certificate;
}

/** How far each end's multipliers are from fitting the inside of the segment. */
function segmentResidual(ends: [End, End], moved: number[]): number {
  let worst = 0;
  ends.forEach(({ conditions, certificate }, which) => {
    const other = ends[1 - which];
    let steepest = 0;
    for (const asset of moved) {
      const middle = (ends[0].weights[asset] + ends[1].weights[asset]) / 2;
      steepest = Math.max(steepest, Math.abs(conditions.derivative(asset, middle, 0)));
    }
    worst = Math.max(worst, steepest / conditions.scale, conditions.rowResidual(other.conditions.totals, certificate));
  });
  return worst;
}
