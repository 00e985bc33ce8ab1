import { dot } from "../../linalg/dense.ts";
import { Curvature } from "../curvature.ts";
import type { Objective } from "../objective.ts";
import type { Run } from "../run.ts";
import { addMultiple, combination, DIRECTION_ROUNDING, withoutRounding } from "../../linalg/vectors.ts";

/** Enough sparse directions to choose a good one from. */
const MOST_CANDIDATES = 40;

/**
 * Directions of negative curvature in the span of some edges: single edges and pairs first, since few constraints
 * block them, then one from forward pivots. There are none exactly when `reduced`, their Z'HZ, is positive semidefinite.
 */
export function bendingDirections(
  run: Run,
  objective: Objective,
  edges: Float64Array[],
  reduced: number[][],
): Float64Array[] {
  const found = edges.filter((_, i) => reduced[i][i] < 0).slice(0, MOST_CANDIDATES);
  const offer = (direction: Float64Array): void => {
    if (objective.curvature(withoutRounding(direction, DIRECTION_ROUNDING)) < 0) found.push(direction);
  };
  for (let i = 0; i < edges.length; i++) {
    for (let j = 0; j < i && found.length < MOST_CANDIDATES; j++) {
      const [first, second, coupling] = [reduced[i][i], reduced[j][j], reduced[i][j]];
      if (first < 0 || second < 0 || coupling ** 2 <= first * second) continue;
      const share = first > 0 ? Math.abs(coupling) / first : second / Math.abs(coupling) + 1;
      offer(combination([edges[i], edges[j]], [share, -Math.sign(coupling)]));
    }
  }
  if (found.length > 0) return found;
  const weights = edges.map((edge) => objective.weight(edge));
  const mix = new Curvature(reduced, weights, () => run.checkTime()).negativeDirection();
  return mix ? [withoutRounding(combination(edges, mix), DIRECTION_ROUNDING)] : [];
}

/** Forward pivots on directions that nothing blocks: each edge is joined by the move along them that lowers it most. */
export class ForwardPivots {
  readonly curvature: Curvature;
  private readonly objective: Objective;
  private readonly directions: Float64Array[];

  constructor(run: Run, objective: Objective, directions: Float64Array[]) {
    this.objective = objective;
    this.directions = directions;
    this.curvature = Curvature.along(objective, directions, () => run.checkTime());
  }

  mixed(weights: Float64Array): Float64Array {
    return withoutRounding(combination(this.directions, weights), DIRECTION_ROUNDING);
  }

  /** The directions that are left without curvature, or with a negative one. */
  rest(): Float64Array[] {
    return this.curvature.rest.map((at) => this.mixed(this.curvature.conjugate(at)));
  }

  applied(edge: Float64Array): Float64Array {
    if (this.curvature.positive.length === 0) return edge;
    const bent = this.objective.hessianTimes(edge);
    const joined = this.mixed(this.curvature.newtonStep(this.directions.map((direction) => dot(bent, direction))));
    addMultiple(joined, 1, edge);
    return withoutRounding(joined, DIRECTION_ROUNDING);
  }
}
