// What the commands that write a report share: its flags, and the writing.
import { existsSync } from "node:fs";
import { dirname, extname } from "node:path";
import { InvalidArgumentError, Option } from "commander";
import { InputError } from "../../src-solver/base/notices.ts";
import { listed } from "../../src-solver/base/words.ts";
import { writeWhole } from "../files.ts";
import { dataFolder } from "../paths.ts";
import { requireChromium } from "../reports/chromium.ts";
import { DOCUMENT_FORMATS } from "../reports/document.ts";
import { readLogo } from "../reports/logo.ts";
import { LONGEST, PAPERS, SECTION_IDS, type ReportSettings, type SectionId } from "../reports/report-settings.ts";
import { loadReportSettings } from "../reports/settings-file.ts";
import type { Outcome } from "./command.ts";
import { readInputFile } from "./files.ts";
import { sections } from "./text.ts";

/** Here `logo` is a path. An empty value stands for none. */
export type SettingFlags = ReportSettings;
export type ReportFlags = SettingFlags & { out?: string; note?: string };

function textOption(flags: string, help: string, longest: number): Option {
  return new Option(flags, help).argParser((text) => {
    if (text.trim().length > longest) throw new InvalidArgumentError(`Keep it to ${longest} characters.`);
    return text.trim();
  });
}

function sectionList(text: string): SectionId[] {
  const ids = [...new Set(text.split(/[\s,]+/).filter(Boolean))] as SectionId[];
  if (ids.every((id) => SECTION_IDS.includes(id))) return ids;
  throw new InvalidArgumentError(`Choose among ${listed(SECTION_IDS, SECTION_IDS.length)}.`);
}

export function settingOptions(): Option[] {
  return [
    textOption("--firm <name>", "the firm's name", LONGEST.firm),
    new Option("--logo <file>", "its logo, as PNG or JPEG"),
    textOption("--disclaimer <text>", "a text for the end of the report", LONGEST.disclaimer),
    new Option("--paper <size>", "the size of the pages").choices(PAPERS),
    new Option("--omit <sections>", `sections to leave out: ${SECTION_IDS.join(", ")}`).argParser(sectionList),
  ];
}

export const reportOptions = [
  textOption("--note <text>", "a note for the report's first page", LONGEST.note),
  ...settingOptions().map((option) => option.helpGroup("In place of what report-settings has set:")),
];

function givenSettings({ firm, logo, disclaimer, paper, omit }: SettingFlags): SettingFlags {
  return Object.fromEntries(
    Object.entries({ firm, logo, disclaimer, paper, omit }).filter(([, value]) => value !== undefined),
  );
}

export function withFlags(stored: ReportSettings, flags: SettingFlags): ReportSettings {
  const logo = flags.logo && readLogo(readInputFile(flags.logo).bytes, flags.logo).bytes.toString("base64");
  const all = { ...stored, ...givenSettings({ ...flags, logo }) };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value.length > 0));
}

export interface Destination<Format> {
  path: string;
  format: Format;
  settings: ReportSettings;
}

/** Where and how `--out` is to be written. What would stop that is refused here, before any time goes into solving. */
export async function destinationOf<Format extends string>(
  flags: ReportFlags,
  formats: readonly Format[],
): Promise<Destination<Format> | null> {
  const { out: path } = flags;
  const format = formats.find((known) => extname(path ?? "").toLowerCase() === `.${known}`);
  const endings = (list: readonly string[]): string => listed(list.map((each) => `.${each}`)).replace(" and ", " or ");
  if (path !== undefined && !format)
    throw new InputError(`--out ${path}: the name must end in ${endings(formats)}.`, { code: "unknown-output-format" });
  const isDocument = DOCUMENT_FORMATS.some((known) => known === format);
  const [stray] = Object.keys(givenSettings(flags));
  if (stray && !isDocument) {
    const message = `--${stray} is a setting of the report. Add --out with a name that ends in ${endings(DOCUMENT_FORMATS)}.`;
    throw new InputError(message, { code: "setting-without-report" });
  }
  if (path === undefined || !format) return null;
  if (!existsSync(dirname(path))) {
    const message = `${path} was not written: its folder does not exist. Create the folder, or choose another.`;
    throw new InputError(message, { code: "file-not-written" });
  }
  if (format === "pdf") requireChromium();
  return { path, format, settings: isDocument ? withFlags(await loadReportSettings(dataFolder()), flags) : {} };
}

/** A file that cannot be written is an error, but the answer is printed all the same. */
export async function written(outcome: Outcome, path: string, make: () => Promise<Uint8Array>): Promise<Outcome> {
  try {
    await writeWhole(path, await make());
    return { ...outcome, text: () => sections(outcome.text?.(), `Wrote ${path}.`) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...outcome, json: { ...outcome.json, status: "error", code: error.code, message: error.message } };
  }
}
