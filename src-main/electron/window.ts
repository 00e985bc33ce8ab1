import type { BrowserWindow } from "electron";
import { CHANNELS } from "./channels.ts";
import { recallPlacement, rememberPlacement } from "./placement.ts";
import { WEB_PREFERENCES } from "./security.ts";
import type { ElectronApi, ShellOptions } from "./types.ts";

/** Chromium's code for a load that another one has replaced. */
const ABORTED = -3;

const SAVE_PATIENCE_MS = 5000;

export function createWindow(electron: ElectronApi, { folder, preload, icon, platform }: ShellOptions): BrowserWindow {
  const { BrowserWindow, nativeTheme, screen } = electron;
  const workAreas = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()].map((display) => display.workArea);
  const { bounds, maximized } = recallPlacement(folder, workAreas);
  const window = new BrowserWindow({
    ...bounds,
    minWidth: 960,
    minHeight: 600,
    title: "Pivotfolio",
    // The page's own background, so that nothing flashes while it loads.
    backgroundColor: nativeTheme.shouldUseDarkColors ? "#101317" : "#f4f5f7",
    // The other systems take the icon from the executable.
    ...(platform === "linux" && { icon }),
    webPreferences: { ...WEB_PREFERENCES, preload },
  });
  if (maximized) window.maximize();
  window.on("close", () => rememberPlacement(folder, window));
  guardUnsavedEdits(electron, window);
  reportFailures(electron, window);
  return window;
}

/**
 * A page with an edit on its way refuses to unload, which Electron obeys in silence. On closing, the page is given
 * time to save, and the user is asked only if it cannot.
 */
function guardUnsavedEdits({ dialog, ipcMain }: ElectronApi, window: BrowserWindow): void {
  const contents = window.webContents;
  const mayLose = (): boolean =>
    dialog.showMessageBoxSync(window, {
      type: "warning",
      message: "Your last edit is not saved.",
      detail: "If you go on, that edit may be lost.",
      buttons: ["Keep open", "Close anyway"],
      defaultId: 0,
      cancelId: 0,
    }) === 1;
  let closing = false;
  let waiting: NodeJS.Timeout | undefined;
  const settle = (saved: boolean): void => {
    if (!waiting) return;
    waiting = void clearTimeout(waiting);
    if (!window.isDestroyed() && (saved || mayLose())) window.destroy();
  };
  ipcMain.on(CHANNELS.flushed, ({ sender }, saved) => sender === contents && settle(saved === true));
  window.on("close", () => (closing = true));
  contents.on("will-prevent-unload", (event) => {
    if (!closing) return void (mayLose() && event.preventDefault());
    closing = false;
    waiting ??= setTimeout(settle, SAVE_PATIENCE_MS, false);
    contents.send(CHANNELS.flush);
  });
}

/** Each of these would otherwise leave a blank window and no word of why. */
function reportFailures({ dialog }: ElectronApi, window: BrowserWindow): void {
  const offerReload = async (cause: string): Promise<void> => {
    if (window.isDestroyed()) return;
    const { response } = await dialog.showMessageBox(window, {
      type: "error",
      message: "Pivotfolio's window has failed.",
      detail: `${cause}\nYour saved work is not affected.`,
      buttons: ["Reload", "Quit"],
      defaultId: 0,
      cancelId: 1,
    });
    if (window.isDestroyed()) return;
    if (response === 0) window.webContents.reload();
    else window.destroy();
  };
  const contents = window.webContents;
  contents.on("preload-error", (_event, _path, error) => void offerReload(`Its preload did not run: ${error.message}`));
  contents.on("did-fail-load", (_event, code, description, url, isMainFrame) => {
    if (isMainFrame && code !== ABORTED) void offerReload(`${url} did not load: ${description}.`);
  });
  contents.on("render-process-gone", (_event, { reason }) => {
    if (reason !== "clean-exit") void offerReload(`Its process ended: ${reason}.`);
  });
}
