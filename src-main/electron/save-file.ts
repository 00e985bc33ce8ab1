import path from "node:path";
import type { BrowserWindow } from "electron";
import { validated } from "../../src-solver/base/validate.ts";
import type { Bridge } from "../bridge.ts";
import { fileSchema } from "../api/handler.ts";
import { writeWhole } from "../files.ts";
import type { ElectronApi } from "./types.ts";

/** On Windows this folder may be redirected or protected, and Electron then throws. The dialog picks its own. */
function documentsFolder(app: ElectronApi["app"]): string {
  try {
    return app.getPath("documents");
  } catch {
    return "";
  }
}

/** Asks where to save a file, starting in the folder that was chosen last. An Error would not survive IPC whole. */
export function fileSaver(
  { app, dialog }: ElectronApi,
  window: BrowserWindow,
): (file: unknown) => ReturnType<Bridge["saveFile"]> {
  let lastFolder: string | undefined;
  return async (file) => {
    try {
      const { name, bytes } = validated(fileSchema, file, "The file to save");
      const extension = path.extname(name).slice(1);
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath: path.join(lastFolder ?? documentsFolder(app), path.basename(name)),
        filters: extension ? [{ name: `${extension.toUpperCase()} file`, extensions: [extension] }] : [],
        properties: ["createDirectory", "showOverwriteConfirmation"],
      });
      if (canceled) return { saved: false };
      lastFolder = path.dirname(filePath);
      await writeWhole(filePath, bytes);
      return { saved: true };
    } catch (error) {
      return { saved: false, error: error instanceof Error ? error.message : String(error) };
    }
  };
}
