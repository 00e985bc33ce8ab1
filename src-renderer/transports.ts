import type { Bridge, OutputFile } from "../src-main/bridge.ts";
import { decode, messageReader } from "../src-main/wire.ts";
import type { Reply } from "../src-main/errors.ts";
import type { Progress } from "../src-solver/base/control.ts";

/** How the page reaches its host. */
export interface Transport extends Pick<Bridge, "cancel" | "onMenu" | "saveFile"> {
  call(id: string, request: Uint8Array<ArrayBuffer>, onProgress: (progress: Progress) => void): Promise<Reply<unknown>>;
}

export function electronTransport(bridge: Bridge): Transport {
  const listeners = new Map<string, (progress: Progress) => void>();
  bridge.onProgress((id, progress) => listeners.get(id)?.(decode(progress) as Progress));
  return {
    async call(id, request, onProgress) {
      listeners.set(id, onProgress);
      try {
        return decode(await bridge.call(id, request)) as Reply<unknown>;
      } finally {
        listeners.delete(id);
      }
    },
    cancel: (id, keepBest) => bridge.cancel(id, keepBest),
    onMenu: (listener) => bridge.onMenu(listener),
    saveFile: (file) => bridge.saveFile(file),
  };
}

const OFFLINE = "Pivotfolio is no longer running at this address. Start it again, and open the address that it prints.";
/** Above this size Chromium uploads a Blob much faster than an array. */
const LARGE_REQUEST_BYTES = 2 ** 20;
const DOWNLOAD_LIFETIME_MS = 60_000;

function download({ name, bytes }: OutputFile): void {
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFETIME_MS);
}

/** `base` is the page's own address, which holds the token. */
export function browserTransport(base: string): Transport {
  const running = new Map<string, AbortController>();
  const post = (path: string, init: RequestInit = {}): Promise<Response> =>
    fetch(new URL(`api/${path}`, base), { method: "POST", ...init });
  return {
    async call(id, request, onProgress) {
      let reply: Reply<unknown> = { ok: false, error: { code: "offline", message: OFFLINE } };
      const read = messageReader((message) => {
        if ("ok" in (message as object)) reply = message as Reply<unknown>;
        else onProgress(message as Progress);
      });
      const connection = new AbortController();
      running.set(id, connection);
      try {
        const body = request.length > LARGE_REQUEST_BYTES ? new Blob([request]) : request;
        const response = await post(`call/${id}`, { body, signal: connection.signal });
        if (response.status === 413) return { ok: false, error: { code: "input", message: await response.text() } };
        if (response.ok) await response.body?.pipeTo(new WritableStream({ write: read }));
      } catch {
        // The connection failed, which is what `reply` says until a real one comes.
      } finally {
        running.delete(id);
      }
      return reply;
    },
    cancel(id, keepBest) {
      // Hanging up cancels, and unlike a second request it cannot overtake the first.
      if (keepBest) post(`stop/${id}`).catch(() => {});
      else running.get(id)?.abort();
    },
    onMenu: () => {},
    async saveFile(file) {
      download(file);
      return { saved: true };
    },
  };
}
