import type { Control } from "../../../base/control.ts";
import { Basket } from "./basket.ts";
import { Brancher, leanings, rounded, tighten, type Branch } from "./branching.ts";
import type { Curvature } from "./curvature.ts";
import { dive } from "./dive.ts";
import { descend, repair } from "./local-search.ts";
import { isRisk, nearestOrder, type OrderProgram, type Work } from "./program.ts";
import { Relaxation } from "./relaxation.ts";
import { segmentsOf, type Domain, type Segment } from "./segments.ts";

/** The best orders found, which break a limit that must hold where `violation` is positive. */
export interface Found {
  lots: Float64Array;
  objective: number;
  violation: number;
  /** No orders within the limits have a lower objective: ∞ where there are none, and −∞ where nothing is known. */
  bound: number;
}

/** Branching ends after `near` steps if the orders are within `NEAR_BOUND` of the bound, and else after `far`. */
const STEPS = { near: 3e7, far: 8e8, perAsset: 6e5 };
const NEAR_BOUND = 1e-4;
/** The share of the steps that dives and local search may take from branching. */
const HEURISTIC_SHARE = 0.4;
/** The local search's steps in value. */
const [WIDE, NARROW] = [
  { largest: 4e-3, smallest: 1e-7 },
  { largest: 2.5e-4, smallest: 1e-5 },
];
/** How often a model that is not exact is centred anew on the best orders. */
const RECENTRINGS = 2;
/** A node's bound is computed to this share of its distance from the cutoff. */
const NODE_ACCURACY = 0.05;
/** Returns, costs and risks are all far smaller than this. */
const OBJECTIVE_RANGE = 100;
const NODE_STEPS = 5000;
/** A split that rules a side out counts as raising its bound by this much. */
const MAX_RISE = 2e-3;

interface Node {
  domain: Domain;
  prices: Float64Array | null;
  bound: number;
  /** The split that made it, until it is solved. */
  branch?: Branch;
}

/** Dives from the relaxation, improves by local search, and then branches and bounds within a count of steps. */
export function searchOrders(
  program: OrderProgram,
  curvature: Curvature,
  seeds: Float64Array[],
  control: Control,
): Found {
  return new Search(program, curvature, control).run(seeds);
}

class Search {
  private readonly program: OrderProgram;
  private readonly curvature: Curvature;
  private readonly control: Control;
  private readonly work: Work = { steps: 0 };
  private readonly basket: Basket;
  private readonly segments: Segment[];
  private readonly maxSteps: number;
  private best = { lots: new Float64Array(), merit: Infinity, objective: 0, violation: 0 };
  /** Above every objective that orders within the limits can have. */
  private ceiling = Infinity;
  private heuristicSteps = 0;

  constructor(program: OrderProgram, curvature: Curvature, control: Control) {
    [this.program, this.curvature, this.control] = [program, curvature, control];
    this.basket = new Basket(program, this.work);
    this.segments = segmentsOf(program);
    this.maxSteps = STEPS.far + STEPS.perAsset * program.instruments.length;
  }

  run(seeds: Float64Array[]): Found {
    const { program, curvature, basket, segments } = this;
    const { instruments, target, limits, tolerance } = program;
    const nearest = (lots: (asset: number) => number): Float64Array =>
      Float64Array.from(instruments, (instrument, asset) => nearestOrder(instrument, lots(asset)));
    const towards = (worth: number): Float64Array =>
      nearest((asset) => (worth * target[asset] - instruments[asset].held) / instruments[asset].lot);
    for (const lots of [new Float64Array(target.length), ...seeds])
      this.offer(basket.load(nearest((asset) => lots[asset])));
    const atTarget = towards(basket.load(towards(1)).worth);
    this.offer(basket.load(atTarget));
    this.ceiling = Math.abs(this.best.objective) + OBJECTIVE_RANGE * (1 + program.riskWeight);

    const quadratic = program.risk.quadratic && limits.every(({ total }) => !isRisk(total) || total.quadratic);
    const { specific, remainder } = curvature;
    const guide = remainder
      ? { ...curvature, specific: specific.map((own, asset) => own + remainder[asset]) }
      : curvature;
    const domain = {
      first: Float64Array.from(segments, ({ first }) => first),
      last: Float64Array.from(segments, ({ last }) => last),
    };
    const root: Node = { domain, prices: null, bound: -Infinity };
    let relaxation = new Relaxation(program, segments, guide, target, this.work);
    relaxation.addLimits(basket.brokenLimits());
    if (!quadratic) this.improve(WIDE);
    this.diveFrom(root, relaxation, this.ceiling);

    let bound = -Infinity;
    if (quadratic && !remainder) bound = this.branchAndBound(root, relaxation);
    else {
      const about = (model: Curvature, centre: Float64Array): Relaxation => {
        const next = new Relaxation(program, segments, model, centre, this.work);
        next.addLimits(relaxation.watched);
        return next;
      };
      for (let round = 0; round < RECENTRINGS; round++) {
        relaxation = about(guide, basket.load(this.best.lots).values.slice());
        this.diveFrom(root, relaxation, this.ceiling);
      }
      // Without the remainder the model lies below the true risk, so its bound holds.
      if (quadratic) bound = about(curvature, target).solve(domain, null, this.ceiling, tolerance)?.bound ?? Infinity;
      if (!remainder || this.best.violation > 0) this.branchAndBound(root, relaxation);
    }
    basket.load(this.best.lots);
    this.improve(WIDE, STEPS.near);
    const { lots, objective, violation } = this.best;
    return { lots, objective, violation, bound: bound >= this.ceiling ? Infinity : bound };
  }

