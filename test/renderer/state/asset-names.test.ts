import { expect, test } from "vitest";
import { unknownNames, withAssetRenamed } from "../../../src-renderer/state/asset-names.ts";
import { withValue } from "../../../src-renderer/state/paths.ts";
import { portfolioSchema } from "../../../src-solver/portfolio/problem/schema.ts";

/** Names `gone` in every place that can name an asset. */
const naming = (gone) => ({
  data: { prices: [] },
  estimate: {
    assets: ["A", gone],
    overrides: { [gone]: 0.1 },
    blackLitterman: {
      market: { A: 0.5, [gone]: 0.5 },
      views: [
        { weights: { A: 1, [gone]: -1 }, return: 0.02 },
        { weights: { A: 1 }, return: 0.05 },
      ],
    },
  },
  holdings: { positions: [{ asset: gone, shares: 3 }] },
  limits: {
    max: 0.4,
    assets: { [gone]: { min: 0.1 } },
    groups: [
      { name: "Both", assets: ["A", gone], max: 0.5 },
      { name: "Beta", weights: { [gone]: 1.2 }, max: 1 },
      { name: "Not filled yet", assets: [], max: 0.1 },
    ],
  },
  costs: { assets: { A: { buy: 0.01 }, [gone]: { buy: 0.02 } } },
  benchmark: { [gone]: 1 },
});

test("a new name reaches every setting and the position", () => {
  expect(withAssetRenamed(naming("B"), "B", "__proto__")).toEqual(naming("__proto__"));
});

test("a name that has settings of its own takes over no others", () => {
  expect(withAssetRenamed(naming("B"), "B", "A")).toEqual(naming("B"));
});

test("unknown names leave the settings in one step, with the views on them, and positions stay", () => {
  const { names, fix } = unknownNames(naming("B"), ["A", "C"]);
  const mended = fix.edits.reduce((portfolio, { path, value }) => withValue(portfolio, path, value), naming("B"));
  expect(names).toEqual(["B"]);
  expect(portfolioSchema.parse(mended)).toEqual({
    data: { prices: [] },
    estimate: { assets: ["A"], blackLitterman: { market: { A: 0.5 }, views: [{ weights: { A: 1 }, return: 0.05 }] } },
    holdings: naming("B").holdings,
    limits: {
      max: 0.4,
      groups: [
        { name: "Both", assets: ["A"], max: 0.5 },
        { name: "Not filled yet", assets: [], max: 0.1 },
      ],
    },
    costs: { assets: { A: { buy: 0.01 } } },
  });
  expect(unknownNames(mended, ["A"]).names).toEqual([]);
});
