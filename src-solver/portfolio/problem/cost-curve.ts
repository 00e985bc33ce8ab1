import { compileFormula, FormulaError, type Formula } from "../../nonlinear/formula.ts";
import { InputError } from "../../base/notices.ts";
import { percent } from "../../base/words.ts";

/** What a trade of a given size costs, both as fractions of the portfolio's value. */
export interface CostCurve {
  value(size: number): number;
  slope(size: number): number;
  curvature(size: number): number;
  /** True where the slope never falls, as with market impact. */
  convex: boolean;
  /** The greatest rate r with r·size ≤ cost for every size up to `reach`. */
  leastRate(reach: number): number;
}

const FIELD = ["costs", "curve"];

/** Derivatives that are infinite at zero, as those of sqrt(x) and x^1.5 are, are taken at this size. */
const SMALLEST_SIZE = 1e-10;

/** A formula such as x·log(x) has no value at 0, and is taken here instead. */
const NEXT_TO_ZERO = 1e-100;

/** A cost, a slope or a curvature below this is zero. */
const ROUNDING = 1e-12;

const SAMPLES = 600;

/** Sizes up to `reach`, crowded towards zero, where curves bend most. */
function sizesUpTo(reach: number, count: number): number[] {
  return Array.from({ length: count }, (_, k) => reach * ((k + 1) / count) ** 3);
}

/** Reads the formula, and refuses one that is no cost for trades up to `reach`. */
export function readCostCurve(text: string, reach: number): CostCurve {
  const formula = compiled(text);
  const finiteNear = (derivative: (size: number) => number) => (size: number) => {
    const exact = size > 0 && size < SMALLEST_SIZE ? NaN : derivative(size);
    return Number.isFinite(exact) ? exact : derivative(Math.max(size, SMALLEST_SIZE));
  };
  const value = (size: number): number => (size === 0 ? 0 : formula.value([size]));
  const slope = finiteNear((size) => formula.gradient([size])[0]);
  const curvature = finiteNear((size) => formula.hessian([size])[0]);

  const atZero = Number.isNaN(formula.value([0])) ? formula.value([NEXT_TO_ZERO]) : formula.value([0]);
  if (!(Math.abs(atZero) <= ROUNDING)) {
    throw refusal(
      text,
      `is ${atZero} at x = 0, but no trade costs nothing. Remove its constant; a fixed fee is orders.fee`,
    );
  }
  const sizes = sizesUpTo(reach, SAMPLES);
  for (const size of sizes) {
    if (!Number.isFinite(value(size) + slope(size) + curvature(size))) {
      throw refusal(
        text,
        `has no value or slope at a trade of ${percent(size)}. Use one that is defined for every trade up to ${percent(reach)}`,
      );
    }
    if (slope(size) < -ROUNDING) {
      throw refusal(
        text,
        `falls at a trade of ${percent(size)}, so a larger trade would cost less in all. Use one that never falls up to ${percent(reach)}`,
      );
    }
  }
  const convex = sizes.every(
    (size, k) => curvature(size) >= -ROUNDING && slope(size) >= slope(sizes[k - 1] ?? 0) - ROUNDING,
  );
  const leastRate = (within: number): number =>
    within > 0
      ? Math.min(
          slope(0),
          leastOver(within, (size) => value(size) / size),
        )
      : 0;
  return { value, slope, curvature, convex, leastRate };
}

/** The least value of f on (0, reach]: the best of a grid, and then a ternary search between that point's neighbours. */
function leastOver(reach: number, f: (size: number) => number): number {
  const sizes = sizesUpTo(reach, 60);
  const values = sizes.map(f);
  const best = values.indexOf(Math.min(...values));
  let [low, high] = [sizes[Math.max(best - 1, 0)], sizes[Math.min(best + 1, sizes.length - 1)]];
  for (let step = 0; step < 45; step++) {
    const third = (high - low) / 3;
    if (f(low + third) < f(high - third)) high -= third;
    else low += third;
  }
  return Math.min(values[best], f(low));
}

function compiled(text: string): Formula {
  try {
    return compileFormula(text, ["x"]);
  } catch (error) {
    if (error instanceof FormulaError)
      throw new InputError(`costs.curve: ${error.message}`, { code: "cost-curve", field: FIELD });
    throw error;
  }
}

function refusal(text: string, reason: string): InputError {
  return new InputError(`The cost curve "${text}" (costs.curve) ${reason}.`, { code: "cost-curve", field: FIELD });
}
