import { fork } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { threadId } from "node:worker_threads";
import { afterEach, expect, onTestFinished, test } from "vitest";
import { MESSAGE_FD } from "../../../src-main/jobs/protocol.ts";
import { threadCount, workerHelpers } from "../../../src-main/threads/helpers.ts";
import { messageReader } from "../../../src-main/wire.ts";
import { seededRandom } from "../../../src-solver/base/random.ts";
import { runStrips, useHelpers } from "../../../src-solver/base/threads.ts";
import { readPrices } from "../../../src-solver/data/prices/read.ts";
import { crossProduct, gram } from "../../../src-solver/linalg/gram.ts";
import { sampleInputs } from "../../../src-solver/portfolio/problem/sample.ts";
import { bootstrap } from "../../../src-solver/portfolio/run/bootstrap.ts";
import { SOLVER_SOURCE } from "../support.ts";
import { meeting } from "./helper.ts";

const LONG = { milliseconds: 1000 };
const workers = workerHelpers(new URL("./helper.ts", import.meta.url), 2);
const bytesOf = (values) => Buffer.from(values.buffer, values.byteOffset, values.byteLength);

afterEach(() => useHelpers(null));

function meet(threads, fails = false) {
  const input = { arrived: new Int32Array(new SharedArrayBuffer(4)), threads, caller: threadId, fails };
  return runStrips(meeting, input, threads, LONG);
}

/** The result on one thread and then with one and two helpers, which must have done some of the strips. */
function onEachCount(work) {
  return [0, 1, 2].map((count) => {
    let helped = 0;
    useHelpers({ ...workers, count });
    meet(count + 1);
    const receive = () => workers.receive().filter(() => ++helped);
    useHelpers({ ...workers, count, receive });
    let result = work();
    // On a busy machine this thread may finish before a helper has had a turn.
    for (let tries = 0; count > 0 && helped === 0 && tries < 20; tries++) result = work();
    expect(helped > 0).toBe(count > 0);
    return result;
  });
}

test("every thread takes part", () => {
  useHelpers(workers);
  expect(new Set(meet(3)).size).toBe(3);
});

test("a strip that fails in a helper is done again by the caller", () => {
  useHelpers(workers);
  expect(meet(3, true)).toEqual([threadId, threadId, threadId]);
  expect(new Set(meet(3)).size).toBe(3);
});

const squares = { name: "squares", prepare: () => (strip) => strip * strip };

test.each([
  ["whose entry is missing", new URL("./missing.ts", import.meta.url)],
  ["that cannot be made", new URL("about:blank")],
])("with helpers %s, one thread does the work", (_, entry) => {
  useHelpers(workerHelpers(entry, 2));
  expect(runStrips(squares, null, 4, LONG)).toEqual([0, 1, 4, 9]);
});

test("short work starts no thread, and nor does work within a strip", () => {
  const sent = [];
  useHelpers({ count: 3, send: (order, count) => sent.push([order.job, count]), receive: () => [] });
  gram(new Float64Array(500 * 1000), 1000, 500);
  const outer = { name: "outer", prepare: () => () => runStrips(squares, null, 3, LONG) };
  expect(runStrips(outer, null, 5, { ...LONG, mostThreads: 3 })[4]).toEqual([0, 1, 4]);
  expect(sent).toEqual([["outer", 2]]);
});

test("an error in the caller leaves the helpers ready", () => {
  useHelpers(workers);
  const onProgress = () => {
    throw new Error("Cancelled");
  };
  expect(() => runStrips(squares, null, 4, { ...LONG, onProgress })).toThrow("Cancelled");
  expect(new Set(meet(3)).size).toBe(3);
});

test("products are the same to the last bit on any number of threads", () => {
  const random = seededRandom(1);
  const [rows, columns] = [900, 901];
  const x = Float64Array.from({ length: rows * columns }, () => random.uniform() - 0.5);
  for (const product of [() => gram(x, rows, columns), () => crossProduct(x, x.toReversed(), rows)]) {
    const [alone, ...helped] = onEachCount(product).map(bytesOf);
    expect(helped.map((bytes) => bytes.equals(alone))).toEqual([true, true]);
  }
});

test("a large file is read the same on any number of threads", () => {
  const random = seededRandom(2);
  const lines = Array.from({ length: 7 }, () => Array.from({ length: 1000 }, () => (90 + random.uniform()).toFixed(5)));
  const day = (row) => new Date(Date.UTC(2000, 0, 1 + row)).toISOString().slice(0, 10);
  const body = Array.from({ length: 2000 }, (_, row) => `${day(row)},${lines[row % 7].join()}\n`);
  const bytes = Buffer.from(`Date,${lines[0].map((_, asset) => `A${asset}`).join()}\n${body.join("")}`);
  const expected = new Float64Array(2000 * 1000).map((_, at) => Number(lines[Math.floor(at / 1000) % 7][at % 1000]));
  for (const { series } of onEachCount(() => readPrices([{ name: "large.csv", bytes }])))
    expect(bytesOf(series.values).equals(bytesOf(expected))).toBe(true);
});

test("a bootstrap is the same on any number of threads", () => {
  const [alone, ...helped] = onEachCount(() => bootstrap(sampleInputs(), { draws: 200 }));
  expect(helped).toEqual([alone, alone]);
});

test("PIVOTFOLIO_THREADS sets the count, within a limit", () => {
  expect(["1", "3", "500"].map((setting) => threadCount(setting))).toEqual([1, 3, 16]);
});

test.runIf(process.platform === "linux")(
  "a solver process starts its helpers once, and they do not keep it alive",
  async () => {
    const env = { ...process.env, PIVOTFOLIO_THREADS: "3" };
    const child = fork(SOLVER_SOURCE, {
      env,
      execArgv: [],
      serialization: "advanced",
      stdio: [0, 1, 2, "ipc", "pipe"],
    });
    onTestFinished(() => void child.kill("SIGKILL"));
    const replies = [];
    child.stdio[MESSAGE_FD].on(
      "data",
      messageReader(({ reply }) => reply && replies.push(reply)),
    );
    const { portfolio, series } = sampleInputs();
    const helpersAfterBootstrap = async () => {
      child.send({ name: "bootstrap", input: { portfolio, datasetId: "one" }, dataset: { id: "one", series } });
      await expect.poll(() => replies.length, { timeout: 60_000 }).toBe(1);
      expect(replies.pop().value.band).toEqual(expected.band);
      return readdirSync(`/proc/${child.pid}/task`).filter((id) =>
        /^Worker/.test(readFileSync(`/proc/${child.pid}/task/${id}/comm`, "utf8")),
      );
    };
    const expected = bootstrap({ portfolio, series });
    const first = await helpersAfterBootstrap();
    expect(first).toHaveLength(2);
    expect(await helpersAfterBootstrap()).toEqual(first);
    child.disconnect();
    expect(await once(child, "exit")).toEqual([0, null]);
  },
);
