import { multiplyAdd } from "./multiply-add";

/** Σ xᵢyᵢ, in eight running sums so that no addition waits for the one before. */
export function dot(x: usize, y: usize, count: i32): f64 {
  let first = f64x2.splat(0);
  let second = first;
  let third = first;
  let fourth = first;
  for (; count >= 8; count -= 8, x += 64, y += 64) {
    first = multiplyAdd(v128.load(x), v128.load(y), first);
    second = multiplyAdd(v128.load(x, 16), v128.load(y, 16), second);
    third = multiplyAdd(v128.load(x, 32), v128.load(y, 32), third);
    fourth = multiplyAdd(v128.load(x, 48), v128.load(y, 48), fourth);
  }
  const lanes = f64x2.add(f64x2.add(first, second), f64x2.add(third, fourth));
  let sum = f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
  for (; count > 0; count--, x += 8, y += 8) sum += load<f64>(x) * load<f64>(y);
  return sum;
}
