import { secondsLeft, timeLimit, type Control } from "../../base/control.ts";
import type { Fix } from "../../base/notices.ts";
import { percent } from "../../base/words.ts";
import { clamp } from "../../linalg/vectors.ts";
import { passes } from "../../qp/check.ts";
import { MAX_RETURN, type FrontierGoal } from "../problem/goals.ts";
import type { KktPoint } from "../problem/kkt-point.ts";
import { limitsNames } from "../problem/limits.ts";
import type { Model } from "../problem/model.ts";
import { ON_KINK, valueOf } from "../problem/piecewise.ts";
import type { Failure, Performance } from "../problem/results.ts";
import { namesOf } from "../problem/risk-words.ts";
import { underestimate } from "../solve/continuous/multistart.ts";
import { solveRelaxed } from "../solve/continuous/relaxation.ts";
import { stopped } from "../solve/shared/answer.ts";
import { hasLinearReturn, mirrored } from "../solve/shared/financing.ts";
import { onBasis, performanceOf } from "../solve/shared/measures.ts";
import { linearisedReturn, tangentAt } from "../solve/shared/tangent.ts";
import { solveGoal } from "../solve/solve.ts";
import { verifyPortfolio } from "../verify/portfolio.ts";
import { fieldsOf } from "./adjustables.ts";
import { describeMembers } from "./conflict-words.ts";
import { findConflict, membersOf, only, type Conflict, type Member } from "./conflict.ts";
import { farkasConflict } from "./farkas.ts";
import { jointEasing } from "./joint-easing.ts";
import { isOneProgram, searchProbe, withConvexProbe, type Demand, type Probe } from "./probes.ts";
import { remediesFor } from "./remedies.ts";

type Explanation = Omit<Failure, "warnings">;

/** An explanation has at most the first, and within the request's time limit, but always the second. */
const SECONDS_TO_EXPLAIN = 15;
const LEAST_SECONDS = 0.5;

/** Up to this many row limits, every limit is tried for spare, in the order of least blame. */
const MOST_ROWS_FILTERED = 24;

/** Says why a request has no answer: the limits clash by themselves, or the goal is out of their reach. */
export function explainFailure(model: Model, goal: FrontierGoal, request: Control): Explanation {
  request.report({ phase: "Finding the limits that conflict" });
  const control = timeLimit(clamp(secondsLeft(request), LEAST_SECONDS, SECONDS_TO_EXPLAIN));
  const proof = farkasConflict(model, control);
  if (proof || tracksTooLoosely(model, control)) {
    const known =
      proof && model.rows.length > MOST_ROWS_FILTERED ? proof : { members: membersOf(model, false), minimal: false };
    return clash(model, known, (work) => withConvexProbe(model, null, control, work), false, control);
  }
  const names = limitsNames(model) ? searchProbe(model, goal, control) : null;
  if (names && solveGoal(model, { type: "min-risk" }, control, { anyWillDo: true }).kind === "infeasible") {
    return clash(model, { members: membersOf(model, true), minimal: false }, (work) => work(names), true, control);
  }
  const { code, message } = stopped(control.expired() ? "expired" : "stalled");
  return outOfReach(model, goal, names, control) ?? { status: "stopped", code, message };
}

/** `known` cannot hold together. The joint easing comes before the search for spare limits, which may use up the time. */
function clash(
  model: Model,
  known: Conflict,
  withProbe: <T>(work: (probe: Probe) => T) => T,
  withNames: boolean,
  control: Control,
): Explanation {
  const joint = withProbe((probe) => jointEasing(model, probe, withNames, control));
  const conflict = known.minimal
    ? known
    : withProbe((probe) => findConflict(model, known.members, probe, false, control));
  const { words, fixes: single, ...found } = withProbe((probe) => blame(model, conflict, probe, false, control));
  const fixes = joint && (single.length === 0 || joint.edits.length > 1) ? [...single, joint] : single;
  const opening = found.conflict.length === 1 ? "This limit cannot hold" : "These limits cannot hold together";
  const remedy = fixes.length > 0 ? ` ${fixes[0].label}.` : "";
  return { status: "infeasible", code: "limits-conflict", message: `${opening}: ${words}.${remedy}`, ...found, fixes };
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

/** A conflict in words, with its fields and the single changes that make the whole request possible. */
function blame(
  model: Model,
  { members, minimal }: Conflict,
  probe: Probe,
  withGoal: boolean,
  control: Control,
): Required<Pick<Failure, "conflict" | "fields" | "fixes">> & { words: string } {
  const cause = control.expired()
    ? "time ran out before each of these was shown to be needed"
    : "not all of these could be shown to be needed";
  return {
    conflict: [...new Set(members.map(({ id }) => id))],
    fields: fieldsOf(model, members),
    fixes: remediesFor(model, members, (limits) => probe(limits, withGoal), control),
    words: describeMembers(model, members) + (minimal ? "" : ` (${cause})`),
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
    const among = (members: Member[], probe: Probe, run?: number): ReturnType<typeof blame> =>
      blame(model, findConflict(model, members, probe, true, control, run), probe, true, control);
    if (names && convex(model, true) !== false) return among(membersOf(model, true), names);
    const members = membersOf(model, false);
    // A limit that is slack at the nearest end of the frontier does not keep the goal out of reach.
    const longOnly = model.lower.every((bound) => bound >= 0);
    const tight = members.filter((member) => isTight(model, member, (tooLow ? bottom : top).weights, longOnly));
    const enough = convex(only(model, tight), true) === false;
    return enough ? among(tight, convex, 1) : among(members, convex);
  });

  const active = model.basis === "active";
  const noun = ofRisk ? namesOf(model).riskNoun : active ? "active return" : "return";
  const range = `from ${percent(reachable.min)} to ${percent(reachable.max)}`;
  const net = model.costs.any && !ofRisk ? " after costs" : "";
  const opening =
    goal.type === "max-sharpe"
      ? `No allowed portfolio beats ${active ? "the benchmark" : `the risk-free rate of ${percent(asked)}`}, so there is no maximum ${namesOf(model).ratioNoun.replace("the ", "")}: the highest ${noun}${net} is ${percent(reachable.max)}.`
      : `The target ${noun} of ${percent(asked)} is out of reach: within the limits, ${noun}${net} runs ${range}.`;
  const retarget = retargeted(
    model,
    goal,
    tooLow ? reachable.min : Math.min(asked, reachable.max),
    tooLow === true,
    asked,
  );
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

function isTight(
  { lower, upper, rows, locks }: Model,
  member: Member,
  weights: Float64Array,
  longOnly: boolean,
): boolean {
  if (member.kind === "bound") {
    // With no shorts, the floors and the budget already keep a weight within the budget.
    const idle = member.side === "max" && upper[member.asset] >= rows[0].max && longOnly;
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
function retargeted(model: Model, goal: FrontierGoal, nearest: number, up: boolean, asked: number): Fix {
  if (goal.type === "max-sharpe" || nearest === asked) {
    return {
      label: `Choose ${namesOf(model).minimum.replace("M", "m")} instead`,
      edits: [{ path: ["goal"], value: { type: "min-risk" } }],
    };
  }
  const value = (up ? Math.ceil(nearest * 1e4 - ON_KINK) : Math.floor(nearest * 1e4 + ON_KINK)) / 1e4 + 0;
  const label = `${up ? "Raise" : "Lower"} the target to ${Number((100 * value).toFixed(2))}%`;
  return { label, edits: [{ path: ["goal", "value"], value }] };
}
