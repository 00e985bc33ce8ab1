/** What a long computation tells its caller while it runs. */
export interface Progress {
  /** In the user's words, such as "Tracing the frontier". */
  phase: string;
  /** From 0 to 1, where the length of the work is known. */
  fraction?: number;
  /** A search's best answer so far, in the shape of its final one. Stopping the search keeps it. */
  best?: unknown;
}

/** Computations are synchronous: they report through this and ask it whether their time is up. */
export interface Control {
  report(progress: Progress): void;
  expired(): boolean;
}

export const DEFAULT_TIME_LIMIT_SECONDS = 30;

export const unlimited: Control = { report: () => {}, expired: () => false };

export function timeLimit(seconds: number, report: Control["report"] = unlimited.report): Control {
  const deadline = performance.now() + 1000 * seconds;
  return { report, expired: () => performance.now() > deadline };
}

/** Unwinds long work whose time limit has passed. Whoever starts the work catches it, and answers with what it has. */
export class OutOfTime extends Error {
  constructor() {
    super("The time limit ran out before there was an answer. Allow more time.");
  }
}

export function requireTime(control: Control): void {
  if (control.expired()) throw new OutOfTime();
}

/** The same deadline, for an inner computation whose progress would only confuse. */
export function silenced(control: Control): Control {
  return { report: unlimited.report, expired: () => control.expired() };
}
