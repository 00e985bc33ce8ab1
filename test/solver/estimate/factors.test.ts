import { describe, expect, test } from "vitest";
import { readFactorModel } from "../../../src-solver/data/factors/read.ts";
import { estimateMoments } from "../../../src-solver/estimate/estimate.ts";
import { factorFigures } from "../../../src-solver/estimate/factor-figures.ts";
import { symmetricEigen } from "../../../src-solver/linalg/eigen.ts";
import { denseRisk } from "../../../src-solver/risk/dense.ts";
import * as plain from "./oracles.ts";
import { expectClose, randomReturns, refusalOf, seriesOf } from "./support.ts";

const modelOf = (returns, factors, options = {}) =>
  estimateMoments(
    seriesOf(returns, { kind: "returns" }),
    { periodsPerYear: 1, covariance: "factor", factors },
    options,
  );

test.each([
  [300, 8, 3],
  [200, 120, 6],
  [20, 90, 19],
  [50, 5, 5],
])("%i dates of %i assets on %i components match a full eigendecomposition", (dates, size, count) => {
  const returns = randomReturns(dates, size);
  const sample = plain.covariance(returns);
  const scale = (i, j) => Math.sqrt(sample[i][i] * sample[j][j]);
  const { values, vectors } = symmetricEigen(
    Float64Array.from(sample.flatMap((row, i) => row.map((entry, j) => entry / scale(i, j)))),
    size,
  );
  const leading = [...values.keys()].slice(-count);
  const expected = sample.map((row, i) =>
    row.map((entry, j) =>
      i === j
        ? entry
        : scale(i, j) *
          leading.reduce((total, k) => total + values[k] * vectors[k * size + i] * vectors[k * size + j], 0),
    ),
  );
  expectClose(modelOf(returns, count).covariance.dense(), expected, 1e-9);
});

test("cash has no loadings, and equal eigenvalues are all found", () => {
  const signs = (bit) => Array.from({ length: 64 }, (_, day) => ((day >> bit) & 1 ? 0.01 : -0.01));
  const columns = [0, 1, 2].flatMap((bit) => Array(20).fill(signs(bit)));
  const returns = signs(0).map((_, day) => [0.0001, ...columns.map((column) => column[day])]);
  const { covariance } = modelOf(returns, 3);
  expect([...covariance.column(0), ...covariance.form.specific].every((entry) => entry === 0)).toBe(true);
  expectClose(covariance.dense(), plain.covariance(returns), 1e-9);
});

test("regression recovers loadings, and takes the factors out of the assets", () => {
  const returns = randomReturns(100, 3).map(([f, g, own]) => [0.001 + 2 * f - g, f, own, g]);
  const { assets, covariance } = modelOf(returns, ["D", "B"]);
  expect(assets).toEqual(["A", "C"]);
  expectClose(covariance.form.loadings.subarray(0, 2), [-1, 2], 1e-9);
  expect(covariance.form.specific[0]).toBe(0);
  expectClose(
    covariance.diagonal(),
    [0, 2].map((at) => plain.covariance(returns)[at][at]),
  );
});

test.each([
  [{ covariance: "factor" }, "no-factors"],
  [{ covariance: "factor", factors: 9 }, "too-many-factors"],
  [{ factors: 2 }, "factors-without-model"],
  [{ covariance: "factor", factors: ["A", "A"] }, "repeated-factor"],
  [{ covariance: "factor", factors: ["A", "D"] }, "redundant-factor"],
  [{ covariance: "factor", factors: ["Z"] }, "unknown-asset"],
])("%j is refused as %s", (settings, code) => {
  const series = seriesOf(
    randomReturns(50, 3).map((row) => [...row, 2 * row[0]]),
    { kind: "returns" },
  );
  expect(refusalOf(() => estimateMoments(series, settings)).code).toBe(code);
});

const supplied = {
  assets: ["A", "B", "C"],
  mean: [0.05, 0.06, 0.07],
  factors: {
    names: ["market", "value"],
    loadings: [
      [1, 0.5],
      [0.8, 0],
      [1.2, -1],
    ],
    covariance: [
      [0.0256, 0.001],
      [0.001, 0.0025],
    ],
    specific: [0.04, 0, 0.09],
  },
};

