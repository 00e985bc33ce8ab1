import { expect, test } from "vitest";
import lockfile from "../../package-lock.json";
import manifest from "../../package.json";

const packages = Object.entries(lockfile.packages).filter(([place]) => place !== "");

test("the lockfile names no registry, so that any mirror serves it", () => {
  expect(packages.filter(([, entry]) => "resolved" in entry).map(([place]) => place)).toEqual([]);
});

test("every install script is allowed or denied by name", () => {
  const scripted = packages
    .filter(([, entry]) => entry.hasInstallScript)
    .map(([place]) => place.split("node_modules/").at(-1));
  expect(Object.keys(manifest.allowScripts)).toEqual(expect.arrayContaining(scripted));
});
