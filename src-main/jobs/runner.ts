import { DEFAULT_TIME_LIMIT_SECONDS, timeLimit, type Control, type Progress } from "../../src-solver/base/control.ts";
import type { Estimate } from "../../src-solver/estimate/types.ts";
import { estimateFor } from "../../src-solver/portfolio/problem/estimate-for.ts";
import { marketSettings } from "../../src-solver/portfolio/problem/market-data.ts";
import type { Inputs } from "../../src-solver/portfolio/problem/schema.ts";
import { AppError, toErrorData } from "../errors.ts";
import type { TaskMessage, TaskRequest } from "./protocol.ts";
import type { InputsRef, Task } from "./tasks/task.ts";

const PROGRESS_INTERVAL_MS = 80;

/** Drops reports that come faster than the eye can follow, but never one with a new best answer. */
function throttled(send: (message: TaskMessage) => void): Control["report"] {
  let sentAt = performance.now();
  let sentBest: unknown;
  return ({ best, ...progress }: Progress) => {
    const improved = best !== undefined && best !== sentBest;
    if (!improved && performance.now() - sentAt < PROGRESS_INTERVAL_MS) return;
    [sentAt, sentBest] = [performance.now(), best ?? sentBest];
    send({ progress: improved ? { ...progress, best } : progress });
  };
}

function secondsAllowed(input: unknown): number {
  const given = (input as { timeLimit?: unknown } | null)?.timeLimit;
  return typeof given === "number" ? given : DEFAULT_TIME_LIMIT_SECONDS;
}

/** A typed array that cannot be had throws, where a full heap ends the process. */
function isOutOfMemory(error: unknown): boolean {
  return error instanceof RangeError && /allocation failed|out of memory|memory\.grow/i.test(error.message);
}

/** The inside of a solver process: returns the function that answers each request, and keeps the caches. */
export function taskRunner(
  tasks: Record<string, Task>,
  send: (message: TaskMessage) => void,
): (request: TaskRequest) => Promise<void> {
  let dataset: TaskRequest["dataset"];
  let cached: { key: string; estimate: Estimate } | undefined;

  function inputs({ portfolio, datasetId }: InputsRef): Inputs {
    if (datasetId === null || !("prices" in portfolio.data)) return { portfolio, series: null };
    if (dataset?.id !== datasetId) throw new Error("The task's input does not name the dataset that it uses.");
    return { portfolio, series: dataset.series };
  }

  function estimate(ref: InputsRef, control: Control): Estimate {
    // Only the fields in the key are passed on, so the estimate cannot depend on one that the key leaves out.
    const relevant = {
      portfolio: { ...marketSettings(ref.portfolio), riskFree: ref.portfolio.riskFree },
      datasetId: ref.datasetId,
    };
    const key = JSON.stringify(relevant);
    if (cached?.key !== key) {
      cached = undefined;
      cached = { key, estimate: estimateFor(inputs(relevant), control) };
    }
    return cached.estimate;
  }

  return async (request) => {
    dataset = request.dataset ?? dataset;
    const control = timeLimit(secondsAllowed(request.input), throttled(send));
    try {
      const context = { control, inputs, estimate: (ref: InputsRef) => estimate(ref, control) };
      send({ reply: { ok: true, value: await tasks[request.name].run(request.input, context) } });
    } catch (error) {
      const tooLarge = new AppError("solver", "The solver ran out of memory. Choose fewer assets or dates.");
      send({ reply: { ok: false, error: toErrorData(isOutOfMemory(error) ? tooLarge : error) } });
    }
  };
}
