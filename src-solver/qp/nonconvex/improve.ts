import { dot } from "../../linalg/dense.ts";
import { seededRandom } from "../../base/random.ts";
import { sidesAhead } from "../table/ratio-test.ts";
import { Simplex } from "../table/simplex.ts";
import { addMultiple, combination } from "../../linalg/vectors.ts";
import { ForwardPivots } from "./directions.ts";
import { EndlessDescent, type Search } from "./search.ts";

/** Pairs are tried only among this many constraints, as their number grows with the square. */
const MOST_PAIRED = 80;
/** After this many restarts without a gain, the walk returns to the best point. */
const RESTARTS_PER_WALK = 10;

/**
 * Zhang's improvement of a local minimum (section 4.5). Leaving a constraint by t changes f by σt + wt²/2, with
 * multiplier σ, so a w < 0 gains if the ratio test allows t > 2σ/−w. Failing that, two constraints with a negative
 * coupling are left together. Repeats until neither gains.
 */
export function improveByPushes(search: Search): void {
  for (let x = bestPush(search); x && search.offerPoint(x, "a push along negative curvature");) x = bestPush(search);
}

function bestPush(search: Search): Float64Array | undefined {
  const { run, table, objective } = search;
  const free = table.columnIds.filter((id) => !table.isOnSide(id)).map((id) => table.edge(id));
  const forward = new ForwardPivots(run, objective, free);
  const edges = table.columnIds
    .filter((id) => table.isOnSide(id) && !table.isFixed(id))
    .map((id) => {
      run.checkTime();
      return forward.applied(table.edge(id, table.canMove(id, 1) ? 1 : -1));
    });
  const gradient = objective.gradient(table.values);
  let [best, lowest]: [Float64Array | undefined, number] = [undefined, -objective.valueNoise(table.values)];
  const reach = (rates: Float64Array): number => Math.min(...sidesAhead(table, rates).map(({ step }) => step));
  const push = (rates: Float64Array): void => {
    run.checkTime();
    const [step, curvature] = [reach(rates), objective.curvature(rates)];
    if (curvature >= 0) return;
    if (step === Infinity) throw new EndlessDescent(search.point(), rates);
    const change = step * (dot(gradient, rates) + (step * curvature) / 2);
    if (change >= lowest) return;
    [best, lowest] = [search.point(), change];
    addMultiple(best, step, rates);
  };
  edges.forEach(push);
  if (best || edges.length > MOST_PAIRED) return best;
  const lengths = edges.map(reach).map((step) => (step > 0 && step < Infinity ? step : 1));
  objective.reduced(edges).forEach((row, i) => {
    for (let j = 0; j < i; j++) if (row[j] < 0) push(combination([edges[i], edges[j]], [lengths[i], lengths[j]]));
  });
  return best;
}

/** Descents from a few random pivots away, or from the vertex that is best for a random linear objective. Yields after each. */
export function* restarts(search: Search): Generator<undefined> {
  const random = seededRandom(1);
  const { quiet } = search;
  let table = search.table;
  for (let round = 0; ; round++) {
    table = (round % RESTARTS_PER_WALK === 0 ? search.table : table).clone();
    const simplex = new Simplex(quiet, table);
    if (round % 3 === 2) {
      const costs = quiet.problem.linear.map(() => random.normal());
      while (simplex.improve(costs)?.stopped !== undefined) quiet.step();
    } else {
      const { length } = table.columnIds;
      for (let pushes = 2 + random.below(length / 3); pushes > 0; pushes--) {
        const id = table.columnIds[random.below(length)];
        const sign = table.isOnSide(id) ? (table.canMove(id, 1) ? 1 : -1) : 2 * random.below(2) - 1;
        if (!table.isFixed(id)) simplex.push(id, sign);
        quiet.step();
      }
    }
    if (search.offerTable(table, "a restart")) improveByPushes(search);
    yield;
  }
}
