// The entry of the helper threads in threads.test.ts.
import { isMainThread, threadId } from "node:worker_threads";
import { serveStrips } from "../../../src-main/threads/serve-strips.ts";
import { bootstrapDraws } from "../../../src-solver/portfolio/run/bootstrap.ts";

/** Each strip waits until `threads` of them have begun, so every helper takes one. In a helper it then may fail. */
export const meeting = {
  name: "meeting",
  prepare:
    ({ arrived, threads, caller, fails }) =>
    () => {
      Atomics.add(arrived, 0, 1);
      Atomics.notify(arrived, 0);
      for (let count; (count = Atomics.load(arrived, 0)) < threads;) {
        if (Atomics.wait(arrived, 0, count, 60_000) === "timed-out") throw new Error("A helper never came.");
      }
      if (fails && threadId !== caller) throw new Error("A helper failed.");
      return threadId;
    },
};

if (!isMainThread && !("__vitest_worker__" in globalThis)) serveStrips(meeting, bootstrapDraws);
