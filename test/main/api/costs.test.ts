import { expect, test } from "vitest";
import { openTestApp } from "../support.ts";

test("plots a cost curve from no trade to the whole portfolio, and says what is wrong with a bad one", async () => {
  const { call } = await openTestApp();
  const points = await call("costs.plotCurve", { curve: "0.01*x^1.5" });
  expect([points[0].trade, points.at(-1).trade]).toEqual([0, 1]);
  for (const { trade, cost } of points) expect(cost).toBeCloseTo(0.01 * trade ** 1.5, 15);

  await expect(call("costs.plotCurve", { curve: "0.01*y" })).rejects.toMatchObject({ code: "input" });
  await expect(call("costs.plotCurve", { curve: "log(x)" })).rejects.toThrow("no value for a trade of 0%");
});
