import { describe, expect, it } from "vitest";
import { compare, optimize } from "../../../../src-solver/index.ts";
import { estimateFor } from "../../../../src-solver/portfolio/problem/estimate-for.ts";
import { buildModel } from "../../../../src-solver/portfolio/problem/model.ts";
import { sampleInputs } from "../../../../src-solver/portfolio/problem/sample.ts";
import { compare as compareInputs } from "../../../../src-solver/portfolio/run/compare/compare.ts";
import { breachText } from "../../../../src-solver/portfolio/run/compare/words.ts";

const typed = {
  assets: ["A", "B", "C"],
  mean: [0.08, 0.03, 0.06],
  volatility: [0.2, 0.05, 0.15],
  correlation: [
    [1, -0.2, 0.6],
    [-0.2, 1, 0],
    [0.6, 0, 1],
  ],
};
const mix = { name: "Mix", weights: { A: 0.6, B: 0.3 } };
const dates = ["2020-01-06", "2020-01-07", "2020-01-08", "2020-01-09", "2020-01-10", "2020-01-13"];
const prices = [
  [100, 50, 1000],
  [90, 51, 960],
  [81, 50, 900],
  [85, 52, 940],
  [80, 51, 910],
  [95, 50, 990],
];
const series = (values = prices) => ({ series: { kind: "prices", assets: ["A", "B", "IX"], dates, values } });
const named = (result, name) => result.candidates.find((candidate) => candidate.name === name);
const codeOf = (portfolio) => {
  try {
    compare(portfolio);
  } catch (error) {
    return error.code;
  }
};

describe("the figures", () => {
  it("are absolute, with financing, and before the costs of trading from today", () => {
    const portfolio = {
      data: typed,
      riskFree: 0.02,
      holdings: { positions: [{ asset: "C", value: 1000 }] },
      costs: { buy: 0.01, sell: 0.02 },
      limits: { max: 0.5 },
      benchmark: { A: 0.5, B: 0.5 },
      candidates: [mix, { name: "Bold", goal: { type: "utility", value: 1 } }],
    };
    const result = compare(portfolio);
    expect(result.candidates.map(({ name }) => name)).toEqual(["Today", "Proposed", "Benchmark", "Mix", "Bold"]);
    const volatility = Math.sqrt(0.12 ** 2 + 0.015 ** 2 - 2 * 0.2 * 0.12 * 0.015);
    expect(named(result, "Mix")).toMatchObject({
      return: expect.closeTo(0.048 + 0.009 + 0.002, 12),
      volatility: expect.closeTo(volatility, 12),
      sharpe: expect.closeTo(0.039 / volatility, 12),
      turnover: expect.closeTo(0.95, 12),
      cost: expect.closeTo(0.009 + 0.02, 12),
      active: { return: expect.closeTo(0.004, 12), risk: expect.closeTo(Math.sqrt(0.0005 + 0.00008), 12) },
    });
    expect(named(result, "Mix").breaches.map(({ limit }) => limit)).toEqual(["budget", "max:A"]);
    expect(named(result, "Mix")).not.toHaveProperty("cvar");
    expect(named(result, "Today")).toMatchObject({ return: 0.06, turnover: 0, cost: 0 });
    expect(named(result, "Proposed").weights).toEqual(optimize(portfolio).weights);
    expect(named(result, "Bold").weights).toEqual(
      optimize({ ...portfolio, goal: { type: "utility", value: 1 } }).weights,
    );
  });

  it("take the tail and the drawdown from the returns, and a benchmark's from its series", () => {
    const candidates = [{ name: "A", weights: { A: 1 } }];
    const result = compare({ data: series(), benchmark: { series: "IX" }, risk: { confidence: 0.6 }, candidates });
    expect(named(result, "A")).toMatchObject({
      var: expect.closeTo(5 / 85, 12),
      cvar: expect.closeTo(0.1, 12),
      maxDrawdown: expect.closeTo(0.2, 12),
    });
    expect(named(result, "Benchmark")).toMatchObject({
      weights: {},
      cvar: expect.closeTo((0.04 + 0.0625) / 2, 12),
      maxDrawdown: expect.closeTo(0.1, 12),
      active: { return: 0, risk: 0 },
    });
  });

  it("take risk parity on total risk, even on the active basis", () => {
    const goal = { type: "risk-parity" };
    const result = compare({ data: typed, benchmark: { A: 0.5, B: 0.5 }, candidates: [{ name: "Parity", goal }] });
    expect(named(result, "Parity").weights).toEqual(optimize({ data: typed, goal }).weights);
  });

  it("give the others, and a status, where one goal is out of reach", () => {
    const result = compare({
      data: typed,
      candidates: [{ name: "Greedy", goal: { type: "target-return", value: 0.2 } }, mix],
    });
    expect(result).toMatchObject({ status: "infeasible", message: expect.stringContaining("Greedy") });
    expect(result.candidates.map(({ name }) => name)).toEqual(["Proposed", "Mix"]);
  });
});

