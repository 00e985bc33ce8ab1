import { unlimited, type Control } from "../../../base/control.ts";
import { InputError } from "../../../base/notices.ts";
import { firstRepeated } from "../../../estimate/names.ts";
import { groupingsOf } from "../../explain/groupings.ts";
import { marketData } from "../../problem/market-data.ts";
import type { Model } from "../../problem/model.ts";
import type { Inputs } from "../../problem/schema.ts";
import { isSimulated } from "../../problem/simulated.ts";
import { solveCandidate } from "../candidate-goal.ts";
import { gatherCandidates, type SolveGoal } from "./candidates.ts";
import { episodesWithin } from "./episodes.ts";
import { figuresOf, historyOf, isSeries } from "./figures.ts";
import { assumptionsOf, beyondHistory, normalDraws, project } from "./projection.ts";
import { outcomeOf, runStress } from "./stress.ts";
import type { Comparison } from "./types.ts";

/**
 * The candidates side by side, under the stress tests and projected, all on the model's estimates.
 * `solve` gives the portfolio of a goal, and lets a caller that has it already spare the solve.
 */
export function compare(
  inputs: Inputs,
  model: Model,
  control: Control = unlimited,
  solve: SolveGoal = (goal, time) => solveCandidate(model, goal, time),
): Comparison {
  const { assets, book, portfolio } = model;
  const warnings = [...model.warnings];
  const { series } = marketData(inputs);
  const projection = assumptionsOf(portfolio.projection ?? {}, book.total);
  const repeated = firstRepeated((portfolio.stress ?? []).map(({ name }) => name));
  if (repeated !== undefined) {
    const message = `Two stress tests are named "${repeated}". Give each a name of its own.`;
    throw new InputError(message, { code: "repeated-name", field: ["stress"] });
  }
  const tests = (portfolio.stress ?? []).map(({ name }, index) => {
    if (control.expired()) {
      const message = `The time limit ran out before the stress test "${name}". Allow more time, or run fewer tests.`;
      throw new InputError(message, { code: "stress-out-of-time", field: ["stress", index] });
    }
    control.report({ phase: `Testing ${name}` });
    return runStress(model, series, index, warnings);
  });
  const entries = gatherCandidates(model, solve, control, warnings);
  const omitted = entries.filter((entry) => "message" in entry);

  control.report({ phase: "Projecting" });
  const history = historyOf(model);
  const groupings = groupingsOf(model.table, assets);
  const draws = normalDraws(projection);
  const candidates = entries
    .filter((entry) => "weights" in entry)
    .map((entry) => {
      const figures = figuresOf(model, entry, history, groupings);
      return {
        ...figures,
        stress: tests.map(({ moves, ofSeries }) =>
          outcomeOf(assets, moves, entry.weights, isSeries(model, entry) ? ofSeries : undefined),
        ),
        projection: project(projection, draws, figures.return, figures.volatility),
      };
    });
  warnings.push(...(history?.scenarios.warnings ?? []), ...omitted.map(({ code, message }) => ({ code, message })));
  warnings.push(...beyondHistory(model, projection, candidates));
  return {
    assets,
    value: book.total ?? (portfolio.projection?.start || null),
    currency: book.currency,
    riskFree: portfolio.riskFree ?? 0,
    history: history?.summary ?? null,
    groupings,
    candidates,
    omitted,
    stress: tests.map(({ name, dates, shocks, moves, inferred }) => ({ name, dates, shocks, moves, inferred })),
    data: series && { from: series.dates[0], to: series.dates.at(-1)! },
    episodes: series && !isSimulated(portfolio) ? episodesWithin(series.dates) : [],
    projection,
    warnings: [...new Map(warnings.map((notice) => [notice.message, notice])).values()],
  };
}
