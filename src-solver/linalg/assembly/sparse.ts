import { at, entry } from "./address";

/** targetᵢ = source[indicesᵢ] */
export function gather(target: usize, source: usize, indices: usize, count: i32): void {
  for (let i = 0; i < count; i++) store<f64>(at(target, i), load<f64>(at(source, <i32>entry(indices, i))));
}

/** target[indicesᵢ] += factor · valuesᵢ */
export function addSparse(target: usize, factor: f64, indices: usize, values: usize, count: i32): void {
  for (let i = 0; i < count; i++) {
    const address = at(target, <i32>entry(indices, i));
    store<f64>(address, load<f64>(address) + factor * load<f64>(at(values, i)));
  }
}

/** Lists the indices of the entries other than 0, and counts them. `indices` has room for all. */
export function listNonzero(indices: usize, values: usize, count: i32): i32 {
  let found = 0;
  for (let i = 0; i < count; i++) {
    store<i32>(indices + ((<usize>found) << 2), i);
    found += <i32>(load<f64>(at(values, i)) != 0);
  }
  return found;
}
