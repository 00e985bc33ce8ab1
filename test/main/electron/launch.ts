import { randomUUID } from "node:crypto";
import { mkdtempSync } from "node:fs";
import path from "node:path";
import { onTestFinished } from "vitest";
import { decode, encode } from "../../../src-main/wire.ts";
import { startShell } from "../../../src-main/electron/start.ts";
import { builtFiles } from "../../../src-main/paths.ts";
import { root, scratchFolder } from "../../support/cli.ts";
import { fakeElectron } from "./fake/electron.ts";

const scratch = scratchFolder();

export const newFolder = () => mkdtempSync(path.join(scratch.folder, "home-"));

/** The shell on the fake, with the built preload, renderer and solver. `bridge` is the page's `window.pivotfolio`. */
export async function launchShell({ folder = newFolder(), platform = "linux", files = {}, ...system } = {}) {
  const main = fakeElectron({ documents: folder, ...system });
  const started = startShell(main.electron, { folder, platform, ...builtFiles(path.join(root, "dist")), ...files });
  main.becomeReady();
  await started;
  const [window] = main.windows;
  await window?.loaded;
  onTestFinished(() => void (window?.isDestroyed() === false && window.destroy()));
  const bridge = window?.webContents.world.pivotfolio;
  const call = async (name: string, args = {}, id = randomUUID()) =>
    decode(await bridge.call(id, encode({ name, args })));
  return { main, window, bridge, call, folder };
}
