import { Combination } from "../../linalg/combination.ts";
import { withKernel } from "../../linalg/kernel.ts";
import type { Model } from "../problem/model.ts";
import { largestDifference, type RunningRisk } from "./running-risk.ts";
import { product, ScenarioLosses } from "./scenario-risk.ts";

/**
 * Keeps the losses, at the cost of a column for each weight that moves, and the gradient, at that of a row for each date
 * whose multiplier changes. They live in borrowed memory, so they must not outlive `work`.
 */
export function withRunningScenarios<T>(model: Model, work: (running: RunningRisk) => T): T {
  const plain = new ScenarioLosses(model);
  const { definition, ofAssets, ofIncome, lossUnit } = plain;
  const [size, dates] = [ofAssets.length, ofIncome.length];
  return withKernel(2 * size * dates + Combination.doubles(size + dates) + size + dates, (kernel) => {
    const [columns, rows] = [kernel.allocate(size * dates), kernel.allocate(size * dates)];
    ofAssets.forEach((losses, asset) => {
      columns.set(losses, asset * dates);
      for (let date = 0; date < dates; date++) rows[date * size + asset] = losses[date];
    });
    const sum = new Combination(kernel, size + dates);
    const [losses, gradient] = [kernel.allocate(dates), kernel.allocate(size).fill(0)];
    const nothing = new Float64Array(size);
    losses.set(plain.of(nothing));
    const [next, byDate, before, atLastCorner] = [0, 1, 2, 3].map(() => new Float64Array(dates));
    let [interest, risk] = [plain.interestOn(nothing), NaN];

    /** What parts the gradient on the way here from the mix of its ends: a change of multipliers, or of a loss's sign. */
    const bend = (): number => {
      let total = 0;
      for (let date = 0; date < dates; date++) {
        if (definition.degree === 1) total += Math.abs(next[date] - byDate[date]);
        else if (before[date] * losses[date] < 0) {
          total += definition.curvature * Math.min(Math.abs(before[date]), Math.abs(losses[date]));
        }
      }
      return total * lossUnit;
    };

    return work({
      leastGradient: plain.leastGradient,
      add: (asset, move) => sum.push(columns.byteOffset + 8 * asset * dates, move),
      moveTo({ weights, multipliers }, moved) {
        if (!sum.empty || Number.isNaN(risk)) {
          before.set(losses);
          sum.addTo(losses);
          const earned = plain.interestOn(weights) - interest;
          for (let date = 0; earned !== 0 && date < dates; date++) losses[date] += earned * ofIncome[date];
          interest += earned;
          risk = plain.risk(losses);
        }
        let onTheWay = 0;
        if (definition.degree === 2 || multipliers.dates) {
          plain.multipliers(losses, next, multipliers.dates);
          if (moved) onTheWay = bend();
          for (let date = 0; date < dates; date++) {
            if (next[date] !== byDate[date]) sum.push(rows.byteOffset + 8 * date * size, next[date] - byDate[date]);
          }
          sum.addTo(gradient);
          byDate.set(next);
        }
        const term = plain.term(losses, risk, byDate, gradient);
        return { ...term, error: term.error + onTheWay };
      },
      drift: (weights) =>
        Math.max(
          largestDifference(plain.of(weights), losses) / lossUnit,
          largestDifference(plain.gradient(byDate), gradient) / plain.riskUnit ** definition.degree,
        ),
      corner() {
        if (definition.degree === 1) return { risk, covarianceWithLast: null };
        // No loss changes its sign between two corners, so there the semivariance is a quadratic in the mix.
        const covarianceWithLast = product(byDate, atLastCorner) / definition.curvature;
        atLastCorner.set(byDate);
        return { risk, covarianceWithLast };
      },
    });
  });
}
