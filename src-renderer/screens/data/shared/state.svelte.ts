import { untrack } from "svelte";
import type { EstimateSettings } from "../../../../src-solver/estimate/settings.ts";
import type { FieldPath } from "../../../../src-solver/base/notices.ts";
import { client, type Result } from "../../../client.ts";
import type { PortfolioDocument } from "../../../state/document.svelte.ts";
import { Job } from "../../../state/job.svelte.ts";
import { startsWith } from "../../../state/paths.ts";

export type Summary = Result<"estimate.summary">;
export type Survey = Result<"estimate.survey">;

/** What the Data tab's panels share. Made while the tab is set up, it keeps itself up to date until the tab closes. */
export class DataState {
  readonly survey = new Job<Survey>();
  readonly summary = new Job<Summary>();
  readonly correlations = new Job<Result<"estimate.correlations">>();
  readonly #doc: () => PortfolioDocument;

  readonly data = $derived.by(() => this.#doc().portfolio.data);
  readonly typed = $derived("mean" in this.data ? this.data : null);
  readonly #settings = $derived.by(() => this.#doc().portfolio.estimate);
  readonly settings: EstimateSettings = $derived(this.#settings ?? {});
  readonly riskFree = $derived.by(() => this.#doc().portfolio.riskFree ?? 0);
  /** Every asset in the data, and those of them that are estimated. */
  readonly known = $derived(this.typed?.assets ?? this.survey.value?.assets.map(({ asset }) => asset) ?? []);
  readonly chosen = $derived(this.settings.assets ?? this.known);
  readonly stale = $derived(this.summary.running || this.summary.cancelled || !!this.summary.error);

  constructor(doc: PortfolioDocument) {
    this.#doc = () => doc;
    // The figures of other data would be more than stale: they may be of other assets.
    $effect(() => {
      void doc.datasetId;
      this.survey.value = this.summary.value = this.correlations.value = null;
    });
    $effect(() => {
      if (doc.datasetId !== null && !this.typed)
        untrack(() => this.survey.run((options) => client.call("estimate.survey", doc.inputs, options)));
    });
    $effect(() => {
      void [doc.datasetId, this.data, this.settings, this.riskFree];
      if (doc.hasData) untrack(() => this.refresh());
    });
  }

  async refresh(): Promise<void> {
    const { inputs } = this.#doc();
    if (!(await this.summary.run((options) => client.call("estimate.summary", inputs, options)))) return;
    await this.correlations.run((options) => client.call("estimate.correlations", inputs, options));
  }

  set<Key extends keyof EstimateSettings>(key: Key, value: EstimateSettings[Key], label: string): void {
    this.#doc().applyFix({ label, edits: [{ path: ["estimate", key], value }] });
  }

  /** The estimate's error, where it is about this setting. */
  errorAt(...path: FieldPath): string | undefined {
    const { error } = this.summary;
    return error?.field && startsWith(error.field, ["estimate", ...path]) ? error.message : undefined;
  }
}
