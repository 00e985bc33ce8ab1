import type { Control } from "../../../../base/control.ts";
import type { Graphs, Heading } from "./graphs.ts";
import type { Change, KktSystem } from "./kkt-system.ts";
import { RatioTest, UNBLOCKED, type Tolerances } from "./ratio-test.ts";

/** The data are scaled to about 1. A position this near its segment's end is on it. */
const ON_END = 1e-12;
/** A position that is recomputed may lie outside its segment by this many times as much. */
const DRIFT_ALLOWED = 200;
const LARGEST_DRIFT = 1e-8;
/** Rates below these shares of the largest are rounding: along the parameter, and in a jump, where they become pivots. */
const LEAST_RATE = 1e-12;
const LEAST_PIVOT = 1e-10;
/** A direction with less curvature than this, for its length squared, has none. */
const NO_CURVATURE = 1e-15;
/** A corner beyond this parameter would part gains that differ by rounding alone, so the path is taken to go straight on. */
const FARTHEST = 1e8;
/** The parameter stands still if it changes by less than this share. */
const LEAST_PROGRESS = 1e-9;
const PIVOTS_BETWEEN_REFRESHES = 100;

/** How far each graph is moved along the axes of value and slope. A slope's shift is a linear cost. */
export interface Shifts {
  value: Float64Array;
  slope: Float64Array;
}

/**
 * Sees each straight leg before it is travelled. The parameter changes at `rate`, which is 0 on a jump: a move along
 * which the objective is level. Returning true halts the path at the leg's start.
 */
export type LegVisitor = (parameter: number, rate: number, length: number) => boolean;

/** "drifted" means that rounding has carried the point off its segments. */
export type PathEnd = "arrived" | "halted" | "infeasible" | "unbounded" | "drifted" | "expired";

/** Follows the optimum by principal pivots as the graphs move along a line: shifts = base + parameter·direction. */
export class Homotopy {
  parameter = 0;
  pivots = 0;
  /** Multiplies the tolerances. Recoveries from drift raise it. */
  toleranceFactor = 1;
  /** The size of the slopes, for their tolerance. */
  slopeScale: (parameter: number) => number = () => 1;
  readonly base: Shifts;
  readonly direction: Shifts;
  /** Each index's moving coordinate on its segment, less its shift, and how that changes along the present leg. */
  readonly position: Float64Array;
  private readonly rate: Float64Array;
  private readonly shift: Float64Array;
  private readonly graphs: Graphs;
  private readonly system: KktSystem;
  private readonly control: Control;
  private readonly ratioTest: RatioTest;
  private parameterRate = 0;
  /** In a jump, the index that has left its segment, and the rate of its value. */
  private driver = { index: UNBLOCKED, rate: 0 };
  private sinceRefresh = 0;
  private standstill = 0;

  constructor(graphs: Graphs, system: KktSystem, control: Control) {
    const zeros = (): Float64Array => new Float64Array(graphs.level.length);
    [this.graphs, this.system, this.control] = [graphs, system, control];
    this.base = { value: zeros(), slope: zeros() };
    this.direction = { value: zeros(), slope: zeros() };
    [this.position, this.rate, this.shift] = [zeros(), zeros(), zeros()];
    this.ratioTest = new RatioTest(graphs);
  }

  /** An index's value and slope on its own graph, and their rates along the present leg. */
  value(index: number): number {
    return this.graphs.vertical[index] ? this.graphs.level[index] : this.position[index];
  }

  slope(index: number): number {
    const { vertical, level, curvature } = this.graphs;
    return vertical[index] ? this.position[index] : level[index] + curvature[index] * this.position[index];
  }

  valueRate(index: number): number {
    return index === this.driver.index ? this.driver.rate : this.graphs.vertical[index] ? 0 : this.rate[index];
  }

  slopeRate(index: number): number {
    return this.graphs.vertical[index] ? this.rate[index] : this.graphs.curvature[index] * this.rate[index];
  }

