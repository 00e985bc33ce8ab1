import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { nodeFork } from "../../../src-main/jobs/node-fork.ts";
import { Pool } from "../../../src-main/jobs/pool.ts";
import { sampleInputs } from "../../../src-solver/portfolio/problem/sample.ts";
import { temporaryFolder } from "../support.ts";

const sample = sampleInputs();

function openPool(loadSeries = () => sample.series) {
  const pool = new Pool(
    nodeFork(join(import.meta.dirname, "test-process.ts"), ["--max-old-space-size=96"]),
    loadSeries,
  );
  onTestFinished(() => pool.close());
  return pool;
}

/** Starts a search, and returns once it is under way, with the id of its process. */
async function startSearch(pool, lane, input = {}, options = {}) {
  const started = Promise.withResolvers();
  const onProgress = ({ phase }) => phase.startsWith("Searching") && started.resolve(Number(phase.split(" ")[1]));
  const outcome = pool.run("search", lane, input, { ...options, onProgress }).catch((error) => error.data);
  return { pid: await started.promise, outcome };
}

const pidOf = (pool) => pool.run("pid", "interactive", {});
const expectGone = (pid) => expect.poll(() => isAlive(pid), { timeout: 20_000 }).toBe(false);
function isAlive(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

afterEach(() => vi.useRealTimers());

test("sends a dataset once, and keeps the estimate until what it depends on changes", async () => {
  const loadSeries = vi.fn(() => sample.series);
  const pool = openPool(loadSeries);
  const count = (change, datasetId = "one") =>
    pool.run("countEstimates", "interactive", { portfolio: { ...sample.portfolio, ...change }, datasetId });
  expect([await count({}), await count({ limits: { max: 0.2 } })]).toEqual([1, 1]);
  expect(await count({ estimate: { mean: "ewma" } })).toBe(2);
  expect(loadSeries).toHaveBeenCalledTimes(1);
  expect(await count({ estimate: { mean: "ewma" } }, "two")).toBe(3);
  expect(await pool.run("series", "interactive", { portfolio: sample.portfolio, datasetId: "two" })).toEqual(
    sample.series,
  );
});

test("bad input and a dataset that cannot be loaded fail the job, not the process", async () => {
  const pool = openPool(() => {
    throw new Error("Gone.");
  });
  const pid = await pidOf(pool);
  await expect(pool.run("refuse", "interactive", {})).rejects.toMatchObject({
    data: { code: "input", message: "Too high.", field: ["limits", "max"] },
  });
  await expect(pool.run("series", "interactive", { datasetId: "one" })).rejects.toThrow("Gone.");
  expect(await pidOf(pool)).toBe(pid);
});

test("a short job that is cancelled may finish, so the next one finds the same process", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  const [pool, cancel, until] = [openPool(), new AbortController(), join(temporaryFolder(), "go")];
  const { pid, outcome } = await startSearch(pool, "interactive", { until }, { signal: cancel.signal });
  cancel.abort();
  expect(await outcome).toMatchObject({ code: "cancelled" });
  const next = pidOf(pool);
  writeFileSync(until, "");
  expect(await next).toBe(pid);
  vi.advanceTimersByTime(10_000);
  expect(await pidOf(pool)).toBe(pid);
});

test.each(["interactive", "background"])("a long %s job blocks no other, and Cancel ends its process", async (lane) => {
  const [pool, cancel] = [openPool(), new AbortController()];
  const { pid, outcome } = await startSearch(pool, lane, { timeLimit: 600 }, { signal: cancel.signal });
  expect(await pidOf(pool)).not.toBe(pid);
  cancel.abort();
  expect(await outcome).toMatchObject({ code: "cancelled" });
  await expectGone(pid);
});

test("a job that is cancelled while it waits never runs", async () => {
  const loadSeries = vi.fn(() => sample.series);
  const [pool, cancel] = [openPool(loadSeries), new AbortController()];
  const first = pidOf(pool);
  const waiting = pool.run("series", "interactive", { datasetId: "one" }, { signal: cancel.signal });
  cancel.abort();
  await expect(waiting).rejects.toMatchObject({ data: { code: "cancelled" } });
  await first;
  expect(loadSeries).not.toHaveBeenCalled();
});

test("Stop keeps the last best answer, however large, and without one it cancels", async () => {
  const pool = openPool();
  const large = new Float64Array(500_000).fill(2);
  for (const bests of [[Float64Array.of(1), large], []]) {
    const stop = new AbortController();
    const { outcome } = await startSearch(pool, "background", { bests }, { stop: stop.signal });
    stop.abort();
    const result = await outcome;
    expect(result.code ?? result.length).toBe(bests.length > 0 ? large.length : "cancelled");
  }
});

test("a search obeys the input's time limit", async () => {
  expect(await openPool().run("search", "interactive", { timeLimit: 0.01 })).toBe("finished");
});

test("a process that is killed gives a message, and the next job gets a new one with its data", async () => {
  const pool = openPool();
  const ref = { portfolio: sample.portfolio, datasetId: "one" };
  const { pid, outcome } = await startSearch(pool, "interactive", ref);
  process.kill(pid, "SIGKILL");
  expect(await outcome).toMatchObject({ code: "solver", message: expect.stringContaining("edits are intact") });
  expect(await pool.run("series", "interactive", ref)).toEqual(sample.series);
});

test.each(["fillHeap", "allocate"])(
  "running out of memory in %s gives a message, and the next job works",
  async (name) => {
    const pool = openPool();
    await expect(pool.run(name, "interactive", {})).rejects.toMatchObject({
      data: { code: "solver", message: expect.stringContaining("out of memory") },
    });
    expect(await pidOf(pool)).toBeGreaterThan(0);
  },
);

test("closing ends every process", async () => {
  const pool = openPool();
  const searches = [await startSearch(pool, "interactive"), await startSearch(pool, "background")];
  pool.close();
  for (const { pid, outcome } of searches) {
    expect(await outcome).toMatchObject({ code: "cancelled" });
    await expectGone(pid);
  }
});
