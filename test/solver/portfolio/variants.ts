// Variants of a model, which tests solve to judge shadow prices and searches.
import { unlimited } from "../../../src-solver/base/control.ts";
import { optimize } from "../../../src-solver/portfolio/run/optimize.ts";
import { lossOf } from "../../../src-solver/portfolio/solve/shared/loss.ts";
import { riskDegree } from "../../../src-solver/portfolio/solve/shared/measures.ts";

/** The model with one limit loosened by `step`, or for an equality raised. */
export function loosened(model, id, step) {
  const [kind, name] = id.split(":");
  const asset = model.assets.indexOf(name);
  if (kind === "min") return { ...model, lower: model.lower.with(asset, model.lower[asset] - step) };
  if (kind === "max") return { ...model, upper: model.upper.with(asset, model.upper[asset] + step) };
  if (kind === "trackingError") return { ...model, maxTrackingError: model.maxTrackingError + step };
  const { goal } = model;
  if (kind === "goal")
    return { ...model, goal: { ...goal, value: goal.value + (goal.type === "target-risk" ? step : -step) } };
  const rows = model.rows.map((row) => {
    if (row.id !== id) return row;
    return { ...row, min: row.min + (row.min === row.max ? step : -step), max: row.max + step };
  });
  return { ...model, rows };
}

/** The least loss over every choice of zero, long or short for each asset. */
export function enumerate(model, maxAssets, minHolding) {
  const n = model.assets.length;
  let least = Infinity;
  const choose = (lower, upper, names) => {
    const asset = lower.length;
    if (asset === n) {
      const solution = optimize(
        { ...model, lower: Float64Array.from(lower), upper: Float64Array.from(upper) },
        unlimited,
        { explain: false },
      );
      if (solution.status === "unbounded") least = -Infinity;
      if (solution.weights) least = Math.min(least, lossOf(model.goal, solution, riskDegree(model)));
      return;
    }
    const [min, max] = [model.lower[asset], model.upper[asset]];
    if (min <= 0 && max >= 0) choose([...lower, 0], [...upper, 0], names);
    if (names === maxAssets) return;
    if (max >= minHolding) choose([...lower, Math.max(min, minHolding)], [...upper, max], names + 1);
    if (min < 0 && min <= -minHolding) choose([...lower, min], [...upper, Math.min(max, -minHolding)], names + 1);
  };
  choose([], [], 0);
  return least;
}
