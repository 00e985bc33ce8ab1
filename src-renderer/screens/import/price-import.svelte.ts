import type { PricesPreview } from "../../../src-solver/data/preview/preview.ts";
import type { AnyOptions, ReadOptions } from "../../../src-solver/data/read-options.ts";
import type { Fix } from "../../../src-solver/base/notices.ts";
import type { Portfolio } from "../../../src-solver/portfolio/problem/schema.ts";
import { client, type Args, type OutputFile } from "../../client.ts";
import type { PortfolioDocument } from "../../state/document.svelte.ts";
import { Job } from "../../state/job.svelte.ts";
import { withValue } from "../../state/paths.ts";
import { workspace } from "../../state/workspace.svelte.ts";
import { RoleMemory } from "./role-memory.svelte.ts";
import { corrected } from "./settings.ts";
import { loadFiles } from "./sources.ts";

export type Destination = "add" | "replace" | "new";

/** Raw historical means flatter past winners, so a portfolio starts with shrinkage, written as its own settings. */
const STARTING_ESTIMATORS = { mean: "bayes-stein", covariance: "constant-correlation" };

/** A portfolio that still has the name it was made with takes that of its price files. */
const UNNAMED = /^Untitled portfolio( \d+)?$/;

/** One import of price files, from their first preview to the edit that takes them in. */
export class PriceImport {
  readonly preview = new Job<PricesPreview>();
  readonly saving = new Job<{ datasetId: string }>();
  readonly memory = new RoleMemory("prices");
  destination = $state<Destination>("add");
  /** The user's corrections, file by file. */
  corrections = $state.raw<{ options: AnyOptions; asset?: string }[]>([]);
  overlap = $state<ReadOptions["overlap"]>();
  /** The offer to resample, once it is accepted. */
  resampling = $state.raw<Fix>();
  /** The file on show. */
  shown = $state(0);

  readonly isReady = $derived(
    !!this.preview.value?.outline && !this.preview.running && !this.preview.error && !this.preview.cancelled,
  );

  readonly #doc: PortfolioDocument;
  readonly #files: File[];
  #loaded: Promise<OutputFile[]> | undefined;

  constructor(doc: PortfolioDocument, files: File[]) {
    this.#doc = doc;
    this.#files = files;
    this.corrections = files.map(() => ({ options: {} }));
    // Real prices must not be mixed with the sample's unless the user says so.
    const { data } = doc.portfolio;
    if ("prices" in data && data.prices.join() === "Simulated prices") this.destination = "new";
    else if (doc.datasetId === null) this.destination = "replace";
  }

  async refresh(): Promise<void> {
    const preview = await this.preview.run(async (options) => {
      const read = async (): Promise<PricesPreview> => client.call("prices.preview", await this.#request(), options);
      const found = await read();
      const recalled = await Promise.all(
        found.files.map((file, index) => this.memory.recall(file, this.corrections[index].options)),
      );
      if (!recalled.some(Boolean)) return found;
      this.corrections = this.corrections.map((each, index) => ({
        ...each,
        options: corrected(each.options, recalled[index] ?? {}),
      }));
      return read();
    });
    const stuck = preview?.files.findIndex(({ obstacle }) => obstacle) ?? -1;
    if (stuck >= 0 && !preview?.files[this.shown].obstacle) this.shown = stuck;
  }

  /** The files with the same headings as the one on show, which a correction to it applies to. */
  get alike(): number[] {
    const files = this.preview.value?.files ?? [];
    const layout = (index: number): string => files[index].columns.map(({ heading }) => heading).join("\n");
    return files
      .map((_, index) => index)
      .filter((index) => index === this.shown || (layout(index) !== "" && layout(index) === layout(this.shown)));
  }

  correct(change: AnyOptions): void {
    const { alike } = this;
    this.corrections = this.corrections.map((each, index) =>
      alike.includes(index) ? { ...each, options: corrected(each.options, change) } : each,
    );
    void this.refresh();
  }

  reset(): void {
    this.memory.decline();
    const { alike } = this;
    this.corrections = this.corrections.map((each, index) => (alike.includes(index) ? { ...each, options: {} } : each));
    void this.refresh();
  }

  nameAsset(asset: string): void {
    this.corrections = this.corrections.with(this.shown, { ...this.corrections[this.shown], asset: asset.trim() });
    void this.refresh();
  }

  settleOverlap(overlap: ReadOptions["overlap"]): void {
    this.overlap = overlap;
    void this.refresh();
  }

  sendTo(destination: Destination): void {
    this.destination = destination;
    this.settleOverlap(undefined);
  }

  cancel(): void {
    this.preview.cancel();
    this.saving.cancel();
  }

  /** Gives whether the prices were taken in. Until the very last step, no portfolio has changed. */
  async confirm(): Promise<boolean> {
    const assets = this.preview.value?.outline?.assets ?? [];
    const stored = await this.saving.run(async (options) =>
      client.call("prices.import", await this.#request(), options),
    );
    if (!stored) return false;
    const { datasetId } = stored;
    const files = this.preview.value?.files ?? [];
    void this.memory.remember(files.map((file, index) => [file, this.corrections[index].options]));
    if (this.destination === "new") {
      const portfolio = this.#withSources({ name: this.#title(), data: { prices: [] } }, assets);
      await workspace.add(await client.call("portfolios.create", { portfolio, datasetId }));
    } else {
      const { portfolio, name } = this.#doc;
      const named = UNNAMED.test(name) ? { ...portfolio, name: this.#title() } : portfolio;
      this.#doc.replace("Import prices", { portfolio: this.#withSources(named, assets), datasetId });
    }
    return true;
  }

  async #request(): Promise<Args<"prices.preview">> {
    const files = await (this.#loaded ??= loadFiles(this.#files));
    return {
      files: files.map((file, index) => ({ ...file, ...this.corrections[index] })),
      datasetId: this.destination === "add" ? this.#doc.datasetId : null,
      overlap: this.overlap,
    };
  }

  #title(): string {
    const [first, ...others] = this.#files.map(({ name }) => name.replace(/\.\w+$/, ""));
    if (others.length === 0) return first;
    return `${first} and ${others.length === 1 ? others[0] : `${others.length} more`}`;
  }

  /** A chosen subset of the assets keeps those that still have data. */
  #withSources(portfolio: Portfolio, assets: string[]): Portfolio {
    const earlier = this.destination === "add" && "prices" in portfolio.data ? portfolio.data.prices : [];
    const names = this.#files.map(({ name }) => name).filter((name) => !earlier.includes(name));
    const subset = portfolio.estimate?.assets?.filter((asset) => assets.includes(asset));
    const isFirst = this.destination === "new" || this.#doc.datasetId === null;
    const starting = Object.entries(isFirst ? { ...STARTING_ESTIMATORS, ...portfolio.estimate } : {});
    const edits = [
      ...starting.map(([key, value]) => ({ path: ["estimate", key], value })),
      { path: ["estimate", "assets"], value: subset?.length ? subset : undefined },
      ...(this.resampling?.edits ?? []),
    ];
    return edits.reduce<Portfolio>((edited, { path, value }) => withValue(edited, path, value), {
      ...portfolio,
      data: { prices: [...earlier, ...names] },
    });
  }
}
