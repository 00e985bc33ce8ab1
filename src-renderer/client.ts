import type { Bridge, MenuCommand, OutputFile } from "../src-main/bridge.ts";
import type { Args, HandlerName, Result } from "../src-main/api/index.ts";
import { encode } from "../src-main/wire.ts";
import type { ErrorCode, ErrorData } from "../src-main/errors.ts";
import type { Progress } from "../src-solver/base/control.ts";
import type { FieldPath, Fix } from "../src-solver/base/notices.ts";
import { browserTransport, electronTransport, type Transport } from "./transports.ts";

export type { Args, HandlerName, MenuCommand, OutputFile, Result };

/** A call that failed. It is also a `Notice`, ready to be shown. */
export class CallError extends Error implements ErrorData {
  declare readonly code: ErrorCode;
  declare readonly field?: FieldPath;
  declare readonly asset?: string;
  declare readonly date?: string;
  declare readonly fixes?: Fix[];

  constructor(data: ErrorData) {
    super();
    Object.assign(this, data, { name: "CallError" });
  }
}

export interface CallOptions {
  onProgress?(progress: Progress): void;
  /** Cancels: the call rejects at once with the code "cancelled". */
  signal?: AbortSignal;
  /** Stops a search: the call resolves with the best answer so far, or is cancelled if there is none. */
  stop?: AbortSignal;
}

const bridge = (globalThis as { pivotfolio?: Bridge }).pivotfolio;
const menuListeners = new Set<(command: MenuCommand) => void>();
let connection: Transport | undefined;

function transport(): Transport {
  if (!connection) {
    connection = bridge ? electronTransport(bridge) : browserTransport(location.href);
    connection.onMenu((command) => menuListeners.forEach((listener) => listener(command)));
  }
  return connection;
}

/** The page's only way to anything outside it. */
export const client = {
  host: bridge ? ("electron" as const) : ("browser" as const),

  /** Resolves with the handler's value, or rejects with a `CallError`. */
  call<Name extends HandlerName>(name: Name, args: Args<Name>, options: CallOptions = {}): Promise<Result<Name>> {
    const { onProgress, signal, stop } = options;
    const listening = new AbortController();
    return new Promise<Result<Name>>((resolve, reject) => {
      const id = crypto.randomUUID();
      const giveUp = (): void => reject(new CallError({ code: "cancelled", message: "Cancelled." }));
      if (signal?.aborted || stop?.aborted) return giveUp();
      const cancel = (): void => {
        transport().cancel(id, false);
        giveUp();
      };
      signal?.addEventListener("abort", cancel, { signal: listening.signal });
      stop?.addEventListener("abort", () => transport().cancel(id, true), { signal: listening.signal });
      transport()
        .call(id, encode({ name, args }), (progress) => listening.signal.aborted || onProgress?.(progress))
        .then(
          (reply) => (reply.ok ? resolve(reply.value as Result<Name>) : reject(new CallError(reply.error))),
          reject,
        );
    }).finally(() => listening.abort());
  },

  /** A save dialog in Electron, a download in the browser. False if the user cancelled. */
  async saveFile(file: OutputFile): Promise<boolean> {
    const { saved, error } = await transport().saveFile({ name: file.name, bytes: file.bytes });
    if (error) throw new CallError({ code: "storage", message: error });
    return saved;
  },

  /** Has `flush` called when the desktop window closes with edits on their way. A browser cannot wait, and asks. */
  onFlush(flush: () => Promise<boolean>): void {
    bridge?.onFlush(flush);
  },

  /** Listens to the native menus, until the returned function is called. */
  onMenu(listener: (command: MenuCommand) => void): () => void {
    transport();
    menuListeners.add(listener);
    return () => menuListeners.delete(listener);
  },
};

/** Chosen or dropped files, in the form that handlers take. */
export function readFiles(files: Iterable<File>): Promise<OutputFile[]> {
  return Promise.all(
    Array.from(files, async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
  );
}
