import type { Performance } from "../../../../src-solver/portfolio/problem/results.ts";
import type { PortfolioDocument } from "../../../state/document.svelte.ts";
import { isSolved } from "../../../state/solver.svelte.ts";
import type { Choice } from "./choice.ts";
import { Curve, weightsOf } from "./curve.ts";

/** The portfolio on show: the one being picked on the frontier until the solver has checked it, else the solver's. */
export class Picking {
  readonly #doc: PortfolioDocument;
  #held = $state.raw<Choice | null>(null);
  #released = $state.raw<Choice | null>(null);

  readonly #picture = $derived.by(() => this.#doc.solver.analysis?.picture);
  readonly curve = $derived(this.#picture ? new Curve(this.#picture) : null);

  readonly choice = $derived.by(() => {
    const { solver, portfolio } = this.#doc;
    const awaited = solver.stale && solver.job.running;
    const stillTheGoal = JSON.stringify(this.#released?.goal) === JSON.stringify(portfolio.goal);
    return this.#held ?? (awaited && stillTheGoal ? this.#released : null);
  });

  /** A picked portfolio is as fresh as the frontier that it was picked on. */
  readonly stale = $derived.by(() => (this.choice ? this.#doc.solver.frontierStale : this.#doc.solver.stale));

  /** The solver's answer, unless a picked portfolio stands in for it. */
  readonly solved = $derived.by(() => {
    const solution = this.#doc.solver.analysis?.solution;
    return !this.choice && isSolved(solution) ? solution : null;
  });

  readonly shown: (Performance & { weights: Float64Array }) | null = $derived.by(() => {
    if (!this.choice || !this.#picture) return this.solved;
    const { mix } = this.choice;
    const sharpe = mix.risk > 0 ? (mix.return - this.#picture.riskFree) / mix.risk : null;
    return { return: mix.return, risk: mix.risk, sharpe, weights: weightsOf(mix, this.#picture.assets.length) };
  });

  constructor(doc: PortfolioDocument) {
    this.#doc = doc;
  }

  hold(choice: Choice): void {
    this.#held = choice;
  }

  /** Makes the held portfolio the goal. */
  release(): void {
    if (!this.#held) return;
    this.#released = this.#held;
    this.#doc.set(["goal"], this.#held.goal, "Pick a portfolio on the frontier");
    this.#held = null;
  }

  abandon(): void {
    this.#held = null;
  }
}
