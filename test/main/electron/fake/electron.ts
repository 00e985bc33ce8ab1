// A stand-in for Electron's main process that is as strict as the real one: it clones every message, keeps only the
// text of an Error, and refuses calls that come too early or too late.
import assert from "node:assert";
import { EventEmitter } from "node:events";
import { statSync } from "node:fs";
import { browserWindowClass } from "./browser-window.ts";
import { FakeUtilityProcess } from "./utility-process.ts";

function checkedMenu(items) {
  for (const item of items) {
    assert(item.role || item.label || item.type === "separator", "A menu item needs a role, a label or a type.");
    if (item.submenu) checkedMenu(item.submenu);
  }
  return items;
}

/** `electron` is what the shell gets; the rest lets a test play the user and the system. */
export function fakeElectron({
  hasLock = true,
  workAreas = [{ x: 0, y: 0, width: 1920, height: 1080 }],
  documents = "",
} = {}) {
  const { promise: whenReady, resolve: announceReady } = Promise.withResolvers<void>();
  const [schemes, protocols, invokers] = [new Map(), new Map(), new Map()];
  const paths = { documents };
  let ready = false;
  let lockAsked = false;
  const needReady = (name: string) => assert(ready, `${name} was used before the app was ready.`);
  const afterReady = (name: string, members) =>
    new Proxy(members, { get: (_, key) => (needReady(name), members[key]) });
  const ask = (_window, options) => {
    needReady("dialog");
    main.dialogs.push(options);
    return main.answers.shift();
  };

  const app = Object.assign(new EventEmitter(), {
    whenReady: () => whenReady,
    getVersion: () => "1.2.3",
    setAboutPanelOptions() {},
    getPath: (name) => paths[name] || assert.fail(`Failed to get '${name}' path`),
    setPath(name, folder) {
      assert(!ready && !lockAsked, "Paths must be set before the lock and before ready.");
      assert(statSync(folder).isDirectory());
      paths[name] = folder;
    },
    requestSingleInstanceLock: () => ((lockAsked = true), hasLock),
    exit: (code) => void (main.exitCode = code),
    quit() {
      for (const window of main.windows) if (!window.isDestroyed()) window.close();
      if (main.exitCode !== undefined || !main.windows.every((window) => window.isDestroyed())) return;
      main.exitCode = 0;
      app.emit("will-quit", {});
    },
  });

  const ipcMain = Object.assign(new EventEmitter(), {
    handle(channel, handler) {
      assert(!invokers.has(channel), `A second handler for ${channel}.`);
      invokers.set(channel, handler);
    },
  });

  const main = {
    app,
    ipcMain,
    paths,
    needReady,
    windows: [],
    children: [] as FakeUtilityProcess[],
    /** The options of each dialog shown, and what the user will answer to the next ones. */
    dialogs: [],
    answers: [],
    menuBar: undefined,
    popups: [],
    permissions: { request: (_contents, _name, answer) => answer(true), check: () => true },
    /** What Linux would download, whether the spell checker is on or off. */
    dictionaries: ["en-US"],
    exitCode: undefined,

    becomeReady() {
      ready = true;
      announceReady();
    },

    async fetch(url: string): Promise<Response> {
      const scheme = new URL(url).protocol.slice(0, -1);
      assert(schemes.get(scheme)?.standard && schemes.get(scheme).secure, `${scheme}: is no standard, secure scheme.`);
      return protocols.get(scheme)(new Request(url));
    },

    async invoke(event, channel: string, ...args: unknown[]) {
      const copies = structuredClone(args);
      try {
        return structuredClone(await invokers.get(channel)(event, ...copies));
      } catch (error) {
        // eslint-disable-next-line preserve-caught-error -- Electron drops the cause too.
        throw new Error(`Error invoking remote method '${channel}': ${error}`);
      }
    },
  };

  const electron = {
    app,
    ipcMain,
    BrowserWindow: browserWindowClass(main),
    nativeTheme: { shouldUseDarkColors: false },
    shell: { openPath: async () => "" },
    dialog: {
      showErrorBox: (message, detail) => void main.dialogs.push({ message, detail }),
      showMessageBoxSync: ask,
      showMessageBox: async (window, options) => ({ response: ask(window, options) }),
      async showSaveDialog(window, options) {
        assert(
          options.filters.every(({ extensions }) => !extensions.join().includes(".")),
          "An extension takes no dot.",
        );
        const filePath = ask(window, options) ?? "";
        return { canceled: filePath === "", filePath };
      },
    },
    Menu: afterReady("Menu", {
      buildFromTemplate: (items) => ({ items: checkedMenu(items), popup: () => main.popups.push(items) }),
      setApplicationMenu({ items }) {
        assert(
          items.every((item) => item.submenu || item.role?.endsWith("Menu")),
          "Each top-level item needs a submenu.",
        );
        main.menuBar = items;
      },
    }),
    protocol: {
      registerSchemesAsPrivileged(list) {
        assert(!ready && schemes.size === 0, "Schemes are registered once, before ready.");
        for (const { scheme, privileges } of list) schemes.set(scheme, privileges);
      },
      handle(scheme, handler) {
        needReady("protocol.handle");
        protocols.set(scheme, handler);
      },
    },
    screen: afterReady("screen", {
      getPrimaryDisplay: () => ({ workArea: workAreas[0] }),
      getAllDisplays: () => workAreas.map((workArea) => ({ workArea })),
    }),
    session: afterReady("session", {
      defaultSession: {
        setPermissionRequestHandler: (handler) => void (main.permissions.request = handler),
        setPermissionCheckHandler: (handler) => void (main.permissions.check = handler),
        setSpellCheckerEnabled() {},
        setSpellCheckerLanguages: (languages) => void (main.dictionaries = languages),
      },
    }),
    utilityProcess: afterReady("utilityProcess", {
      fork: (entry) => main.children[main.children.push(new FakeUtilityProcess(entry)) - 1],
    }),
  };
  return Object.assign(main, { electron });
}