describe("a dated stress", () => {
  const stress = [{ name: "Fall", from: "2020-01-07", to: "2020-01-12" }];

  it("is bought and held between the last prices, in the base currency, while cash stands still", () => {
    const plain = compare({ data: series(), riskFree: 0.05, candidates: [mix], stress });
    expect(named(plain, "Mix").stress.Fall).toBeCloseTo(0.6 * (80 / 90 - 1), 12);
    expect(plain.stress[0]).toMatchObject({ from: "2020-01-07", to: "2020-01-10", inferred: [] });
    const currency = { base: "EUR", rates: { USD: { series: "IX" } } };
    const foreign = compare({
      data: series(),
      currency,
      attributes: { A: { currency: "USD" } },
      candidates: [mix],
      stress,
    });
    expect(named(foreign, "Mix").stress.Fall).toBeCloseTo(0.6 * ((80 * 910) / (90 * 960) - 1), 12);
  });

  it("infers and names an asset that had no price yet", () => {
    // From its first price B is A's double, date by date.
    const values = [
      [100, null],
      [90, null],
      [100, 100],
      [110, 120],
      [99, 96],
      [108.9, 115.2],
    ];
    const data = { series: { kind: "prices", assets: ["A", "B"], dates, values } };
    const result = compare({ data, stress: [{ name: "Early", from: dates[0], to: dates[1] }] });
    expect(result.stress[0].inferred).toEqual(["B"]);
    expect(result.stress[0].moves.B).toBeCloseTo(-0.2, 10);
    expect(result.notices.map(({ code }) => code)).toContain("stress-inferred");
  });
});

describe("shocks", () => {
  it("move the rest by their betas, and no further than −100%", () => {
    const stress = [
      { name: "A", shocks: { A: -0.3 } },
      { name: "B", shocks: { B: 1.5 } },
    ];
    const [first, second] = compare({ data: typed, stress }).stress;
    expect(first.moves).toEqual({ A: -0.3, B: expect.closeTo(0.015, 12), C: expect.closeTo(-0.135, 12) });
    expect(second.moves.A).toBe(-1);
  });

  it("may name the benchmark, as weights or as a series, or a factor", () => {
    const stress = [{ name: "Index", shocks: { benchmark: -0.2 } }];
    const byWeights = compare({ data: typed, benchmark: { A: 0.5, C: 0.5 }, stress });
    expect(named(byWeights, "Benchmark").stress.Index).toBeCloseTo(-0.2, 12);
    const bySeries = compare({ data: typed, benchmark: { series: "C" }, stress });
    expect(named(bySeries, "Benchmark").stress.Index).toBe(-0.2);
    expect(bySeries.stress[0].moves.A).toBeCloseTo(-0.16, 12);
    const covariance = [
      [0.04, 0.01],
      [0.01, 0.02],
    ];
    const factors = {
      names: ["M", "S"],
      loadings: [
        [1.2, 0.4],
        [0.5, 0],
      ],
      covariance,
      specific: [0.01, 0],
    };
    const data = { assets: ["A", "B"], mean: [0.1, 0.05], factors };
    const { moves } = compare({ data, stress: [{ name: "M", shocks: { M: -0.2 } }] }).stress[0];
    expect(moves).toEqual({ A: expect.closeTo(-0.24 - 0.4 * 0.05, 12), B: expect.closeTo(-0.1, 12) });
  });
});