  /** How far a position lies beyond its segment, or 0 where that is only rounding. */
  excess(index: number): number {
    const { vertical, from, to } = this.graphs;
    const position = this.position[index];
    const beyond = position < from[index] ? position - from[index] : position <= to[index] ? 0 : position - to[index];
    const scale = vertical[index] ? this.slopeScale(this.parameter) : 1;
    return Math.abs(beyond) <= this.drift(scale) ? 0 : beyond;
  }

  /**
   * Computes the positions afresh, and says whether they lie on their segments. In an ill-conditioned basis a rounding
   * error in the data moves the solution far, so there the point that has been reached stands if it nearly solves the system.
   */
  refresh(): boolean {
    const { base, direction, parameter, position, system, shift } = this;
    const { vertical, level, curvature } = this.graphs;
    for (let index = 0; index < level.length; index++) {
      const along = base.value[index] + parameter * direction.value[index];
      const cost = base.slope[index] + parameter * direction.slope[index];
      system.given[index] = level[index] + (vertical[index] ? along : cost - curvature[index] * along);
      shift[index] = vertical[index] ? cost : along;
    }
    const reached = position.map((own, index) => own + shift[index]);
    const adopt = (): boolean => {
      system.price();
      for (let index = 0; index < level.length; index++) {
        position[index] = (vertical[index] ? system.slope[index] : system.value[index]) - shift[index];
      }
      return position.every((_, index) => this.excess(index) === 0);
    };
    this.sinceRefresh = 0;
    system.solve(true);
    if (adopt()) return true;
    const exact = position.slice();
    system.substitute(reached);
    if (system.findResidual(true) <= this.drift(this.slopeScale(parameter)) && adopt()) return true;
    position.set(exact);
    return false;
  }

  /** Moves the parameter to `end`, which may be infinite, from a point that lies on its segments. */
  follow(end: number, visit?: LegVisitor): PathEnd {
    const heading = end > this.parameter ? 1 : -1;
    let refreshedAt = this.parameter;
    this.ratioTest.reset();
    this.standstill = 0;
    while (this.parameter !== end) {
      if (this.pivots % 16 === 0 && this.control.expired()) return "expired";
      if (this.standstill > 1000 + 20 * this.rate.length || !this.system.hasRoom) return "drifted";
      // A long fall of the parameter cancels digits.
      if (this.sinceRefresh >= PIVOTS_BETWEEN_REFRESHES || refreshedAt > 10 * (this.parameter + 1)) {
        refreshedAt = this.parameter;
        if (!this.refresh()) return "drifted";
      }
      const stage = heading < 0 && this.parameter > 100 ? Math.max(end, this.parameter / 100) : Math.min(end, FARTHEST);
      const tolerances = this.aimAlongLine(heading);
      const { blocker, length } = this.ratioTest.find(
        this.position,
        this.rate,
        Math.abs(stage - this.parameter),
        tolerances,
      );
      const endless = blocker === UNBLOCKED && end > FARTHEST;
      // No value reached a bound in all that way, so what rates the values have are rounding.
      if (endless) this.rate.forEach((_, index) => (this.rate[index] *= this.graphs.vertical[index]));
      if (length > 0 && visit?.(this.parameter, heading, endless ? Infinity : length)) return "halted";
      if (endless) return "arrived";
      this.advance(length);
      if (blocker === UNBLOCKED) this.parameter = stage;
      else {
        const obstacle = this.cross(blocker, visit);
        if (obstacle) return obstacle;
        if (this.system.worn && !this.system.factorise()) return "drifted";
      }
    }
    return this.refresh() ? "arrived" : "drifted";
  }

  private drift(scale: number): number {
    return Math.min(DRIFT_ALLOWED * ON_END * this.toleranceFactor, LARGEST_DRIFT) * scale;
  }

  private aimAlongLine(heading: Heading): Tolerances {
    const { rate, system } = this;
    const { given, value, slope } = system;
    const { value: shift, slope: cost } = this.direction;
    const { vertical, curvature } = this.graphs;
    for (let index = 0; index < rate.length; index++) {
      given[index] = heading * (vertical[index] ? shift[index] : cost[index] - curvature[index] * shift[index]);
    }
    system.solve();
    system.price();
    let fastest = 1;
    for (let index = 0; index < rate.length; index++) {
      rate[index] = vertical[index] ? slope[index] - heading * cost[index] : value[index] - heading * shift[index];
      if (Math.abs(rate[index]) > fastest) fastest = Math.abs(rate[index]);
    }
    this.parameterRate = heading;
    this.driver.index = UNBLOCKED;
    const least = LEAST_RATE * this.toleranceFactor * fastest;
    return this.tolerances(least, least);
  }

