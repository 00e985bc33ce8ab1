import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { encode } from "../../src-main/wire.ts";
import { browserTransport } from "../../src-renderer/transports.ts";

const CLI = fileURLToPath(new URL("../../dist/cli.mjs", import.meta.url));

/** Calls a host's handlers as its page would. Resolves with the value, and rejects with the error's fields. */
export function callerFor(url: string) {
  const transport = browserTransport(url);
  return async (name, args = {}, onProgress = () => {}) => {
    const reply = await transport.call(crypto.randomUUID(), encode({ name, args }), onProgress);
    if (!reply.ok) throw Object.assign(new Error(), reply.error);
    return reply.value;
  };
}

/** Runs the built `pivotfolio serve` on the data folder `home`. */
export async function startHost(home: string) {
  const env = { ...process.env, PIVOTFOLIO_HOME: home };
  const child = spawn(process.execPath, [CLI, "serve", "--no-open"], { env });
  const exited = once(child, "exit");
  let output = "";
  const url = await new Promise<string>((resolve, reject) => {
    const read = (chunk) => {
      output += chunk;
      const found = /(http:\/\/127\.0\.0\.1:\S+)\s/.exec(output);
      if (found) resolve(found[1]);
    };
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    exited.then(() => reject(new Error(`The host did not start:\n${output}`)), reject);
  });
  return {
    url,
    pid: child.pid,
    call: callerFor(url),
    output: () => output,
    async stop(signal: NodeJS.Signals = "SIGTERM") {
      child.kill(signal);
      await exited;
    },
  };
}

/** Solves a stored portfolio and keeps the result in its history, as the window does. */
export async function saveRun(call, { id: portfolioId, portfolio, datasetId }, note = "") {
  const { solution, picture } = await call("solve.analyse", { portfolio, datasetId });
  const solve = { solution, frontier: picture.frontier };
  const proposal = await call("orders.propose", { portfolio, datasetId, solve });
  const { id } = await call("history.keep", { portfolioId, portfolio, datasetId, proposal, note });
  return { id, proposal };
}
