import { isMainThread } from "node:worker_threads";

// The helper threads start from this file too, and load none of the command line.
if (isMainThread) {
  // A reader that has seen enough, such as `head`, closes the pipe. That is no failure of ours.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.stderr.write(`The output could not be written: ${error.message}\n`);
    process.exit(error.code === "EPIPE" ? 0 : 2);
  });
  const [{ provideThreads }, { runCommandLine }] = await Promise.all([
    import("../../threads/helpers.ts"),
    import("./program.ts"),
  ]);
  provideThreads(import.meta.url);
  process.exitCode = await runCommandLine(process.argv.slice(2));
} else (await import("../../threads/serve-strips.ts")).serveStrips();
