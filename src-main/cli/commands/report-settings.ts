import { Option } from "commander";
import { dataFolder } from "../../paths.ts";
import { logoOf } from "../../reports/logo.ts";
import { loadReportSettings, saveReportSettings, settingsPath } from "../../reports/settings-file.ts";
import type { CommandDefinition } from "../command.ts";
import { settingOptions, withFlags, type SettingFlags } from "../report-options.ts";
import { facts } from "../text.ts";

export const command: CommandDefinition<SettingFlags & { reset?: boolean }> = {
  options: [...settingOptions(), new Option("--reset", "start from the defaults")],
  examples: [
    'report-settings --firm "Example Advisers" --logo logo.png --paper letter',
    'report-settings --omit binding,conventions --disclaimer ""',
  ],
  async run(_, flags) {
    const folder = dataFolder();
    const stored = flags.reset ? {} : await loadReportSettings(folder);
    const settings = withFlags(stored, flags);
    if (flags.reset || JSON.stringify(settings) !== JSON.stringify(stored)) await saveReportSettings(folder, settings);
    const { firm = null, disclaimer = null, paper = "a4", omit = [] } = settings;
    const picture = logoOf(settings);
    const logo = picture && { type: picture.type, bytes: picture.bytes.length };
    const file = settingsPath(folder);
    return {
      json: { firm, logo, disclaimer, paper, omit, file },
      text: () =>
        facts([
          ["Firm", firm ?? "none"],
          ["Logo", logo ? `${logo.type}, ${Math.ceil(logo.bytes / 1024)} KB` : "none"],
          ["Paper", paper],
          ["Left out", omit.join(", ") || "nothing"],
          ["File", file],
          ["Disclaimer", disclaimer ?? "none"],
        ]),
    };
  },
};
