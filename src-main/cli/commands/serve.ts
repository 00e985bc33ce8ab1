import { spawn } from "node:child_process";
import { InvalidArgumentError, Option } from "commander";
import { startBrowserHost } from "../../browser/server.ts";
import { builtFiles, dataFolder } from "../../paths.ts";
import type { CommandDefinition, Outcome } from "../command.ts";
import { hasDisplay } from "../desktop.ts";

interface Flags {
  port?: number;
  open: boolean;
}

export const command: CommandDefinition<Flags> = {
  options: [
    new Option("--port <number>", "the port on 127.0.0.1 (default: any free one)").argParser(parsePort),
    new Option("--no-open", "only print the URL"),
  ],
  examples: ["serve", "serve --port 8123 --no-open"],
  run: (_operands, flags) => serve(flags),
};

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError("Give a whole number up to 65535.");
  return Number(text);
}

/** Starts the browser host, which keeps the process alive until a signal ends it. */
export async function serve({ port, open }: Flags): Promise<Outcome> {
  const host = await startBrowserHost({ folder: dataFolder(), port, ...builtFiles(import.meta.dirname) });
  let closing: Promise<never> | undefined;
  const close = (): void => void (closing ??= host.close().then(() => process.exit(0)));
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, close);
  if (open && hasDisplay(process.env, process.platform)) openInBrowser(host.url);
  return { json: { url: host.url }, text: () => `Pivotfolio is at ${host.url}\nPress Ctrl+C to stop it.` };
}

function openInBrowser(url: string): void {
  const openers: Record<string, string[]> = { darwin: ["open"], win32: ["rundll32", "url.dll,FileProtocolHandler"] };
  const [program, ...args] = openers[process.platform] ?? ["xdg-open"];
  spawn(program, [...args, url], { stdio: "ignore", detached: true })
    .on("error", () => process.stderr.write("No browser could be opened. Open the URL in one yourself.\n"))
    .unref();
}
