import { rmSync } from "node:fs";

/** Electron turns these into an orderly exit itself, and a listener would displace its handler. */
const SIGNALS: NodeJS.Signals[] = process.versions.electron ? [] : ["SIGINT", "SIGTERM", "SIGHUP"];

const pending = new Set<() => void>();

function listen(method: "on" | "off"): void {
  process[method]("exit", cleanUp);
  for (const signal of SIGNALS) process[method](signal, onSignal);
}

function cleanUp(): void {
  for (const undo of [...pending].reverse()) undo();
}

/** A listener takes away a signal's default action, so the signal is sent again, unless another listener deals with it. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  cleanUp();
  listen("off");
  // Windows cannot send SIGHUP.
  process.kill(process.pid, process.platform === "win32" ? "SIGTERM" : signal);
}

/** Runs `work`. Should the process exit or be interrupted meanwhile, the synchronous `undo` runs first. */
export async function undoneIfInterrupted<Value>(undo: () => void, work: () => Promise<Value>): Promise<Value> {
  // A listener would hold Ctrl+C up during a long computation, so there is one only while it is needed.
  if (pending.size === 0) listen("on");
  pending.add(undo);
  try {
    return await work();
  } finally {
    pending.delete(undo);
    if (pending.size === 0) listen("off");
  }
}

/** Runs `work`, which makes temporary files or folders at `paths`, and removes them however it ends. */
export function withTemporary<Value>(paths: string[], work: () => Promise<Value>): Promise<Value> {
  function remove(): void {
    for (const path of paths) {
      try {
        rmSync(path, { recursive: true, force: true, maxRetries: 5 });
      } catch {
        // What cannot be removed must not hide how the work ended.
      }
    }
  }
  return undoneIfInterrupted(remove, () => work().finally(remove));
}
