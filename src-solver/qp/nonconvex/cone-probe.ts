import { seededRandom } from "../../base/random.ts";
import { solveByActiveSet } from "../classical/active-set.ts";
import type { Objective } from "../objective.ts";
import type { Run } from "../run.ts";
import { combination, DIRECTION_ROUNDING, largestMagnitude, times, withoutRounding } from "../../linalg/vectors.ts";

/** The combinations Σ tⱼ · edgesⱼ with t ≥ 0 and wall't ≥ 0 for every wall. */
export interface PointedCone {
  edges: Float64Array[];
  walls: Float64Array[];
}

/**
 * Local minima of d'Hd over the cone's slice Σt = 1, from random starts. Each yields its d if that is a descent
 * direction. They prove nothing, but find most directions long before a complete search would.
 */
export function* probeCone(
  run: Run,
  objective: Objective,
  describe: () => PointedCone,
): Generator<Float64Array | undefined> {
  const { edges, walls } = describe();
  const k = edges.length;
  const hessian = Float64Array.from(objective.reduced(edges, () => run.checkTime()).flat());
  const slice = run.aside({
    hessian: times(1 / (largestMagnitude(hessian) || 1), hessian),
    linear: new Float64Array(k),
    constant: 0,
    rows: Float64Array.from([new Array<number>(k).fill(1), ...walls.map((wall) => [...wall])].flat()),
    rowLower: new Float64Array(1 + walls.length).with(0, 1),
    rowUpper: new Float64Array(1 + walls.length).fill(Infinity).with(0, 1),
    lower: new Float64Array(k),
    upper: new Float64Array(k).fill(Infinity),
  });
  const random = seededRandom(1);
  for (;;) {
    const [start, spread] = [new Float64Array(k), 1 + random.below(Math.min(k, 20))];
    for (let part = 0; part < spread; part++) start[random.below(k)] += 1 / spread;
    const claim = solveByActiveSet(slice, start);
    const direction = claim.kind === "stationary" && withoutRounding(combination(edges, claim.x), DIRECTION_ROUNDING);
    yield direction && objective.curvature(direction) < 0 ? direction : undefined;
  }
}