  private readonly spent = (extra = 0): boolean => this.work.steps > this.maxSteps + extra || this.control.expired();

  /** Only a lower objective than this is worth finding. */
  private get cutoff(): number {
    return this.best.violation > 0 ? this.ceiling : this.best.objective - this.program.tolerance;
  }

  private offer({ lots, merit, objective, violation }: Basket): void {
    if (merit < this.best.merit) this.best = { lots: lots.slice(), merit, objective, violation };
  }

  private improve(steps: typeof WIDE, extra = 0): void {
    const spent = (): boolean => this.spent(extra);
    repair(this.program, this.basket, spent);
    descend(this.program, this.basket, steps, spent);
    this.offer(this.basket);
  }

  private diveFrom(node: Node, relaxation: Relaxation, cutoff: number): void {
    const before = this.work.steps;
    dive(this.program, relaxation, node, this.basket, { cutoff, spent: this.spent });
    this.improve(NARROW);
    this.heuristicSteps += this.work.steps - before;
  }

  /** Follows the likelier branch until it is cut off, and then takes the node of least bound. Returns the least left. */
  private branchAndBound(root: Node, relaxation: Relaxation): number {
    const brancher = new Brancher(this.program.instruments.length);
    const open: Node[] = [];
    const start = this.work.steps;
    // The relaxation does not see what costs add to a priced excess over an asset's own bounds.
    const nearBound = NEAR_BOUND + (this.program.boundPrice < Infinity ? this.program.maxCost : 0);
    for (let next: Node | undefined = root; ;) {
      const lowest = open.reduce((best, node, at) => (node.bound < open[best].bound ? at : best), 0);
      const least = Math.min(open[lowest]?.bound ?? Infinity, next?.bound ?? Infinity);
      this.work.steps += NODE_STEPS + 3 * open.length;
      if (least >= this.cutoff) return this.cutoff;
      const near = this.cutoff - least < nearBound && this.work.steps - start > STEPS.near;
      if (next !== root && (near || this.spent())) return least;
      const children = this.expand(next ?? open.splice(lowest, 1)[0], relaxation, brancher);
      next = children[0];
      open.push(...children.slice(1));
    }
  }

  /** Solves a node, and gives the nodes that take its place: none, itself again, or the two sides of a split. */
  private expand(node: Node, relaxation: Relaxation, brancher: Brancher): Node[] {
    const { basket, program } = this;
    const { domain, branch } = node;
    const coarse = Math.min(NEAR_BOUND / 10, NODE_ACCURACY * (this.cutoff - node.bound));
    const relaxed = relaxation.solve(
      domain,
      node.prices,
      this.cutoff,
      Math.max(program.tolerance, branch ? coarse : 0),
    );
    const bound = Math.max(node.bound, relaxed?.bound ?? Infinity);
    if (branch) brancher.record(branch, Math.min(MAX_RISE, Math.max(0, Math.min(bound, this.cutoff) - node.bound)));
    if (!relaxed || bound >= this.cutoff) return [];
    const { dual, prices } = relaxed;
    const solved = { domain, prices, bound };
    const leaning = leanings(relaxation.data, dual, domain);
    const lots = Float64Array.from(leaning, (each) => rounded(each, domain));
    this.offer(basket.load(lots));
    if ([relaxation.addLimits(basket.brokenLimits()), relaxation.addBounds(basket)].includes(true)) return [solved];
    if (this.heuristicSteps < HEURISTIC_SHARE * this.work.steps) this.diveFrom(solved, relaxation, this.cutoff);
    if (bound >= this.cutoff) return [];
    tighten(relaxation.data, dual, domain, this.cutoff - dual.bound);
    const sides = brancher.split(relaxation.data, dual, domain, leaning);
    if (sides) return sides.map((side) => ({ ...solved, domain: side.domain, branch: side }));
    // One order is left for each asset, which need not be the one that was just tried.
    return leaning.every(({ segment }, asset) => domain.first[segment] === lots[asset]) ? [] : [solved];
  }
}
