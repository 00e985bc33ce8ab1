import { unlimited } from "../../base/control.ts";
import { dot } from "../../linalg/dense.ts";
import { nullSpaceOf } from "../../linalg/null-space.ts";
import { Engine } from "../../qp/convex/engine.ts";
import { settle } from "../../qp/convex/settle.ts";
import { largestMagnitude } from "../../linalg/vectors.ts";

/** value + slopes·u, where u is the change of the multipliers from those that the solver found. */
export interface Affine {
  value: number;
  slopes: Float64Array;
}

/** The least and the greatest value of a quantity over all the multipliers that fit the optimum. */
export type RangeFinder = (quantity: Affine) => [number, number];

const ROUNDING = 1e-9;

/**
 * The multipliers that fit an optimum are a polyhedron: the `vanishing` quantities are zero and the `nonNegative` ones
 * at least zero. It is one point unless limits tie, and otherwise a small linear program finds each extreme.
 */
export function withMultiplierRanges<T>(
  size: number,
  vanishing: Affine[],
  nonNegative: Affine[],
  work: (rangeOf: RangeFinder) => T,
): T {
  const freedom = nullSpaceOf(
    vanishing.map(({ slopes }) => slopes),
    size,
  );
  if (freedom.length === 0) return work(({ value }) => [value, value]);

  /** A quantity's slopes within the polyhedron's hull, as a length and a direction; the key is shared by parallel ones. */
  const reduce = ({ slopes }: Affine): { length: number; direction: number[]; key: string } | null => {
    const reduced = freedom.map((axis) => dot(axis, slopes));
    const length = largestMagnitude(reduced);
    if (length <= ROUNDING * largestMagnitude(slopes)) return null;
    const direction = reduced.map((entry) => (Math.abs(entry) > ROUNDING * length ? entry / length : 0));
    return { length, direction, key: direction.map((entry) => Math.round(entry / ROUNDING)).join() };
  };
  const faces = new Map<string, { direction: number[]; slack: number }>();
  for (const quantity of nonNegative) {
    const face = reduce(quantity);
    if (!face) continue;
    const slack = Math.min(Math.max(quantity.value, 0) / face.length, faces.get(face.key)?.slack ?? Infinity);
    faces.set(face.key, { direction: face.direction, slack });
  }

  const rows = Float64Array.from([...faces.values()].flatMap(({ direction }) => direction));
  const structure = {
    hessian: new Float64Array(1),
    owners: 1,
    owner: new Int32Array(freedom.length),
    rows,
    rowCount: faces.size,
  };
  const lower = Float64Array.from([...freedom.map(() => -Infinity), ...[...faces.values()].map(({ slack }) => -slack)]);
  const upper = lower.map(() => Infinity);
  return Engine.with(structure, unlimited, (engine) => {
    const least = (direction: number[]): number => {
      const end = settle(engine, { lower, upper, linear: Float64Array.from(direction) });
      return end === "optimal" ? dot(direction, engine.point.value) : end === "unbounded" ? -Infinity : NaN;
    };
    const known = new Map<string, [number, number]>();
    return work((quantity) => {
      const reduced = reduce(quantity);
      if (!reduced) return [quantity.value, quantity.value];
      const { length, direction, key } = reduced;
      if (!known.has(key)) known.set(key, [least(direction), -least(direction.map((entry) => -entry))]);
      const [low, high] = known.get(key)!;
      return [quantity.value + length * low, quantity.value + length * high];
    });
  });
}
