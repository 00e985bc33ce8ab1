// Makes a clone ready to run: installs what the lockfile asks for, then builds. It must stay loadable on Node 20.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const modules = path.join(root, "node_modules");

function packagesIn(lockfile) {
  return existsSync(lockfile) ? JSON.parse(readFileSync(lockfile, "utf8")).packages : {};
}

/** npm writes its record of node_modules last, so an install that was cut short counts as missing. */
function isInstalled() {
  const installed = packagesIn(path.join(modules, ".package-lock.json"));
  return Object.entries(packagesIn(path.join(root, "package-lock.json"))).every(
    ([place, { version, optional }]) =>
      place === "" || installed[place]?.version === version || (optional && !installed[place]),
  );
}

function run(program, args, shell = false) {
  return spawnSync(program, args, { cwd: root, stdio: "inherit", shell }).status === 0;
}

function npm(command) {
  return run(`npm ${command} --no-audit --no-fund --loglevel=error`, [], true);
}

function install() {
  if (existsSync(modules) && lstatSync(modules).isSymbolicLink()) {
    console.error(
      "node_modules differs from the lockfile. It is a link, which others may share, so it is left as it is.",
    );
    return;
  }
  console.error("Installing the packages. This takes a minute, once.");
  // With scripts on, npm would call a compiler for SQLite, which ships ready-made. `npm ci` starts by deleting
  // node_modules, so it is kept for the first time.
  const command = existsSync(modules) ? "install --no-save" : "ci";
  if (!npm(`${command} --ignore-scripts --include=dev --include=optional`)) {
    console.error("The packages could not be installed. Check the connection to the npm registry, and try again.");
    process.exit(1);
  }
}

if (!isInstalled()) install();

if (!run(process.execPath, ["scripts/build.mjs"])) process.exit(1);
