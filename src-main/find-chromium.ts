import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const MAC_APPS = ["Google Chrome", "Chromium", "Microsoft Edge"];
const WINDOWS_PROGRAMS = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];

/** An installed Chromium, Chrome or Edge. Where PIVOTFOLIO_CHROMIUM is set, only the file that it names counts. */
export function findChromium(env: NodeJS.ProcessEnv = process.env): string | null {
  const within = (folders: (string | undefined)[], names: string[]): string[] =>
    names.flatMap((name) => folders.flatMap((folder) => (folder ? [join(folder, name)] : [])));
  const candidates = env.PIVOTFOLIO_CHROMIUM
    ? [env.PIVOTFOLIO_CHROMIUM]
    : [
        ...within(env.PATH?.split(delimiter) ?? [], COMMANDS),
        ...MAC_APPS.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
        ...within([env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA], WINDOWS_PROGRAMS),
      ];
  return candidates.find((path) => existsSync(path)) ?? null;
}
