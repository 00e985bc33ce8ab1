import { dot } from "./dense.ts";

/** By default, a normal within this angle of the span of the earlier ones depends on them. */
const DEPENDENCE = 1e-9;

/** An orthonormal basis of the vectors of `size` entries that are orthogonal to every normal, by Gram-Schmidt done twice. */
export function nullSpaceOf(normals: Float64Array[], size: number, tolerance = DEPENDENCE): Float64Array[] {
  const basis: Float64Array[] = [];
  const extend = (vector: Float64Array, least: number): void => {
    if (basis.length === size) return;
    const rest = vector.slice();
    for (const known of [...basis, ...basis]) {
      const share = dot(known, rest);
      for (let i = 0; i < size; i++) rest[i] -= share * known[i];
    }
    const length = Math.sqrt(dot(rest, rest));
    if (length > least * Math.sqrt(dot(vector, vector))) basis.push(rest.map((entry) => entry / length));
  };
  for (const normal of normals) extend(normal, tolerance);
  const rank = basis.length;
  // While the basis is short, some axis has at least 1/size of its square outside it.
  for (let axis = 0; axis < size; axis++) extend(new Float64Array(size).fill(1, axis, axis + 1), 0.5 / Math.sqrt(size));
  return basis.slice(rank);
}
