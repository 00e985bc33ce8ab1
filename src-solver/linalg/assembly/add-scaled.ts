import { multiplyAdd } from "./multiply-add";

/** y += scale·x. */
export function addScaled(y: usize, scale: f64, x: usize, count: i32): void {
  const scales = f64x2.splat(scale);
  for (; count >= 4; count -= 4, x += 32, y += 32) {
    v128.store(y, multiplyAdd(scales, v128.load(x), v128.load(y)));
    v128.store(y, multiplyAdd(scales, v128.load(x, 16), v128.load(y, 16)), 16);
  }
  for (; count > 0; count--, x += 8, y += 8) store<f64>(y, load<f64>(y) + scale * load<f64>(x));
}
