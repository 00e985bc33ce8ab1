import { seededRandom, type Random } from "../../base/random.ts";
import type { Engine } from "./engine.ts";
import { AT_LOWER, AT_UPPER, FREE, SUPERBASIC, TOLERANCES, type Data } from "./program.ts";
import { walk } from "./walk.ts";

/** After "infeasible" `engine.rate.dual` is a Farkas certificate; after "unbounded" `engine.rate.value` is a ray. */
export type Settled = "optimal" | "infeasible" | "unbounded" | "stalled" | "expired";

const MOST_ROUNDS = 24;
const MOST_TOLERANCE_FACTOR = 1e5;
/** A shift is at least this many tolerances. */
const LEAST_SHIFT = 1e6;

/**
 * Solves for `data` from whatever basis the engine has, feasible or not. The data are first shifted, by random amounts,
 * until that basis is optimal; a homotopy back to the true data keeps it so. A basis is optimal on one interval of that
 * path only, and random shifts leave no ties, so the method cannot cycle.
 */
export function settle(engine: Engine, data: Data): Settled {
  const random = seededRandom(engine.pivots);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    engine.load(data);
    engine.refine();
    if (round > 0) engine.refine();
    const { value, dual } = engine.violations();
    if (value <= engine.valueTolerance && dual <= engine.dualTolerance) return "optimal";
    // A violation that remains after two homotopies is rounding, so the tolerances widen.
    if (round >= 2) engine.toleranceFactor = Math.min(4 * engine.toleranceFactor, MOST_TOLERANCE_FACTOR);
    const end = Number.isFinite(value + dual) ? walkBack(engine, data, random) : "broken";
    if (end === "arrived") moveToBounds(engine, data);
    else if (end !== "broken") return end;
    if (end === "broken" || round % 4 === 3) refactor(engine, data);
  }
  return "stalled";
}

/** Factors the present basis afresh. */
export function refactor(engine: Engine, data: Data): void {
  const { solution } = engine.point;
  for (let k = 0; k < solution.length; k++) if (!Number.isFinite(solution[k])) solution[k] = 0;
  moveToBounds(engine, data);
  engine.basis.rebuild(engine.basis.side, () => engine.control.expired());
}

/** Puts the active quantities on the true bounds of their sides, which is where `load` looks for them. */
function moveToBounds(engine: Engine, data: Data): void {
  engine.basis.side.forEach((side, j) => {
    if (side === AT_LOWER || side === AT_UPPER) engine.point.value[j] = engine.bound(data, j);
  });
}

function walkBack(engine: Engine, data: Data, random: Random): Settled | "arrived" | "broken" {
  const { point, rate, basis } = engine;
  const lastPivot = engine.pivots + 1000 + 50 * basis.side.length;
  engine.degeneratePivots = 0;
  shift(engine, random, true);
  while (engine.pivots < lastPivot) {
    if (engine.control.expired()) return "expired";
    for (let j = 0; j < basis.side.length; j++) {
      rate.lower[j] = data.lower[j] === point.lower[j] ? 0 : data.lower[j] - point.lower[j];
      rate.upper[j] = data.upper[j] === point.upper[j] ? 0 : data.upper[j] - point.upper[j];
    }
    for (let j = 0; j < basis.n; j++) rate.linear[j] = data.linear[j] - point.linear[j];
    const { end } = walk(engine, 1, true);
    if (end === "infeasible" || end === "unbounded") moveToBounds(engine, data);
    if (end !== "paused") return end === "halted" ? "stalled" : end;
    engine.refine();
    shift(engine, random, false);
  }
  return "broken";
}

/**
 * Widens the bounds of free quantities, and shifts c in favour of active ones, until the basis is strictly optimal:
 * for `all` of them by one to two times the worst violation, or else for the violated ones by a little more than theirs.
 */
function shift(engine: Engine, random: Random, all: boolean): void {
  const { point, basis, sign } = engine;
  const worst = engine.violations();
  // Where nothing of a kind is violated, a shift well above rounding still breaks the ties.
  const valueShift = Math.max(worst.value, LEAST_SHIFT * engine.valueTolerance) || 1;
  const dualShift = Math.max(worst.dual, LEAST_SHIFT * engine.dualTolerance) || 1;
  for (let j = 0; j < basis.side.length; j++) {
    const factor = 1.1 + random.uniform();
    if (basis.side[j] === FREE) {
      const amount = factor * (all ? valueShift : engine.valueViolation(j));
      if (all || point.value[j] < point.lower[j]) point.lower[j] -= amount;
      if (all || point.value[j] > point.upper[j]) point.upper[j] += amount;
      continue;
    }
    const change =
      basis.side[j] === SUPERBASIC ? -point.dual[j] : sign[j] * factor * (all ? dualShift : engine.dualViolation(j));
    point.dual[j] += change;
    if (j < basis.n) point.linear[j] += change;
    else if (change !== 0) basis.byRow.addTo(point.linear, 0, change, j - basis.n);
  }
  if (!all) return;
  // The homotopy inherits the rounding of the shifted data.
  engine.valueTolerance = Math.max(engine.valueTolerance, engine.toleranceFactor * TOLERANCES.slack * valueShift);
  engine.dualTolerance = Math.max(engine.dualTolerance, engine.toleranceFactor * TOLERANCES.slack * dualShift);
}
