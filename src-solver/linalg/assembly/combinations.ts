import { addScaled } from "./add-scaled";
import { at, entry } from "./address";
import { dot } from "./dot";
import { multiplyAdd } from "./multiply-add";

/** target += Σ factorsᵢ · listᵢ, four vectors to a pass so that the target is read a quarter as often. */
export function addCombination(target: usize, list: usize, factors: usize, count: i32, length: i32): void {
  const end = (<usize>(length & ~1)) << 3;
  let next = 0;
  for (; next + 4 <= count; next += 4) {
    const a = entry(list, next);
    const b = entry(list, next + 1);
    const c = entry(list, next + 2);
    const d = entry(list, next + 3);
    const fa = v128.load64_splat(at(factors, next));
    const fb = v128.load64_splat(at(factors, next + 1));
    const fc = v128.load64_splat(at(factors, next + 2));
    const fd = v128.load64_splat(at(factors, next + 3));
    for (let i: usize = 0; i < end; i += 16) {
      const half = multiplyAdd(fb, v128.load(b + i), multiplyAdd(fa, v128.load(a + i), v128.load(target + i)));
      v128.store(target + i, multiplyAdd(fd, v128.load(d + i), multiplyAdd(fc, v128.load(c + i), half)));
    }
    if (length & 1) {
      for (let i = next; i < next + 4; i++) addScaled(target + end, load<f64>(at(factors, i)), entry(list, i) + end, 1);
    }
  }
  for (; next < count; next++) addScaled(target, load<f64>(at(factors, next)), entry(list, next), length);
}

/** targetᵢ = listᵢ · vector */
export function dots(target: usize, list: usize, vector: usize, count: i32, length: i32): void {
  for (let i = 0; i < count; i++) store<f64>(at(target, i), dot(entry(list, i), vector, length));
}

/** targetᵢ = Σⱼ rows[indicesᵢ][indicesⱼ] · vectorⱼ: a principal block times a vector. A row at address 0 is all zeros. */
export function blockProduct(target: usize, rows: usize, indices: usize, vector: usize, count: i32): void {
  for (let i = 0; i < count; i++) {
    const row = entry(rows, <i32>entry(indices, i));
    let sum: f64 = 0;
    if (row != 0) {
      for (let j = 0; j < count; j++) sum += load<f64>(at(row, <i32>entry(indices, j))) * load<f64>(at(vector, j));
    }
    store<f64>(at(target, i), sum);
  }
}
