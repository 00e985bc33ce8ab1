import type { StoredProblem } from "../../../src-main/store/problems.ts";
import type { Sheet } from "../../../src-solver/workbench/sheet.ts";
import { client, readFiles } from "../../client.ts";
import { Job } from "../../state/job.svelte.ts";
import { toast, toastError } from "../../state/toasts.svelte.ts";
import { OpenProblem } from "./shared/open-problem.svelte.ts";

const BLANK_MODELS: Record<"formulas" | "matrices", Sheet["model"]> = {
  formulas: { form: "formulas", objective: "", constraints: "" },
  matrices: { form: "matrices", hessian: [], linear: [], constant: 0, rows: [] },
};

/** The saved problems and the open one. It outlives the screen, so that a solve goes on behind a portfolio. */
class Bench {
  readonly reading = new Job<Sheet>();
  problems = $state.raw<{ id: string; name: string }[]>([]);
  examples = $state.raw<Sheet[]>([]);
  current = $state.raw<OpenProblem | null>(null);
  ready = $state(false);

  /** Catches up with the database, which another window or a restored backup may have changed. */
  async refresh(): Promise<void> {
    this.problems = await client.call("workbench.list", {});
    const { current } = this;
    if (!current || current.saving.status === "saved") {
      const id = (this.problems.find(({ id }) => id === current?.id) ?? this.problems[0])?.id;
      const stored = id ? await client.call("workbench.get", { id }) : null;
      const isUntouched = this.current === current && (!current || current.saving.status === "saved");
      const isNews = stored?.id !== current?.id || (stored?.revision ?? 0) > (current?.saving.revision ?? 0);
      if (isUntouched && isNews) await this.#take(stored);
    }
    this.ready = true;
    if (this.examples.length === 0) this.examples = await client.call("workbench.examples", {});
  }

  async open(id: string): Promise<void> {
    await this.#leave();
    await this.#take(await client.call("workbench.get", { id }));
  }

  async add(sheet: Sheet): Promise<void> {
    await this.#leave();
    await this.#take(await client.call("workbench.create", { sheet }));
  }

  async addBlank(form: keyof typeof BLANK_MODELS): Promise<void> {
    const variables = ["x", "y"].map((name) => ({ name, lower: null, upper: null, start: null }));
    const settings = { maximise: false, task: "solve", method: null, timeLimit: null } as const;
    await this.add({ name: "", note: "", variables, model: BLANK_MODELS[form], ...settings });
  }

  async addExample(sheet: Sheet): Promise<void> {
    await this.add(sheet);
    await this.current?.solve(false);
  }

  async addFiles(files: File[]): Promise<void> {
    for (const file of await readFiles(files)) {
      const sheet = await this.reading.run((options) => client.call("workbench.read", file, options));
      if (!sheet) return;
      await this.add(sheet);
    }
  }

  async export({ sheet }: OpenProblem): Promise<void> {
    await client.saveFile(await client.call("workbench.write", { sheet }));
  }

  async delete({ id, sheet }: OpenProblem): Promise<void> {
    await this.#leave();
    await client.call("workbench.delete", { id });
    await this.refresh();
    const undelete = async (): Promise<void> => this.open((await client.call("workbench.undelete", { id })).id);
    toast(`Deleted “${sheet.name}”.`, { action: { label: "Undo", run: () => void undelete().catch(toastError) } });
  }

  /** Settles a conflict with another window, keeping this one's version as a copy or giving it up. */
  async resolve(problem: OpenProblem, keepMine: boolean): Promise<void> {
    const copy = keepMine && (await client.call("workbench.create", { sheet: problem.sheet }));
    problem.saving.discard(0);
    await (copy ? this.#take(copy) : this.refresh());
  }

  async #leave(): Promise<void> {
    await this.current?.saving.flush();
    if (this.current?.saving.problem) throw new Error("The open problem is not saved yet. Settle that first.");
  }

  async #take(stored: StoredProblem | null): Promise<void> {
    this.current?.solving.cancel();
    this.reading.error = null;
    const opened = (this.current = stored && new OpenProblem(stored));
    this.problems = await client.call("workbench.list", {});
    await opened?.showLatest();
  }
}

export const bench = new Bench();

addEventListener("beforeunload", (event) => {
  if (bench.current && bench.current.saving.status !== "saved") event.preventDefault();
});
