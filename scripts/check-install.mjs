// node scripts/check-install.mjs [tarball] [git]
// Installs the package into an empty project outside the checkout, and uses it there on the Node that runs this script.
// The git URL gives the last commit, and the tarball the working tree.
import assert from "node:assert/strict";
import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(path.join(os.tmpdir(), "pivotfolio-install-"));
const env = { ...process.env, PIVOTFOLIO_HOME: path.join(scratch, "home") };
const shell = (command, cwd) => execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe", timeout: 900_000 });

const LIBRARY_USE = `
import { optimize } from "pivotfolio/solver";
const result = optimize({ data: { assets: ["A", "B"], mean: [0.1, 0.2], covariance: [[1, 0], [0, 3]] } });
if (result.status === "optimal") console.log(result.weights.A.toFixed(6));
`;

const sources = {
  tarball() {
    const [{ filename, files }] = JSON.parse(shell(`npm pack --json --pack-destination "${scratch}"`, root));
    const spare = files.map((file) => file.path).filter((file) => /^(src-|test\/)|\.stamps/.test(file));
    assert.deepEqual(spare, [], "The tarball holds sources or tests.");
    return path.join(scratch, filename);
  },
  git: () => `git+${pathToFileURL(root)}#${shell("git rev-parse HEAD", root).trim()}`,
};

async function checkServing(project) {
  const bin = path.join(project, "node_modules/pivotfolio/scripts/pivotfolio.mjs");
  const server = spawn(process.execPath, [bin, "serve", "--no-open", "--json"], {
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(server, "exit");
  try {
    const [line] = await once(createInterface(server.stdout), "line", { signal: AbortSignal.timeout(60_000) });
    const { url } = JSON.parse(line);
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
    assert.match(await (await fetch(new URL(script, url))).text(), /Pivotfolio/);
    const files = readdirSync(env.PIVOTFOLIO_HOME, { recursive: true });
    assert(
      files.some((file) => /\.(db|sqlite3?)$/.test(file)),
      "SQLite made no database.",
    );
  } finally {
    server.kill();
    await ended;
    rmSync(env.PIVOTFOLIO_HOME, { recursive: true, force: true });
  }
}

async function check(name) {
  const project = path.join(scratch, name);
  mkdirSync(project);
  writeFileSync(path.join(project, "package.json"), JSON.stringify({ private: true }));
  shell(`npm install --no-audit --no-fund "${sources[name]()}"`, project);

  shell(`${path.normalize("node_modules/.bin/pivotfolio")} rebalance --sample --out r.xlsx`, project);
  assert.equal(readFileSync(path.join(project, "r.xlsx"), "latin1").slice(0, 2), "PK", "r.xlsx is no workbook.");
  await checkServing(project);

  // The library must work with SQLite gone, and its declarations with no other package's types.
  rmSync(path.join(project, "node_modules/better-sqlite3"), { recursive: true });
  for (const file of ["use.mjs", "use.mts"]) writeFileSync(path.join(project, file), LIBRARY_USE);
  assert.equal(shell(`"${process.execPath}" use.mjs`, project).trim(), "0.750000");
  shell(
    `"${process.execPath}" "${path.join(root, "node_modules/typescript/bin/tsc")}" --noEmit --strict --module nodenext use.mts`,
    project,
  );
  console.log(`From the ${name}, on Node ${process.versions.node}: the command, the app and the library work.`);
}

try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sources)) await check(name);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
