import path from "node:path";
import type { Outcome } from "../command.ts";
import { serve } from "../commands/serve.ts";
import { runDesktop } from "../desktop.ts";

/** What `pivotfolio` does with no command: the desktop app where it can be had, and else the browser. */
export async function openSomewhere(): Promise<Outcome> {
  const say = (line: string): void => void process.stderr.write(`${line}\n`);
  const root = path.dirname(import.meta.dirname);
  const ended = await runDesktop({ root, env: process.env, platform: process.platform, say });
  if ("obstacle" in ended) {
    say(`${ended.obstacle}, so Pivotfolio runs in the browser.`);
    return serve({ open: true });
  }
  if (ended.exitCode !== 0) throw new Error(`The desktop app ended with the code ${ended.exitCode}.`);
  return { json: {}, text: () => "Pivotfolio has closed." };
}
