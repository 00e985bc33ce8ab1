import { expect, it } from "vitest";
import { openTestApp } from "../support.ts";

const ROWS = [
  "Date,A,B,IX",
  "2024-01-31,90,52,980",
  "2024-02-29,104,49,1010",
  "2024-03-29,97,51,990",
  "2024-04-30,100,50,1000",
  "2024-05-31,130,45,1050",
];
const portfolio = {
  data: { prices: ["prices.csv"] },
  holdings: { cash: 100_000 },
  limits: { max: 0.55 },
  costs: { buy: 0.01 },
  benchmark: { series: "IX" },
  candidates: [
    { name: "Half", weights: { A: 0.5, B: 0.5 } },
    { name: "Bold", goal: { type: "utility", value: 0 } },
  ],
  orders: { target: "Half" },
};

async function openWithPrices() {
  const { call } = await openTestApp();
  async function prices(rows) {
    const file = { name: "prices.csv", options: {}, bytes: new TextEncoder().encode(rows.join("\n")) };
    return (await call("prices.import", { files: [file], datasetId: null })).datasetId;
  }
  return { call, older: await prices(ROWS.slice(0, -1)), newer: await prices(ROWS) };
}

it("aims the orders at the candidate that is named, whatever solve is on screen", async () => {
  const { call, older: datasetId } = await openWithPrices();
  const { solution } = await call("solve.analyse", { portfolio, datasetId });
  async function targetOf(target) {
    const inputs = { portfolio: { ...portfolio, orders: { target } }, datasetId };
    const { assets } = await call("orders.propose", { ...inputs, solve: { solution, frontier: null } });
    return assets.map(({ weight }) => weight.target);
  }
  expect(await targetOf("Half")).toEqual([0.5, 0.5]);
  expect(await targetOf("Bold")).toEqual([expect.closeTo(0.55, 9), expect.closeTo(0.45, 9)]);
  await expect(targetOf("Benchmark")).rejects.toMatchObject({ field: ["orders", "target"] });
});

it("reviews the booked shares on newer prices", async () => {
  const { call, older, newer } = await openWithPrices();
  const { id: portfolioId } = await call("portfolios.create", { portfolio, datasetId: older });
  const inputs = { portfolio, datasetId: older };
  const proposal = await call("orders.propose", inputs);
  const booked = await call("orders.apply", { ...inputs, proposal });
  const review = (datasetId, held = booked) => call("compare.review", { portfolioId, portfolio: held, datasetId });
  expect(await review(newer)).toBeNull();
  await call("history.keep", { ...inputs, portfolioId, proposal, applied: true });
  expect(await review(older)).toBeNull();

  const { cash, positions } = booked.holdings;
  const [a, b] = ["A", "B"].map((name) => positions.find(({ asset }) => asset === name).shares);
  const [before, after] = [100 * a + 50 * b + cash, 130 * a + 45 * b + cash];
  expect(await review(newer)).toMatchObject({
    from: "2024-04-30",
    to: "2024-05-31",
    return: expect.closeTo(after / before - 1, 9),
    gain: expect.closeTo(after - before, 4),
    benchmarkReturn: expect.closeTo(0.05, 12),
    drift: expect.closeTo((130 * a) / after - (100 * a) / before, 9),
    breaches: [{ id: "max:A", value: expect.closeTo((130 * a) / after, 9) }],
    edited: false,
  });
  expect(await review(newer, portfolio)).toMatchObject({ edited: true });
});
