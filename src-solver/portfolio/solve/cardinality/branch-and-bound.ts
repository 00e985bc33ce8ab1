import FlatQueue from "flatqueue";
import { secondsLeft, silenced, unlimited, within, type Control } from "../../../base/control.ts";
import type { Bounds } from "../../problem/bounds.ts";
import type { FrontierGoal } from "../../problem/goals.ts";
import type { KktPoint } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import { solveRelaxed, withRelaxation } from "../continuous/relaxation.ts";
import { stopped, type Answer, type Outcome } from "../shared/answer.ts";
import { CLOSED_GAP, gapOf, lossOf } from "../shared/loss.ts";
import { performanceOf, riskDegree } from "../shared/measures.ts";
import { needsTargetSearch } from "../sqp/target-search.ts";
import { hasPerspective, perspectiveOf, type Perspective } from "./perspective.ts";
import { CardinalityRules, type Choice, type Decision, type Region } from "./rules.ts";

export interface SearchOptions {
  /** A good answer is enough: spend nothing on further starts, bounds or proofs. */
  quick?: boolean;
  /** Stops branching after this many nodes, once there is a portfolio. */
  mostNodes?: number;
  /** Any allowed portfolio will do. */
  anyWillDo?: boolean;
  /** Called now and then with the best portfolio so far. */
  onBest?: (outcome: Outcome) => void;
}

interface Node {
  decisions: Decision | null;
  bound: number;
}

interface Relaxed {
  weights: Float64Array;
  loss: number;
  region: Region;
  violators: number[];
}

const MOST_ENTRANTS = 40;

const REPORT_EVERY_MS = 400;

/** The perspective bound has at most this share of the time that is left. */
const SHARE_FOR_BOUND = 0.4;

/** Dives start from these multiples of the number of names. */
const DIVE_BREADTHS = [1, 1.25, 1.5, 2];

/** A gap this wide says little more than that no risk is below zero, and is not given. */
const EMPTY_GAP = 0.9;

/** Past this many open nodes the search goes on only depth first, which bounds its memory. */
const MOST_OPEN_NODES = 2_000_000;

/** Branch and bound over which assets are held, after a dive and a search of swaps for a good first portfolio. */
export function branchAndBound(
  model: Model,
  goal: FrontierGoal,
  control: Control,
  options: SearchOptions = {},
): Outcome {
  const rules = new CardinalityRules(model);
  const { lower, upper } = rules.root;
  const relaxed = { ...model, lower, upper, rows: [...model.rows, ...rules.cut()] };
  // A search that is only after a good portfolio spends nothing on a bound.
  const bounded = hasPerspective(model, goal) && !options.quick && !options.anyWillDo;
  const perspective = (incumbent: KktPoint): Perspective | null =>
    perspectiveOf(relaxed, goal, rules, incumbent, within(silenced(control), SHARE_FOR_BOUND * secondsLeft(control)));
  return withRelaxation(relaxed, goal, silenced(control), (solve) => {
    const methods: Methods = {
      solve: ({ lower, upper }) => solve({ ...relaxed, lower, upper }, goal),
      perspective: bounded ? perspective : null,
    };
    return new Search(model, goal, rules, methods, control, options).run();
  });
}

interface Methods {
  solve(bounds: Bounds): Answer;
  perspective: ((incumbent: KktPoint) => Perspective | null) | null;
}

class Search {
  private best: Float64Array | null = null;
  private least = Infinity;
  private incumbent: KktPoint | null = null;
  private perspective: Perspective | null = null;
  private nodes = 0;
  /** The least bound among nodes that could not be solved. */
  private unsolved = Infinity;
  private reported = -Infinity;
  private readonly open = new FlatQueue<Node>();
  private readonly model: Model;
  private readonly goal: FrontierGoal;
  private readonly rules: CardinalityRules;
  private readonly methods: Methods;
  private readonly control: Control;
  private readonly options: SearchOptions;

  constructor(
    model: Model,
    goal: FrontierGoal,
    rules: CardinalityRules,
    methods: Methods,
    control: Control,
    options: SearchOptions,
  ) {
    this.model = model;
    this.goal = goal;
    this.rules = rules;
    this.methods = methods;
    this.control = control;
    this.options = options;
  }

