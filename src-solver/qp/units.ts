import type { Multipliers, QuadraticProgram } from "./problem.ts";
import type { Claim } from "./run.ts";
import { scaleMatrix } from "../linalg/dense.ts";
import { countNonzero, largestMagnitude, normalised, times } from "../linalg/vectors.ts";

/** Data within this factor of 1 is left as it is, so that the tables of a textbook problem show its own numbers. */
const PLAIN_RANGE = 500;
const BALANCING_PASSES = 30;
const TERMS_PER_FACTOR = 20;
/** After the first passes, a number further from 1 than 2 to this power pulls no harder: it is an outlier. */
const OUTLIER = 6;

/**
 * A problem in units where its numbers are near 1, which the tables' tolerances assume. The factors minimise the sum of
 * the numbers' squared logarithms (Curtis and Reid), so the units in which a problem was written do not matter. They
 * are powers of two, so no digit is lost.
 */
export class Units {
  readonly scaled: QuadraticProgram;
  /** x = variables ∘ scaled x. */
  readonly variables: Float64Array;
  /** The scaled objective is this times the problem's own. */
  readonly objective: number;
  /** Each scaled row is this times the problem's own. */
  readonly rows: Float64Array;

  constructor(problem: QuadraticProgram) {
    const n = problem.linear.length;
    const factors = balance(problem);
    const variables = (this.variables = factors.subarray(0, n));
    const rows = (this.rows = factors.subarray(n, -1));
    const objective = (this.objective = factors[factors.length - 1]);
    const overVariables = (values: Float64Array): Float64Array => values.map((value, j) => value / variables[j]);
    const byRows = (values: Float64Array): Float64Array => values.map((value, row) => value * rows[row]);
    this.scaled = {
      hessian: scaleMatrix(problem.hessian, times(objective, variables), variables),
      linear: problem.linear.map((c, j) => c * objective * variables[j]),
      constant: problem.constant * objective,
      rows: scaleMatrix(problem.rows, rows, variables),
      rowLower: byRows(problem.rowLower),
      rowUpper: byRows(problem.rowUpper),
      lower: overVariables(problem.lower),
      upper: overVariables(problem.upper),
    };
  }

  scaledPoint(x: ArrayLike<number>): Float64Array {
    return this.variables.map((unit, j) => x[j] / unit);
  }

  point(scaled: Float64Array): Float64Array {
    return this.variables.map((unit, j) => scaled[j] * unit);
  }

  direction(scaled: Float64Array): Float64Array {
    return normalised(this.point(scaled));
  }

  multipliers({ rows, bounds }: Multipliers): Multipliers {
    return {
      rows: rows.map((value, row) => (value * this.rows[row]) / this.objective),
      bounds: bounds.map((value, j) => value / this.variables[j] / this.objective),
    };
  }

  claim(claim: Claim): Claim {
    if (claim.kind === "infeasible") return { ...claim, certificate: this.multipliers(claim.certificate) };
    const x = this.point(claim.x);
    if (claim.kind === "unbounded") return { ...claim, x, ray: this.direction(claim.ray) };
    return { ...claim, x, multipliers: this.multipliers(claim.multipliers) };
  }
}

/** The logarithm of one of the problem's numbers, and the factors that multiply it; ~j divides by factor j. */
interface Term {
  log: number;
  factors: number[];
}

/** The finite numbers that are not 0. Some of a large, dense matrix's diagonals stand for the whole. */
function termsOf(problem: QuadraticProgram): Term[] {
  const n = problem.linear.length;
  const objective = n + problem.rowLower.length;
  const terms: Term[] = [];
  const add = (values: Float64Array, factors: (row: number, column: number) => number[], width = 1): void => {
    const stride = Math.ceil(countNonzero(values) / (TERMS_PER_FACTOR * objective));
    for (let row = 0; stride > 0 && row * width < values.length; row++) {
      for (let column = row % stride; column < width; column += stride) {
        const value = values[row * width + column];
        if (value !== 0 && Number.isFinite(value))
          terms.push({ log: Math.log2(Math.abs(value)), factors: factors(row, column) });
      }
    }
  };
  add(problem.hessian, (i, j) => [objective, i, j], n);
  add(problem.linear, (j) => [objective, j]);
  add(problem.rows, (row, j) => [n + row, j], n);
  for (const sides of [problem.rowLower, problem.rowUpper]) add(sides, (row) => [n + row]);
  for (const bounds of [problem.lower, problem.upper]) add(bounds, (j) => [~j]);
  return terms;
}

/** The factors of the variables, the rows and last the objective. */
function balance(problem: QuadraticProgram): Float64Array {
  const [n, m] = [problem.linear.length, problem.rowLower.length];
  const powers = new Float64Array(n + m + 1);
  const terms = termsOf(problem);
  if (terms.every(({ log }) => Math.abs(log) <= Math.log2(PLAIN_RANGE))) return powers.fill(1);

  // By turns the rows with the objective, and the variables. An entry of H counts twice, as two of those move at once.
  for (let pass = 0; pass < 2 * BALANCING_PASSES; pass++) {
    const [sums, counts] = [new Float64Array(powers.length), new Float64Array(powers.length)];
    const cap = pass < BALANCING_PASSES ? Infinity : OUTLIER;
    for (const { log, factors } of terms) {
      const scaled = factors.reduce((sum, at) => (at < 0 ? sum - powers[~at] : sum + powers[at]), log);
      const pull = Math.min(Math.max(scaled, -cap), cap);
      for (const at of factors) {
        sums[at < 0 ? ~at : at] += at < 0 ? -pull : pull;
        counts[at < 0 ? ~at : at] += factors.length === 3 && at < n ? 2 : 1;
      }
    }
    const [from, to] = pass % 2 === 0 ? [n, powers.length] : [0, n];
    for (let at = from; at < to; at++) if (counts[at] > 0) powers[at] -= sums[at] / counts[at];
  }
  const factors = powers.map((power) => 2 ** Math.round(power));
  const toOne = (largest: number): number => (largest > 0 ? 2 ** -Math.round(Math.log2(largest)) : 1);
  const largestIn = (matrix: Float64Array, row: number): number => {
    let largest = 0;
    for (let j = 0; j < n; j++) largest = Math.max(largest, Math.abs(matrix[row * n + j] * factors[j]));
    return largest;
  };
  for (let row = 0; row < m; row++) {
    const largest = largestIn(problem.rows, row);
    if (largest > 0) factors[n + row] = toOne(largest);
  }
  const sizes = problem.linear.map((c, j) => factors[j] * Math.max(Math.abs(c), largestIn(problem.hessian, j)));
  factors[n + m] = toOne(largestMagnitude(sizes));
  return factors;
}
