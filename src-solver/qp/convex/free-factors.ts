import { symmetricEigen } from "../../linalg/eigen.ts";
import { FactorMatrix, type Factors } from "../../linalg/factor-matrix.ts";
import { allocateIndices, allocateLines, type Kernel, type Routines } from "../../linalg/kernel.ts";
import { Capacitance } from "./capacitance.ts";

/** A specific variance below this share of the largest variance is too small to divide by. */
const LEAST_SPECIFIC = 1e-8;
/** The capacitance matrix is built afresh after this many updates, and two more for each free variable. */
const UPDATES_BETWEEN_REBUILDS = 100;

const roots = new WeakMap<Float64Array, Float64Array>();

/** L with L Lᵀ = F, from the eigenvectors of F's correlations, so that the factors' units do not matter. */
function rootOf(covariance: Float64Array, order: number): Float64Array {
  if (roots.has(covariance)) return roots.get(covariance)!;
  const deviation = (factor: number): number => Math.sqrt(Math.max(covariance[factor * (order + 1)], 0));
  const correlation = covariance.map((entry, at) => {
    const product = deviation(Math.floor(at / order)) * deviation(at % order);
    return product > 0 ? entry / product : 0;
  });
  const { values, vectors } = symmetricEigen(correlation, order);
  const root = covariance.map((_, at) => {
    const [row, column] = [Math.floor(at / order), at % order];
    return deviation(row) * vectors[column * order + row] * Math.sqrt(Math.max(values[column], 0));
  });
  roots.set(covariance, root);
  return root;
}

/**
 * H = G Gᵀ + D on the free variables, in units of its largest diagonal entry, where G = B L. The first free variable
 * of an owner is its lead. A lead whose entry of D can be divided by is regular, and any other variable irregular.
 */
export class FreeFactors {
  size = 0;
  /** K */
  readonly rank: number;
  /** The unit of H. */
  readonly unit: number;
  /** By place: the address of the row of G, the place of the lead, and 1/d where regular or else 0. */
  readonly rows: Uint32Array;
  readonly leads: Int32Array;
  readonly inverse: Float64Array;
  /** The places of the irregular variables. */
  readonly irregular: number[] = [];

  private readonly routines: Routines;
  private readonly source: Factors;
  private readonly owners: Int32Array;
  /** By owner: the number of free variables, the lead's place, and the address of the row of G, or 0. */
  private readonly freeCount: Int32Array;
  private readonly leadOf: Int32Array;
  private readonly addresses: Uint32Array;
  private readonly store: Float64Array;
  private stored = 0;
  private readonly rootRows: Uint32Array;
  private readonly exposures: Float64Array;
  private readonly factor: Capacitance;
  /** Infinity where the capacitance matrix is out of date. */
  private updates = Infinity;

  static doubles(factors: Factors, owners: number, capacity: number): number {
    const rank = FactorMatrix.rankOf(factors);
    return capacity + (owners + rank + 2) * rank + Capacitance.doubles(rank) + 2;
  }

  constructor(kernel: Kernel, factors: Factors, largestEntry: number, owners: number, capacity: number) {
    const rank = (this.rank = FactorMatrix.rankOf(factors));
    this.routines = kernel.routines;
    this.source = factors;
    this.unit = largestEntry || 1;
    this.rows = allocateIndices(kernel, capacity);
    [this.leads, this.owners] = [new Int32Array(capacity), new Int32Array(capacity)];
    this.inverse = new Float64Array(capacity);
    [this.freeCount, this.leadOf] = [new Int32Array(owners), new Int32Array(owners)];
    this.addresses = new Uint32Array(owners);
    const root = kernel.allocate(rank * rank);
    root.set(rootOf(factors.covariance, rank));
    this.rootRows = allocateLines(kernel, root, rank, rank);
    this.exposures = kernel.allocate(rank);
    this.factor = new Capacitance(kernel, rank);
    this.store = kernel.allocate(owners * rank);
  }

  clear(): void {
    this.freeCount.fill(0);
    this.size = this.irregular.length = 0;
    this.updates = Infinity;
  }

