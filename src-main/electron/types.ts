import type * as electron from "electron";
import type { BuiltFiles } from "../paths.ts";

/** The parts of Electron that the shell uses. It takes them as an argument, so that tests can give it a fake. */
export type ElectronApi = Pick<
  typeof electron,
  | "app"
  | "BrowserWindow"
  | "dialog"
  | "ipcMain"
  | "Menu"
  | "nativeTheme"
  | "protocol"
  | "screen"
  | "session"
  | "shell"
  | "utilityProcess"
>;

export interface ShellOptions extends BuiltFiles {
  /** The user's data folder. */
  folder: string;
  platform: NodeJS.Platform;
}
