import assert from "node:assert";
import { type ChildProcess, fork } from "node:child_process";
import { EventEmitter } from "node:events";
import path from "node:path";

/** A real child process that behaves as Electron's utility process does. */
export class FakeUtilityProcess extends EventEmitter {
  readonly child: ChildProcess;
  #running = false;

  constructor(entry: string) {
    super();
    assert(path.isAbsolute(entry), "The entry must be an absolute path.");
    const execArgv = ["--unhandled-rejections=warn", "--import", import.meta.resolve("./parent-port.mjs")];
    this.child = fork(entry, { execArgv, serialization: "advanced" });
    this.child.on("spawn", () => setImmediate(() => ((this.#running = true), this.emit("spawn"))));
    this.child.on("message", (message) => this.emit("message", structuredClone(message)));
    // A child that was killed reports the code 0.
    this.child.on("exit", (code) => ((this.#running = false), this.emit("exit", code ?? 0)));
  }

  /** After `exit` a message vanishes. */
  postMessage(message: unknown) {
    this.child.send(structuredClone(message), () => {});
  }

  /** Before `spawn` this does nothing. */
  kill() {
    return this.#running && this.child.kill();
  }
}
