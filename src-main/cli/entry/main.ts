import { runCommandLine } from "./program.ts";

// A reader that has seen enough, such as `head`, closes the pipe. That is no failure of ours.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") process.stderr.write(`The output could not be written: ${error.message}\n`);
  process.exit(error.code === "EPIPE" ? 0 : 2);
});

process.exitCode = await runCommandLine(process.argv.slice(2));
