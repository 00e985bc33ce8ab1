import { SvelteMap } from "svelte/reactivity";
import { client, type Result } from "../client.ts";
import { PortfolioDocument, type Backend, type Stored } from "./document.svelte.ts";
import type { JobOptions } from "./job.svelte.ts";
import { navigation } from "./navigation.svelte.ts";
import { preferences } from "./preferences.svelte.ts";
import { toast, toastError } from "./toasts.svelte.ts";

const backend: Backend = {
  save: async (stored) => (await client.call("portfolios.save", stored)).revision,
  analyse: (inputs, options) => client.call("solve.analyse", inputs, options),
};

/** The saved portfolios, and which of them is open. */
class Workspace {
  current = $state.raw<PortfolioDocument | null>(null);
  ready = $state(false);
  /** The portfolio whose export waits on whether to include its saved runs. */
  exporting = $state.raw<{ doc: PortfolioDocument; runs: number } | null>(null);

  #summaries = $state.raw<Result<"portfolios.list">>([]);
  /** A portfolio stays loaded once opened, with its undo history and any edit that could not be saved. */
  readonly #documents = new SvelteMap<string, PortfolioDocument>();
  #lastAsked: string | undefined;

  readonly allSaved = $derived([...this.#documents.values()].every(({ saving }) => saving.status === "saved"));
  readonly #troubled = $derived([...this.#documents.values()].filter(({ saving }) => saving.problem));

  /** A portfolio that another window deleted stays listed while it has an unsaved edit here. */
  readonly list = $derived.by(() => {
    const orphans = this.#troubled.filter(({ id }) => !this.#summaries.some((summary) => summary.id === id));
    return [...this.#summaries, ...orphans].map(({ id, name }) => ({
      id,
      name: this.#documents.get(id)?.name ?? name,
      unsaved: this.#troubled.some((doc) => doc.id === id),
    }));
  });

  async start(): Promise<void> {
    try {
      await Promise.all([preferences.load(), this.#relist()]);
      await this.#openAny(preferences.values.lastPortfolio);
    } finally {
      this.ready = true;
    }
  }

  async open(id: string): Promise<void> {
    this.#lastAsked = id;
    const doc = await this.#load(id);
    if (this.#lastAsked !== id) return;
    navigation.inWorkbench = false;
    this.#show(doc);
  }

  /** Opens a portfolio that has just been stored. */
  async add(stored: Stored): Promise<void> {
    await this.#relist();
    this.#documents.set(stored.id, new PortfolioDocument(stored, backend));
    await this.open(stored.id);
  }

  async create(): Promise<void> {
    await this.add(await client.call("portfolios.create", {}));
  }

  async duplicate(id: string): Promise<void> {
    const { inputs, name } = await this.#load(id);
    const portfolio = { ...inputs.portfolio, name: `${name} copy` };
    await this.add(await client.call("portfolios.create", { ...inputs, portfolio }));
  }

  async rename(id: string, name: string): Promise<void> {
    (await this.#load(id)).set(["name"], name, "Rename the portfolio");
  }

  /** Asks first where there is a history to include. A database that cannot be read does not stop the export. */
  async export(id: string): Promise<void> {
    const doc = await this.#load(id);
    const runs = await client.call("history.list", { portfolioId: id }).catch(() => []);
    if (runs.length > 0) this.exporting = { doc, runs: runs.length };
    else await this.writeFile(doc, false);
  }

  async writeFile({ id, inputs }: PortfolioDocument, withHistory: boolean, options?: JobOptions): Promise<void> {
    const file = await client.call(
      "portfolios.export",
      { ...inputs, historyOf: withHistory ? id : undefined },
      options,
    );
    if (await client.saveFile(file)) toast(`Exported ${file.name}.`, { kind: "success" });
  }

  async delete(id: string): Promise<void> {
    const doc = await this.#load(id);
    const place = this.list.findIndex((entry) => entry.id === id);
    await doc.saving.flush();
    await client.call("portfolios.delete", { id });
    this.#forget(doc);
    await this.#relist();
    if (this.current === doc) await this.#openAny(this.list[Math.min(place, this.list.length - 1)]?.id);
    const undo = async (): Promise<void> => this.add(await client.call("portfolios.undelete", { id }));
    toast(`Deleted “${doc.name}”.`, { action: { label: "Undo", run: () => void undo().catch(toastError) } });
  }

  /** Catches up with other windows, leaving alone whatever is unsaved here. */
  async synchronise(): Promise<void> {
    await this.#relist();
    for (const doc of [...this.#documents.values()]) {
      const { revision } = doc.saving;
      const summary = this.#summaries.find(({ id }) => id === doc.id);
      if (summary && summary.revision <= revision) continue;
      const stored = summary && (await client.call("portfolios.get", { id: doc.id }));
      if (doc.saving.status !== "saved" || doc.saving.revision !== revision) continue;
      if (stored) doc.adopt(stored);
      else this.#forget(doc);
    }
    if (!this.current || !this.#documents.has(this.current.id)) await this.#openAny();
  }

  /** Settles a conflict in favour of the other window. */
  async takeTheirs(doc: PortfolioDocument): Promise<void> {
    await this.#relist();
    if (this.#summaries.some(({ id }) => id === doc.id)) doc.adopt(await client.call("portfolios.get", { id: doc.id }));
    else {
      this.#forget(doc);
      if (this.current === doc) await this.#openAny();
    }
  }

  /** Settles a conflict by keeping both versions. */
  async keepBoth(doc: PortfolioDocument): Promise<void> {
    await this.duplicate(doc.id);
    await this.takeTheirs(doc);
  }

  async #relist(): Promise<void> {
    this.#summaries = await client.call("portfolios.list", {});
  }

  async #load(id: string): Promise<PortfolioDocument> {
    if (!this.#documents.has(id)) {
      const stored = await client.call("portfolios.get", { id });
      if (!this.#documents.has(id)) this.#documents.set(id, new PortfolioDocument(stored, backend));
    }
    return this.#documents.get(id)!;
  }

  async #openAny(preferred?: string | null): Promise<void> {
    const entry = this.list.find(({ id }) => id === preferred) ?? this.list.at(0);
    this.#show(entry ? await this.#load(entry.id) : null);
  }

  #show(doc: PortfolioDocument | null): void {
    if (doc === this.current) return;
    this.current?.solver.suspend();
    this.current = doc;
    if (!doc) return;
    if (!doc.hasData) navigation.tab = "data";
    doc.solver.refresh();
    preferences.set("lastPortfolio", doc.id);
  }

  #forget(doc: PortfolioDocument): void {
    doc.saving.discard(doc.saving.revision);
    doc.solver.suspend();
    this.#documents.delete(doc.id);
  }
}

export const workspace = new Workspace();
