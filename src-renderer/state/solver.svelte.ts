import type { FieldPath } from "../../src-solver/base/notices.ts";
import type { Analysis, Failure, Solution, Solved } from "../../src-solver/portfolio/problem/results.ts";
import { withFieldWords } from "./field-words.ts";
import { hasData, sameInputs, type DocumentInputs } from "./inputs.ts";
import { Job, type JobOptions } from "./job.svelte.ts";
import { startsWith } from "./paths.ts";

export type Analyse = (inputs: DocumentInputs, options: JobOptions) => Promise<Analysis>;

export function isSolved(solution: Solution | undefined): solution is Solved {
  return solution !== undefined && "weights" in solution;
}

export function solvesAlike(one: DocumentInputs | undefined, other: DocumentInputs, ...ignored: "goal"[]): boolean {
  const unused = ["name", "backtest", "candidates", "stress", "projection"] as const;
  return one !== undefined && sameInputs(one, other, [...unused, ...ignored]);
}

/** Keeps a portfolio's analysis up with its edits. */
export class Solver {
  readonly job = new Job<Analysis>();

  readonly #inputs: () => DocumentInputs;
  readonly #analyse: Analyse;
  #asked: DocumentInputs | undefined;
  #result = $state.raw<{ inputs: DocumentInputs; analysis: Analysis }>();

  /** A running search's best answer so far. */
  readonly best = $derived(this.job.best as Analysis | undefined);
  readonly analysis = $derived(this.best ?? this.#result?.analysis ?? null);
  readonly assets = $derived(this.analysis?.assets ?? []);
  /** True while `analysis` belongs to earlier inputs. */
  readonly stale = $derived.by(() => !!this.#result && !this.best && !solvesAlike(this.#result.inputs, this.#inputs()));
  /** True while even its frontier does, which a new goal alone leaves as it is. */
  readonly frontierStale = $derived.by(() => this.stale && !solvesAlike(this.#result?.inputs, this.#inputs(), "goal"));
  /** Why the present inputs have no answer, where they are valid but impossible. */
  readonly failure: Failure | undefined = $derived.by(() => {
    const solution = this.analysis?.solution;
    return isSolved(solution) || this.stale ? undefined : solution;
  });

  constructor(inputs: () => DocumentInputs, analyse: Analyse) {
    this.#inputs = inputs;
    this.#analyse = analyse;
  }

  /** Solves unless the inputs that matter are those of the last request. */
  refresh(): void {
    if (!solvesAlike(this.#asked, this.#inputs())) void this.solve();
  }

  async solve(): Promise<void> {
    const inputs = (this.#asked = this.#inputs());
    if (!hasData(inputs)) {
      this.job.cancel();
      this.#result = undefined;
      return;
    }
    const analysis = await this.job.run((options) => this.#analyse(inputs, options));
    if (analysis) this.#result = { inputs, analysis };
  }

  /** Ends the solve, and keeps a search's best answer. */
  stop(): void {
    if (this.best && this.#asked) this.#result = { inputs: this.#asked, analysis: this.best };
    this.job.cancel();
  }

  /** Ends a solve that nobody is waiting for. The next `refresh` takes it up again. */
  suspend(): void {
    if (this.job.running) this.#asked = undefined;
    this.job.cancel();
  }

  /** What the solve has against the field at `path`, or against any field under it. */
  errorAt(path: FieldPath): string | undefined {
    const { error } = this.job;
    if (error?.field && startsWith(error.field, path)) return withFieldWords(error.message);
    if (this.failure?.fields?.some((field) => startsWith(field, path))) return "Part of the conflict.";
    return undefined;
  }
}
