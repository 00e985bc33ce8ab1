import { at, entry } from "./address";
import { rotate } from "./rotate";

/** Entries this small are zeros: their squares would underflow in a rotation. */
const NEGLIGIBLE: f64 = 1e-100;

/**
 * Rotates neighbours in `list` until the linear form with the values `weights` on them is zero on all but the last.
 * Unless `stride` is 0, the columns of the upper triangle `factor` take the same rotations, and its rows restore it.
 */
export function concentrate(list: usize, weights: usize, count: i32, length: i32, factor: usize, stride: i32): void {
  for (let i = 0; i + 1 < count; i++) {
    const weight = load<f64>(at(weights, i));
    if (abs(weight) < NEGLIGIBLE) continue;
    const nextWeight = load<f64>(at(weights, i + 1));
    const radius = sqrt(weight * weight + nextWeight * nextWeight);
    const cos = nextWeight / radius;
    const sin = weight / radius;
    store<f64>(at(weights, i + 1), radius);
    rotate(entry(list, i), entry(list, i + 1), cos, sin, length);
    if (stride == 0) continue;

    const diagonal = at(factor, i * stride + i);
    const below = at(diagonal, stride);
    store<f64>(below, 0);
    for (let cell = at(factor, i); cell <= below; cell = at(cell, stride)) {
      const left = load<f64>(cell);
      const right = load<f64>(cell, 8);
      store<f64>(cell, cos * left - sin * right);
      store<f64>(cell, sin * left + cos * right, 8);
    }
    const top = load<f64>(diagonal);
    const fill = load<f64>(below);
    if (abs(fill) < NEGLIGIBLE) continue;
    const norm = sqrt(top * top + fill * fill);
    rotate(below, diagonal, top / norm, fill / norm, count - i);
  }
}
