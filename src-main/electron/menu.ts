import type { BrowserWindow, MenuItemConstructorOptions as Item } from "electron";
import type { MenuCommand } from "../bridge.ts";
import { CHANNELS } from "./channels.ts";
import type { ElectronApi, ShellOptions } from "./types.ts";

const TABS = ["Data", "Holdings", "Optimise", "Compare", "Rebalance", "Backtest", "History"] as const;
const SEPARATOR: Item = { type: "separator" };
const CLIPBOARD: Item[] = [{ role: "cut" }, { role: "copy" }, { role: "paste" }, SEPARATOR, { role: "selectAll" }];

/** The menu bar, and the usual menu on a right click in a field. */
export function installMenus(electron: ElectronApi, window: BrowserWindow, { folder, platform }: ShellOptions): void {
  const { app, Menu, shell } = electron;
  const contents = window.webContents;
  const onMac = platform === "darwin";
  const send = async (name: MenuCommand): Promise<void> => {
    if (contents.isDestroyed()) return;
    // A page may open the file dialog only after a gesture, and does not see the click on a native menu as one.
    await contents.executeJavaScript("undefined", true);
    contents.send(CHANNELS.menu, name);
  };
  // The page hears a key first, and one that it has handled never reaches the menu.
  const command = (label: string, name: MenuCommand, accelerator?: string): Item => ({
    label,
    accelerator,
    click: () => void send(name).catch(console.error),
  });

  const file: Item[] = [
    command("New Portfolio", "new-portfolio", "CmdOrCtrl+N"),
    command("Duplicate Portfolio", "duplicate-portfolio"),
    SEPARATOR,
    command("Import Prices…", "import-prices", "CmdOrCtrl+I"),
    command("Import Portfolio…", "import-portfolio", "CmdOrCtrl+O"),
    command("Export Portfolio…", "export-portfolio", "CmdOrCtrl+E"),
    SEPARATOR,
    command("Save Run", "keep-solve", "CmdOrCtrl+S"),
    command("Backups…", "backups"),
    SEPARATOR,
    { role: onMac ? "close" : "quit" },
  ];
  // Undo is the page's, since it covers whole edits. Without the clipboard roles, macOS could not copy or paste.
  const edit: Item[] = [
    command("Undo", "undo", "CmdOrCtrl+Z"),
    command("Redo", "redo", "Shift+CmdOrCtrl+Z"),
    SEPARATOR,
    ...CLIPBOARD,
  ];
  const view: Item[] = [
    ...TABS.map((tab, at) => command(tab, `tab:${tab.toLowerCase() as Lowercase<typeof tab>}`, `CmdOrCtrl+${at + 1}`)),
    command("Solver Workbench", "workbench", `CmdOrCtrl+${TABS.length + 1}`),
    SEPARATOR,
    { role: "resetZoom" },
    { role: "zoomIn" },
    // That role's own key is Plus, which on most keyboards needs Shift.
    ...["CmdOrCtrl+=", "CmdOrCtrl+numadd"].map((accelerator): Item => ({
      role: "zoomIn",
      accelerator,
      visible: false,
    })),
    { role: "zoomOut" },
    SEPARATOR,
    { role: "togglefullscreen" },
  ];
  const help: Item[] = [
    command("Keyboard Shortcuts", "shortcuts", "CmdOrCtrl+/"),
    { label: "Open the Data Folder", click: () => void shell.openPath(folder) },
  ];
  const bar: Item[] = [
    { label: "&File", submenu: file },
    { label: "&Edit", submenu: edit },
    { label: "&View", submenu: view },
  ];

  app.setAboutPanelOptions({ applicationName: "Pivotfolio", applicationVersion: app.getVersion() });
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(
      onMac
        ? [{ role: "appMenu" }, ...bar, { role: "windowMenu" }, { role: "help", submenu: help }]
        : [...bar, { label: "&Help", submenu: [...help, SEPARATOR, { role: "about" }] }],
    ),
  );
  contents.on("context-menu", (_event, { isEditable, selectionText }) => {
    if (isEditable || selectionText)
      Menu.buildFromTemplate(isEditable ? CLIPBOARD : [{ role: "copy" }]).popup({ window });
  });
}
