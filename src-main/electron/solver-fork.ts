import type { Fork } from "../jobs/protocol.ts";
import type { ElectronApi } from "./types.ts";

/** Solver processes as Electron's utility processes. */
export function utilityFork({ utilityProcess }: ElectronApi, solverEntry: string): Fork {
  return () => {
    const child = utilityProcess.fork(solverEntry, [], { serviceName: "Pivotfolio solver" });
    // A fatal error is followed by `exit`, but with no listener it would be thrown in this process.
    child.on("error", (type, location) => console.error(`The solver process met a ${type} at ${location}.`));
    return {
      post: (request) => child.postMessage(request),
      onMessage: (listener) => void child.on("message", listener),
      onExit: (listener) => void child.once("exit", () => listener()),
      kill() {
        // Before `spawn` there is nothing to kill yet.
        if (!child.kill()) child.once("spawn", () => child.kill());
      },
    };
  };
}