  run(): Outcome {
    const root = this.relax(null, -Infinity);
    if (root) {
      this.dive(root, null);
      this.report(root.loss);
      const bound = Math.max(root.loss, this.followPerspective(root));
      const ranking = this.perspective?.ranking ?? root.violators;
      while (this.best && !this.done() && this.worthwhile(bound) && this.swap(ranking)) this.report(bound);
      this.open.push({ decisions: null, bound }, bound);
      // A few nodes of so deep a tree would neither better the portfolio nor prove it.
      if (this.options.quick && this.best && root.violators.length - this.rules.most > this.options.mostNodes!)
        return this.outcome(bound);
    }
    this.nodes = 0;
    while (this.open.length > 0 && !this.done() && !(this.best && this.nodes >= (this.options.mostNodes ?? Infinity))) {
      this.report(this.open.peek()!.bound);
      const stack = [this.open.pop()!];
      while (stack.length > 0 && !this.done()) {
        const [first, ...others] = this.branch(stack.pop()!);
        if (this.open.length < MOST_OPEN_NODES) for (const node of others) this.open.push(node, node.bound);
        else stack.push(...others);
        if (first) stack.push(first);
      }
      for (const node of stack) this.open.push(node, node.bound);
      if (this.open.length > 0 && !this.worthwhile(this.open.peek()!.bound)) break;
    }
    return this.outcome(this.open.peek()?.bound ?? Infinity);
  }

  private done(): boolean {
    return this.control.expired() || (this.best !== null && this.options.anyWillDo === true);
  }

  private worthwhile(bound: number): boolean {
    return !this.best || (this.least > -Infinity && gapOf(this.least, bound) > CLOSED_GAP);
  }

  /** Solves a node, and keeps its weights if they are allowed and the best so far. */
  private relax(decisions: Decision | null, bound?: number): Relaxed | null {
    const region = this.rules.regionOf(decisions);
    if (!region) return null;
    this.nodes++;
    const answer = this.methods.solve(region);
    if (answer.kind === "stopped" && bound !== undefined) this.unsolved = Math.min(this.unsolved, bound);
    if (answer.kind !== "found") return null;
    const { weights } = answer;
    const loss = lossOf(this.goal, performanceOf(this.model, weights), riskDegree(this.model));
    const violators = this.rules.violators(weights, region);
    if (violators.length === 0 && this.worthwhile(loss))
      [this.best, this.incumbent, this.least] = [weights, answer, loss];
    return { weights, loss, region, violators };
  }

  /** Decides the largest violator, since leaving that one out raises the bound most. */
  private branch({ decisions, bound }: Node): Node[] {
    const node = this.worthwhile(bound) ? this.relax(decisions, bound) : null;
    if (!node || node.violators.length === 0 || !this.worthwhile(node.loss)) return [];
    const [asset] = node.violators;
    const choices: Choice[] = [...this.rules.waysIn(asset, node.weights[asset]), "out"];
    return choices.flatMap((choice) => {
      const child = { asset, choice, earlier: decisions };
      const region = this.perspective && this.rules.regionOf(child);
      const least = Math.max(bound, node.loss, region ? this.perspective!.bound(region) : -Infinity);
      return this.worthwhile(least) ? { decisions: child, bound: least } : [];
    });
  }

  /** Solves the perspective relaxation, dives among the assets that it ranks first, and returns its bound. */
  private followPerspective(root: Relaxed): number {
    if (!this.incumbent || !this.worthwhile(root.loss) || this.rules.most >= root.weights.length || this.done())
      return -Infinity;
    this.perspective = this.methods.perspective?.(this.incumbent) ?? null;
    if (!this.perspective) return -Infinity;
    for (const breadth of DIVE_BREADTHS) {
      const kept = new Set(this.perspective.ranking.slice(0, Math.ceil(breadth * this.rules.most)));
      const others = [...root.weights.keys()].filter((asset) => !kept.has(asset) && !root.region.counted[asset]);
      const decisions = this.deciding(null, others, () => "out");
      const node = this.done() ? null : this.relax(decisions);
      if (node) this.dive(node, decisions);
    }
    return this.perspective.bound(root.region);
  }

  /** Drops the smallest offenders a few at a time, or where that fails keeps the largest, until the weights are allowed. */
  private dive(root: Relaxed, decisions: Decision | null): void {
    for (let node: Relaxed | null = root; node && node.violators.length > 0 && !this.done();) {
      const { violators, weights }: Relaxed = node;
      const excess = weights.reduce((count, weight) => count + Number(weight !== 0), -this.rules.most);
      const small = violators.filter((asset) => Math.abs(weights[asset]) < this.model.minHolding / 2).length;
      const dropped = violators.slice(violators.length - Math.ceil(Math.max(excess, small, 0) / 4));
      const without = this.deciding(decisions, dropped, () => "out");
      node = dropped.length > 0 ? this.relax(without) : null;
      decisions = node ? without : this.keeping(decisions, violators.slice(0, 1), weights);
      node ??= this.relax(decisions);
    }
  }

