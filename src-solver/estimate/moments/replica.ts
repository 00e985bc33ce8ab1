import { dot } from "../../linalg/dense.ts";
import { withKernel, type Kernel } from "../../linalg/kernel.ts";
import { deviations, type ReturnWindow } from "./returns.ts";
import { meanReturns, ROUNDING_DEVIATION } from "./sample.ts";

const FOLDS = 5;
const MOST_STEPS = 200;
/** The search ends once this many steps in a row have not cut the error on the held-out dates by this share. */
const PATIENCE = 6;
const LEAST_GAIN = 1e-3;
/** Relative to the first, a squared gradient this small means that the least squares are solved. */
const SOLVED = 1e-26;

/** A series as a mix of the assets and a residual that is uncorrelated with them. */
export interface Replica {
  weights: Float64Array;
  /** Annual. */
  residualVariance: number;
}

/** Conjugate gradients for min ‖y − Xh‖ over the rows outside one fold. The residual is kept for every row. */
class LeastSquares {
  readonly solution: Float64Array;
  private readonly residual: Float64Array;
  private readonly image: Float64Array;
  private readonly direction: Float64Array;
  private readonly gradient: Float64Array;
  private readonly kernel: Kernel;
  private readonly rows: Float64Array;
  private readonly fold: number;
  private slope = Infinity;
  private firstSlope?: number;

  constructor(kernel: Kernel, rows: Float64Array, size: number, target: Float64Array, fold: number) {
    [this.kernel, this.rows, this.fold] = [kernel, rows, fold];
    [this.solution, this.residual, this.image] = [new Float64Array(size), target.slice(), target.slice()];
    [this.direction, this.gradient] = [kernel.allocate(size).fill(0), kernel.allocate(size)];
  }

  step(): void {
    const { solution, residual, image, direction, gradient, fold } = this;
    const { routines } = this.kernel;
    const size = solution.length;
    const address = (row: number): number => this.rows.byteOffset + 8 * row * size;
    gradient.fill(0);
    for (let row = 0; row < residual.length; row++) {
      if (row % FOLDS !== fold) routines.addScaled(gradient.byteOffset, residual[row], address(row), size);
    }
    const slope = dot(gradient, gradient);
    if (slope <= SOLVED * (this.firstSlope ??= slope)) return;
    for (let at = 0; at < size; at++) direction[at] = gradient[at] + (slope / this.slope) * direction[at];
    this.slope = slope;
    let curvature = 0;
    for (let row = 0; row < residual.length; row++) {
      image[row] = routines.dot(address(row), direction.byteOffset, size);
      if (row % FOLDS !== fold) curvature += image[row] ** 2;
    }
    const length = slope / curvature;
    for (let at = 0; at < size; at++) solution[at] += length * direction[at];
    for (let row = 0; row < residual.length; row++) residual[row] -= length * image[row];
  }

  heldOutError(): number {
    let total = 0;
    for (let row = this.fold; row < this.residual.length; row += FOLDS) total += this.residual[row] ** 2;
    return total;
  }
}

/**
 * Regresses the series `column` on the first `size` by partial least squares: conjugate gradients, stopped where
 * the error on held-out dates is least. That error is the residual variance, so fitting noise cannot make it small.
 * Costs about 24 Tn flops a step.
 */
export function replicate(window: ReturnWindow, size: number, column: number): Replica {
  const { observations, periodsPerYear } = window;
  const width = window.assets.length;
  const centred = deviations(window, meanReturns(window));
  const targetAt = (row: number): number => centred[row * width + column];
  const dated = [...Array(observations).keys()].filter((row) => !window.hasGaps || targetAt(row) !== 0);
  const target = Float64Array.from(dated, targetAt);
  const squares = new Float64Array(size);
  for (const row of dated) for (let at = 0; at < size; at++) squares[at] += centred[row * width + at] ** 2;
  const scale = squares.map((total) => (total > dated.length * ROUNDING_DEVIATION ** 2 ? 1 / Math.sqrt(total) : 0));

  return withKernel((dated.length + 2 * (FOLDS + 1)) * size, (kernel) => {
    const rows = kernel.allocate(dated.length * size);
    dated.forEach((row, index) => {
      for (let at = 0; at < size; at++) rows[index * size + at] = scale[at] * centred[row * width + at];
    });
    const folds = Array.from({ length: FOLDS }, (_, fold) => new LeastSquares(kernel, rows, size, target, fold));
    const whole = new LeastSquares(kernel, rows, size, target, -1);
    let best = { step: 0, error: dot(target, target), solution: whole.solution.slice() };
    for (let step = 1; step <= Math.min(MOST_STEPS, best.step + PATIENCE); step++) {
      for (const fit of [...folds, whole]) fit.step();
      const error = folds.reduce((total, fit) => total + fit.heldOutError(), 0);
      if (error < (1 - LEAST_GAIN) * best.error) best = { step, error, solution: whole.solution.slice() };
    }
    return {
      weights: best.solution.map((slope, at) => slope * scale[at]),
      residualVariance: (periodsPerYear * best.error) / Math.max(1, dated.length - 1),
    };
  });
}