  /** Gives the last place to a variable. */
  add(owner: number): void {
    const place = this.size++;
    this.owners[place] = owner;
    this.rows[place] = this.addresses[owner] || this.load(owner);
    if (this.freeCount[owner]++ === 0) this.leadOf[owner] = place;
    this.classify(place);
    if (this.inverse[place] > 0 && ++this.updates < Infinity) this.factor.add(this.rows[place], this.inverse[place]);
  }

  /** The last variable takes the place. */
  remove(place: number): void {
    const { owners, rows, inverse, irregular, freeCount, leadOf } = this;
    const [owner, last] = [owners[place], --this.size];
    if (--freeCount[owner] === 0 && inverse[place] > 0 && ++this.updates < Infinity) {
      if (!this.factor.remove(rows[place], inverse[place])) this.updates = Infinity;
    }
    // Only the variable that moves and the irregular ones can change their lead or their kind.
    const affected = irregular.splice(0).filter((other) => other !== place && other !== last);
    if (leadOf[owner] === place) leadOf[owner] = -1;
    if (place < last) {
      [owners[place], rows[place]] = [owners[last], rows[last]];
      if (leadOf[owners[place]] === last) leadOf[owners[place]] = place;
      affected.push(place);
    }
    for (const other of affected) {
      if (leadOf[owners[other]] < 0) leadOf[owners[other]] = other;
      this.classify(other);
    }
  }

  /** The entry of D of the variable's owner. */
  specific(place: number): number {
    const owner = this.owners[place];
    return owner < this.source.specific.length ? this.source.specific[owner] / this.unit : 0;
  }

  /** I + GᵀD⁻¹G over the regular variables. */
  capacitance(): Capacitance {
    const { factor, rows, inverse, size } = this;
    if (this.updates <= UPDATES_BETWEEN_REBUILDS + 2 * size) return factor;
    factor.reset();
    for (let place = 0; place < size; place++) if (inverse[place] > 0) factor.add(rows[place], inverse[place]);
    this.updates = 0;
    return factor;
  }

  /** target ← Gᵀx, at addresses. */
  expose(target: Float64Array, x: number): void {
    this.routines.addCombination(target.fill(0).byteOffset, this.rows.byteOffset, x, this.size, this.rank);
  }

  /** target ← Hx, and returns xᵀHx as a sum of squares. */
  multiply(target: Float64Array, x: Float64Array): number {
    const { routines, exposures, leads, irregular, size, rank } = this;
    for (let place = 0; place < size; place++) target[place] = x[place];
    for (const place of irregular) if (leads[place] !== place) target[leads[place]] += x[place];
    this.expose(exposures, x.byteOffset);
    let curvature = routines.dot(exposures.byteOffset, exposures.byteOffset, rank);
    for (let place = 0; place < size; place++) {
      if (leads[place] !== place) continue;
      const weight = target[place];
      target[place] = this.specific(place) * weight + routines.dot(this.rows[place], exposures.byteOffset, rank);
      curvature += this.specific(place) * weight * weight;
    }
    for (const place of irregular) target[place] = target[leads[place]];
    return curvature;
  }

  private classify(place: number): void {
    const lead = (this.leads[place] = this.leadOf[this.owners[place]]);
    const isRegular = lead === place && this.specific(place) >= LEAST_SPECIFIC;
    this.inverse[place] = isRegular ? 1 / this.specific(place) : 0;
    if (!isRegular) this.irregular.push(place);
  }

  private load(owner: number): number {
    const { exposures, rank } = this;
    const { loadings, specific } = this.source;
    const row = this.store.subarray(rank * this.stored++, rank * this.stored).fill(0);
    if (owner < specific.length) {
      const scale = 1 / Math.sqrt(this.unit);
      for (let factor = 0; factor < rank; factor++) exposures[factor] = scale * loadings[owner * rank + factor];
      this.routines.addCombination(row.byteOffset, this.rootRows.byteOffset, exposures.byteOffset, rank, rank);
    }
    return (this.addresses[owner] = row.byteOffset);
  }
}
