import { multiplyAdd } from "./multiply-add";

/** The plane rotation (x, y) ← (cos·x − sin·y, sin·x + cos·y). */
export function rotate(x: usize, y: usize, cos: f64, sin: f64, count: i32): void {
  const cosines = f64x2.splat(cos);
  const sines = f64x2.splat(sin);
  const negatedSines = f64x2.neg(sines);
  for (; count >= 2; count -= 2, x += 16, y += 16) {
    const xs = v128.load(x);
    const ys = v128.load(y);
    v128.store(x, multiplyAdd(negatedSines, ys, f64x2.mul(cosines, xs)));
    v128.store(y, multiplyAdd(sines, xs, f64x2.mul(cosines, ys)));
  }
  if (count > 0) {
    const lastX = load<f64>(x);
    const lastY = load<f64>(y);
    store<f64>(x, cos * lastX - sin * lastY);
    store<f64>(y, sin * lastX + cos * lastY);
  }
}
