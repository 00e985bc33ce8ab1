import { mkdirSync } from "node:fs";
import path from "node:path";
import type { BrowserWindow } from "electron";
import { openApp } from "../api/app.ts";
import { connectWindow } from "./ipc.ts";
import { installMenus } from "./menu.ts";
import { PAGE_URL, registerScheme, servePages } from "./pages.ts";
import { printToPdf } from "./print.ts";
import { confine } from "./security.ts";
import { utilityFork } from "./solver-fork.ts";
import type { ElectronApi, ShellOptions } from "./types.ts";
import { createWindow } from "./window.ts";

/** Starts the desktop app. All that must precede `ready` is done before this first yields. */
export async function startShell(electron: ElectronApi, options: ShellOptions): Promise<void> {
  const { app, dialog } = electron;
  try {
    // The single-instance lock belongs to userData, so the folder comes first.
    const chromiumFolder = path.join(options.folder, "chromium");
    mkdirSync(chromiumFolder, { recursive: true });
    app.setPath("userData", options.folder);
    app.setPath("sessionData", chromiumFolder);
    if (!app.requestSingleInstanceLock()) return app.quit();
    registerScheme(electron);
    await app.whenReady();
    await open(electron, options);
  } catch (error) {
    dialog.showErrorBox("Pivotfolio could not start", error instanceof Error ? error.message : String(error));
    app.exit(1);
  }
}

async function open(electron: ElectronApi, options: ShellOptions): Promise<void> {
  const { app } = electron;
  confine(electron);
  const reports = servePages(electron, options.rendererDir);
  const core = await openApp({
    folder: options.folder,
    fork: utilityFork(electron, options.solverEntry),
    host: { printToPdf: (html) => printToPdf(electron, reports, html) },
  });
  app.on("will-quit", () => core.close());
  app.on("child-process-gone", (_event, { type, reason, exitCode }) => {
    if (reason !== "killed" && reason !== "clean-exit")
      console.error(`A ${type} process ended: ${reason} (${exitCode}).`);
  });

  const window = createWindow(electron, options);
  connectWindow(electron, window, core);
  installMenus(electron, window, options);
  app.on("second-instance", () => bringForward(window));
  window.on("closed", () => app.quit());
  // The window reports a failed load itself.
  window.loadURL(PAGE_URL).catch(() => {});
}

function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.focus();
}
