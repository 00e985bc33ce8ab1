// Finds, fetches and launches Electron's binary, without ever importing the `electron` package, which would block.
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, statSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { undoneIfInterrupted, withTemporary } from "../interruption.ts";

export interface DesktopOptions {
  /** The folder of Pivotfolio's package.json. */
  root: string;
  env: NodeJS.ProcessEnv;
  platform: NodeJS.Platform;
  say(line: string): void;
  /** How long a download may take to show a first byte. */
  patienceMs?: number;
}

const DOWNLOAD_MS = 600_000;
/** A failure this soon is one to launch, such as a missing system library. */
const LAUNCH_MS = 10_000;

/** The path of Electron's binary in its npm package, if it is there and of the package's version. */
export function electronBinary(electronFolder: string): string | undefined {
  const read = (file: string): string => readFileSync(path.join(electronFolder, file), "utf8").trim();
  try {
    const binary = path.join(electronFolder, "dist", read("path.txt"));
    const current = read("dist/version").replace(/^v/, "") === JSON.parse(read("package.json")).version;
    return current && existsSync(binary) ? binary : undefined;
  } catch {
    return undefined;
  }
}

export function hasDisplay(env: NodeJS.ProcessEnv, platform: NodeJS.Platform): boolean {
  return platform === "win32" || platform === "darwin" || Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
}

/** Runs the desktop app until it is closed. Where it cannot be opened, returns the reason. */
export async function runDesktop(options: DesktopOptions): Promise<{ obstacle: string } | { exitCode: number }> {
  const { root, env, platform, say } = options;
  const electronFolder = path.join(root, "node_modules", "electron");
  if (!hasDisplay(env, platform)) return { obstacle: "There is no display" };
  if (!existsSync(electronFolder)) return { obstacle: "Electron is not part of this install" };
  if (!electronBinary(electronFolder)) await download(electronFolder, options);
  const binary = electronBinary(electronFolder);
  if (!binary) return { obstacle: "Electron's binary could not be downloaded" };

  const unsandboxed = platform === "linux" && whyNoSandbox(binary);
  if (unsandboxed) say(`Electron starts without Chromium's sandbox, because ${unsandboxed}.`);
  const start = performance.now();
  // Given the folder, Electron reads package.json. ELECTRON_RUN_AS_NODE, which editors set, would make it plain Node.
  const child = spawn(binary, [root, ...(unsandboxed ? ["--no-sandbox"] : [])], {
    stdio: "inherit",
    env: { ...env, ELECTRON_RUN_AS_NODE: undefined },
  });
  let interrupted = false;
  const interrupt = (): void => void (interrupted = child.kill());
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
  const exitCode = await ending(child);
  process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
  if (interrupted) return { exitCode: 0 };
  return exitCode !== 0 && performance.now() - start < LAUNCH_MS
    ? { obstacle: "Electron did not start" }
    : { exitCode };
}

function ending(child: ChildProcess): Promise<number> {
  return new Promise((resolve) => child.on("error", () => resolve(1)).on("exit", (code) => resolve(code ?? 1)));
}

/** Electron's installer sets no deadline, and a firewall may never answer. Its files show whether bytes are coming. */
async function download(electronFolder: string, { env, say, patienceMs = 5000 }: DesktopOptions): Promise<void> {
  const temporary = mkdtempSync(path.join(os.tmpdir(), "pivotfolio-electron-"));
  const installer = spawn(process.execPath, [path.join(electronFolder, "install.js")], {
    stdio: "ignore",
    timeout: DOWNLOAD_MS,
    env: { ...env, TMPDIR: temporary, TEMP: temporary, TMP: temporary },
  });
  const firstByte = setTimeout(() => {
    if (holdsBytes(temporary) || existsSync(path.join(electronFolder, "dist"))) {
      say('Downloading Electron, once. To use the browser instead, press Ctrl+C and run "npm start -- serve".');
    } else installer.kill();
  }, patienceMs);
  await withTemporary([temporary], () =>
    undoneIfInterrupted(
      () => void installer.kill(),
      () => ending(installer),
    ),
  );
  clearTimeout(firstByte);
}

function holdsBytes(folder: string): boolean {
  try {
    const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    return files.some((file) => statSync(path.join(file.parentPath, file.name)).size > 0);
  } catch {
    // The installer has just moved a finished download away.
    return true;
  }
}

/** Chromium's sandbox on Linux needs an ordinary user, and either user namespaces or its helper set to run as root. */
function whyNoSandbox(binary: string): string | undefined {
  if (process.getuid?.() === 0) return "it runs as root";
  const helper = statSync(path.join(path.dirname(binary), "chrome-sandbox"), { throwIfNoEntry: false });
  if (helper?.uid === 0 && helper.mode & 0o4000) return undefined;
  const probe = spawnSync("unshare", ["-Ur", "true"], { stdio: "ignore" });
  return probe.error || probe.status === 0 ? undefined : "this system restricts user namespaces";
}
