import { closeSync, existsSync } from "node:fs";
import { serveTasks } from "../../../src-main/jobs/parent-link.ts";
import { InputError } from "../../../src-solver/base/notices.ts";

const estimates = new Set();

/** A solver process whose tasks misbehave to order. */
serveTasks({
  pid: { run: () => process.pid },
  series: { run: (ref, { inputs }) => inputs(ref).series },
  countEstimates: { run: (ref, { estimate }) => estimates.add(estimate(ref)).size },
  refuse: {
    run() {
      throw new InputError("Too high.", { field: ["limits", "max"] });
    },
  },
  /** Never yields, like a real search, until the file `until` exists or the time is up. */
  search: {
    run({ bests = [], until = "" }, { control }) {
      for (const best of bests) control.report({ phase: "Improving", best });
      while (!existsSync(until) && !control.expired()) control.report({ phase: `Searching ${process.pid}` });
      return "finished";
    },
  },
  fillHeap: {
    run() {
      // V8's last words would look like a failure in the tests' output.
      closeSync(2);
      for (const hoard = []; ;) hoard.push(new Array(100_000).fill(0.5));
    },
  },
  allocate: { run: () => new ArrayBuffer(2 ** 52).byteLength },
});
