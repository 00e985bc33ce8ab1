import { writeSync } from "node:fs";
import { encode } from "../wire.ts";
import { MESSAGE_FD, type TaskMessage, type TaskRequest } from "./protocol.ts";
import { taskRunner } from "./runner.ts";
import type { Task } from "./tasks/task.ts";

interface ParentPort {
  on(event: "message", listener: (event: { data: TaskRequest }) => void): void;
  postMessage(message: TaskMessage): void;
}

/** `process.send` would hold a long message, and all behind it, until the computation next yields. */
function writeToParent(message: TaskMessage): void {
  const bytes = encode(message);
  try {
    for (let written = 0; written < bytes.length;) written += writeSync(MESSAGE_FD, bytes, written);
  } catch {
    // The parent has gone, and nobody wants the answer.
    process.exit();
  }
}

/** Makes this process answer its parent's requests, whether Electron or Node forked it. */
export function serveTasks(tasks: Record<string, Task>): void {
  const { parentPort } = process as { parentPort?: ParentPort };
  if (parentPort) {
    const run = taskRunner(tasks, (message) => parentPort.postMessage(message));
    parentPort.on("message", ({ data }) => void run(data));
  } else {
    const run = taskRunner(tasks, writeToParent);
    process.on("message", (request: TaskRequest) => void run(request));
  }
}
