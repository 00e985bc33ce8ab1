import type { Control } from "../../../../base/control.ts";
import { seededRandom } from "../../../../base/random.ts";
import { withKernel } from "../../../../linalg/kernel.ts";
import { clamp } from "../../../../linalg/vectors.ts";
import { Graphs } from "./graphs.ts";
import { Homotopy, type LegVisitor } from "./homotopy.ts";
import { KktSystem } from "./kkt-system.ts";

export type Settled = "optimal" | "infeasible" | "unbounded" | "stalled" | "expired";

const MOST_RECOVERIES = 8;
/** Tolerances grow no further than this, so that an answer can still pass the check. */
const LARGEST_TOLERANCE_FACTOR = 1000;

/**
 * Minimises Σ fⱼ(xⱼ) + Σ gᵢ((Ax)ᵢ − offsetᵢ) + (cost − θ·gain)·x for θ ≥ 0, where each f is a box and each g a box, a
 * hinge or a half-square. Indices count the variables first and then the rows. The data must be scaled to about 1.
 */
export class PiecewiseProgram {
  readonly graphs: Graphs;
  readonly system: KktSystem;
  readonly homotopy: Homotopy;
  /** By index. */
  readonly offset: Float64Array;
  readonly cost: Float64Array;
  readonly gain: Float64Array;
  theta = 0;
  private readonly random = seededRandom(1);

  /** The program must not outlive `work`, which fills in its data and then calls `startAt`. */
  static with<T>(variables: number, rows: number, control: Control, work: (program: PiecewiseProgram) => T): T {
    return withKernel(KktSystem.doubles(variables, rows), (kernel) => {
      const graphs = new Graphs(variables + rows);
      return work(new PiecewiseProgram(graphs, new KktSystem(kernel, graphs, variables, rows), control));
    });
  }

  private constructor(graphs: Graphs, system: KktSystem, control: Control) {
    const zeros = (): Float64Array => new Float64Array(graphs.level.length);
    [this.graphs, this.system] = [graphs, system];
    [this.offset, this.cost, this.gain] = [zeros(), zeros(), zeros()];
    this.homotopy = new Homotopy(graphs, system, control);
  }

  /** Takes the basis that fixes every variable at a guess, and has no active row. */
  startAt(guess: ArrayLike<number>): void {
    const { graphs, system, offset } = this;
    for (let j = 0; j < system.variables; j++) graphs.fixAt(j, guess[j]);
    for (let index = system.variables; index < offset.length; index++) graphs.freeAt(index, 0);
    system.factorise();
    system.given.fill(0).set(graphs.level.subarray(0, system.variables));
    system.substitute(null);
    for (let index = system.variables; index < offset.length; index++) {
      graphs.freeAt(index, system.value[index] - offset[index]);
    }
  }

  /**
   * Solves from the present basis, whatever has changed since. Each graph that the point misses is moved so that the
   * point lies on it, and then moved back while the optimum follows (the parametric self-dual method).
   */
  solveAt(theta: number): Settled {
    const { homotopy, system } = this;
    this.theta = theta;
    homotopy.toleranceFactor = 1;
    homotopy.slopeScale = () => 1 + theta;
    for (let attempt = 0, doubted = false; attempt <= MOST_RECOVERIES; attempt++) {
      this.setLine(theta, 0);
      homotopy.parameter = 1;
      homotopy.refresh();
      if (!this.shiftToPoint()) return "optimal";
      const end = homotopy.follow(0);
      if (end === "arrived") return "optimal";
      if (end === "expired") return end;
      // A ray may be the work of rounding, so it counts only once a fresh inverse has found it again.
      if (end === "infeasible" || end === "unbounded") {
        if (doubted) return end;
        doubted = true;
      } else if (attempt > 0) this.loosen();
      if (!system.factorise()) this.restart();
    }
    return "stalled";
  }

  /** Follows the optimum from the present θ to `end`, which may be infinite; "optimal" means that it got there. */
  travelTo(end: number, visit: LegVisitor): Settled | "halted" {
    const { homotopy } = this;
    for (let recoveries = 0, last = NaN; recoveries <= MOST_RECOVERIES; recoveries++) {
      this.setLine(0, 1);
      homotopy.parameter = this.theta;
      homotopy.slopeScale = (theta) => 1 + theta;
      const outcome = homotopy.follow(end, visit);
      this.theta = Math.max(homotopy.parameter, 0);
      if (outcome === "arrived") return "optimal";
      if (outcome === "halted" || outcome === "expired" || outcome === "unbounded") return outcome;

      if (!this.system.factorise()) this.restart();
      const factor = homotopy.toleranceFactor;
      const settled = this.solveAt(this.theta);
      if (settled !== "optimal") return settled === "expired" ? settled : "stalled";
      homotopy.toleranceFactor = Math.max(homotopy.toleranceFactor, factor);
      if (Math.abs(this.theta - last) <= 1e-6 * this.theta) this.loosen();
      else recoveries = 0;
      last = this.theta;
    }
    return "stalled";
  }

  /** Gives up a singular basis, and keeps only its values. */
  private restart(): void {
    this.startAt(Array.from({ length: this.system.variables }, (_, j) => this.homotopy.value(j) || 0));
  }

  private loosen(): void {
    this.homotopy.toleranceFactor = Math.min(10 * this.homotopy.toleranceFactor, LARGEST_TOLERANCE_FACTOR);
  }

  /** The line on which θ = start + rate·parameter. */
  private setLine(start: number, rate: number): void {
    const { base, direction } = this.homotopy;
    base.value.set(this.offset);
    direction.value.fill(0);
    for (let index = 0; index < this.gain.length; index++) {
      base.slope[index] = this.cost[index] - start * this.gain[index];
      direction.slope[index] = -rate * this.gain[index];
    }
  }

  /** Shifts each graph that the point misses, by a random margin that keeps the corners apart. False where it misses none. */
  private shiftToPoint(): boolean {
    const { homotopy, random } = this;
    const { position, direction } = homotopy;
    const { vertical, curvature, from, to } = this.graphs;
    let missed = false;
    for (let index = 0; index < position.length; index++) {
      const excess = homotopy.excess(index);
      if (excess === 0) continue;
      const half = (to[index] - from[index]) / 2;
      const shift = excess + (0.1 + 0.2 * random.uniform()) * clamp(excess, -half, half);
      position[index] -= shift;
      if (!vertical[index]) direction.value[index] = shift;
      direction.slope[index] = vertical[index] ? shift : curvature[index] * shift;
      missed = true;
    }
    return missed;
  }
}