  /**
   * Tries each name in turn against the assets that take the most weight without it. Of many assets only those that come
   * first in `ranking` may enter, which keeps each program small. True once that gains.
   */
  private swap(ranking: number[]): boolean {
    const before = this.least;
    const held = [...this.best!.keys()].filter((asset) => this.best![asset] !== 0 && !this.rules.root.counted[asset]);
    for (const leaving of held.sort((a, b) => Math.abs(this.best![a]) - Math.abs(this.best![b])).slice(0, 30)) {
      const best = this.best!;
      if (this.done()) break;
      const kept = [...best.keys()].filter((asset) => best[asset] !== 0 && asset !== leaving);
      const absent = [...best.keys()].filter((asset) => best[asset] === 0);
      const entrants = new Set(
        absent.length > MOST_ENTRANTS ? ranking.filter((asset) => best[asset] === 0).slice(0, MOST_ENTRANTS) : absent,
      );
      const barred = [leaving, ...absent.filter((asset) => !entrants.has(asset))];
      const others = this.keeping(
        this.deciding(null, barred, () => "out"),
        kept,
        best,
      );
      const node = this.relax(others);
      if (!node || !this.worthwhile(node.loss)) continue;
      for (const asset of node.violators.slice(0, 4)) {
        const rest = [...best.keys()].filter((other) => other !== asset && best[other] === 0);
        this.relax(this.deciding(this.keeping(others, [asset], node.weights), rest, () => "out"));
      }
    }
    return this.least < before;
  }

  private deciding(earlier: Decision | null, assets: number[], choose: (asset: number) => Choice): Decision | null {
    return assets.reduce<Decision | null>((earlier, asset) => ({ asset, choice: choose(asset), earlier }), earlier);
  }

  private keeping(earlier: Decision | null, assets: number[], weights: Float64Array): Decision | null {
    return this.deciding(earlier, assets, (asset) => this.rules.waysIn(asset, weights[asset])[0] ?? "out");
  }

  private report(bound: number): void {
    if (!this.best || !this.options.onBest || performance.now() < this.reported + REPORT_EVERY_MS) return;
    this.options.onBest(this.outcome(bound));
    this.reported = performance.now();
  }

  private outcome(openBound: number): Outcome {
    const { model, goal, best } = this;
    const bound = Math.min(openBound, this.unsolved);
    // Only a relaxation that is solved to its global optimum gives a bound.
    const bounded = (model.costs.curve?.convex ?? true) && !needsTargetSearch(model, goal);
    if (!best) {
      if (bound === Infinity && (model.costs.curve?.convex ?? true)) return { kind: "infeasible", proof: "optimal" };
      const remedy = this.control.expired() ? "Allow more time, or ease" : "Ease the target or";
      const message = `No portfolio with so few holdings was found, though none is ruled out. ${remedy} max holdings or min position.`;
      return { kind: "stopped", code: "no-portfolio-found", message, proof: "feasible" };
    }
    const support = this.rules.supportOf(best);
    const answer = solveRelaxed({ ...model, ...support }, goal, unlimited);
    if (answer.kind !== "found") return { ...stopped("stalled"), proof: "feasible" };
    if (bounded && !this.worthwhile(bound)) return { ...answer, support, proof: "optimal" };
    const gap = bounded && bound > -Infinity ? gapOf(this.least, bound) : undefined;
    const isEmpty = gap !== undefined && gap >= EMPTY_GAP;
    const prospect = !bounded
      ? "With these costs the search cannot prove it best."
      : !isEmpty
        ? "A longer search may improve it, or prove it best."
        : this.methods.perspective && model.covariance.form.kind === "dense"
          ? "This covariance gives no useful bound on the best. Shrinkage or a factor model would give one."
          : "There is no useful bound on the best yet. A longer search may improve it.";
    const caveat = `This is the best choice of holdings found. ${prospect}`;
    return { ...answer, support, proof: "feasible", caveat, ...(gap !== undefined && !isEmpty && { gap }) };
  }
}
