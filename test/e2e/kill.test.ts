import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";

test("a host that is killed at random moments loses nothing that it acknowledged", async () => {
  const script = join(import.meta.dirname, "../../scripts/kill-test.mjs");
  const { stdout } = await promisify(execFile)(process.execPath, [script, "3"]);
  expect(stdout).toMatch(/^3 kills.*Nothing lost/);
});
