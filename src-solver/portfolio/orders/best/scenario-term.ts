import { dot, sum } from "../../../linalg/dense.ts";
import type { Model } from "../../problem/model.ts";
import { onBasis } from "../../solve/shared/measures.ts";
import { periodReturns, scenarioRisk, throughReturns } from "../../solve/shared/scenario-risk.ts";
import { deviation } from "../../solve/shared/variance.ts";
import type { RiskTerm, RiskTracker } from "../search/risk-term.ts";

/** The gradient is taken over this change in a weight, which smooths the measure's many small kinks. */
const GRADIENT_STEP = 0.004;
/** The arithmetic in the measure, per date. */
const STEPS_PER_DATE = 30;
const MIN_VARIANCE = 1e-8;

/** The model's scenario measure. Its curvature is that of a multiple of the volatility which equals it at `target`. */
export function scenarioTerm(model: Model, target: Float64Array): RiskTerm {
  const scenarios = model.scenarios!;
  const { measure, returns, settings, financing } = scenarios;
  const [size, power, none] = [target.length, measure.degree, new Float64Array(target.length)];
  const inCash = periodReturns(onBasis(model, "absolute"), none);
  const benchmark = periodReturns(model, none).map((active, date) => inCash[date] - active);
  const raised = (risk: number): number => (power === 2 ? Math.max(risk, 0) ** 2 : risk);
  const trial = new Float64Array(settings.observations);

  const track = (start: Float64Array): RiskTracker => {
    const values = start.slice();
    const own = trial.map((_, date) => dot(returns.values.subarray(date * size, (date + 1) * size), values));
    let [invested, shorts] = [sum(values), sum(values.map((value) => Math.max(0, -value)))];
    let cut: { slopes: Float64Array; own: number; income: number; benchmark: number } | undefined;
    const shorted = (asset: number, change: number): number =>
      asset < 0 ? 0 : Math.max(0, -values[asset] - change) - Math.max(0, -values[asset]);
    const incomeAfter: RiskTracker["after"] = (first, firstChange, second, secondChange, worth) => {
      const cash = worth - invested - firstChange - secondChange;
      const fee = financing.shortFee * (shorts + shorted(first, firstChange) + shorted(second, secondChange));
      return (cash * (cash > 0 ? financing.cashRate : financing.borrowRate) - fee) / settings.periodsPerYear;
    };
    const after: RiskTracker["after"] = (first, firstChange, second, secondChange, worth) => {
      const [income, other] = [incomeAfter(first, firstChange, second, secondChange, worth), Math.max(second, 0)];
      for (let date = 0, row = 0; date < trial.length; date++, row += size) {
        const change = firstChange * returns.values[row + first] + secondChange * returns.values[row + other];
        trial[date] = own[date] + change + income - worth * benchmark[date];
      }
      return raised(measure.risk(trial));
    };
    return {
      after,
      // A subgradient g at the present returns has risk(q) ≥ g·q for all returns q.
      atLeast(first, firstChange, second, secondChange, worth) {
        if (!cut) {
          const income = incomeAfter(0, 0, -1, 0, 1);
          const byDate = measure.gradient(own.map((value, date) => value + income - benchmark[date]));
          const slopes = throughReturns(scenarios, byDate);
          cut = { slopes, own: dot(byDate, own), income: sum(byDate), benchmark: dot(byDate, benchmark) };
        }
        const change = firstChange * cut.slopes[first] + secondChange * cut.slopes[Math.max(second, 0)];
        const income = cut.income * incomeAfter(first, firstChange, second, secondChange, worth);
        return raised(cut.own + change + income - worth * cut.benchmark);
      },
      move(asset, change) {
        for (let date = 0; date < own.length; date++) own[date] += change * returns.values[date * size + asset];
        shorts += shorted(asset, change);
        invested += change;
        values[asset] += change;
        cut = undefined;
      },
      gradient: () =>
        values.map(
          (_, asset) =>
            (after(asset, GRADIENT_STEP, -1, 0, 1) - after(asset, -GRADIENT_STEP, -1, 0, 1)) / (2 * GRADIENT_STEP),
        ),
    };
  };
  const variance = Math.max(MIN_VARIANCE, deviation(model, target) ** 2);
  const curvature = (power * Math.abs(scenarioRisk(model, target)) ** power) / (2 * variance);
  return { power, curvature, quadratic: false, steps: STEPS_PER_DATE * trial.length, track };
}
