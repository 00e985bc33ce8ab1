import { readFileSync } from "node:fs";
import path from "node:path";
import { _electron } from "playwright-core";
import { expect, test } from "vitest";
import { electronBinary, hasDisplay } from "../../src-main/cli/desktop.ts";
import { root, scratchFolder } from "../support/cli.ts";
import { useThroughTheShell } from "./shell-tour.ts";

const { folder } = scratchFolder();

test("real Electron opens the sample, solves it and prints its report", async ({ skip, onTestFinished }) => {
  const executablePath = electronBinary(path.join(root, "node_modules/electron"));
  const optional = !process.env.PIVOTFOLIO_NEEDS_ELECTRON;
  skip(optional && !executablePath, 'Electron\'s binary is not here: "npm start" fetches it where the network allows');
  skip(optional && !hasDisplay(process.env, process.platform), "there is no display");

  const env = { ...process.env, PIVOTFOLIO_HOME: folder };
  delete env.ELECTRON_RUN_AS_NODE;
  const electron = await _electron.launch({ executablePath, args: [root], env });
  onTestFinished(() => electron.close());
  const filePath = path.join(folder, "report.pdf");
  await electron.evaluate(({ dialog }, chosen) => {
    dialog.showSaveDialog = async () => ({ canceled: false, filePath: chosen });
  }, filePath);

  await useThroughTheShell(await electron.firstWindow(), filePath);
  expect(readFileSync(filePath, "latin1")).toMatch(/^%PDF/);
});
