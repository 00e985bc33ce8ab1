import type { ProblemSolve, SolveSummary, StoredProblem } from "../../../../src-main/store/problems.ts";
import type { Inspection } from "../../../../src-solver/workbench/inspect.ts";
import type { Sheet } from "../../../../src-solver/workbench/sheet.ts";
import { client } from "../../../client.ts";
import { Autosave } from "../../../state/autosave.svelte.ts";
import { Job } from "../../../state/job.svelte.ts";

/** Keystrokes closer together than this are undone as one. */
const TYPING_MS = 1500;

const posing = ({ maximise, variables, model, task, method, strict = false }: Sheet): string =>
  JSON.stringify([maximise, variables, model, task, method, strict]);

/** The problem on the workbench: its edits, which save by themselves, and its solves. */
export class OpenProblem {
  readonly id: string;
  readonly saving: Autosave<Sheet>;
  readonly inspecting = new Job<Inspection>();
  /** Its value is the solve on show. */
  readonly solving = new Job<ProblemSolve>();
  sheet: Sheet;
  solves = $state.raw<SolveSummary[]>([]);
  past = $state.raw<Sheet[]>([]);
  future = $state.raw<Sheet[]>([]);
  #typing = { field: "", at: 0 };
  #stopper = new AbortController();

  constructor({ id, revision, sheet }: StoredProblem) {
    this.id = id;
    this.sheet = $state.raw(sheet);
    this.saving = new Autosave(revision, (edited, base) =>
      client.call("workbench.save", { id, revision: base, sheet: edited }),
    );
    this.#inspect();
  }

  get fault(): Extract<Inspection, { fault: unknown }>["fault"] | undefined {
    const inspection = this.inspecting.value;
    return inspection && "fault" in inspection ? inspection.fault : undefined;
  }

  get stale(): boolean {
    return this.solving.value !== null && posing(this.solving.value.sheet) !== posing(this.sheet);
  }

  /** `field` names the text that a keystroke changed. */
  edit(change: Partial<Sheet>, field = ""): void {
    const continues = field !== "" && field === this.#typing.field && Date.now() - this.#typing.at < TYPING_MS;
    if (!continues) this.past = [...this.past, this.sheet];
    this.future = [];
    this.#take({ ...this.sheet, ...change });
    this.#typing = { field, at: Date.now() };
  }

  undo(): void {
    const previous = this.past.at(-1);
    if (!previous) return;
    [this.past, this.future] = [this.past.slice(0, -1), [...this.future, this.sheet]];
    this.#take(previous);
  }

  redo(): void {
    const next = this.future.at(-1);
    if (!next) return;
    [this.past, this.future] = [[...this.past, this.sheet], this.future.slice(0, -1)];
    this.#take(next);
  }

  async solve(compare: boolean): Promise<void> {
    const { id, sheet } = this;
    const stop = (this.#stopper = new AbortController()).signal;
    const solved = await this.solving.run((options) =>
      client.call("workbench.solve", { id, sheet, compare }, { ...options, stop }),
    );
    if (solved) this.solves = await client.call("workbench.solves", { id });
  }

  /** Keeps the best answer so far, where the search has one. */
  stop(): void {
    if (this.solving.best) this.#stopper.abort();
    else this.solving.cancel();
  }

  async show(solveId: number): Promise<void> {
    await this.solving.run(() => client.call("workbench.getSolve", { id: solveId }));
  }

  async showLatest(): Promise<void> {
    this.solves = await client.call("workbench.solves", { id: this.id });
    if (this.solves.length > 0) await this.show(this.solves[0].id);
  }

  #take(sheet: Sheet): void {
    const { model, variables, maximise } = this.sheet;
    this.sheet = sheet;
    this.#typing.field = "";
    this.saving.save(sheet);
    if (sheet.model !== model || sheet.variables !== variables || sheet.maximise !== maximise) this.#inspect();
  }

  #inspect(): void {
    void this.inspecting.run((options) => client.call("workbench.inspect", { sheet: this.sheet }, options));
  }
}
