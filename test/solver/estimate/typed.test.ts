import { describe, expect, test } from "vitest";
import { estimateMoments } from "../../../src-solver/estimate/estimate.ts";
import { nearestCorrelation } from "../../../src-solver/estimate/moments/repair.ts";
import { isPositiveSemidefinite } from "../../../src-solver/linalg/cholesky.ts";
import * as plain from "./oracles.ts";
import { expectClose, messagesOf, randomReturns, refusalOf } from "./support.ts";

const typed = (covariance) => ({
  assets: covariance.map((_, i) => `S${i}`),
  mean: covariance.map(() => 0.05),
  covariance,
});
const pair = { assets: ["A", "B"], mean: [0.05, 0.07] };

describe("typed moments", () => {
  test("are used as given, in the order chosen", () => {
    const estimate = estimateMoments(
      {
        ...pair,
        volatility: [0.1, 0.2],
        correlation: [
          [1, 0.5],
          [0.5, 1],
        ],
      },
      { assets: ["B", "A"] },
    );
    expectClose(estimate.covariance.dense(), [0.04, 0.01, 0.01, 0.01]);
    expect([...estimate.mean]).toEqual([0.07, 0.05]);
    expect(estimate).toMatchObject({ observations: null, warnings: [] });
  });

  test("may be singular, even once rounded", () => {
    const cashAndTwins = [
      [0, 0, 0],
      [0, 0.04, 0.04],
      [0, 0.04, 0.04],
    ];
    expect([...estimateMoments(typed(cashAndTwins)).covariance.dense()]).toEqual(cashAndTwins.flat());
    const rounded = plain
      .covariance(randomReturns(5, 20))
      .map((row) => row.map((entry) => Number(entry.toPrecision(7))));
    const estimate = estimateMoments(typed(rounded));
    expect(isPositiveSemidefinite(estimate.covariance.dense(), 20, 1e-12)).toBe(true);
    expectClose(estimate.covariance.dense(), rounded, 1e-5);
    expect(messagesOf(estimate)).toContain("rounding");
  });

  test("impossible correlations name only the assets involved", () => {
    const correlation = [
      [1, 0.1, 0.9, 0.9],
      [0.1, 1, 0.1, 0.1],
      [0.9, 0.1, 1, -0.9],
      [0.9, 0.1, -0.9, 1],
    ];
    const data = { assets: ["A", "B", "C", "D"], mean: [0, 0, 0, 0], volatility: [0.1, 0.1, 0.2, 0.3], correlation };
    const { message, fixes } = refusalOf(() => estimateMoments(data));
    expect(message).toContain("correlations among A, C and D");
    expect(estimateMoments({ ...data, correlation: fixes[0].edits[0].value }).covariance.dense()[15]).toBeCloseTo(
      0.09,
      14,
    );
  });

  test.each([
    [
      [
        [0.04, 0.01],
        [0.02, 0.09],
      ],
      "not symmetric: for S0 and S1",
    ],
    [
      [
        [0.04, 0.07],
        [0.07, 0.09],
      ],
      "implies a correlation of 1.166667",
    ],
    [
      [
        [0, 0.01],
        [0.01, 0.09],
      ],
      "no variance",
    ],
  ])("%j is refused with a fix that keeps the variances", (covariance, words) => {
    const { message, fixes } = refusalOf(() => estimateMoments(typed(covariance)));
    expect(message).toContain(words);
    const mended = estimateMoments(typed(fixes[0].edits[0].value)).covariance.dense();
    expect([mended[0], mended[3]]).toEqual([covariance[0][0], covariance[1][1]]);
  });

  test("the nearest correlation matrix is the one in Higham's example", () => {
    const nearest = nearestCorrelation(Float64Array.of(1, 1, 0, 1, 1, 1, 0, 1, 1), 3);
    expectClose(nearest, [1, 0.7607, 0.1573, 0.7607, 1, 0.7607, 0.1573, 0.7607, 1], 1e-4);
  });

  test.each([
    [{ covariance: [[1, 0]] }, "1 row for 2 assets"],
    [{ covariance: [[1, 0], [0]] }, "The row of B"],
    [
      {
        covariance: [
          [1, 0],
          [0, -1],
        ],
      },
      "variance of B",
    ],
    [{ volatility: [0.1, 0.1] }, '"volatility" with "correlation"'],
    [
      {
        volatility: [0.1, 0.1],
        correlation: [
          [1, 0],
          [0, 0.5],
        ],
      },
      "B with itself",
    ],
    [{ assets: ["A", "A"] }, "twice"],
    [{ mean: [1] }, "1 number for 2 assets"],
  ])("%j is refused", (data, words) => {
    expect(refusalOf(() => estimateMoments({ ...pair, ...data })).message).toContain(words);
  });

  test("a setting that needs prices is refused, not ignored", () => {
    expect(refusalOf(() => estimateMoments(typed([[1]]), { covariance: "ledoit-wolf" })).message).toContain(
      "estimate.covariance",
    );
  });
});

describe("Black-Litterman", () => {
  const sigma = [
    [0.04, 0.01, 0.002],
    [0.01, 0.09, -0.01],
    [0.002, -0.01, 0.02],
  ];
  const market = { S0: 0.5, S1: 0.3, S2: 0.2 };
  const beats = (margin, confidence) => ({ weights: { S0: 1, S1: -1 }, return: margin, confidence });
  const meanWith = (views, settings = {}) =>
    estimateMoments(typed(sigma), { blackLitterman: { market, views }, ...settings }).mean;

  test("matches the precision-weighted formula and leaves the covariance", () => {
    const views = [beats(0.02, undefined), { weights: { S2: 1 }, return: 0.06, confidence: 0.8 }];
    const settings = { blackLitterman: { market, views, riskAversion: 3, tau: 0.2 } };
    const estimate = estimateMoments(typed(sigma), settings, { riskFree: 0.02 });
    const problem = {
      P: [
        [1, -1, 0],
        [0, 0, 1],
      ],
      q: [0.02, 0.06],
      confidence: [0.5, 0.8],
      riskFree: 0.02,
      riskAversion: 3,
      tau: 0.2,
    };
    expectClose(estimate.mean, plain.blackLitterman({ sigma, market: Object.values(market), ...problem }));
    expect([...estimate.covariance.dense()]).toEqual(sigma.flat());
  });

  test("gives the prior without views, meets a certain view, and yields to an override", () => {
    expectClose(meanWith([]), plain.times(sigma, [1.25, 0.75, 0.5]));
    const mean = meanWith([beats(0.02, 1), beats(0.02, 1)], { overrides: { S2: 0.11 } });
    expectClose([mean[0] - mean[1], mean[2]], [0.02, 0.11]);
  });

  test("refuses views that cannot be used", () => {
    expect(refusalOf(() => meanWith([beats(0.02, 1), beats(0.03, 1)])).message).toContain("View 2 contradicts");
    expect(refusalOf(() => meanWith([beats(0.02, 1)], { assets: ["S0", "S2"] })).message).toContain(
      "View 1 is about S1",
    );
    expect(refusalOf(() => meanWith([{ weights: { s1: 1 }, return: 0 }])).message).toContain('Did you mean "S1"');
  });
});

test("assets may bear the names of JavaScript's own properties", () => {
  const data = {
    assets: ["__proto__", "constructor"],
    mean: [0.01, 0.02],
    covariance: [
      [1, 0],
      [0, 1],
    ],
  };
  expect([...estimateMoments(data, { overrides: JSON.parse('{"__proto__": 0.3}') }).mean]).toEqual([0.3, 0.02]);
});
