import assert from "node:assert";
import { EventEmitter } from "node:events";
import path from "node:path";
import { FakeWebContents, prevented } from "./web-contents.ts";

/** The BrowserWindow class of one fake main process. */
export function browserWindowClass(main) {
  return class FakeBrowserWindow extends EventEmitter {
    readonly options;
    readonly #contents: FakeWebContents;
    bounds;
    state = "normal";
    focused = false;
    loaded: Promise<void>;

    constructor(options) {
      super();
      main.needReady("BrowserWindow");
      const { preload, partition } = options.webPreferences;
      assert(preload === undefined || path.isAbsolute(preload), "A preload must have an absolute path.");
      assert(partition === undefined, "A partition does not see the default session's protocol.");
      this.options = options;
      this.bounds = { x: options.x ?? 0, y: options.y ?? 0, width: options.width, height: options.height };
      this.#contents = new FakeWebContents(main, options.webPreferences);
      main.windows.push(this);
      main.app.emit("web-contents-created", {}, this.#contents);
    }

    get webContents() {
      assert(!this.isDestroyed(), "Object has been destroyed");
      return this.#contents;
    }

    loadURL = (url: string) => (this.loaded = this.webContents.load(url));
    getNormalBounds = () => this.webContents && this.bounds;
    maximize = () => void (this.state = "maximized");
    restore = () => void (this.state = "normal");
    focus = () => void (this.focused = true);
    isMaximized = () => this.state === "maximized";
    isMinimized = () => this.state === "minimized";
    isDestroyed = () => this.#contents.destroyed;

    close() {
      if (prevented(this, "close")) return;
      if (!this.webContents.hasUnsavedEdit || prevented(this.webContents, "will-prevent-unload")) this.destroy();
    }

    destroy() {
      this.webContents.destroyed = true;
      this.emit("closed");
    }
  };
}
