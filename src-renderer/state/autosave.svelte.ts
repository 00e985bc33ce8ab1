import { asProblem, type Problem } from "./problem.ts";

const RETRY_MS = 5000;

/** Whatever has been edited and not yet written. */
// eslint-disable-next-line svelte/prefer-svelte-reactivity -- nothing on screen depends on it.
const pending = new Set<{ flush(): Promise<void> }>();

/** Writes every edit that is on its way, and says whether all are saved. */
export async function flushAll(): Promise<boolean> {
  await Promise.all(Array.from(pending, (saver) => saver.flush()));
  return pending.size === 0;
}

/**
 * Writes the latest value, one write at a time, each on top of the revision that the last one gave.
 * A failed write is tried again. One that met another window's edit waits for the user's choice.
 */
export class Autosave<T> {
  status = $state<"saved" | "saving" | "failed" | "conflict">("saved");
  problem = $state.raw<Problem | null>(null);

  #revision: number;
  readonly #write: (value: T, revision: number) => Promise<number>;
  #unsaved: T | undefined;
  #writing: Promise<void> | null = null;
  #retry: ReturnType<typeof setTimeout> | undefined;

  constructor(revision: number, write: (value: T, revision: number) => Promise<number>) {
    this.#revision = revision;
    this.#write = write;
  }

  get revision(): number {
    return this.#revision;
  }

  save(value: T): void {
    this.#unsaved = value;
    pending.add(this);
    void this.flush();
  }

  /** Ends once nothing is left to write, or a write has failed. */
  async flush(): Promise<void> {
    if (this.status === "conflict" || this.#unsaved === undefined) return;
    await (this.#writing ??= this.#drain().finally(() => (this.#writing = null)));
  }

  /** Gives up what is unsaved, and goes on from `revision`. */
  discard(revision: number): void {
    clearTimeout(this.#retry);
    this.#revision = revision;
    this.#unsaved = undefined;
    pending.delete(this);
    this.status = "saved";
    this.problem = null;
  }

  async #drain(): Promise<void> {
    clearTimeout(this.#retry);
    if (this.status === "saved") this.status = "saving";
    try {
      for (let value = this.#unsaved; value !== undefined; value = this.#unsaved) {
        this.#revision = await this.#write(value, this.#revision);
        if (this.#unsaved === value) this.#unsaved = undefined;
      }
      pending.delete(this);
      this.status = "saved";
      this.problem = null;
    } catch (error) {
      this.problem = asProblem(error);
      this.status = this.problem.code === "conflict" ? "conflict" : "failed";
      if (this.status === "failed") this.#retry = setTimeout(() => void this.flush(), RETRY_MS);
    }
  }
}
