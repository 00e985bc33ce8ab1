import { untrack } from "svelte";
import { client, type Result } from "../../client.ts";
import type { PortfolioDocument } from "../../state/document.svelte.ts";
import { sameInputs, type DocumentInputs } from "../../state/inputs.ts";
import { Job } from "../../state/job.svelte.ts";

export type Shown = Result<"backtest.run">;

const jobs = new WeakMap<PortfolioDocument, Job<Shown & { inputs: DocumentInputs }>>();

/** A portfolio's backtest. It runs again after each edit while the tab is open, and its result outlives the tab. */
export class BacktestRun {
  readonly job: Job<Shown & { inputs: DocumentInputs }>;
  readonly #doc: PortfolioDocument;

  constructor(doc: PortfolioDocument) {
    this.#doc = doc;
    this.job = jobs.get(doc) ?? new Job();
    jobs.set(doc, this.job);
    $effect(() => {
      void doc.inputs;
      untrack(() => {
        if (this.stale && "prices" in doc.portfolio.data) this.start();
        else this.job.error = null;
      });
      return () => this.job.cancel();
    });
  }

  get stale(): boolean {
    return !this.job.value || !sameInputs(this.job.value.inputs, this.#doc.inputs, ["name"]);
  }

  start(): void {
    const { inputs } = this.#doc;
    void this.job.run(async (options) => ({ ...(await client.call("backtest.run", inputs, options)), inputs }));
  }
}
