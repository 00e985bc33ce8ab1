import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openTestApp } from "../support.ts";

const file = (name, content) => ({
  name,
  bytes: Buffer.from(typeof content === "string" ? content : JSON.stringify(content)),
});
const PRICES = "Date,AAA,BBB\n2024-01-02,10,\n2024-01-03,11,20\n2024-01-04,10.5,21\n2024-01-05,10.7,20.5\n";
const SERIES = {
  kind: "prices",
  assets: ["A", "B"],
  dates: ["2024-01-02", "2024-01-03"],
  values: [
    [1, null],
    [2, 3],
  ],
};

test("an exported portfolio imports whole on another machine, with the very same prices", async () => {
  const [here, there] = [await openTestApp(), await openTestApp()];
  const { portfolio, datasetId } = await here.call("portfolios.createSample");
  const exported = await here.call("portfolios.export", { portfolio: { ...portfolio, name: "A/B: 1" }, datasetId });
  expect(exported.name).toBe("A B 1.json");
  const { stored } = await there.call("portfolios.import", { files: [exported] });
  expect(stored.datasetId).toBe(datasetId);
  expect(stored.portfolio).toEqual({ ...portfolio, format: 1, name: "A/B: 1", data: { prices: ["A B 1.json"] } });
});

test.each([{ prices: [] }, { assets: ["A"], mean: [0.1], covariance: [[0.04]] }])(
  "round-trips data %j",
  async (data) => {
    const api = await openTestApp();
    const portfolio = { format: 1, name: "Typed", data };
    const exported = await api.call("portfolios.export", { portfolio, datasetId: null });
    expect((await api.call("portfolios.import", { files: [exported] })).stored).toMatchObject({
      portfolio,
      datasetId: null,
    });
  },
);

test("asks for the files that a portfolio file names, and never fetches them from the disk", async () => {
  const api = await openTestApp();
  const pricesPath = join(api.folder, "prices.csv");
  writeFileSync(pricesPath, PRICES);
  const files = [file("Mine.json", { data: { prices: [pricesPath] }, holdings: "broker\\held.csv" })];
  expect(await api.call("portfolios.import", { files })).toEqual({ missing: [pricesPath, "broker\\held.csv"] });
  files.push(file("prices.csv", PRICES));
  expect(await api.call("portfolios.import", { files })).toEqual({ missing: ["broker\\held.csv"] });
  expect(await api.call("portfolios.list")).toHaveLength(2);

  files.push(file("held.csv", "Symbol,Quantity\nAAA,5\n"));
  const { portfolio, datasetId } = (await api.call("portfolios.import", { files })).stored;
  expect(portfolio).toMatchObject({ name: "Mine", holdings: { positions: [{ asset: "AAA", shares: 5 }] } });
  const exported = await api.call("portfolios.export", { portfolio, datasetId });
  expect(JSON.parse(Buffer.from(exported.bytes).toString()).data.series.values.slice(0, 2)).toEqual([
    [10, null],
    [11, 20],
  ]);
});

test("asks what a price file leaves open, and keeps the answer", async () => {
  const api = await openTestApp();
  const prices = file("p.csv", "Date,AAA\n01/02/2024,10\n02/03/2024,11\n03/04/2024,12\n");
  const files = [file("p.json", { data: { prices: ["p.csv"] } }), prices];
  const { obstacle } = await api.call("portfolios.import", { files });
  const answers = obstacle.question.choices.map(({ options }) => options).find(({ dateOrder }) => dateOrder === "mdy");
  const { stored } = await api.call("portfolios.import", { files, answers });
  expect(stored.portfolio.data).toEqual({ prices: ["p.csv"], read: { dateOrder: "mdy" } });
});

test("refuses a bad file by its place and value, and saves nothing", async () => {
  const api = await openTestApp();
  const withSeries = (change) => [file("p.json", { data: { series: { ...SERIES, ...change } } })];
  for (const [files, message] of [
    [[file("prices.csv", PRICES)], "None of these is a portfolio file"],
    [[file("a.json", {}), file("b.json", {})], "Import one at a time"],
    [[file("p.json", "{")], "p.json, line 1"],
    [[file("p.json", { data: { prices: [] }, limts: {} })], '"limits"'],
    [[file("p.json", { data: { prices: ["a/x.csv", "b/x.csv"] } })], "both a/x.csv and b/x.csv"],
    [withSeries({ assets: ["A", "A"] }), "names A twice"],
    [withSeries({ dates: ["2024-01-03", "2024-01-02"] }), "dates[1] is 2024-01-02"],
    [withSeries({ values: [[1, 2]] }), "1 row for 2 dates"],
    [withSeries({ values: [[1, 2], [3]] }), "values[1] has 1 value for 2 assets"],
    [
      withSeries({
        values: [
          [1, 2],
          [3, 0],
        ],
      }),
      "is 0, for B on 2024-01-03",
    ],
  ]) {
    const refusal = { code: "input", message: expect.stringContaining(message) };
    await expect(api.call("portfolios.import", { files })).rejects.toMatchObject(refusal);
  }
  expect(await api.call("portfolios.list")).toHaveLength(2);
});
