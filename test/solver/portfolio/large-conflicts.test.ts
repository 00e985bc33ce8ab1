import { expect, test } from "vitest";
import { seededRandom } from "../../../src-solver/base/random.ts";
import { optimize } from "../../../src-solver/portfolio/run/optimize.ts";
import { conflictFaults } from "./frontier-faults.ts";
import { applied, modelOf, seeds } from "./mandates.ts";
import { oracleFor, solveLinear } from "./oracle.ts";

/** Thirty overlapping groups that cannot all hold, with a turnover limit on odd seeds. */
function overlapping(seed) {
  const random = seededRandom(seed);
  const assets = Array.from({ length: 24 }, (_, index) => `S${index}`);
  const groups = Array.from({ length: 30 }, (_, index) => ({
    name: `G${index}`,
    assets: assets.filter((_, asset) => asset === index % 24 || random.uniform() < 0.25),
    ...(index % 3 ? { max: 0.2 } : { min: 0.3 }),
  }));
  return {
    data: {
      assets,
      mean: assets.map(() => 0.05),
      covariance: assets.map((one) => assets.map((other) => (one === other ? 0.04 : 0.01))),
    },
    holdings: { positions: assets.map((asset) => ({ asset, weight: 1 / 24 })) },
    limits: { max: 0.15, groups, ...(seed % 2 && { turnover: 0.05 }) },
  };
}

/** The least sum of changes to the groups and the turnover limit, by HiGHS. */
function leastEasing({ data: { assets }, limits: { groups, turnover = 9, max } }) {
  const total = (terms) => terms.join(" + ");
  const rows = [
    `${total(assets)} = 1`,
    ...groups.map(
      (group) =>
        `${total(group.assets)} ${group.max ? `- ${group.name} <= ${group.max}` : `+ ${group.name} >= ${group.min}`}`,
    ),
    ...assets.flatMap((asset) => [`${asset} <= ${max}`, `${asset} - buy${asset} <= ${1 / 24}`]),
    `${total(assets.map((asset) => `buy${asset}`))} - turnover <= ${turnover}`,
  ];
  return solveLinear(
    `Minimize\n${total([...groups.map(({ name }) => name), "turnover"])}\nSubject To\n${rows.join("\n")}\nEnd`,
  );
}

test("a conflict of many groups has nothing spare, reads shortly, and has the smallest joint easing", () => {
  for (const seed of seeds(8)) {
    const portfolio = overlapping(seed);
    const failure = optimize(modelOf(portfolio));
    expect(conflictFaults(oracleFor(portfolio), failure), `seed ${seed}`).toEqual([]);
    expect(failure.message.length).toBeLessThan(700);
    for (const fix of failure.fixes) expect(oracleFor(applied(portfolio, fix)).canHold(), fix.label).toBe(true);
    const { edits } = failure.fixes.at(-1);
    const change = edits.reduce(
      (sum, { path, value }) => sum + Math.abs(value - path.reduce((at, key) => at[key], portfolio)),
      0,
    );
    // Each change is rounded outwards to a hundredth of a point.
    expect(change, `seed ${seed}`).toBeLessThan(leastEasing(portfolio) + 1e-4 * edits.length);
  }
});
