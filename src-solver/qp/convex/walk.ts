import type { Engine } from "./engine.ts";
import { fitMultipliers, moveFree, respond, subtractRows } from "./point.ts";
import { AT_UPPER, FREE, SUPERBASIC, TOLERANCES } from "./program.ts";
import { RatioTest, usesLeastIndex, type Block } from "./ratio-test.ts";

/**
 * Called before each linear segment of the path: `engine.point` is its start and `engine.rate` its direction.
 * `travelled` is the change in the parameter so far; a jump moves the point at a constant parameter. Returning true halts the walk at the start.
 */
export type LegVisitor = (length: number, jump: boolean, travelled: number) => boolean;

/**
 * "arrived": the whole length, or the last segment of an unbounded path. "paused": time for a refinement.
 * "infeasible": `rate.dual` is a Farkas certificate. "unbounded": `rate.value` is a ray.
 */
export type WalkEnd = "arrived" | "paused" | "halted" | "infeasible" | "unbounded" | "broken";

const PIVOTS_BETWEEN_REFINEMENTS = 100;
/** With more variables and rows than this, a pivot takes long enough for the clock to be read after each. */
const LARGE_PROBLEM = 300;

/**
 * Parametric principal pivoting. The data move at the rates in `engine.rate`, and the optimum moves with them in a
 * straight line until a basic quantity reaches its limit. A pivot then exchanges it for its complement: on the diagonal
 * where that entry is positive, and otherwise a double pivot with a partner from a second ratio test.
 */
export function walk(
  engine: Engine,
  length: number,
  boundsMove: boolean,
  visit?: LegVisitor,
): { end: WalkEnd; travelled: number } {
  const { basis, point, rate } = engine;
  const linearScale = engine.largest(rate.linear);
  const lastPivot = engine.pivots + PIVOTS_BETWEEN_REFINEMENTS;
  let travelled = 0;
  const isLarge = basis.side.length > LARGE_PROBLEM;
  while (engine.pivots < lastPivot) {
    rate.value.fill(0);
    if (boundsMove) for (let j = 0; j < basis.side.length; j++) rate.value[j] = engine.bound(rate, j);
    respond(basis, rate, boundsMove, rate.linear, boundsMove ? 0 : TOLERANCES.rate * linearScale);
    const speed = engine.largest(rate.value);
    if (!Number.isFinite(speed)) return { end: "broken", travelled };
    const rounding = TOLERANCES.rate * engine.toleranceFactor;
    const block = new RatioTest(engine, length - travelled)
      .scanValues(10 * rounding * speed, boundsMove)
      .scanDuals(rounding * Math.max(linearScale, 0.01 * basis.block.hessianScale * speed));

    if (block.step > 0 && visit?.(block.step, false, travelled)) return { end: "halted", travelled };
    if (block.step === Infinity) return { end: "arrived", travelled };
    engine.advance(boundsMove ? point.whole : point.exceptBounds, block.step);
    travelled += block.step;
    if (block.index < 0) return { end: "arrived", travelled: length };

    engine.pivots++;
    engine.degeneratePivots = block.step > 0 ? 0 : engine.degeneratePivots + 1;
    const end =
      block.side === FREE ? releasePivot(engine, block.index, travelled, visit) : activatePivot(engine, block);
    if (end) return { end, travelled };
    if (isLarge && engine.control.expired()) break;
  }
  return { end: "paused", travelled };
}

/** A multiplier has reached zero. Where H is flat along the freed direction, the point jumps until a bound stops it. */
function releasePivot(engine: Engine, index: number, travelled: number, visit?: LegVisitor): WalkEnd | undefined {
  const { basis, point, rate } = engine;
  const side = basis.side[index];
  const sense = engine.sign[index];
  if (release(engine, index)) return void engine.onPivot?.({ released: index, activated: null });

  rate.solution.fill(0);
  moveFree(basis, rate, 1);
  const scale = sense / rate.value[index];
  for (let k = 0; k < rate.solution.length; k++) rate.solution[k] *= scale;
  // A curvature of ε still allows Hp, and with it the multipliers, to change by √ε.
  fitMultipliers(basis, rate, engine.zeroLinear);
  const speed = engine.largest(rate.value);
  const block = new RatioTest(engine, Infinity).scanValues(TOLERANCES.pivot * speed, false);
  if (block.index >= 0)
    block.scanDuals(10 * TOLERANCES.rate * engine.toleranceFactor * basis.block.hessianScale * speed);
  const halted = block.index >= 0 && block.step > 0 && visit?.(block.step, true, travelled);
  if (block.index < 0 || halted) {
    if (!activate(engine, { index, side, step: 0 }, 0)) return "broken";
    return halted ? "halted" : "unbounded";
  }
  engine.advance(point.solution, block.step);
  if (block.side === FREE) {
    // A multiplier reached zero during the jump: this quantity becomes superbasic, and that one is released.
    if (!activate(engine, { index, side: SUPERBASIC, step: 0 }, 0)) return "broken";
    return release(engine, block.index) || activate(engine, { ...block, side: SUPERBASIC }, 0) ? undefined : "broken";
  }
  if (block.step > 0) engine.degeneratePivots = 0;
  else if (usesLeastIndex(engine) && block.index > index) {
    // The criss-cross rule: a partner with a later index takes a diagonal pivot of its own where it has one.
    if (!activate(engine, { index, side, step: 0 }, 0)) return "broken";
    if (activate(engine, block)) return void engine.onPivot?.({ released: null, activated: block.index });
    release(engine, index);
  }
  if (!activate(engine, block, 0)) return "broken";
  engine.onPivot?.({ released: index, activated: block.index });
}

/** A quantity has reached a bound. Where the active ones determine it, the multipliers jump until one of them is zero. */
function activatePivot(engine: Engine, reached: Block): WalkEnd | undefined {
  const { basis, point, rate } = engine;
  const { index } = reached;
  if (activate(engine, reached)) return void engine.onPivot?.({ released: null, activated: index });

  // Aᵀy + bounds = 0, with a unit multiplier of the right sign on the quantity itself.
  const sense = reached.side === AT_UPPER ? -1 : 1;
  rate.solution.fill(0);
  for (let place = 0; place < basis.block.rank; place++) basis.block.rowVector[place] *= -sense;
  subtractRows(basis, rate.dual);
  if (index >= basis.n) basis.byRow.addTo(rate.dual, 0, -sense, index - basis.n);
  for (const j of basis.freeVariables) rate.dual[j] = 0;
  rate.dual[index] = sense;

  const block = new RatioTest(engine, Infinity).scanDuals(TOLERANCES.pivot * engine.largest(rate.dual));
  if (block.index < 0) return "infeasible";
  engine.advance(point.solution, block.step);
  if (block.step > 0) engine.degeneratePivots = 0;
  const leastIndex = block.step === 0 && usesLeastIndex(engine) && block.index > index;
  if (release(engine, block.index) && leastIndex)
    return void engine.onPivot?.({ released: block.index, activated: null });
  if (!activate(engine, reached, 0)) return "broken";
  engine.onPivot?.({ released: block.index, activated: index });
}

function release(engine: Engine, index: number): boolean {
  if (engine.basis.side[index] === SUPERBASIC) engine.superbasic.splice(engine.superbasic.indexOf(index), 1);
  engine.sign[index] = engine.point.dual[index] = 0;
  return engine.basis.release(index);
}

function activate(engine: Engine, { index, side }: Block, tolerance?: number): boolean {
  if (!engine.basis.activate(index, side, tolerance)) return false;
  engine.setSide(index, side);
  return true;
}
