import assert from "node:assert";
import { EventEmitter } from "node:events";
import { readFileSync } from "node:fs";
import vm from "node:vm";

/** Emits an event that can be cancelled, and says whether it was. */
export function prevented(emitter: EventEmitter, name: string, details = {}) {
  let cancelled = false;
  emitter.emit(name, { ...details, preventDefault: () => (cancelled = true) });
  return cancelled;
}

/** What crosses the context bridge is cloned, but for functions, whose arguments and results are. */
function bridged(value) {
  if (typeof value === "function") return (...args) => bridged(value(...args.map(bridged)));
  return typeof value?.then === "function" ? value.then(bridged) : structuredClone(value);
}

/** A page that loads through the registered protocol, and runs the real preload in a sandbox. */
export class FakeWebContents extends EventEmitter {
  /** The page's global object, as far as the preload has filled it. */
  world = {};
  response: Response;
  hasGesture = false;
  hasUnsavedEdit = false;
  destroyed = false;
  reloads = 0;
  openWindow = () => ({ action: "allow" });
  readonly mainFrame = { url: "", parent: null };
  readonly #ipcRenderer = new EventEmitter();
  readonly #main;
  readonly #preferences;

  constructor(main, preferences) {
    super();
    [this.#main, this.#preferences] = [main, preferences];
  }

  async load(url: string) {
    this.mainFrame.url = url;
    this.response = await this.#main.fetch(url);
    try {
      if (this.#preferences.preload) this.#runPreload(this.#preferences.preload);
    } catch (error) {
      this.emit("preload-error", {}, this.#preferences.preload, error);
    }
  }

  #runPreload(file: string) {
    const event = { sender: this, senderFrame: this.mainFrame };
    const ipcRenderer = {
      invoke: (channel, ...args) => this.#main.invoke(event, channel, ...args),
      send: (channel, ...args) =>
        void setImmediate(() => this.#main.ipcMain.emit(channel, event, ...structuredClone(args))),
      on: (channel, listener) => this.#ipcRenderer.on(channel, listener),
    };
    const exposeInMainWorld = (name, api) => {
      this.world[name] = Object.fromEntries(Object.entries(api).map(([key, member]) => [key, bridged(member)]));
    };
    const require = (name) => {
      assert.equal(name, "electron", "A sandboxed preload can require nothing else.");
      return { ipcRenderer, contextBridge: { exposeInMainWorld } };
    };
    vm.runInNewContext(readFileSync(file, "utf8"), { require });
  }

  #alive() {
    assert(!this.destroyed, "Object has been destroyed");
  }

  send(channel: string, ...args: unknown[]) {
    this.#alive();
    const copies = structuredClone(args);
    // The event holds functions, so a preload that passed it on would fail at the bridge.
    setImmediate(() => this.#ipcRenderer.emit(channel, { sender: { send() {} } }, ...copies));
  }

  async executeJavaScript(_code: string, userGesture = false) {
    this.#alive();
    this.hasGesture ||= userGesture;
  }

  async printToPDF(options: object) {
    this.#alive();
    assert(options, "printToPDF needs its options.");
    return Buffer.from(
      JSON.stringify({
        options,
        bookmarks: options.generateDocumentOutline && options.generateTaggedPDF,
        headers: Object.fromEntries(this.response.headers),
        html: await this.response.text(),
      }),
    );
  }

  setWindowOpenHandler(handler) {
    this.openWindow = handler;
  }

  reload() {
    this.#alive();
    this.reloads++;
  }

  getURL() {
    return this.mainFrame.url;
  }

  isDestroyed() {
    return this.destroyed;
  }
}
