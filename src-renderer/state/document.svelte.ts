import { createContext } from "svelte";
import type { FieldPath, Fix } from "../../src-solver/base/notices.ts";
import type { Portfolio } from "../../src-solver/portfolio/problem/schema.ts";
import { Autosave } from "./autosave.svelte.ts";
import { hasData, sameInputs, sharing, type DocumentInputs } from "./inputs.ts";
import { withValue } from "./paths.ts";
import { Solver, type Analyse } from "./solver.svelte.ts";

export interface Stored extends DocumentInputs {
  id: string;
  revision: number;
}

export interface Backend {
  /** Gives the new revision. */
  save(stored: Stored): Promise<number>;
  analyse: Analyse;
}

interface Step {
  label: string;
  inputs: DocumentInputs;
}

const MOST_UNDO_STEPS = 200;

/** An open portfolio. Its value is never changed in place; each edit can be undone, is saved, and is solved. */
export class PortfolioDocument {
  readonly id: string;
  readonly saving: Autosave<DocumentInputs>;
  readonly solver: Solver;

  #inputs: DocumentInputs;
  #past = $state.raw<Step[]>([]);
  #future = $state.raw<Step[]>([]);
  /** The steps that undo and redo stop at. */
  #barriers: (Step | undefined)[] = [];

  readonly portfolio = $derived.by(() => this.#inputs.portfolio);
  readonly datasetId = $derived.by(() => this.#inputs.datasetId);
  readonly name = $derived(this.portfolio.name || "Untitled");
  readonly hasData = $derived.by(() => hasData(this.#inputs));
  readonly undoLabel = $derived(this.#past.at(-1)?.label);
  readonly redoLabel = $derived(this.#future.at(-1)?.label);

  constructor({ id, revision, portfolio, datasetId }: Stored, backend: Backend) {
    this.id = id;
    this.#inputs = $state.raw({ portfolio, datasetId });
    this.saving = new Autosave(revision, (inputs, revision) => backend.save({ id, revision, ...inputs }));
    this.solver = new Solver(() => this.#inputs, backend.analyse);
  }

  get inputs(): DocumentInputs {
    return this.#inputs;
  }

  /** Sets one field. Undefined removes it. */
  set(
    path: FieldPath,
    value: unknown,
    label = `Change the ${path[0] === "riskFree" ? "risk-free rate" : path[0]}`,
  ): void {
    this.replace(label, { ...this.#inputs, portfolio: withValue(this.portfolio, path, value) });
  }

  /** Makes several changes, to a copy, as one step. */
  edit(label: string, change: (draft: Portfolio) => void): void {
    const portfolio = structuredClone(this.portfolio);
    change(portfolio);
    this.replace(label, { ...this.#inputs, portfolio });
  }

  applyFix({ label, edits }: Fix): void {
    const portfolio = edits.reduce((edited, { path, value }) => withValue(edited, path, value), this.portfolio);
    this.replace(label, { ...this.#inputs, portfolio });
  }

  replace(label: string, inputs: DocumentInputs): void {
    if (this.#step(label, inputs)) this.#changed();
  }

  /** Takes on what another window has saved. This window's version stays one undo away. */
  adopt(stored: Stored): void {
    this.#step("Load the other window's version", stored);
    this.saving.discard(stored.revision);
    this.solver.refresh();
  }

  undo(): void {
    [this.#past, this.#future] = this.#travel(this.#past, this.#future);
  }

  /** Undoes the edit that was just made, for as long as no later one stands on it. */
  undoer(): () => void {
    const edited = this.#inputs;
    return () => {
      if (this.#inputs === edited) this.undo();
    };
  }

  redo(): void {
    [this.#future, this.#past] = this.#travel(this.#future, this.#past);
  }

  /** Confines undo and redo to the edits made from now on, until the function that it returns is called. */
  confineUndo(): () => void {
    const earlier = this.#barriers;
    this.#barriers = [this.#past.at(-1), this.#future.at(-1)];
    return () => (this.#barriers = earlier);
  }

  #travel(from: Step[], to: Step[]): [Step[], Step[]] {
    const step = from.at(-1);
    if (!step || this.#barriers.includes(step)) return [from, to];
    const back = { label: step.label, inputs: this.#inputs };
    this.#inputs = step.inputs;
    this.#changed();
    return [from.slice(0, -1), [...to, back]];
  }

  #step(label: string, { portfolio, datasetId }: DocumentInputs): boolean {
    const inputs = { portfolio: sharing(this.portfolio, portfolio), datasetId };
    if (sameInputs(inputs, this.#inputs)) return false;
    this.#past = [...this.#past.slice(1 - MOST_UNDO_STEPS), { label, inputs: this.#inputs }];
    this.#future = [];
    this.#inputs = inputs;
    return true;
  }

  #changed(): void {
    this.solver.refresh();
    this.saving.save(this.#inputs);
  }
}

export const [useDocument, provideDocument, hasDocument] = createContext<PortfolioDocument>();
