import { expect, test } from "vitest";
import { attributeSections, weightsSection } from "../../../src-main/reports/allocation.ts";
import { proposalFor } from "./orders/support.ts";

/** Uncorrelated, with equal variances: an asset's share of the variance is w² / Σw². */
function proposal(count, attributes, rest = {}) {
  const assets = Array.from({ length: count }, (_, at) => `A${at}`);
  const covariance = assets.map((row) => assets.map((column) => (row === column ? 0.04 : 0)));
  const portfolio = {
    data: { assets, mean: assets.map(() => 0.05), covariance },
    attributes: Object.fromEntries(assets.map((asset, at) => [asset, attributes(at)])),
    ...rest,
  };
  return proposalFor({ portfolio, series: null });
}
const near = (rows) =>
  rows.map((row) => row.map((cell) => (typeof cell === "number" ? expect.closeTo(cell, 8) : cell)));

const MANDATE = proposal(3, (at) => ({ sector: at < 2 ? "Tech" : "Oil", duration: 2 * at }), {
  holdings: {
    positions: [
      { asset: "A0", weight: 0.3 },
      { asset: "A2", weight: 0.4 },
    ],
  },
  benchmark: { A0: 0.4, A1: 0.2, A2: 0.4 },
  limits: { assets: { A1: { max: 0 } } },
});

test("a report adds up weights and risk by attribute, for today, the proposal and the benchmark", () => {
  const [bySector, byDuration] = attributeSections(MANDATE);
  expect(bySector.table.rows).toEqual(
    near([
      ["Oil", 0.4, 0.5, 0.4, 0.1, 16 / 25, 0.5, 16 / 36, 1 / 6],
      ["Tech", 0.3, 0.5, 0.6, -0.1, 9 / 25, 0.5, 20 / 36, 5 / 6],
      ["Cash", 0.3, 0, 0, 0, 0, 0, 0, 0],
    ]),
  );
  expect(byDuration.remark).toContain("1.60 today, 2.00 after, 2.00 in the benchmark");
});

test("on paper, the benchmark's members that are not held share a row", () => {
  const [others, cash] = weightsSection(MANDATE).brief.rows.slice(2);
  expect([others, cash]).toEqual(
    near([
      ["1 other member", null, null, 0, 0, 0, 0, 0.2, -0.2],
      ["Cash", null, null, 0.3, 0, 0, -0.3, 0, 0],
    ]),
  );
});

test("a number with many values is grouped in round ranges, and an asset without it stands apart", () => {
  const [{ classes, classOf }] = proposal(11, (at) => (at < 10 ? { score: (at - 3) / 10 } : {})).breakdown.groupings;
  expect(classes).toEqual([
    "-0.4 to -0.2",
    "-0.2 to 0",
    "0 to 0.2",
    "0.2 to 0.4",
    "0.4 to 0.6",
    "0.6 to 0.8",
    "Unclassified",
  ]);
  expect(classOf).toEqual([0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 6]);
});
