import { untrack } from "svelte";
import type { EstimateSettings } from "../../../../src-solver/estimate/settings.ts";
import type { FieldPath } from "../../../../src-solver/base/notices.ts";
import { client, type Result } from "../../../client.ts";
import { statedBenchmark } from "../../../state/benchmark.ts";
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
  estimators = $state.raw<Result<"estimate.estimators"> | null>(null);
  readonly #doc: () => PortfolioDocument;

  readonly data = $derived.by(() => this.#doc().portfolio.data);
  readonly typed = $derived("mean" in this.data ? this.data : null);
  readonly #settings = $derived.by(() => this.#doc().portfolio.estimate);
  readonly #currency = $derived.by(() => this.#doc().portfolio.currency);
  readonly #attributes = $derived.by(() => this.#doc().portfolio.attributes);
  readonly settings: EstimateSettings = $derived(this.#settings ?? {});
  readonly riskFree = $derived.by(() => this.#doc().portfolio.riskFree ?? 0);
  /** Every series in the data. */
  readonly known = $derived(this.typed?.assets ?? this.survey.value?.assets.map(({ asset }) => asset) ?? []);
  readonly benchmark = $derived.by(() => statedBenchmark(this.#doc().portfolio).series);
  readonly factorSeries = $derived(typeof this.settings.factors === "object" ? this.settings.factors : []);
  readonly rates = $derived.by(() =>
    Object.values(this.#doc().portfolio.currency?.rates ?? {}).flatMap((rate) =>
      typeof rate === "number" ? [] : rate.series,
    ),
  );
  /** The series that serve as the benchmark, a factor or an exchange rate. */
  readonly reserved = $derived([this.benchmark ?? [], this.factorSeries, this.rates].flat());
  /** The series that can be held, and those of them that are estimated. */
  readonly investable = $derived(this.known.filter((name) => !this.reserved.includes(name)));
  readonly chosen = $derived(this.settings.assets?.filter((name) => !this.reserved.includes(name)) ?? this.investable);
  /** What the views start from; null without Black-Litterman. */
  readonly prior = $derived.by(() => {
    const model = this.settings.blackLitterman;
    return model ? (model.prior ?? (model.market ? "market" : "estimates")) : null;
  });
  readonly stale = $derived(this.summary.running || this.summary.cancelled || !!this.summary.error);

  constructor(doc: PortfolioDocument) {
    this.#doc = () => doc;
    void client.call("estimate.estimators", {}).then((estimators) => (this.estimators = estimators));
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
      void [doc.datasetId, this.data, this.settings, this.riskFree, this.benchmark, this.#currency, this.#attributes];
      if (doc.hasData) untrack(() => this.refresh());
    });
  }

  async refresh(): Promise<void> {
    const { inputs } = this.#doc();
    if (!(await this.summary.run((options) => client.call("estimate.summary", inputs, options)))) return;
    await this.correlations.run((options) => client.call("estimate.correlations", inputs, options));
  }

  set<Key extends keyof EstimateSettings>(key: Key, value: EstimateSettings[Key], label: string): void {
    this.change({ [key]: value }, label);
  }

  /** Sets several settings in one step, which one undo takes back. */
  change(settings: EstimateSettings, label: string): void {
    const edits = Object.entries(settings).map(([key, value]) => ({ path: ["estimate", key], value }));
    this.#doc().applyFix({ label, edits });
  }

  /** The estimate's error, where it is about this setting. */
  errorAt(...path: FieldPath): string | undefined {
    const { error } = this.summary;
    return error?.field && startsWith(error.field, ["estimate", ...path]) ? error.message : undefined;
  }
}
