import { once } from "node:events";
import { expect, test } from "vitest";
import { tenFactorMoments } from "../../../scripts/bench/support/ten-factors.mjs";
import { decode } from "../../../src-main/wire.ts";
import { utilityFork } from "../../../src-main/electron/solver-fork.ts";
import { launchShell } from "./launch.ts";

const small = {
  portfolio: {
    data: {
      assets: ["A", "B"],
      mean: [0.05, 0.1],
      covariance: [
        [0.01, 0],
        [0, 0.03],
      ],
    },
  },
  datasetId: null,
};
/** A search that takes far longer than any test waits. */
const long = {
  portfolio: { data: tenFactorMoments(300), limits: { maxAssets: 25, minHolding: 0.02 } },
  datasetId: null,
};

const expectSolves = async (call) => {
  const { value } = await call("solve.analyse", small);
  expect(value.solution.weights).toBeInstanceOf(Float64Array);
  expect([...value.solution.weights]).toEqual([expect.closeTo(0.75, 12), expect.closeTo(0.25, 12)]);
};

/** Waits until the call `id` reports a best answer so far. */
const searching = (bridge, id) =>
  new Promise((resolve) => bridge.onProgress((from, bytes) => from === id && decode(bytes).best && resolve(id)));

test("the solver runs in a utility process, and starts again after it is killed", async () => {
  const { main, bridge, call } = await launchShell();
  await expectSolves(call);
  const reply = call("solve.analyse", long, "first");
  await searching(bridge, "first");
  for (const { child } of main.children) child.kill("SIGKILL");
  expect(await reply).toMatchObject({ ok: false, error: { code: "solver" } });
  await expectSolves(call);
});

test("Cancel ends a search, and Stop keeps its best", async () => {
  const { bridge, call } = await launchShell();
  const cancelled = call("solve.analyse", long, "first");
  bridge.cancel(await searching(bridge, "first"), false);
  expect(await cancelled).toMatchObject({ ok: false, error: { code: "cancelled" } });

  const stopped = call("solve.analyse", long, "second");
  bridge.cancel(await searching(bridge, "second"), true);
  expect((await stopped).value.solution.weights.filter((weight) => weight > 0).length).toBeLessThanOrEqual(25);
});

test("quitting ends even a solver process that has not yet spawned", async () => {
  const { main, window } = await launchShell();
  utilityFork(main.electron, main.children[0].child.spawnargs.at(-1))().kill();
  const exits = main.children.map((child) => once(child, "exit"));
  window.close();
  // The main solver, the spare that starts with it, and the one forked above.
  expect(await Promise.all(exits)).toEqual([[0], [0], [0]]);
});

test("a saved edit is there at the next launch", async () => {
  const { call, window, folder } = await launchShell();
  const { value: stored } = await call("portfolios.create", small);
  window.close();
  expect(await (await launchShell({ folder })).call("portfolios.get", { id: stored.id })).toEqual({
    ok: true,
    value: stored,
  });
});