describe("a supplied model", () => {
  const estimate = estimateMoments(supplied);
  const x = Float64Array.of(0.5, 0, 0.5);

  test("answers as its matrix does", () => {
    const { loadings, covariance, specific } = supplied.factors;
    const matrix = loadings.map((row, i) =>
      plain.times(loadings, plain.times(covariance, row)).map((entry, j) => entry + (i === j ? specific[i] : 0)),
    );
    const answers = (model) => [
      ...model.dense(),
      ...model.diagonal(),
      ...model.column(2),
      ...model.times(x),
      model.variance(x),
      ...model.select([2, 0]).plusDiagonal([1, 2]).dense(),
    ];
    expectClose(answers(estimate.covariance), answers(denseRisk(Float64Array.from(matrix.flat()), 3)));
  });

  test("splits the variance, absolute and against weights or a series", () => {
    const { absolute, active } = factorFigures(estimate, x, Float64Array.of(0, 1, 0));
    const systematic = 1.1 ** 2 * 0.0256 - 2 * 1.1 * 0.25 * 0.001 + 0.25 ** 2 * 0.0025;
    expectClose(Object.values(absolute.factorExposures), [1.1, -0.25]);
    expectClose(
      Object.values(absolute.riskSplit),
      [systematic, 0.0325].map((part) => part / (systematic + 0.0325)),
    );
    expect(absolute.factorContributions.market + absolute.factorContributions.value).toBeCloseTo(
      absolute.riskSplit.factors,
      14,
    );
    const series = factorFigures(
      estimateMoments(supplied, {}, { benchmark: "B" }),
      Float64Array.of(0.5, 0.5),
      null,
    ).active;
    expectClose(Object.values(series.factorExposures), [0.3, -0.25]);
    expectClose(Object.values(series.riskSplit), Object.values(active.riskSplit));
  });

  test.each([
    [{ loadings: [[1, 0], [1], [1, 0]] }, "The row of B in data.factors.loadings has 1 number for 2 factors"],
    [{ specific: [0] }, "data.factors.specific has 1 number for 3 assets"],
    [
      {
        covariance: [
          [1, 2],
          [2, 1],
        ],
      },
      "market and value",
    ],
    [{ names: ["f", "f"] }, "twice"],
  ])("with %j is refused", (change, words) => {
    expect(
      refusalOf(() => estimateMoments({ ...supplied, factors: { ...supplied.factors, ...change } })).message,
    ).toContain(words);
  });
});

describe("files", () => {
  const texts = {
    loadings: "Ticker,Name,market,value\nA,Alpha,1,0.5\nB,Beta,0.8,\nC,Gamma,1.2,-1",
    covariance: ",value,market\nvalue,0.0025,\nmarket,0.001,0.0256",
    specific: "Ticker,Specific risk,Expected return\nC,0.3,7%\nA,0.2,5%\nB,0,6%",
  };
  const read = (changes = {}, units = {}) =>
    readFactorModel(
      Object.fromEntries(
        Object.entries({ ...texts, ...changes }).map(([part, text]) => [
          part,
          { name: `${part}.csv`, bytes: Buffer.from(text) },
        ]),
      ),
      units,
    );
  const numbersOf = ({ mean, factors: { loadings, covariance, specific } }) =>
    [mean, loadings, covariance, specific].flat(2);

  test.each([
    {},
    { loadings: "Asset,Factor,Exposure\nA,market,1\nA,value,0.5\nB,market,0.8\nC,market,1.2\nC,value,-1" },
    { covariance: "Factor 1,Factor 2,Covariance\nmarket,market,256\nmarket,value,10\nvalue,value,25" },
    { specific: "Ticker;Total risk;Specific variance;Mean\nA;1;400,0;5\nB;1;0;6\nC;1;900,0;7" },
  ])("%j give the same model", (changes) => {
    const { data, warnings } = read(changes);
    expect([data.assets, data.factors.names, warnings]).toEqual([supplied.assets, supplied.factors.names, []]);
    expectClose(numbersOf(data), numbersOf(supplied));
  });

  test("stated units replace the guess", () => {
    expect(read({}, { specific: "variance" }).data.factors.specific).toEqual([0.2, 0, 0.3]);
  });

  test.each([
    [{ loadings: "Ticker,market,size\nA,1,1" }, "no row for size"],
    [{ loadings: "Ticker,market\nA,1\nB,n/a" }, 'B has "n/a" under market'],
    [{ specific: "Ticker,Specific risk\nA,0.2" }, "no Specific risk for B and C"],
    [{ covariance: ",market,value\nmarket,1,\nvalue,,1" }, "no covariance of market and value"],
    [{ specific: "A,0.2\nB,0.1\nC,0.1" }, "row of headings"],
  ])("%j are refused", (changes, words) => {
    expect(refusalOf(() => read(changes)).message).toContain(words);
  });
});
