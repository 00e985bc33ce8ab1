// Each fault is planted in the solver's side alone, so an answer that still passed would show a check that is not independent.
import { afterEach, expect, test, vi } from "vitest";
import { traceFrontier } from "../../../../src-solver/portfolio/run/frontier.ts";
import { optimize } from "../../../../src-solver/portfolio/run/optimize.ts";
import { traceScenarioPoints } from "../../../../src-solver/portfolio/solve/scenario/turning-points.ts";
import * as series from "../../../../src-solver/portfolio/solve/shared/scenario-risk.ts";
import { verifyFrontier } from "../../../../src-solver/portfolio/verify/frontier.ts";
import { unlimited } from "../../../../src-solver/base/control.ts";
import { passes } from "../../../../src-solver/qp/check.ts";
import { SCENARIO_MEASURES } from "../../../../src-solver/risk/scenario/measures.ts";
import { MEASURES, scenarioMandate, scenarioModel } from "./mandates.ts";

function modelIn(measure) {
  const { portfolio, returns } = scenarioMandate(4, measure, { regular: true });
  const { assets } = portfolio.data;
  return scenarioModel({
    returns,
    portfolio: {
      data: portfolio.data,
      risk: { measure, confidence: 0.8 },
      limits: { min: -0.2, max: 0.6, budget: { min: 0.5, max: 1.5 } },
      financing: { cashRate: 0.03, borrowRate: 0.06, shortFee: 0.02 },
      benchmark: { [assets[0]]: 0.8, [assets[1]]: 0.3 },
      goal: { type: "utility", value: measure === "cdar" ? 2 : 10 },
    },
  });
}

function withMeasure(model, measure) {
  return { ...model, scenarios: { ...model.scenarios, measure } };
}

const FAULTS = {
  "another confidence": [
    ["cvar", "cdar"],
    (model) => {
      const { settings } = model.scenarios;
      return withMeasure(model, SCENARIO_MEASURES[settings.measure]({ ...settings, confidence: 0.7 }));
    },
  ],
  "gains for losses": [
    ["cvar", "cdar", "semivariance"],
    (model) => {
      const { measure } = model.scenarios;
      return withMeasure(model, { ...measure, losses: (returns) => measure.losses(returns).map((loss) => -loss) });
    },
  ],
  "dropped dates": [
    MEASURES,
    (model) => {
      const { measure } = model.scenarios;
      return withMeasure(model, {
        ...measure,
        losses: (returns) => measure.losses(returns.map((value, date) => (date % 3 === 0 ? 0 : value))),
      });
    },
  ],
  "no peak but the start": [
    ["cdar"],
    (model) => {
      const { measure } = model.scenarios;
      return withMeasure(model, {
        ...measure,
        formulate: (dates) => ({ ...measure.formulate(dates), lazy: undefined }),
      });
    },
  ],
  "forgotten financing": [
    ["cvar", "cdar"],
    (model) => {
      const sound = series.incomeLosses;
      vi.spyOn(series, "incomeLosses").mockImplementation((scenarios) => sound(scenarios).fill(0));
      return model;
    },
  ],
};

afterEach(() => vi.restoreAllMocks());

test.each(
  Object.entries(FAULTS).flatMap(([fault, [measures, plant]]) => measures.map((measure) => [fault, measure, plant])),
)("%s fails the check of %s", (_, measure, plant) => {
  const sound = modelIn(measure);
  expect([optimize(sound).status, traceFrontier(sound).status]).toEqual(["optimal", "optimal"]);
  const faulty = plant(sound);
  expect(["feasible", "stopped"]).toContain(optimize(faulty).status);
  expect(["feasible", "stopped"]).toContain(traceFrontier(faulty).status);
});

test.each(MEASURES)("a %s frontier that skips a corner fails the check", (measure) => {
  const model = modelIn(measure);
  const points = traceScenarioPoints(model, unlimited);
  const { corners, check } = verifyFrontier(model, points);
  expect(passes(check)).toBe(true);
  for (const skipped of corners.slice(1, -1)) {
    // The dates' multipliers are changes from point to point, so a skipped point's go to the next.
    let owed = new Map();
    const kept = points.flatMap((point) => {
      const { dates } = point.multipliers;
      dates?.changed.forEach((date, at) => owed.set(date, dates.values[at]));
      const isSkipped =
        point.held.join() === skipped.held.join() &&
        point.weights.every((weight, at) => Math.abs(weight - skipped.weights[at]) < 1e-11);
      if (isSkipped) return [];
      const merged = { changed: Int32Array.from(owed.keys()), values: Float64Array.from(owed.values()) };
      owed = new Map();
      return [{ ...point, multipliers: { ...point.multipliers, dates: merged } }];
    });
    expect(passes(verifyFrontier(model, kept).check)).toBe(false);
  }
  expect(corners.length).toBeGreaterThan(5);
});
