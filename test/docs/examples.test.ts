// Runs the examples of each page, in order, in a folder that starts with prices.csv and holdings.csv.
//   ```json name.json   a fence with a file's name is written to that file
//   ```sh               each `pivotfolio …` line must exit 0, or N if it ends in `# exit N`
//   ```js               runs as a module
//   ```text output      lines that the example before it must print; `...` stands for anything
//   ```json             part of a portfolio file, which must pass its schema
import { spawn } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import manifest from "../../package.json";
import { tenFactorSeries } from "../../scripts/bench/support/ten-factors.mjs";
import { readJson } from "../../src-solver/base/json.ts";
import { parsePortfolio } from "../../src-solver/portfolio/problem/parse.ts";
import { bin, finished, root, scratchFolder, servedUrl, startCli } from "../support/cli.ts";

const pages = ["README.md", ...readdirSync(path.join(root, "docs")).map((file) => `docs/${file}`)].filter((file) =>
  file.endsWith(".md"),
);
const scratch = scratchFolder();

function readersFolder(page: string) {
  const folder = path.join(scratch.folder, path.basename(page));
  mkdirSync(path.join(folder, "node_modules"), { recursive: true });
  symlinkSync(root, path.join(folder, "node_modules/pivotfolio"), "junction");
  const { dates, values } = tenFactorSeries(3, 783);
  // The series starts on a Monday, and so does 2021 from its fourth day.
  const shift = Date.UTC(2021, 0, 4) - Date.parse(dates[0]);
  const rows = dates.map((date, at) => [
    new Date(Date.parse(date) + shift).toISOString().slice(0, 10),
    ...Array.from(values.subarray(3 * at, 3 * at + 3), (price) => price.toFixed(2)),
  ]);
  writeFileSync(path.join(folder, "prices.csv"), ["Date,AAA,BBB,CCC", ...rows].join("\n"));
  writeFileSync(path.join(folder, "holdings.csv"), "Symbol,Quantity\nAAA,100\nBBB,200\nCCC,50\n");
  return folder;
}

async function runShellLine(line: string, cwd: string) {
  const script = /^npm run (?:--silent )?([\w:-]+)/.exec(line)?.[1];
  if (script) expect(Object.keys(manifest.scripts), line).toContain(script);
  const [, args, exit = "0"] = /^(?:npx )?pivotfolio(?!\S)(.*?)(?:\s#\s*(?:exit (\d))?.*)?$/.exec(line) ?? [];
  if (args === undefined) return "";
  const env = { ...process.env, PIVOTFOLIO_HOME: path.join(cwd, "home") };
  if (/^\s*(serve\b|$)/.test(args)) {
    const flags = args
      .replace("serve", "")
      .replace(/--port \d+/, "--port 0")
      .split(" ")
      .filter(Boolean);
    const server = startCli(["serve", ...flags, "--no-open"], { cwd, env });
    const ended = finished(server);
    expect((await fetch(await servedUrl(server))).status).toBe(200);
    server.kill();
    return (await ended).stdout;
  }
  const { code, stdout, stderr } = await finished(
    spawn(`"${process.execPath}" "${bin}" ${args}`, { cwd, env, shell: true }),
  );
  expect(code, `${line}\n${stderr}${stdout.slice(0, 500)}`).toBe(Number(exit));
  return stderr + stdout;
}

function expectPrinted(printed: string, shown: string) {
  const squeezed = (text: string) => text.replace(/\s+/g, " ").trim();
  let rest = squeezed(printed);
  for (const piece of shown.split(/\n|\.\.\./).map(squeezed)) {
    expect(rest.includes(piece), `"${piece}" was not printed:\n${printed}`).toBe(true);
    rest = rest.slice(rest.indexOf(piece) + piece.length);
  }
}

test.each(pages)("the examples in %s run", { timeout: 600_000 }, async (page) => {
  const cwd = readersFolder(page);
  const text = readFileSync(path.join(root, page), "utf8");
  let printed = "";
  for (const [, language, name, body] of text.matchAll(/^ *```(\w*) ?(.*)\n([^]*?)^ *```$/gm)) {
    if (name === "output") expectPrinted(printed, body);
    else if (name) writeFileSync(path.join(cwd, name), body);
    else if (language === "json" || language === "jsonc")
      parsePortfolio({ data: { prices: [] }, ...readJson(body, page) }, page);
    else if (language === "sh") {
      printed = "";
      for (const line of body.replaceAll("\\\n", "").split("\n")) printed += await runShellLine(line.trim(), cwd);
    } else if (language === "js") {
      writeFileSync(path.join(cwd, "example.mjs"), body);
      const { code, stdout, stderr } = await finished(spawn(process.execPath, ["example.mjs"], { cwd }));
      expect(code, `${body}\n${stderr}`).toBe(0);
      printed = stdout;
    }
  }
});

const withoutFences = (file: string) => readFileSync(file, "utf8").replace(/```[^]*?```/g, "");

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (file: string) =>
  [...withoutFences(file).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

test.each(pages)("the links in %s lead somewhere", (page) => {
  const source = path.join(root, page);
  const prose = withoutFences(source).replace(/`[^`\n]*`/g, "");
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, target, anchor]) => {
    const file = target ? path.join(path.dirname(source), target) : source;
    return !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
