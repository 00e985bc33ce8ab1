import { Command, CommanderError } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { DEFAULT_TIME_LIMIT_SECONDS, timeLimit } from "../../../src-solver/base/control.ts";
import { InputError, plainNotices } from "../../../src-solver/base/notices.ts";
import { listed, nearestName } from "../../../src-solver/base/words.ts";
import type { CommandDefinition, Outcome } from "../command.ts";
import { commands } from "../commands/index.ts";
import { jsonChunks } from "../json-output.ts";
import { terminalProgress } from "../progress.ts";
import { printable } from "../text.ts";

const EXIT_CODES: Record<string, number> = { error: 2, infeasible: 3, unbounded: 3, stopped: 3 };
const OUR_BUG = 1;

/** Runs one command line to its end, and returns the exit code. */
export async function runCommandLine(args: string[]): Promise<number> {
  const asJson = args.includes("--json");
  try {
    const outcome = await dispatch(args);
    await print(outcome, asJson);
    return EXIT_CODES[String(outcome.json.status)] ?? 0;
  } catch (error) {
    const badInput = error instanceof InputError;
    if (!badInput) process.stderr.write(`${error instanceof Error ? error.stack : error}\n`);
    const message = badInput ? error.message : `Pivotfolio failed through a fault of its own: ${error}`;
    const [code, field] = badInput ? [error.code, error.details.field] : ["internal"];
    await print({ json: { status: "error", code, message, field } }, asJson);
    return badInput ? EXIT_CODES.error : OUR_BUG;
  }
}

async function dispatch(args: string[]): Promise<Outcome> {
  const [first, second] = args.filter((arg) => arg !== "--json" && arg !== "--");
  const name = first === "help" ? second : first;
  const listing = commands.find((candidate) => candidate.name === name);
  if (!listing && name !== undefined && !name.startsWith("-")) {
    const names = commands.map((candidate) => candidate.name);
    throw new InputError(
      `There is no command "${name}". Did you mean "${nearestName(name, names)}"? The commands are ${listed(names, names.length)}.`,
      { code: "unknown-command" },
    );
  }

  let outcome: Outcome | undefined;
  let help = "";
  const define = (target: Command, definition: CommandDefinition<never>): void => {
    if (definition.argument) target.argument(...definition.argument);
    for (const option of definition.options ?? []) target.addOption(option);
    const examples = definition.examples.map((example) => `  pivotfolio ${example}`.trimEnd());
    target.addHelpText("after", ["", "Examples:", ...examples].join("\n"));
    target.action(async () => void (outcome = await run(definition, target)));
  };
  const program = new Command("pivotfolio")
    .description(`${manifest.description}. With no command it opens the app.`)
    .version(manifest.version, "-V, --version", "print the version")
    .option("--json", "print one JSON object instead of a table")
    .helpOption("-h, --help", "show this help")
    .helpCommand("help [command]", "Show a command's options and examples")
    .configureHelp({ showGlobalOptions: true, subcommandTerm: (command) => command.name() })
    .configureOutput({ writeOut: (text) => void (help += text), outputError: () => {} })
    .addHelpText(
      "after",
      "\nExample:\n  pivotfolio optimize --sample\n\nExit codes: 0 done, 2 bad input, 3 no answer, 1 a fault in Pivotfolio.",
    )
    .exitOverride()
    .action(async () => void (outcome = await (await import("./open-app.ts")).openSomewhere()));
  for (const candidate of commands) {
    const command = program.command(candidate.name).description(candidate.summary);
    if (candidate === listing) define(command, (await candidate.load()).command);
  }

  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode !== 0) throw usageError(error, listing?.name);
  }
  return outcome ?? { json: { message: help.trimEnd() }, text: () => help.trimEnd() };
}

function usageError(error: CommanderError, command: string | undefined): InputError {
  const [, first, rest] = /^(?:error: )?(.)(.*?)\.?$/s.exec(error.message) ?? [];
  const sentence = `${first.toUpperCase()}${rest}.`.replace(/\n\((.*)\)\.$/, ". $1");
  return new InputError(`${sentence} See "pivotfolio ${command ? `${command} ` : ""}--help".`, { code: "usage" });
}

async function run(definition: CommandDefinition<never>, parsed: Command): Promise<Outcome> {
  const flags = parsed.opts();
  const { report, clear } = terminalProgress(process.stderr);
  try {
    return await definition.run(parsed.args, flags as never, {
      control: timeLimit(Infinity, report),
      search: () => timeLimit(flags.timeLimit ?? DEFAULT_TIME_LIMIT_SECONDS, report),
    });
  } finally {
    clear();
  }
}

async function print({ json, text, warnings }: Outcome, asJson: boolean): Promise<void> {
  const said = warnings && plainNotices(warnings);
  for (const message of said?.warnings ?? []) process.stderr.write(`Warning: ${printable(message)}\n`);
  if (asJson) {
    for (const chunk of jsonChunks({ ...json, ...said })) await write(chunk);
  } else if (json.status === "error") {
    if (text) await write(`${printable(text())}\n`);
    process.stderr.write(`Error: ${printable(String(json.message))}\n`);
  } else {
    await write(`${printable(text ? text() : `Status: ${json.status}\n${json.message}`)}\n`);
  }
}

function write(chunk: string): Promise<void> {
  return new Promise((resolve) => process.stdout.write(chunk, () => resolve()));
}
