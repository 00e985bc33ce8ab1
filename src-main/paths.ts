import { homedir } from "node:os";
import path from "node:path";

/** The one folder in which the desktop app and the browser host keep the user's work. It is Electron's `userData`. */
export function dataFolder(env = process.env, platform = process.platform, home = homedir()): string {
  if (env.PIVOTFOLIO_HOME) return path.resolve(env.PIVOTFOLIO_HOME);
  if (platform === "win32") return path.join(env.APPDATA || path.join(home, "AppData", "Roaming"), "Pivotfolio");
  if (platform === "darwin") return path.join(home, "Library", "Application Support", "Pivotfolio");
  return path.join(env.XDG_CONFIG_HOME || path.join(home, ".config"), "Pivotfolio");
}

export interface BuiltFiles {
  rendererDir: string;
  solverEntry: string;
  preload: string;
  icon: string;
}

/** Where the build puts things. Every bundle lies directly in `dist`, so a bundle passes its own folder. */
export function builtFiles(dist: string): BuiltFiles {
  return {
    rendererDir: path.join(dist, "renderer"),
    // An installed app keeps this bundle beside its archive, so that forking it needs nothing of asar.
    solverEntry: path.join(dist.replace(/app\.asar(?=[\\/]dist$)/, "app.asar.unpacked"), "solver-process.mjs"),
    preload: path.join(dist, "preload.cjs"),
    icon: path.join(dist, "..", "assets", "icon.png"),
  };
}
