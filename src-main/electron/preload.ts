// Runs sandboxed, as one CommonJS file. The page gets these functions, and neither ipcRenderer nor its events.
import { contextBridge, ipcRenderer } from "electron";
import type { Bridge } from "../bridge.ts";
import { CHANNELS } from "./channels.ts";

const bridge: Bridge = {
  call: (id, request) => ipcRenderer.invoke(CHANNELS.call, id, request),
  cancel: (id, keepBest) => ipcRenderer.send(CHANNELS.cancel, id, keepBest),
  onProgress: (listener) => void ipcRenderer.on(CHANNELS.progress, (_event, id, progress) => listener(id, progress)),
  onMenu: (listener) => void ipcRenderer.on(CHANNELS.menu, (_event, command) => listener(command)),
  onFlush: (flush) =>
    void ipcRenderer.on(CHANNELS.flush, async () => ipcRenderer.send(CHANNELS.flushed, await flush())),
  saveFile: (file) => ipcRenderer.invoke(CHANNELS.saveFile, file),
};

contextBridge.exposeInMainWorld("pivotfolio", bridge);
