import { dot } from "../../linalg/dense.ts";
import { Curvature } from "../curvature.ts";
import { noiseAlong, Objective } from "../objective.ts";
import type { Claim, Note, Run } from "../run.ts";
import {
  addMultiple,
  cleanValues,
  combination,
  highest,
  indices,
  normalised,
  times,
  withoutDust,
} from "../../linalg/vectors.ts";
import { byConstraint, onlyEqualities, type Equality } from "./equalities.ts";

/** A normal is dependent if less than this share of its length is outside the span of the others. */
const RANK_TOLERANCE = 1e-11;
/** A dependent equality contradicts the others if it is off by more than this share of its terms. */
const CONSISTENCY_TOLERANCE = 1e-9;
const MOST_SHOWN = 20;

/** A' = QR by Householder reflections, with the longest remaining column first so that the rank shows. */
class Reflections {
  /** The independent columns, in the order of R. */
  readonly order: number[] = [];
  private readonly size: number;
  /** Q'A', by column. */
  private readonly columns: Float64Array[];
  private readonly mirrors: Float64Array[] = [];

  constructor(run: Run, normals: Float64Array[]) {
    this.size = run.problem.linear.length;
    this.columns = normals.map((normal) => normal.slice());
    const lengths = normals.map((normal) => Math.sqrt(dot(normal, normal)) || 1);
    const left = new Set(indices(normals.length));
    for (let rank = 0; ; rank++) {
      run.checkTime();
      const tail = (at: number): number => Math.hypot(...this.columns[at].subarray(rank));
      const next = highest(left, (at) => tail(at) / lengths[at], RANK_TOLERANCE);
      if (next === undefined) return;
      const mirror = this.columns[next].slice().fill(0, 0, rank);
      mirror[rank] += (mirror[rank] < 0 ? -1 : 1) * tail(next);
      this.mirrors.push(times(1 / Math.sqrt(dot(mirror, mirror)), mirror));
      for (const at of left) this.reflect(this.columns[at], [this.mirrors[rank]]);
      left.delete(next);
      this.order.push(next);
    }
  }

  /** Q₁R⁻ᵀb: the shortest x that meets the independent equalities. */
  shortestSolution(sides: number[]): Float64Array {
    const y = new Float64Array(this.size);
    this.order.forEach((at, k) => (y[k] = (sides[at] - dot(y, this.columns[at])) / this.columns[at][k]));
    return this.reflect(y, this.mirrors.toReversed());
  }

  /** R⁻¹Q₁'g: the weights with which the normals come nearest to g. */
  weightsFor(target: Float64Array): Float64Array {
    const left = this.reflect(target.slice(), this.mirrors);
    const weights = new Float64Array(this.columns.length);
    for (const [k, at] of [...this.order.entries()].reverse()) {
      weights[at] = left[k] / this.columns[at][k];
      addMultiple(left, -weights[at], this.columns[at]);
    }
    return withoutDust(weights);
  }

  /** Column `index` of Q. Those past the rank are Z, a basis of the null space. */
  basisVector(index: number): Float64Array {
    return withoutDust(this.reflect(new Float64Array(this.size).with(index, 1), this.mirrors.toReversed()));
  }

  private reflect(vector: Float64Array, mirrors: Float64Array[]): Float64Array {
    for (const mirror of mirrors) addMultiple(vector, -2 * dot(mirror, vector), mirror);
    return vector;
  }
}

/** The null-space method: x = x₀ + Zd, where Ax₀ = b, AZ = 0, and d minimises the objective with no constraint left. */
export function solveByNullSpace(run: Run): Claim {
  const equalities = onlyEqualities(run, "null-space");
  const objective = new Objective(run.problem);
  const normals = equalities.map(({ normal }) => normal);
  const sides = equalities.map(({ side }) => side);
  const qr = new Reflections(run, normals);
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
    const rayOf = (weights: Float64Array): Float64Array => normalised(withoutDust(combination(basis, weights), 1e-12));
    const bent = curvature.negativeDirection();
    const flat = curvature.rest.map((at) => rayOf(curvature.conjugate(at)));
    const ray = bent ? rayOf(bent) : highest(flat, (d) => Math.abs(dot(gradient, d)) - 100 * noiseAlong(noise, d));
    if (ray) return { kind: "unbounded", x, ray: times(dot(gradient, ray) > 0 ? -1 : 1, ray) };
  }
  return { kind: "stationary", x, multipliers: byConstraint(run, equalities, qr.weightsFor(objective.gradient(x))) };
}

/** Weights with which the normals cancel while the sides add up to more than 0. */
function contradictionAmong(equalities: Equality[], qr: Reflections): Float64Array | undefined {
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