  private tolerances(valueRate: number, slopeRate: number): Tolerances {
    const value = ON_END * this.toleranceFactor;
    return { value, slope: value * this.slopeScale(this.parameter), valueRate, slopeRate };
  }

  private advance(length: number): void {
    const { position, rate } = this;
    const progress = Math.abs(length * this.parameterRate) > LEAST_PROGRESS * this.parameter;
    this.standstill = progress ? 0 : this.standstill + (this.system.worn ? 20 : 1);
    if (length === 0) return;
    for (let index = 0; index < rate.length; index++) position[index] += length * rate[index];
    this.parameter += length * this.parameterRate;
  }

  /** Takes an index round the corner that it has reached. Returns what ends the path, if anything does. */
  private cross(index: number, visit?: LegVisitor): PathEnd | undefined {
    const { graphs, system } = this;
    const heading = this.rate[index] > 0 ? 1 : -1;
    const change = { index, segment: graphs.next(index, heading) };
    const proposal = system.propose(change);
    this.pivots++;
    this.sinceRefresh++;
    if (!proposal.clear) {
      // The response to a unit move on the new segment. Its curvature is the pivot again, with the rounding squared.
      const curvature = graphs.curvature[index];
      system.given.fill(0)[index] = curvature > 0 ? -heading * curvature : heading;
      system.solve(proposal.pivot !== 0);
      const reach = system.largest(change.segment.vertical ? system.slope : system.value);
      const bend = system.curvatureWithout(index);
      if (bend <= NO_CURVATURE * this.toleranceFactor * reach ** 2) return this.jump(change, heading, reach, visit);
    }
    this.arrive(index, heading, graphs.corner(index), false);
    system.apply(change, proposal.pivot);
  }

  /**
   * The new segment would make the matrix singular, so the values alone, or the slopes alone, can move with the
   * parameter held. They do until another index reaches a corner, as in a step of the primal or the dual simplex method.
   */
  private jump(change: Change, heading: Heading, reach: number, visit?: LegVisitor): PathEnd | undefined {
    const { graphs, system, rate, position } = this;
    const { index, segment } = change;
    const { vertical } = graphs;
    const dual = segment.vertical;
    if (dual) system.price();
    const [moves, response] = dual ? [1, system.slope] : [0, system.value];
    for (let other = 0; other < rate.length; other++) rate[other] = vertical[other] === moves ? response[other] : 0;
    rate[index] = 0;
    this.parameterRate = 0;
    this.driver = { index: dual ? UNBLOCKED : index, rate: heading };

    const corner = graphs.corner(index);
    const room = heading > 0 ? segment.to - corner : corner - segment.from;
    const least = LEAST_PIVOT * this.toleranceFactor * reach;
    const { blocker, length } = this.ratioTest.find(position, rate, room, this.tolerances(least, least));
    if (length === Infinity) return dual ? "infeasible" : "unbounded";
    if (length > 0 && visit?.(this.parameter, 0, length)) return "halted";
    this.advance(length);
    if (blocker === UNBLOCKED) {
      graphs.enter(index, graphs.after(index, segment.id, heading));
      this.arrive(index, heading, segment.level, false);
      return;
    }
    const blockerHeading = rate[blocker] > 0 ? 1 : -1;
    this.arrive(index, heading, corner + heading * length, true);
    this.arrive(blocker, blockerHeading, graphs.corner(blocker), false);
    system.exchange(change, { index: blocker, segment: graphs.next(blocker, blockerHeading) });
  }

  private arrive(index: number, heading: Heading, position: number, drove: boolean): void {
    this.position[index] = position;
    this.ratioTest.entered(index, heading, drove);
  }
}
