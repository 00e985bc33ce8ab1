import { client, type Result } from "../../../client.ts";
import { percent } from "../../../format.ts";
import type { PortfolioDocument } from "../../../state/document.svelte.ts";
import type { DocumentInputs } from "../../../state/inputs.ts";
import { Job } from "../../../state/job.svelte.ts";
import { solvesAlike } from "../../../state/solver.svelte.ts";

type Bootstrap = Result<"estimate.bootstrap">;

/** A portfolio's bootstrap. Each part of it is shown only while the inputs that it depends on stand. */
export class Uncertainty {
  readonly job = new Job<Bootstrap>();

  readonly #doc: PortfolioDocument;
  #asked = $state.raw<DocumentInputs>();
  #drawn = $state.raw<{ inputs: DocumentInputs; result: Bootstrap } | null>(null);

  readonly #result = $derived.by(() => (this.#holds(this.#drawn?.inputs, "goal") ? this.#drawn?.result : undefined));
  readonly warnings = $derived(this.#result?.warnings ?? []);

  readonly band = $derived.by(() => {
    if (!this.#result) return undefined;
    const { band, coverage } = this.#result;
    const upper = band.map(({ risk, high }) => ({ x: risk, y: high }));
    const lower = band.map(({ risk, low }) => ({ x: risk, y: low }));
    return { label: `${percent(coverage, 0)} band`, outline: [...upper, ...lower.reverse()] };
  });

  readonly ranges = $derived.by(() => {
    const weights = this.complete ? this.#result?.weights : undefined;
    return weights ? Array.from(weights.low, (min, asset) => ({ min, max: weights.high[asset] })) : undefined;
  });

  /** True while all that was drawn still holds. */
  readonly complete = $derived.by(() => this.#holds(this.#drawn?.inputs));

  constructor(doc: PortfolioDocument) {
    this.#doc = doc;
    $effect(() => {
      if (this.#asked && !this.#holds(this.#asked, "goal")) this.job.cancel();
    });
  }

  /** Draws the bootstrap, or puts it away if it is already there in full. */
  async toggle(): Promise<void> {
    if (this.complete) return void (this.#drawn = null);
    const inputs = (this.#asked = this.#doc.inputs);
    const result = await this.job.run((options) => client.call("estimate.bootstrap", inputs, options));
    if (result) this.#drawn = { inputs, result };
  }

  #holds(inputs: DocumentInputs | undefined, ...ignored: "goal"[]): boolean {
    return solvesAlike(inputs, this.#doc.inputs, ...ignored);
  }
}

const byDocument = new WeakMap<PortfolioDocument, Uncertainty>();

/** The bootstrap takes a while, so it outlives a visit to another tab. */
export function uncertaintyOf(doc: PortfolioDocument): Uncertainty {
  if (!byDocument.has(doc)) $effect.root(() => void byDocument.set(doc, new Uncertainty(doc)));
  return byDocument.get(doc)!;
}
