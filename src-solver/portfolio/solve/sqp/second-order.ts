import { dot } from "../../../linalg/dense.ts";
import { symmetricEigen } from "../../../linalg/eigen.ts";
import { nullSpaceOf } from "../../../linalg/null-space.ts";
import { addMultiple } from "../../../linalg/vectors.ts";
import type { FrontierGoal } from "../../problem/goals.ts";
import type { KktPoint } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import { ON_KINK, slopeOf, type Piecewise } from "../../problem/piecewise.ts";
import { financingTerms } from "../shared/financing.ts";
import { linearisedReturn, tangentAt } from "../shared/tangent.ts";
import { cashOf, deviation, riskGradient } from "../shared/variance.ts";

/** An eigenvalue below this share of the largest is zero. */
const FLAT = 1e-8;

/** True where the Lagrangian of a KKT point has no negative curvature along any direction that keeps what binds. */
export function isLocalMinimum(model: Model, goal: FrontierGoal, { weights, multipliers }: KktPoint): boolean {
  const tangent = tangentAt(model, weights);
  const financing = financingTerms(model);
  const binding = model.rows
    .filter(({ min, max }, row) => min === max || multipliers.rows[row] !== 0)
    .map(({ total }) => total);
  const free = [...weights.keys()].filter((asset) =>
    [
      model.lower,
      model.upper,
      ...[tangent.cost, ...(financing ? [financing.total] : []), ...binding].flatMap(({ kinks }) =>
        kinks ? [kinks.at] : [],
      ),
    ].every((stops) => Math.abs(weights[asset] - stops[asset]) > ON_KINK),
  );
  const gradientOf = (f: Piecewise): Float64Array =>
    Float64Array.from(free, (asset) => slopeOf(f, asset, weights[asset]));
  const riskSlopes = riskGradient(model, weights);
  const towardsRisk = Float64Array.from(free, (asset) => riskSlopes[asset]);
  const normals = binding.map(gradientOf);
  if (financing?.loanSpread && cashOf(weights) === 0) normals.push(gradientOf(model.rows[0].total));
  if (goal.type === "target-return" && multipliers.gain > 0) {
    const normal = gradientOf(linearisedReturn(model, tangent));
    if (financing) addMultiple(normal, 1, gradientOf(financing.total));
    normals.push(normal.map((slope) => slope - (cashOf(weights) < 0 ? (financing?.loanSpread ?? 0) : 0)));
  }
  if (goal.type === "target-risk" && multipliers.risk > 0) normals.push(towardsRisk);
  const directions = nullSpaceOf(normals, free.length);
  if (directions.length === 0) return true;

  // The Sharpe ratio weighs the risk, not the variance, and a standard deviation has no curvature along its own ray.
  const ray = goal.type === "max-sharpe" ? 1 / deviation(model, weights) ** 2 : 0;
  const curvatures = free.map(
    (asset) => multipliers.cost * tangent.invested * model.costs.curve!.curvature(tangent.sizes[asset]),
  );
  const ofFree = model.covariance.select(free);
  const images = directions.map((direction) => {
    const along = ray * dot(towardsRisk, direction);
    return ofFree
      .times(direction)
      .map((covariance, i) => multipliers.risk * (covariance - along * towardsRisk[i]) + curvatures[i] * direction[i]);
  });
  const reduced = Float64Array.from(directions.flatMap((direction) => images.map((image) => dot(direction, image))));
  const { values } = symmetricEigen(reduced, directions.length);
  return values[0] >= -FLAT * Math.max(Math.abs(values.at(-1)!), ...curvatures.map(Math.abs));
}
