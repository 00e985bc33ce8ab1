import type { Progress } from "../../src-solver/base/control.ts";
import { AppError, cancelled } from "../errors.ts";
import type { Fork } from "./protocol.ts";
import type { Lane } from "./tasks/task.ts";
import { Worker, type Job, type LoadSeries } from "./worker.ts";

const SPARE_WORKERS = 3;
/** An interactive job younger than this is worth waiting for, even once cancelled: its process holds the caches. */
const SHORT_JOB_MS = 700;
/** A spare process gives its memory back after this long without work. */
const SPARE_IDLE_MS = 120_000;

export interface RunOptions {
  onProgress?(progress: Progress): void;
  /** Rejects with the code "cancelled". */
  signal?: AbortSignal;
  /** Resolves with the last `Progress.best`; without one it cancels. */
  stop?: AbortSignal;
}

/**
 * Owns the solver processes. Computations are synchronous and hear no message, so the only way to end one is to kill
 * its process. The main process serves interactive jobs; spares take background jobs, and interactive ones that
 * would otherwise wait behind a long search.
 */
export class Pool {
  readonly #main: Worker;
  readonly #spares: Worker[];
  readonly #loadSeries: LoadSeries;
  #queue: Job[] = [];
  #recheck: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(fork: Fork, loadSeries: LoadSeries) {
    const worker = (): Worker => new Worker(fork, () => this.#dispatch());
    this.#loadSeries = loadSeries;
    this.#main = worker();
    this.#spares = Array.from({ length: SPARE_WORKERS }, worker);
    this.#main.start();
    // An import need not wait for a process to start.
    this.#spares[0].start();
  }

  run(name: string, lane: Lane, input: unknown, { onProgress, signal, stop }: RunOptions = {}): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.#closed || signal?.aborted || stop?.aborted) throw cancelled();
      const listening = new AbortController();
      let best: unknown;
      const job: Job = {
        name,
        lane,
        input,
        datasetId: (input as { datasetId?: string | null } | null)?.datasetId ?? null,
        onProgress(progress) {
          best = progress.best ?? best;
          if (!listening.signal.aborted) onProgress?.(progress);
        },
        settle(reply) {
          listening.abort();
          if (reply.ok) resolve(reply.value);
          else reject(new AppError(reply.error.code, reply.error.message, reply.error));
        },
        fail(error) {
          listening.abort();
          reject(error);
        },
      };
      const end = (keepBest: boolean) => () => {
        if (keepBest && best !== undefined) job.settle({ ok: true, value: best });
        else job.fail(cancelled());
        this.#abandon(job);
      };
      signal?.addEventListener("abort", end(false), listening);
      stop?.addEventListener("abort", end(true), listening);
      this.#queue.push(job);
      this.#dispatch();
    });
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#recheck);
    for (const job of this.#queue.splice(0)) job.fail(cancelled());
    for (const worker of [this.#main, ...this.#spares]) {
      worker.job?.fail(cancelled());
      worker.kill();
    }
  }

  #abandon(job: Job): void {
    this.#queue = this.#queue.filter((queued) => queued !== job);
    const worker = [this.#main, ...this.#spares].find((candidate) => candidate.job === job);
    if (!worker) return;
    const patience = job.lane === "interactive" ? this.#patienceWith(worker) : 0;
    const options = { restart: worker === this.#main };
    if (patience > 0) worker.killIn(patience, options);
    else worker.kill(options);
  }

  #patienceWith(worker: Worker): number {
    return worker.startedAt + SHORT_JOB_MS - performance.now();
  }

  #workerFor(job: Job): Worker | undefined {
    if (job.lane === "interactive") {
      if (!this.#main.job) return this.#main;
      const patience = this.#patienceWith(this.#main);
      if (patience > 0) {
        clearTimeout(this.#recheck);
        this.#recheck = setTimeout(() => this.#dispatch(), patience + 10);
        return undefined;
      }
    }
    const idle = this.#spares.filter((spare) => !spare.job);
    return idle.find((spare) => spare.alive) ?? idle[0];
  }

  #dispatch(): void {
    if (this.#closed) return;
    this.#queue = this.#queue.filter((job) => {
      const worker = this.#workerFor(job);
      try {
        worker?.run(job, this.#loadSeries);
      } catch (error) {
        job.fail(error);
      }
      return !worker;
    });
    for (const spare of this.#spares) if (spare.alive && !spare.job && spare.startedAt > 0) spare.killIn(SPARE_IDLE_MS);
  }
}
