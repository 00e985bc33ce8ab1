import type { Progress } from "../../src-solver/base/control.ts";
import type { Series } from "../../src-solver/data/series.ts";
import type { Reply } from "../errors.ts";
import type { Fork, SolverChild } from "./protocol.ts";
import type { Lane } from "./tasks/task.ts";

const DIED =
  "The solver stopped unexpectedly: it was ended from outside, or ran out of memory. Your edits are intact. " +
  "Try again, and if it stops again choose fewer assets or dates.";

export type LoadSeries = (id: string) => Promise<Series>;

export interface Job {
  name: string;
  lane: Lane;
  input: unknown;
  datasetId: string | null;
  onProgress(progress: Progress): void;
  /** Only the first call to either of these counts. */
  settle(reply: Reply<unknown>): void;
  fail(error: unknown): void;
}

/** One solver process through all its lives: it starts when there is work, and again after it dies. */
export class Worker {
  job: Job | null = null;
  /** When the job began, by `performance.now()`. */
  startedAt = 0;
  datasetId: string | null = null;
  #child: SolverChild | null = null;
  #killTimer: NodeJS.Timeout | undefined;
  readonly #fork: Fork;
  readonly #onIdle: () => void;

  constructor(fork: Fork, onIdle: () => void) {
    this.#fork = fork;
    this.#onIdle = onIdle;
  }

  get alive(): boolean {
    return this.#child !== null;
  }

  /** Starts the process unless it is running. */
  start(): SolverChild {
    if (this.#child) return this.#child;
    const child = this.#fork();
    child.onMessage((message) => {
      if (child !== this.#child) return;
      if ("reply" in message) this.#finish(message.reply);
      else this.job?.onProgress(message.progress);
    });
    child.onExit(() => {
      if (child === this.#child) this.kill();
    });
    return (this.#child = child);
  }

  run(job: Job, loadSeries: LoadSeries): void {
    const child = this.start();
    const { name, input, datasetId: id } = job;
    clearTimeout(this.#killTimer);
    this.job = job;
    this.startedAt = performance.now();
    const post = async (): Promise<void> => {
      const dataset = id !== null && id !== this.datasetId ? { id, series: await loadSeries(id) } : undefined;
      if (this.job !== job) return;
      child.post({ name, input, dataset });
      this.datasetId = id ?? this.datasetId;
    };
    post().catch((error: unknown) => {
      job.fail(error);
      if (this.job === job) this.#finish({ ok: false, error: { code: "solver", message: DIED } });
    });
  }

  /** Kills the process in `ms`, unless it has finished its job or begun another by then. */
  killIn(ms: number, options = { restart: false }): void {
    clearTimeout(this.#killTimer);
    this.#killTimer = setTimeout(() => this.kill(options), ms).unref();
  }

  kill({ restart = false } = {}): void {
    const child = this.#child;
    this.#child = null;
    this.datasetId = null;
    child?.kill();
    if (restart) this.start();
    this.#finish({ ok: false, error: { code: "solver", message: DIED } });
  }

  #finish(reply: Reply<unknown>): void {
    const { job } = this;
    clearTimeout(this.#killTimer);
    this.job = null;
    job?.settle(reply);
    this.#onIdle();
  }
}
