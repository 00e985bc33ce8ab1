// Stand-ins for micromamba and npm write a "node" that only succeeds, and note that they were called.
import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { root, scratchFolder } from "../support/cli.ts";

const { folder } = scratchFolder();
const NODE = (at) => `/bin/mkdir -p "${at}" && printf '#!/bin/sh\\n' > "${at}/node" && /bin/chmod +x "${at}/node"`;
const WORKING = {
  micromamba: `[ "$1" = --version ] || { ${NODE("$5/bin")}; }`,
  npm: `for last; do :; done; ${NODE("node_modules/${last%@*}/bin")}`,
};

function machine(name, programs) {
  const home = path.join(folder, name);
  mkdirSync(path.join(home, "bin"), { recursive: true });
  writeFileSync(path.join(home, "calls"), "");
  for (const [program, body] of Object.entries(programs)) {
    writeFileSync(path.join(home, "bin", program), `#!/bin/sh\necho ${program} "$1" >> "${home}/calls"\n${body}\n`);
    chmodSync(path.join(home, "bin", program), 0o755);
  }
  const script = `import { fetchedNode } from "${pathToFileURL(path.join(root, "scripts/fetch-node.mjs"))}"; console.log(fetchedNode());`;
  const env = { PATH: path.join(home, "bin"), XDG_CACHE_HOME: home };
  return {
    fetch: () => spawnSync(process.execPath, ["--input-type=module", "-e", script], { env, encoding: "utf8" }),
    installs: () => readFileSync(path.join(home, "calls"), "utf8").match(/\w+ (create|install)/g),
    cached: () => readdirSync(path.join(home, "pivotfolio")),
  };
}

describe.skipIf(process.platform === "win32")("a newer Node", () => {
  test("comes from conda-forge where there is micromamba, and only once", () => {
    const { fetch, installs } = machine("both", WORKING);
    expect(fetch().stdout).toContain("node-24-conda-forge");
    expect(fetch()).toMatchObject({ stdout: expect.stringContaining("node-24-conda-forge"), stderr: "" });
    expect(installs()).toEqual(["micromamba create"]);
  });

  test.each([
    ["no", { npm: WORKING.npm }],
    ["a failing", { npm: WORKING.npm, micromamba: '[ "$1" = --version ]' }],
  ])("comes from npm with %s micromamba, and says so", (name, programs) => {
    const { stdout, stderr } = machine(name.replace(" ", "-"), programs).fetch();
    expect([stdout, stderr]).toEqual([expect.stringContaining("node-24-npm"), expect.stringContaining("third party")]);
  });

  test("leaves nothing behind where it cannot be had", () => {
    const { fetch, cached } = machine("offline", { npm: "exit 1" });
    expect([fetch().stdout, cached()]).toEqual(["undefined\n", []]);
  });
});
