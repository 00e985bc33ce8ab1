/** max |xᵢ|; NaN where an entry is. */
export function largestMagnitude(x: usize, count: i32): f64 {
  let first = f64x2.splat(0);
  let second = first;
  // pmax drops a NaN, so a sum carries it.
  let total = first;
  for (; count >= 4; count -= 4, x += 32) {
    const a = f64x2.abs(v128.load(x));
    const b = f64x2.abs(v128.load(x, 16));
    first = f64x2.pmax(first, a);
    second = f64x2.pmax(second, b);
    total = f64x2.add(total, f64x2.add(a, b));
  }
  first = f64x2.add(f64x2.pmax(first, second), f64x2.sub(total, total));
  let largest = max(f64x2.extract_lane(first, 0), f64x2.extract_lane(first, 1));
  for (; count > 0; count--, x += 8) largest = max(largest, abs(load<f64>(x)));
  return largest;
}
