// Each fault is planted in code that the solver uses. It must move the answer, and the verifier must refuse that answer.
import { afterEach, expect, test, vi } from "vitest";
import { traceFrontier } from "../../../src-solver/portfolio/run/frontier.ts";
import { optimize } from "../../../src-solver/portfolio/run/optimize.ts";
import { Translation } from "../../../src-solver/portfolio/solve/shared/translation.ts";
import * as measures from "../../../src-solver/portfolio/solve/shared/measures.ts";
import * as tangents from "../../../src-solver/portfolio/solve/shared/tangent.ts";
import * as variances from "../../../src-solver/portfolio/solve/shared/variance.ts";
import { solveGoal } from "../../../src-solver/portfolio/solve/solve.ts";
import { unlimited } from "../../../src-solver/base/control.ts";
import { Engine } from "../../../src-solver/qp/convex/engine.ts";
import { modelOf } from "./mandates.ts";

const model = modelOf({
  data: {
    assets: ["A", "B", "C", "D"],
    mean: [0.12, 0.09, 0.06, 0.03],
    volatility: [0.25, 0.2, 0.12, 0.05],
    correlation: [
      [1, 0.5, 0.3, 0],
      [0.5, 1, 0.4, 0.1],
      [0.3, 0.4, 1, 0.2],
      [0, 0.1, 0.2, 1],
    ],
  },
  holdings: { positions: ["A", "B", "C", "D"].map((asset, at) => ({ asset, weight: [0.1, 0.2, 0.3, 0.4][at] })) },
  limits: { groups: [{ name: "Equities", assets: ["A", "B"], max: 0.52 }] },
  costs: { buy: 0.002, sell: 0.002, assets: { C: { buy: 0.001, sell: 0.012 }, D: { sell: 0.008 } }, horizon: 2 },
  benchmark: { A: 0.25, B: 0.25, C: 0.25, D: 0.25 },
  goal: { type: "utility", value: 20 },
});

/** Passes the first argument of `home[name]` through `spoil`. */
function plant(home, name, spoil) {
  const sound = home[name].bind(home);
  vi.spyOn(home, name).mockImplementation((first, ...rest) => sound(spoil(first), ...rest));
}

const FAULTS = {
  "swapped buy and sell rates": () =>
    plant(tangents, "tangentAt", (sound) => ({
      ...sound,
      costs: { ...sound.costs, buy: sound.costs.sell, sell: sound.costs.buy },
    })),
  "a dropped row": () => {
    const sound = Translation.prototype.setLimits;
    vi.spyOn(Translation.prototype, "setLimits").mockImplementation(function (
      bounds,
      rows = this.problem.rows,
      ...rest
    ) {
      sound.call(this, bounds, rows.with(1, { min: -Infinity, max: Infinity }), ...rest);
    });
  },
  "a wrong sign on the benchmark": () => {
    const sound = variances.riskGradient;
    vi.spyOn(variances, "riskGradient").mockImplementation((of, weights) => {
      const atZero = sound(of, new Float64Array(weights.length));
      return sound(of, weights).map((entry, asset) => entry - 2 * atZero[asset]);
    });
  },
  "a transposed index": () =>
    plant(Engine, "with", (sound) => {
      const [m, n] = [sound.rowCount, sound.owner.length];
      return { ...sound, rows: sound.rows.map((_, at) => sound.rows[(at % n) * m + Math.floor(at / n)]) };
    }),
  "a forgotten horizon": () => {
    for (const name of ["returnPerCost", "linearisedReturn"]) {
      plant(tangents, name, (sound) => ({ ...sound, costs: { ...sound.costs, horizon: 1 } }));
    }
  },
};

afterEach(() => vi.restoreAllMocks());

test.each(Object.keys(FAULTS))("%s fails the check", (fault) => {
  const sound = optimize(model);
  expect([sound.status, traceFrontier(model).status]).toEqual(["optimal", "optimal"]);
  FAULTS[fault]();
  const { weights = [] } = solveGoal(model, model.goal, unlimited);
  expect(sound.weights.every((weight, asset) => Math.abs(weight - weights[asset]) < 1e-3)).toBe(false);
  expect(["feasible", "stopped"]).toContain(optimize(model).status);
  expect(["feasible", "stopped"]).toContain(traceFrontier(model).status);
});

test.each(["return", "risk", "cost", "turnover"])("a misreported %s is not shown", (figure) => {
  const sound = measures.measure;
  vi.spyOn(measures, "measure").mockImplementation((...given) => {
    const figures = sound(...given);
    return { ...figures, [figure]: figures[figure] + 1e-6 };
  });
  expect(optimize(model)).toMatchObject({ status: "stopped", code: "failed-check" });
});
