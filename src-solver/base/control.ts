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
  /** When the time is up, on the clock of `performance.now()`, where that is known. */
  deadline?: number;
}

export const DEFAULT_TIME_LIMIT_SECONDS = 30;

export const unlimited: Control = { report: () => {}, expired: () => false };

export function timeLimit(seconds: number, report: Control["report"] = unlimited.report): Control {
  const deadline = performance.now() + 1000 * seconds;
  return { report, expired: () => performance.now() > deadline, deadline };
}

export function secondsLeft({ deadline = Infinity }: Control): number {
  return (deadline - performance.now()) / 1000;
}

/** The same control, but with no more than `seconds` from now. */
export function within(control: Control, seconds: number): Control {
  const box = timeLimit(Math.min(seconds, secondsLeft(control)), control.report);
  return { ...box, expired: () => control.expired() || box.expired() };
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
  return { report: unlimited.report, expired: () => control.expired(), deadline: control.deadline };
}
