import { expect, test } from "vitest";
import { correlationMap } from "../../../src-solver/estimate/correlation-map.ts";
import { growthOfOne, surveyAssets } from "../../../src-solver/estimate/survey.ts";
import { denseRisk } from "../../../src-solver/risk/dense.ts";
import { datesOf, expectClose, seriesOf } from "./support.ts";

const series = seriesOf([
  [10, NaN],
  [20, 4],
  [NaN, 5],
  [40, NaN],
]);

test("coverage shows late starts, gaps and early ends", () => {
  const [first, second] = surveyAssets(series);
  expect(first).toMatchObject({
    count: 3,
    gaps: 1,
    stretches: [
      { start: 0, end: 0.5 },
      { start: 0.75, end: 1 },
    ],
  });
  expect(second).toMatchObject({ first: "2024-01-02", last: "2024-01-03", stretches: [{ start: 0.25, end: 0.75 }] });
});

test("one missing date in a long series still shows", () => {
  const [{ stretches }] = surveyAssets(seriesOf(datesOf(1000).map((_, day) => [day === 500 ? NaN : 1])));
  expect(stretches.map(({ whole }) => whole)).toEqual([true, false, true]);
});

test("growth starts at each asset's first value and stops at its last", () => {
  expect(growthOfOne(series, {}).lines.map(({ values }) => [...values])).toEqual([
    [1, 2, 2, 4],
    [NaN, 1, 1.25, NaN],
  ]);
  expectClose(growthOfOne(seriesOf([[0.1], [-0.5]], { kind: "returns" }), {}).lines[0].values, [1.1, 0.55]);
});

test("the correlation map groups assets that move together", () => {
  const covariance = Float64Array.from({ length: 81 }, (_, at) =>
    at % 10 === 0 ? 4 : Math.floor(at / 9) % 3 === at % 3 ? 3 : -0.5,
  );
  const { hundredths, clustered } = correlationMap({ assets: [..."ABCDEFGHI"], covariance: denseRisk(covariance, 9) });
  expect([...hundredths.subarray(0, 4)]).toEqual([100, -12, -12, 75]);
  expect(clustered.toSorted()).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8]);
  expect(clustered.map((asset) => asset % 3).join("")).toMatch(/^((\d)\2\2){3}$/);
});
