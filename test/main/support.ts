import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { decode, encode } from "../../src-main/wire.ts";
import { openApp } from "../../src-main/api/app.ts";
import { nodeFork } from "../../src-main/jobs/node-fork.ts";

/** Node runs the solver's source as it is, so these tests need no bundle. */
export const SOLVER_SOURCE = fileURLToPath(new URL("../../src-main/jobs/solver-process.ts", import.meta.url));

/** An empty folder that lasts as long as the running test. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "pivotfolio-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The whole backend for the running test. `call` resolves with the value, and rejects with the error's fields. */
export async function openTestApp(folder = temporaryFolder()) {
  const app = await openApp({ folder, fork: nodeFork(SOLVER_SOURCE) });
  onTestFinished(app.close);
  const session = app.connect();
  async function call(name, args = {}, { id = crypto.randomUUID(), onProgress = (progress) => void progress } = {}) {
    const reply = decode(await session.call(id, encode({ name, args }), (bytes) => onProgress(decode(bytes))));
    if (!reply.ok) throw Object.assign(new Error(), reply.error);
    return reply.value;
  }
  return { folder, session, call, close: app.close };
}
