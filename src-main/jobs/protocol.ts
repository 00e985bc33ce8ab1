import type { Progress } from "../../src-solver/base/control.ts";
import type { Series } from "../../src-solver/data/series.ts";
import type { Reply } from "../errors.ts";

/** A solver process runs one task at a time, and holds the last dataset that it was sent. */
export interface TaskRequest {
  name: string;
  input: unknown;
  dataset?: { id: string; series: Series };
}

export type TaskMessage = { progress: Progress } | { reply: Reply<unknown> };

/** A solver process, be it Electron's utility process or Node's child process. */
export interface SolverChild {
  post(request: TaskRequest): void;
  onMessage(listener: (message: TaskMessage) => void): void;
  /** Called when the process ends or fails to start, whatever the cause. */
  onExit(listener: () => void): void;
  kill(): void;
}

export type Fork = () => SolverChild;

/** Under Node, the file descriptor on which the solver process writes its messages. */
export const MESSAGE_FD = 4;
