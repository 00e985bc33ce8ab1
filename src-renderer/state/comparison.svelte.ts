import { untrack } from "svelte";
import { client, type Result } from "../client.ts";
import type { PortfolioDocument } from "./document.svelte.ts";
import { sameInputs, type DocumentInputs } from "./inputs.ts";
import { Job } from "./job.svelte.ts";
import { isSolved } from "./solver.svelte.ts";

export type Comparison = Result<"compare.run">;

export interface Shown {
  inputs: DocumentInputs;
  /** The proposal's weights, as the Optimise tab has them. */
  proposed: Float64Array | undefined;
  comparison: Comparison;
}

/** The frontier's marks need neither the stress tests nor the projection, and are not held up by a fault in them. */
type Purpose = "whole" | "marks";

const jobs = {
  whole: new WeakMap<PortfolioDocument, Job<Shown>>(),
  marks: new WeakMap<PortfolioDocument, Job<Shown>>(),
};

/** A portfolio's comparison. It follows each solve and edit while its component is mounted, and its result outlives that. */
export class CompareRun {
  readonly job: Job<Shown>;
  readonly #doc: PortfolioDocument;
  readonly #purpose: Purpose;

  constructor(doc: PortfolioDocument, purpose: Purpose = "whole") {
    [this.#doc, this.#purpose] = [doc, purpose];
    this.job = jobs[purpose].get(doc) ?? new Job();
    jobs[purpose].set(doc, this.job);
    $effect(() => {
      const isWanted = purpose === "whole" || !!doc.portfolio.candidates?.length;
      void doc.inputs;
      if (!isWanted || doc.solver.job.running || doc.solver.job.error) return;
      untrack(() => (this.stale ? this.start() : (this.job.error = null)));
      return () => this.job.cancel();
    });
  }

  get #proposed(): Float64Array | undefined {
    const { analysis, stale } = this.#doc.solver;
    return !stale && isSolved(analysis?.solution) ? analysis.solution.weights : undefined;
  }

  get stale(): boolean {
    const { value } = this.job;
    return (
      !value || !sameInputs(value.inputs, this.#doc.inputs, ["name", "backtest"]) || value.proposed !== this.#proposed
    );
  }

  start(): void {
    const [{ inputs }, proposed] = [this.#doc, this.#proposed];
    const spared = this.#purpose === "marks" && { stress: undefined, projection: { years: 1 } };
    const request = { ...inputs, portfolio: { ...inputs.portfolio, ...spared }, proposed: proposed && [...proposed] };
    void this.job.run(async (options) => ({
      inputs,
      proposed,
      comparison: await client.call("compare.run", request, options),
    }));
  }
}
