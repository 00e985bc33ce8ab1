import { fork } from "node:child_process";
import { messageReader } from "../wire.ts";
import { MESSAGE_FD, type Fork, type TaskMessage } from "./protocol.ts";

/** Solver processes as children of plain Node. `entry` is the solver's bundle. */
export function nodeFork(entry: string, execArgv: string[] = []): Fork {
  return () => {
    const child = fork(entry, {
      execArgv,
      // On Linux, huge pages save a fifth of the time that a large file takes.
      env: { GLIBC_TUNABLES: "glibc.malloc.hugetlb=1", ...process.env },
      serialization: "advanced",
      stdio: ["ignore", "inherit", "inherit", "ipc", "pipe"],
    });
    return {
      post: (request) => void child.send(request),
      onMessage(listener) {
        const read = messageReader((message) => listener(message as TaskMessage));
        child.stdio[MESSAGE_FD]?.on("data", read).on("error", () => child.kill("SIGKILL"));
      },
      onExit: (listener) => void child.on("exit", listener).on("error", listener),
      kill: () => void child.kill("SIGKILL"),
    };
  };
}
