import { compileFormula } from "../../../src-solver/nonlinear/formula.ts";
import { InputError } from "../../../src-solver/base/notices.ts";
import { percent } from "../../../src-solver/base/words.ts";
import { task } from "./task.ts";

const STEPS = 50;

/** What a cost curve charges for trades from nothing to the whole portfolio. Small trades get more of the points. */
function plotCostCurve({ curve }: { curve: string }): { trade: number; cost: number }[] {
  const formula = compileFormula(curve, ["x"]);
  return Array.from({ length: STEPS + 1 }, (_, step) => {
    const trade = (step / STEPS) ** 2;
    const cost = formula.value([trade]);
    if (Number.isFinite(cost)) return { trade, cost };
    throw new InputError(
      `The curve has no value for a trade of ${percent(trade)}. It needs one for every x from 0 to 1.`,
      { code: "cost-curve-undefined" },
    );
  });
}

export const costCurveTasks = { plotCostCurve: task("interactive", plotCostCurve) };
