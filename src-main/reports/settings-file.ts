// The report settings lie in a file of the data folder, so that the window and the command line share them.
import { mkdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { readJson } from "../../src-solver/base/json.ts";
import { InputError } from "../../src-solver/base/notices.ts";
import { validated } from "../../src-solver/base/validate.ts";
import { messageOf, systemCode } from "../errors.ts";
import { writeWhole } from "../files.ts";
import { logoOf } from "./logo.ts";
import { reportSettingsSchema, type ReportSettings } from "./report-settings.ts";

export function settingsPath(dataFolder: string): string {
  return join(dataFolder, "report-settings.json");
}

/** A file that cannot be read is an error, since a report must not lose its disclaimer in silence. */
export async function loadReportSettings(dataFolder: string): Promise<ReportSettings> {
  const path = settingsPath(dataFolder);
  try {
    const settings = validated(reportSettingsSchema, readJson(await readFile(path), path), path);
    logoOf(settings);
    return settings;
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes(systemCode(error))) return {};
    throw new InputError(
      `The report settings cannot be read. ${messageOf(error)} Set them again in the Export menu, or run "pivotfolio report-settings --reset".`,
      { code: "report-settings-unreadable" },
    );
  }
}

export async function saveReportSettings(dataFolder: string, settings: ReportSettings): Promise<void> {
  logoOf(settings);
  // Where the folder cannot be made, the write says why.
  await mkdir(dataFolder, { recursive: true, mode: 0o700 }).catch(() => {});
  await writeWhole(settingsPath(dataFolder), `${JSON.stringify(settings, null, 2)}\n`);
}
