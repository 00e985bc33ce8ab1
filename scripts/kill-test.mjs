// Kills the built app at random moments while it works, and checks after each kill that nothing it acknowledged is lost.
// Usage: node scripts/kill-test.mjs [KILLS]
import assert from "node:assert/strict";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import Sqlite from "better-sqlite3";
import { saveRun, startHost } from "../test/e2e/host.ts";

const LONGEST_LIFE_MS = 800;

/** A portfolio file with its price file, whose first price is `mark`. */
function filesMarked(mark) {
  const assets = Array.from({ length: 20 }, (_, asset) => `A${asset}`);
  const rows = Array.from({ length: 400 }, (_, day) => [
    new Date(Date.UTC(2020, 0, 1 + day)).toISOString().slice(0, 10),
    ...assets.map(() => (day === 0 ? mark : mark * (1 + Math.random() / 50))),
  ]);
  return [
    { name: "marked.json", bytes: Buffer.from(JSON.stringify({ data: { prices: ["marked.csv"] } })) },
    { name: "marked.csv", bytes: Buffer.from([["Date", ...assets], ...rows].join("\n")) },
  ];
}

/** Each activity has a `step`, repeated until the kill, and a `check` of what the steps were told is saved. */
function activities(edited, solved) {
  const done = { edits: 0, imports: 0, solves: 0, backups: 0, erasures: 0 };
  const imported = [];
  const kept = [];
  const backups = [];
  const erased = [];
  const edits = {
    async step(call) {
      const next = { ...edited, portfolio: { ...edited.portfolio, orders: { flow: done.edits + 1 } } };
      edited = { ...next, ...(await call("portfolios.save", next)) };
      done.edits++;
    },
    async check(call) {
      edited = await call("portfolios.get", { id: edited.id });
      // The save that the kill interrupted may or may not have gone in.
      const ahead = (edited.portfolio.orders?.flow ?? 0) - done.edits;
      assert(
        ahead === 0 || ahead === 1,
        `Edit ${done.edits} was acknowledged, but edit ${done.edits + ahead} is there.`,
      );
      done.edits += ahead;
    },
  };
  const imports = {
    async step(call) {
      const mark = 100 + done.imports;
      imported.push({ mark, ...(await call("portfolios.import", { files: filesMarked(mark) })) });
      done.imports++;
      // Between imports, since erasing refuses one that is under way.
      if (kept.length > 2) {
        const { id } = kept.shift();
        await call("history.delete", { id });
        await call("storage.eraseDeleted");
        erased.push(id);
        done.erasures++;
      }
      await sleep(150);
    },
    async check(call) {
      for (const id of erased.splice(0)) await assert.rejects(call("history.undelete", { id }), { code: "not-found" });
      for (const { stored } of imported) assert.deepEqual(await call("portfolios.get", { id: stored.id }), stored);
      const { mark, stored } = imported.at(-1) ?? {};
      if (!stored) return;
      const { bytes } = await call("portfolios.export", { portfolio: stored.portfolio, datasetId: stored.datasetId });
      assert.equal(JSON.parse(Buffer.from(bytes)).data.series.values[0][0], mark);
    },
  };
  const solves = {
    async step(call) {
      kept.push(await saveRun(call, solved));
      done.solves++;
    },
    async check(call) {
      const there = new Set((await call("history.list", { portfolioId: solved.id })).map(({ id }) => id));
      for (const { id } of kept) assert(there.has(id), `Saved run ${id} is gone.`);
      const { id, proposal } = kept.at(-1) ?? {};
      if (id) assert.deepEqual((await call("history.get", { id })).snapshot.proposal.orders, proposal.orders);
    },
  };
  const backingUp = {
    async step(call) {
      await sleep(Math.random() * LONGEST_LIFE_MS);
      backups.push((await call("storage.backUp")).backups[0].name);
      done.backups++;
    },
    async check(call) {
      const status = await call("storage.status");
      const there = status.backups.map(({ name }) => name);
      for (const name of backups.splice(0)) assert(there.includes(name), `Backup ${name} is gone.`);
      for (const name of there) {
        assertSound(join(status.backupsFolder, name));
        rmSync(join(status.backupsFolder, name));
      }
    },
  };
  return { done, all: [edits, imports, solves, backingUp] };
}

function assertSound(path) {
  const db = new Sqlite(path, { readonly: true });
  assert.equal(db.pragma("integrity_check", { simple: true }), "ok");
  assert.deepEqual(db.pragma("foreign_key_check"), []);
  db.close();
}

async function repeatUntilKilled(step) {
  try {
    for (;;) await step();
  } catch (error) {
    if (error.code !== "offline") throw error;
  }
}

const kills = Number(process.argv[2] ?? 100);
const home = mkdtempSync(join(tmpdir(), "pivotfolio-kill-"));
const database = join(home, "store", "pivotfolio.sqlite");
let host = await startHost(home);
let midWrite = 0;
try {
  const { done, all } = activities(
    await host.call("portfolios.createSample"),
    await host.call("portfolios.createSample"),
  );
  for (let kill = 0; kill < kills; kill++) {
    const { call, stop } = host;
    // Most kills wait until the solver processes are at work, however slow the machine; the rest meet them starting.
    if (kill % 5 < 4) await Promise.all(all.map(({ step }) => step(call)));
    const killed = sleep(Math.random() * LONGEST_LIFE_MS).then(() => stop("SIGKILL"));
    await Promise.all([killed, ...all.map(({ step }) => repeatUntilKilled(() => step(call)))]);
    if (existsSync(`${database}-journal`)) midWrite++;
    host = await startHost(home);
    assert.equal((await host.call("storage.status")).problem, null);
    assertSound(database);
    for (const { check } of all) await check(host.call);
  }
  const counts = Object.entries(done).map(([name, count]) => `${count} ${name}`);
  console.log(`${kills} kills, ${midWrite} of them inside a write. Nothing lost of ${counts.join(", ")}.`);
} finally {
  await host.stop();
  rmSync(home, { recursive: true, force: true });
}
