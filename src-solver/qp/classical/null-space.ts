import { dot } from "../../linalg/dense.ts";
import { HouseholderQr } from "../../linalg/householder.ts";
import { Curvature } from "../curvature.ts";
import { noiseAlong, Objective } from "../objective.ts";
import type { Claim, Note, Run } from "../run.ts";
import {
  addMultiple,
  cleanValues,
  combination,
  DIRECTION_ROUNDING,
  highest,
  indices,
  normalised,
  times,
  withoutRounding,
} from "../../linalg/vectors.ts";
import { byConstraint, onlyEqualities, type Equality } from "./equalities.ts";

/** A normal is dependent if less than this share of its length is outside the span of the others. */
const RANK_TOLERANCE = 1e-11;
/** A dependent equality contradicts the others if it is off by more than this share of its terms. */
const CONSISTENCY_TOLERANCE = 1e-9;
const MOST_SHOWN = 20;

/** A' = QR with column pivoting: the normal furthest from the span of the earlier ones comes next, so the rank shows. */
class PivotedQr {
  /** The independent normals, in the order of R. */
  readonly order: number[] = [];
  private readonly count: number;
  private readonly qr: HouseholderQr;

  constructor(run: Run, normals: Float64Array[]) {
    this.count = normals.length;
    const qr = (this.qr = new HouseholderQr(run.problem.linear.length));
    const rotated = normals.map((normal) => normal.slice());
    const left = new Set(indices(normals.length));
    for (;;) {
      run.checkTime();
      const next = highest(left, (at) => qr.independence(rotated[at]), RANK_TOLERANCE);
      if (next === undefined) return;
      qr.append(rotated[next]);
      left.delete(next);
      this.order.push(next);
      for (const at of left) qr.applyTranspose(rotated[at], qr.rank - 1);
    }
  }

  /** The shortest x that meets the independent equalities. */
  shortestSolution(sides: number[]): Float64Array {
    return this.qr.shortestSolution(this.order.map((at) => sides[at]));
  }

  /** The weights with which the normals come nearest to a vector. A dependent normal gets none. */
  weightsFor(target: Float64Array): Float64Array {
    const weights = new Float64Array(this.count);
    this.qr.leastSquares(target).forEach((weight, k) => (weights[this.order[k]] = weight));
    return withoutRounding(weights);
  }

  /** Column `index` of Q. Those past the rank are Z, a basis of the null space. */
  basisVector(index: number): Float64Array {
    return withoutRounding(this.qr.basisVector(index));
  }
}

/** The null-space method: x = x₀ + Zd, where Ax₀ = b, AZ = 0, and d minimises the objective with no constraint left. */
export function solveByNullSpace(run: Run): Claim {
  const equalities = onlyEqualities(run, "null-space");
  const objective = new Objective(run.problem);
  const normals = equalities.map(({ normal }) => normal);
  const sides = equalities.map(({ side }) => side);
  const qr = new PivotedQr(run, normals);
  const x = cleanValues(qr.shortestSolution(sides));
  const contradiction = contradictionAmong(equalities, qr);
  if (contradiction) {
    run.step(() => ({ action: "The QR factorisation of A' shows that the equalities contradict each other", x }));
    return { kind: "infeasible", certificate: byConstraint(run, equalities, contradiction) };
  }

  const basis = indices(objective.size - qr.order.length).map((at) => {
    run.checkTime();
    return qr.basisVector(qr.order.length + at);
  });
  const slopes = (): number[] => {
    const gradient = objective.gradient(x);
    return basis.map((z) => dot(gradient, z));
  };
  const note = (action: string): Note => {
    if (basis.length === 0 || basis.length > MOST_SHOWN) return { action, x: x.slice() };
    const labels = basis.map((_, at) => `z${at + 1}`);
    const entries = objective.reduced(basis).map((row, at) => [...row, slopes()[at]]);
    return { action, x: x.slice(), table: { rows: labels, columns: [...labels, "slope"], entries } };
  };
  run.step(() => note("The QR factorisation of A' gives a feasible point and a basis Z of the null space"));

  if (basis.length > 0) {
    const curvature = Curvature.along(objective, basis, () => run.checkTime());
    // The second pass is iterative refinement.
    for (let pass = 0; pass < 2; pass++) addMultiple(x, 1, combination(basis, curvature.newtonStep(slopes())));
    cleanValues(x);
    run.step(() => note("Minimise over the null space, with the reduced Hessian Z'HZ"));
    const [gradient, noise] = [objective.gradient(x), objective.gradientNoise(x)];
    const rayOf = (weights: Float64Array): Float64Array =>
      normalised(withoutRounding(combination(basis, weights), DIRECTION_ROUNDING));
    const bent = curvature.negativeDirection();
    const flat = curvature.rest.map((at) => rayOf(curvature.conjugate(at)));
    const ray = bent ? rayOf(bent) : highest(flat, (d) => Math.abs(dot(gradient, d)) - 100 * noiseAlong(noise, d));
    if (ray) return { kind: "unbounded", x, ray: times(dot(gradient, ray) > 0 ? -1 : 1, ray) };
  }
  return { kind: "stationary", x, multipliers: byConstraint(run, equalities, qr.weightsFor(objective.gradient(x))) };
}

/** Weights with which the normals cancel while the sides add up to more than 0. */
function contradictionAmong(equalities: Equality[], qr: PivotedQr): Float64Array | undefined {
  const independent = new Set(qr.order);
  for (const at of indices(equalities.length).filter((index) => !independent.has(index))) {
    const weights = qr.weightsFor(equalities[at].normal).with(at, -1);
    const terms = weights.map((weight, index) => weight * equalities[index].side);
    const total = terms.reduce((sum, term) => sum + term, 0);
    const size = terms.reduce((sum, term) => sum + Math.abs(term), 0);
    if (Math.abs(total) > CONSISTENCY_TOLERANCE * size) return times(Math.sign(total), weights);
  }
  return undefined;
}
