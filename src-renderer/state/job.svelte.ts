import { untrack } from "svelte";
import type { Progress } from "../../src-solver/control.ts";
import { asProblem, type Problem } from "./problem.ts";

export interface JobOptions {
  signal: AbortSignal;
  onProgress(progress: Progress): void;
}

/** Work that takes longer than this shows its progress. */
const SLOW_MS = 300;
/** Stopping the solver loses its caches, so a run that has been superseded gets this long to end by itself. */
const GRACE_MS = 1500;

/** Cancellable work of which only the latest run counts. */
export class Job<T> {
  /** The last result. It stays while the next run is under way, and when that fails. */
  value = $state.raw<T | null>(null);
  error = $state.raw<Problem | null>(null);
  progress = $state.raw<Progress | null>(null);
  running = $state(false);
  slow = $state(false);
  cancelled = $state(false);

  #latest = 0;
  #active: { controller: AbortController; started: number; ended: Promise<unknown> } | null = null;
  #slowTimer: ReturnType<typeof setTimeout> | undefined;

  /**
   * Gives undefined if the run fails, is cancelled or is superseded.
   * `work` may start late and is not tracked: inside an effect, read what it depends on before calling this.
   */
  async run(work: (options: JobOptions) => Promise<T>): Promise<T | undefined> {
    const turn = ++this.#latest;
    const isLatest = (): boolean => turn === this.#latest;
    untrack(() => this.#begin());
    await this.#makeWay();
    if (!isLatest()) return undefined;

    const controller = new AbortController();
    const onProgress = (progress: Progress): void => {
      if (isLatest()) this.progress = { ...progress, best: progress.best ?? this.progress?.best };
    };
    try {
      const result = work({ signal: controller.signal, onProgress });
      this.#active = { controller, started: performance.now(), ended: result.catch(() => {}) };
      const value = await result;
      if (!isLatest()) return undefined;
      return (this.value = value);
    } catch (error) {
      if (isLatest()) this.error = asProblem(error);
      return undefined;
    } finally {
      if (this.#active?.controller === controller) this.#active = null;
      if (isLatest()) this.#end();
    }
  }

  cancel(): void {
    untrack(() => {
      if (!this.running) return;
      this.#latest++;
      this.#active?.controller.abort();
      this.#active = null;
      this.cancelled = true;
      this.#end();
    });
  }

  #begin(): void {
    if (!this.running) this.#slowTimer = setTimeout(() => (this.slow = true), SLOW_MS);
    this.running = true;
    this.cancelled = false;
    this.error = this.progress = null;
  }

  #end(): void {
    clearTimeout(this.#slowTimer);
    this.running = this.slow = false;
    this.progress = null;
  }

  async #makeWay(): Promise<void> {
    const active = this.#active;
    if (!active) return;
    const timer = setTimeout(() => active.controller.abort(), active.started + GRACE_MS - performance.now());
    await active.ended;
    clearTimeout(timer);
  }
}
