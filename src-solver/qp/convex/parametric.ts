import type { Engine } from "./engine.ts";
import type { Data } from "./program.ts";
import { refactor, settle, type Settled } from "./settle.ts";
import { walk } from "./walk.ts";

/**
 * Called before each linear segment of the path: `engine.point` is its start, at `theta`, and `engine.rate`
 * its direction, in which θ changes by `thetaRate`. That is 0 on a jump. Returning true halts the path at the start.
 */
export type PathVisitor = (theta: number, thetaRate: number, length: number) => boolean;

const MOST_RECOVERIES = 6;
/** Along a path the point may drift by this many tolerances before it is solved afresh. */
const DRIFT = 1000;

/** The optimum as the linear term moves along a line: c = base + θ·direction, for θ ≥ 0. */
export class ParametricProgram {
  theta = 0;
  readonly engine: Engine;
  /** Its bounds may be changed between calls of `solveAt`. */
  readonly data: Data;
  /** A θ at which θ·direction outweighs H, but leaves enough digits for it. */
  readonly steep: number;
  /** The linear term at θ = 0. It too may be changed between calls of `solveAt`. */
  readonly base: Float64Array;
  private readonly direction: Float64Array;

  constructor(engine: Engine, data: Data, direction: Float64Array) {
    this.engine = engine;
    this.data = data;
    this.base = data.linear.slice();
    this.direction = direction;
    const linearScale = direction.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
    this.steep = (10 * (engine.basis.block.hessianScale || 1)) / (linearScale || 1);
  }

  solveAt(theta: number): Settled {
    this.moveTo(theta);
    return settle(this.engine, this.data);
  }

  /** Follows the optimum from the present θ to `end`, which may be infinite; "optimal" means that it got there. */
  travelTo(end: number, visit: PathVisitor): Settled | "halted" {
    const { engine } = this;
    const lastPivot = engine.pivots + 10_000 + 100 * engine.basis.side.length;
    engine.degeneratePivots = 0;
    for (let recoveries = 0; this.theta !== end;) {
      if (engine.control.expired()) return "expired";
      const start = this.theta;
      const heading = end > start ? 1 : -1;
      // A long fall in θ cancels digits, so it is taken in stages with a refinement after each.
      const stage = heading < 0 && start > 10 * this.steep ? Math.max(end, start / 1000, this.steep) : end;
      engine.rate.lower.fill(0);
      engine.rate.upper.fill(0);
      for (let j = 0; j < this.direction.length; j++) engine.rate.linear[j] = heading * this.direction[j];
      const leg = walk(engine, Math.abs(stage - start), false, (length, jump, travelled) =>
        visit(start + heading * travelled, jump ? 0 : heading, length),
      );
      const arrived = leg.end === "arrived";
      this.moveTo(arrived && stage < Infinity ? stage : Math.max(start + heading * leg.travelled, 0));
      if (leg.end === "halted") return "halted";
      if (arrived && stage === Infinity) return "optimal";

      // With fixed, finite bounds, the problem is neither infeasible nor unbounded, so any other end is rounding.
      const misled =
        (!arrived && leg.end !== "paused") || engine.degeneratePivots > 100 + 10 * engine.basis.side.length;
      if (engine.pivots > lastPivot || (misled && ++recoveries > MOST_RECOVERIES)) return "stalled";
      if (misled) {
        engine.toleranceFactor *= 10;
        engine.degeneratePivots = 0;
        refactor(engine, this.data);
      } else if (this.stillOptimal()) continue;
      const settled = settle(engine, this.data);
      if (settled !== "optimal") return settled === "expired" ? settled : "stalled";
    }
    return "optimal";
  }

  private moveTo(theta: number): void {
    const { base, direction, data } = this;
    this.theta = theta;
    for (let j = 0; j < base.length; j++) data.linear[j] = base[j] + theta * direction[j];
  }

  private stillOptimal(): boolean {
    const { engine } = this;
    engine.point.linear.set(this.data.linear);
    engine.refine();
    const { value, dual } = engine.violations();
    return value <= DRIFT * engine.valueTolerance && dual <= DRIFT * engine.dualTolerance;
  }
}
