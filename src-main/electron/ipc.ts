import type { BrowserWindow, IpcMainEvent, IpcMainInvokeEvent } from "electron";
import type { App } from "../api/app.ts";
import { CHANNELS } from "./channels.ts";
import { isOwnPage } from "./pages.ts";
import { fileSaver } from "./save-file.ts";
import type { ElectronApi } from "./types.ts";

/** Relays the window's calls to a session, which checks their content. Every other sender is refused. */
export function connectWindow(electron: ElectronApi, window: BrowserWindow, core: App): void {
  const { ipcMain } = electron;
  const contents = window.webContents;
  const saveFile = fileSaver(electron, window);
  let session = core.connect();

  const isTrusted = ({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
    sender === contents && senderFrame?.parent === null && isOwnPage(senderFrame.url);
  const handle = (channel: string, answer: (...args: unknown[]) => Promise<unknown>): void =>
    ipcMain.handle(channel, (event, ...args) => {
      if (!isTrusted(event)) throw new Error("Only Pivotfolio's own window may call this.");
      return answer(...args);
    });

  handle(CHANNELS.call, (id, request) => {
    if (typeof id !== "string" || !(request instanceof Uint8Array)) throw new Error("A call is an id and bytes.");
    return session.call(id, request, (progress) => {
      if (!contents.isDestroyed()) contents.send(CHANNELS.progress, id, progress);
    });
  });
  handle(CHANNELS.saveFile, saveFile);
  ipcMain.on(CHANNELS.cancel, (event, id, keepBest) => {
    if (isTrusted(event)) session.cancel(String(id), keepBest === true);
  });

  // Nobody is left to read the answers to a dead page's calls.
  contents.on("render-process-gone", () => {
    session.close();
    session = core.connect();
  });
}
