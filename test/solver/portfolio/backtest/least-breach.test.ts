import loadHighs from "highs";
import { expect, test } from "vitest";
import { unlimited } from "../../../../src-solver/base/control.ts";
import { seededRandom } from "../../../../src-solver/base/random.ts";
import { estimateFor } from "../../../../src-solver/portfolio/problem/estimate-for.ts";
import { buildModel } from "../../../../src-solver/portfolio/problem/model.ts";
import { leastBreach } from "../../../../src-solver/portfolio/solve/continuous/least-breach.ts";
import { total } from "./support.ts";

const highs = await loadHighs();
const assets = [..."ABCDEFGH"];

// Breaches s minimise Σ s² exactly if no allowed weights make Σ s·breach less than Σ s², which is a linear program.
test.each(Array.from({ length: 30 }, (_, seed) => seed + 1))("seed %i: HiGHS finds no smaller breaches", (seed) => {
  const { uniform } = seededRandom(seed);
  const sizes = assets.map(() => uniform() + 0.05);
  const start = sizes.map((size) => size / total(sizes));
  const groups = ["One", "Two"].map((name) => ({
    name,
    assets: assets.filter((_, at) => at === 0 || uniform() < 0.4),
    min: 0.45,
    max: 0.5,
  }));
  const limits = { min: 0.06, max: 0.16, groups, turnover: 0.05 * uniform() };
  const data = { assets, mean: assets.map(() => 0), covariance: assets.map((a) => assets.map((b) => Number(a === b))) };
  const holdings = { positions: assets.map((asset, at) => ({ asset, weight: start[at] })) };
  const inputs = { portfolio: { data, holdings, limits }, series: null };
  const weights = [...leastBreach(buildModel(inputs, estimateFor(inputs)), Float64Array.from(start), unlimited)];

  const soft = [...assets.map((asset) => ({ ...limits, assets: [asset] })), ...groups];
  const breachesAt = (held) =>
    soft.map(({ assets: members, min, max }) => {
      const value = total(members.map((member) => held[assets.indexOf(member)]));
      return Math.max(0, min - value, value - max);
    });
  const [before, after] = [start, weights].map(breachesAt);
  expect(total(weights)).toBeCloseTo(1, 10);
  expect(total(weights.map((weight, at) => Math.abs(weight - start[at]))) / 2).toBeLessThan(limits.turnover + 1e-10);
  after.forEach((breach, at) => expect(breach).toBeLessThan(before[at] + 1e-10));

  const program = [
    `Minimize ${after.map((breach, at) => `${(1e3 * breach).toFixed(12)} s${at}`).join(" + ")}`,
    "Subject To",
    `${assets.join(" + ")} = 1`,
    `${assets.map((asset) => `t${asset}`).join(" + ")} <= ${2 * limits.turnover}`,
    ...assets.flatMap((asset, at) => [`${asset} - t${asset} <= ${start[at]}`, `${asset} + t${asset} >= ${start[at]}`]),
    ...soft.flatMap(({ assets: members, min, max }, at) => [
      `${members.join(" + ")} - s${at} <= ${max}`,
      `${members.join(" + ")} + s${at} >= ${min}`,
      `s${at} <= ${before[at]}`,
    ]),
    "End",
  ].join("\n");
  expect(highs.solve(program).ObjectiveValue).toBeCloseTo(1e3 * total(after.map((breach) => breach ** 2)), 6);
});