describe("the projection", () => {
  const single = (mean, volatility, projection) =>
    compare({ data: { assets: ["A"], mean: [mean], covariance: [[volatility ** 2]] }, projection }).candidates[0]
      .projection;
  const Z = { 5: -1.6448536, 25: -0.6744898, 50: 0, 75: 0.6744898, 95: 1.6448536 };
  const spread = Math.sqrt(Math.log(1 + (0.25 / 1.07) ** 2));

  it("has the lognormal's quantiles in every year", () => {
    const { percentiles, ruin } = single(0.07, 0.25, { years: 30, start: 100, inflation: 0.02 });
    for (const [level, z] of Object.entries(Z)) {
      for (const year of [0, 1, 10, 30]) {
        const exact = Math.log(100) + year * (Math.log(1.07 / 1.02) - spread ** 2 / 2) + z * spread * Math.sqrt(year);
        // Three standard errors of the 5% quantile of 20,000 draws.
        expect(Math.abs(Math.log(percentiles[level][year]) - exact)).toBeLessThan(
          0.045 * spread * Math.sqrt(year) + 1e-12,
        );
      }
    }
    expect(ruin).toBe(0);
  });

  it("is an annuity at no risk, with flows that keep their worth", () => {
    const growth = 1.05 / 1.02;
    const { percentiles } = single(0.05, 0, { years: 10, start: 1000, flow: -50, inflation: 0.02 });
    expect(percentiles[5][10]).toBeCloseTo(1000 * growth ** 10 - (50 * (growth ** 10 - 1)) / (growth - 1), 9);
  });

  it("warns where it compounds means from a shorter history", () => {
    const warns = (estimate) =>
      compare({ data: series(), estimate }).notices.some(({ code }) => code === "projection-beyond-history");
    expect(warns({})).toBe(true);
    expect(warns({ overrides: { A: 0.07, B: 0.03, IX: 0.06 } })).toBe(false);
  });

  it("runs out as often as a year's return falls short of the spending", () => {
    const flow = -1.07 * Math.exp(-(spread ** 2) / 2 + Z[25] * spread);
    const { percentiles, ruin } = single(0.07, 0.25, { years: 1, flow });
    expect(ruin).toBeCloseTo(0.25, 2);
    expect(percentiles[5]).toEqual([1, 0]);
  });
});

it.each([
  ["repeated-name", { candidates: [{ ...mix, name: "Today" }] }],
  ["candidate-form", { candidates: [{ name: "Nothing" }] }],
  ["unknown-asset", { candidates: [{ name: "Typo", weights: { Z: 1 } }] }],
  ["candidate-left-out", { estimate: { assets: ["B", "C"] }, candidates: [mix] }],
  ["candidate-in-percent", { candidates: [{ name: "60/40", weights: { A: 60, B: 40 } }] }],
  ["stress-form", { stress: [{ name: "Half", from: "2020-01-06" }] }],
  ["stress-needs-prices", { stress: [{ name: "Past", from: "2020-01-06", to: "2020-01-08" }] }],
  ["stress-outside-data", { data: series(), stress: [{ name: "Past", from: "2020-01-03", to: "2020-01-08" }] }],
  ["stress-no-prices", { data: series(), stress: [{ name: "Weekend", from: "2020-01-10", to: "2020-01-12" }] }],
  ["stress-empty", { stress: [{ name: "Calm", shocks: {} }] }],
  ["needs-benchmark", { stress: [{ name: "Index", shocks: { benchmark: -0.1 } }] }],
  ["flow-without-start", { projection: { flow: -40000 } }],
])("refuses with %s", (code, settings) => {
  expect(codeOf({ data: typed, ...settings })).toBe(code);
});

it("offers the episodes within the dates, but none on the samples' simulated prices", () => {
  const sample = sampleInputs();
  const real = { ...sample, portfolio: { ...sample.portfolio, data: { prices: ["funds.csv"] } } };
  const episodes = (inputs) =>
    compareInputs(inputs, buildModel(inputs, estimateFor(inputs))).episodes.map(({ name }) => name);
  expect(episodes(real)).toContain("Covid crash");
  expect(episodes(real)).not.toContain("Dot-com bust");
  expect(episodes(sample)).toEqual([]);
});

it("excuses the rounding of a benchmark's weights, and words a breach too small to print", () => {
  const breaches = (A) => named(compare({ data: typed, benchmark: { weights: { A, B: 0.5 } } }), "Benchmark").breaches;
  expect([breaches(0.5002), breaches(0.51).map(({ limit }) => limit)]).toEqual([[], ["budget"]]);
  const cap = { label: "the cap on A", unit: "weight", min: null, max: 0.1 };
  expect([0.10001, 0.12].map((value) => breachText({ ...cap, value }))).toEqual([
    "the cap on A (just over 10%)",
    "the cap on A (12% against 10%)",
  ]);
});
