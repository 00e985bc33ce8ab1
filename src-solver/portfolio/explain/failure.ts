import { timeLimit, type Control } from "../../base/control.ts";
import type { Fix } from "../../base/notices.ts";
import { percent } from "../../base/words.ts";
import { passes } from "../../qp/check.ts";
import { MAX_RETURN, type FrontierGoal } from "../problem/goals.ts";
import type { KktPoint } from "../problem/kkt-point.ts";
import { limitsNames, type LimitSet } from "../problem/limits.ts";
import type { Model } from "../problem/model.ts";
import { ON_KINK, valueOf } from "../problem/piecewise.ts";
import type { Failure, Performance } from "../problem/results.ts";
import { underestimate } from "../solve/continuous/multistart.ts";
import { solveRelaxed } from "../solve/continuous/relaxation.ts";
import { stopped } from "../solve/shared/answer.ts";
import { hasLinearReturn, mirrored } from "../solve/shared/financing.ts";
import { onBasis, performanceOf } from "../solve/shared/measures.ts";
import { linearisedReturn, tangentAt } from "../solve/shared/tangent.ts";
import { solveGoal } from "../solve/solve.ts";
import { verifyPortfolio } from "../verify/portfolio.ts";
import { describeMembers } from "./conflict-words.ts";
import { findConflict, membersOf, only, type Member } from "./conflict.ts";
import { isOneProgram, provesLimitsClash, searchProbe, withConvexProbe, type Demand, type Probe } from "./probes.ts";
import { fieldsOf, remediesFor } from "./remedies.ts";

type Explanation = Omit<Failure, "warnings">;

/** An explanation has this long, whatever the search for an answer has used. */
const SECONDS_TO_EXPLAIN = 15;

/** Says why a request has no answer: the limits clash by themselves, or the goal is out of their reach. */
export function explainFailure(model: Model, goal: FrontierGoal, report: Control["report"]): Explanation {
  report({ phase: "Finding the limits that conflict" });
  const control = timeLimit(SECONDS_TO_EXPLAIN);
  const clash = (probe: Probe, withNames: boolean): Explanation => {
    const { words, remedy, ...found } = blame(model, membersOf(model, withNames), probe, false, control);
    const opening = found.conflict.length === 1 ? "This limit cannot hold" : "These limits cannot hold together";
    return { status: "infeasible", code: "limits-conflict", message: `${opening}: ${words}.${remedy}`, ...found };
  };
  if (provesLimitsClash(model, control) || tracksTooLoosely(model, control))
    return withConvexProbe(model, null, control, (probe) => clash(probe, false));
  const names = limitsNames(model) ? searchProbe(model, goal, control) : null;
  if (names && solveGoal(model, { type: "min-risk" }, control, { anyWillDo: true }).kind === "infeasible")
    return clash(names, true);
  return (
    outOfReach(model, goal, names, control) ?? {
      status: "stopped",
      code: "stalled",
      message: stopped("stalled").message,
    }
  );
}

/** Whether the least tracking error that the other limits allow is verified, and exceeds the cap. */
function tracksTooLoosely(model: Model, control: Control): boolean {
  if (model.maxTrackingError === Infinity) return false;
  const free = { ...onBasis(model, "active"), maxTrackingError: Infinity, maxAssets: Infinity, minHolding: 0 };
  const answer = solveRelaxed(free, { type: "min-risk" }, control);
  if (answer.kind !== "found") return false;
  const least = performanceOf(free, answer.weights);
  return least.risk > model.maxTrackingError && passes(verifyPortfolio(free, { type: "min-risk" }, answer, least));
}

function blame(
  model: Model,
  candidates: Member[],
  probe: Probe,
  withGoal: boolean,
  control: Control,
  run?: number,
): Required<Pick<Failure, "conflict" | "fields" | "fixes">> & { words: string; remedy: string } {
  const { members, minimal } = findConflict(model, candidates, probe, withGoal, control, run);
  const whole = remediesFor(model, members, (limits) => probe(limits, withGoal));
  // Where no single change is enough, the changes resolve this conflict alone. A target can always give way instead.
  const alone = (limits: LimitSet): boolean | undefined => probe(only(limits, members), false);
  const fixes = whole.length > 0 || withGoal ? whole : remediesFor(model, members, alone);
  const more = fixes === whole ? "" : " Other limits conflict as well.";
  const remedy = fixes.length > 0 ? ` ${fixes[0].label}.${more}` : "";
  const caveat = minimal ? "" : " (time ran out before each of these was shown to be needed)";
  return {
    conflict: [...new Set(members.map(({ id }) => id))],
    fields: fieldsOf(model, members),
    fixes,
    words: describeMembers(model, members) + caveat,
    remedy,
  };
}

