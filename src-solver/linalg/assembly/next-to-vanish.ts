import { at } from "./address";

/** The first i from `start` on at which signᵢ·valueᵢ falls, faster than `floor`, to zero within `reach`; else `count`. */
export function nextToVanish(
  signs: usize,
  values: usize,
  rates: usize,
  start: i32,
  count: i32,
  reach: f64,
  floor: f64,
): i32 {
  for (let i = start; i < count; i++) {
    const sign = load<f64>(at(signs, i));
    const fall = -sign * load<f64>(at(rates, i));
    // The first test is rarely true, so it is well predicted.
    if (sign * load<f64>(at(values, i)) <= fall * reach && fall > floor) return i;
  }
  return count;
}
