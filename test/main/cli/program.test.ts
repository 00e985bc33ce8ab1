import { once } from "node:events";
import { describe, expect, test } from "vitest";
import manifest from "../../../package.json";
import { tenFactorMoments } from "../../../scripts/bench/support/ten-factors.mjs";
import { commands } from "../../../src-main/cli/commands/index.ts";
import { finished, runCli, scratchFolder, servedUrl, startCli } from "../../support/cli.ts";

const { folder, write } = scratchFolder();

test.each([
  [["optimise", "--sample"], 'There is no command "optimise". Did you mean "optimize"?'],
  [["frontier", "--sampel"], "Unknown option '--sampel'. Did you mean --sample?"],
  [["frontier", "--sample", "--time-limit", "soon"], "'soon' is invalid. Give a number of seconds above 0"],
  [["estimate", "a.csv", "--date-order", "dym"], "dmy, mdy, ymd"],
  [["estimate", "a.csv", "--encoding"], "argument missing"],
  [["qp"], "Missing required argument 'file'. See \"pivotfolio qp --help\"."],
  [["serve", "--port", "70000"], "up to 65535"],
  [["optimize"], "There is no input."],
])("%j is a usage error, and one object with --json", async (args, message) => {
  const [readable, scripted] = await Promise.all([runCli(args), runCli([...args, "--json"])]);
  expect(readable).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
  expect([scripted.code, scripted.json]).toEqual([
    2,
    { status: "error", code: expect.any(String), message: expect.stringContaining(message) },
  ]);
});

test("the version and the help are one object too", async () => {
  expect((await runCli(["--version"])).stdout).toBe(`${manifest.version}\n`);
  expect((await runCli(["--version", "--json"])).json).toEqual({ message: manifest.version });
  const { message } = (await runCli(["--json", "--help"])).json;
  for (const { name } of commands) expect(message).toContain(`\n  ${name} `);
});

const shellWords = (line) => [...line.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word);

test.each(commands.map(({ name }) => name))("the help of %s has examples that the command accepts", async (name) => {
  const { code, stdout } = await runCli(["help", name]);
  const examples = [...stdout.matchAll(/^ {2}pivotfolio (.+)$/gm)].map((match) => shellWords(match[1]));
  expect([code, examples[0]?.[0]]).toEqual([0, name]);
  if (name === "serve") return;
  for (const args of examples) {
    // The files that an example names are not here, and that must be its only fault.
    const { code, stdout, stderr } = await runCli(args, { cwd: folder });
    expect(code === 0 || /does not exist|Chromium/.test(stdout + stderr), `${args}: ${stderr}`).toBe(true);
  }
});

describe("a large output", () => {
  const data = tenFactorMoments(400);
  const file = write("large.json", { data });

  test("comes whole through a pipe that is slow to be read", async () => {
    const child = startCli(["estimate", file, "--json"]);
    await once(child.stdout, "readable");
    await new Promise((resolve) => setTimeout(resolve, 200));
    expect((await finished(child)).json.covariance).toEqual(data.covariance);
  });

  test("ends quietly when its reader goes", async () => {
    const child = startCli(["estimate", file, "--json"]);
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await finished(child)).toMatchObject({ code: 0, stderr: expect.not.stringContaining("Error") });
  });
});

test("serve prints its URL, refuses a port that is taken, and stops cleanly", async ({ onTestFinished }) => {
  const env = { PIVOTFOLIO_HOME: folder };
  const server = startCli(["serve", "--no-open", "--json"], { env });
  onTestFinished(() => void server.kill());
  const ended = finished(server);
  const url = await servedUrl(server);
  expect(await (await fetch(url)).text()).toContain("Pivotfolio");
  const second = await runCli(["serve", "--no-open", "--port", new URL(url).port], { env });
  expect([second.code, second.stderr]).toEqual([2, expect.stringContaining("is in use")]);
  server.kill("SIGINT");
  expect(await ended).toMatchObject({ code: 0, json: { url } });
});

test("with no command and no display, it says so and serves the app", async ({ skip, onTestFinished }) => {
  skip(process.platform !== "linux", "only Linux can be without a display");
  const server = startCli([], { env: { PIVOTFOLIO_HOME: folder, DISPLAY: "", WAYLAND_DISPLAY: "" } });
  onTestFinished(() => void server.kill());
  const ended = finished(server);
  expect((await fetch(await servedUrl(server))).status).toBe(200);
  server.kill();
  expect((await ended).stderr).toBe("There is no display, so Pivotfolio runs in the browser.\n");
});