function outOfReach(model: Model, goal: FrontierGoal, names: Probe | null, control: Control): Explanation | null {
  if (goal.type === "min-risk" || goal.type === "utility") return null;
  const end = (of: Model, wanted: FrontierGoal): (KktPoint & Performance) | null => {
    const outcome = solveGoal(of, wanted, control, { quick: true });
    if (outcome.kind !== "found") return null;
    const checked = passes(
      verifyPortfolio({ ...of, ...outcome.support }, wanted, outcome, performanceOf(of, outcome.weights)),
    );
    return checked ? { ...outcome, ...performanceOf(model, outcome.weights) } : null;
  };
  const [minRisk, top] = [end(model, { type: "min-risk" }), end(model, MAX_RETURN)];
  const bothWays = goal.type === "target-return" && goal.exact && hasLinearReturn(model);
  const bottom = bothWays ? end(mirrored(model), MAX_RETURN) : minRisk;
  if (!minRisk || !top || !bottom) return null;

  const ofRisk = goal.type === "target-risk";
  const reachable = ofRisk ? { min: minRisk.risk, max: top.risk } : { min: bottom.return, max: top.return };
  const asked = goal.type === "max-sharpe" ? model.riskFree : goal.value;
  const tooLow = ofRisk || (bothWays && asked < reachable.min);
  if (!names && (tooLow ? asked >= reachable.min : asked < reachable.max - ON_KINK)) return null;

  // A curve that is not convex is replaced by a proportional cost below it, and a convex one by its tangent at the top.
  const bounding = model.costs.curve?.convex === false ? underestimate(model) : model;
  const maxReturn = bounding === model && !names ? top : solveRelaxed(bounding, MAX_RETURN, control);
  const gain = linearisedReturn(
    bounding,
    tangentAt(bounding, "weights" in maxReturn ? maxReturn.weights : top.weights),
  );
  const least = goal.type === "max-sharpe" ? asked + ON_KINK : asked;
  const demand: Demand = ofRisk ? { risk: asked } : { gain, min: least, max: bothWays ? asked : Infinity };
  const { words, conflict, fields, fixes } = withConvexProbe(model, demand, control, (oneProgram) => {
    const convex = isOneProgram(model, demand) ? oneProgram : searchProbe(model, goal, control);
    if (names && convex(model, true) !== false) return blame(model, membersOf(model, true), names, true, control);
    const members = membersOf(model, false);
    // A limit that is slack at the nearest end of the frontier does not keep the goal out of reach.
    const tight = members.filter((member) => isTight(model, member, (tooLow ? bottom : top).weights));
    const enough = convex(only(model, tight), true) === false;
    return blame(model, enough ? tight : members, convex, true, control, enough ? 1 : Infinity);
  });

  const active = model.basis === "active";
  const noun = ofRisk ? (active ? "tracking error" : "volatility") : active ? "active return" : "return";
  const range = `from ${percent(reachable.min)} to ${percent(reachable.max)}`;
  const net = model.costs.any && !ofRisk ? " after costs" : "";
  const opening =
    goal.type === "max-sharpe"
      ? `No allowed portfolio beats ${active ? "the benchmark, so there is no maximum information ratio" : `the risk-free rate of ${percent(asked)}, so there is no maximum Sharpe ratio`}: the highest ${noun}${net} is ${percent(reachable.max)}.`
      : `The target ${noun} of ${percent(asked)} is out of reach: within the limits, ${noun}${net} runs ${range}.`;
  const retarget = retargeted(goal, tooLow ? reachable.min : Math.min(asked, reachable.max), tooLow === true, asked);
  return {
    status: "infeasible",
    code: "goal-out-of-reach",
    message: `${opening}${words && ` It conflicts with ${words}.`} ${retarget.label}.`,
    conflict: ["goal", ...conflict],
    fields: [goal.type === "max-sharpe" ? ["riskFree"] : ["goal", "value"], ...fields],
    // Beating the risk-free rate by a hair is no use, and with other costs the probe holds only near the top.
    fixes: [
      retarget,
      ...(goal.type === "max-sharpe" || (!ofRisk && (model.costs.curve || model.costs.fromPortfolio)) ? [] : fixes),
    ],
    reachable,
  };
}

function isTight({ lower, upper, rows, locks }: Model, member: Member, weights: Float64Array): boolean {
  if (member.kind === "bound") {
    // With no shorts, the floors and the budget already keep a weight within the budget.
    const idle = member.side === "max" && upper[member.asset] >= rows[0].max && lower.every((bound) => bound >= 0);
    if (idle) return false;
    return (
      locks !== null ||
      Math.abs(weights[member.asset] - (member.side === "min" ? lower : upper)[member.asset]) <= ON_KINK
    );
  }
  if (member.kind !== "row") return true;
  const { total, min, max } = rows[member.row];
  const value = valueOf(total, weights);
  return Math.min(value - min, max - value) <= ON_KINK * Math.max(1, Math.abs(value));
}

/** The nearest target that can be met, rounded inwards to a hundredth of a point. */
function retargeted(goal: FrontierGoal, nearest: number, up: boolean, asked: number): Fix {
  if (goal.type === "max-sharpe" || nearest === asked) {
    return { label: "Choose minimum variance instead", edits: [{ path: ["goal"], value: { type: "min-risk" } }] };
  }
  const value = (up ? Math.ceil(nearest * 1e4 - ON_KINK) : Math.floor(nearest * 1e4 + ON_KINK)) / 1e4 + 0;
  const label = `${up ? "Raise" : "Lower"} the target to ${Number((100 * value).toFixed(2))}%`;
  return { label, edits: [{ path: ["goal", "value"], value }] };
}
