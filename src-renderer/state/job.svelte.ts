import { untrack } from "svelte";
import type { Progress } from "../../src-solver/base/control.ts";
import { asProblem, type Problem } from "./problem.ts";

export interface JobOptions {
  signal: AbortSignal;
  onProgress(progress: Progress): void;
}

/** Work that takes longer than this shows its progress. */
const SLOW_MS = 300;

/** Cancellable work of which only the latest run counts. */
export class Job<T> {
  /** The last result. It stays while the next run is under way, and when that fails. */
  value = $state.raw<T | null>(null);
  error = $state.raw<Problem | null>(null);
  progress = $state.raw<Progress | null>(null);
  /** A search's best answer so far. It stands apart from `progress`, so that a mere tick redraws nothing else. */
  best = $state.raw<unknown>();
  running = $state(false);
  slow = $state(false);
  cancelled = $state(false);

  #active: AbortController | null = null;
  #slowTimer: ReturnType<typeof setTimeout> | undefined;

  /** Gives undefined if the run fails, is cancelled or is superseded. */
  async run(work: (options: JobOptions) => Promise<T>): Promise<T | undefined> {
    const { signal } = untrack(() => this.#begin());
    const onProgress = (progress: Progress): void => {
      if (signal.aborted) return;
      this.progress = progress;
      if (progress.best !== undefined) this.best = progress.best;
    };
    try {
      const value = await work({ signal, onProgress });
      return signal.aborted ? undefined : (this.value = value);
    } catch (error) {
      if (!signal.aborted) this.error = asProblem(error);
      return undefined;
    } finally {
      if (!signal.aborted) this.#end();
    }
  }

  cancel(): void {
    if (!this.#active) return;
    this.#active.abort();
    this.cancelled = true;
    this.#end();
  }

  #begin(): AbortController {
    if (this.#active) this.#active.abort();
    else this.#slowTimer = setTimeout(() => (this.slow = true), SLOW_MS);
    this.running = true;
    this.cancelled = false;
    this.error = this.progress = null;
    this.best = undefined;
    return (this.#active = new AbortController());
  }

  #end(): void {
    clearTimeout(this.#slowTimer);
    this.#active = this.progress = null;
    this.best = undefined;
    this.running = this.slow = false;
  }
}
