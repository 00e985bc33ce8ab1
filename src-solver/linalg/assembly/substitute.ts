import { addScaled } from "./add-scaled";
import { at } from "./address";
import { dot } from "./dot";

/** Solves U x = b in place for an upper triangle whose rows lie `stride` apart. */
export function backSubstitute(upper: usize, stride: i32, values: usize, size: i32): void {
  for (let i = size - 1; i >= 0; i--) {
    const diagonal = at(upper, i * stride + i);
    const known = dot(diagonal + 8, at(values, i + 1), size - i - 1);
    store<f64>(at(values, i), (load<f64>(at(values, i)) - known) / load<f64>(diagonal));
  }
}

/** Solves Uᵀx = b in place. */
export function forwardSubstitute(upper: usize, stride: i32, values: usize, size: i32): void {
  for (let i = 0; i < size; i++) {
    const diagonal = at(upper, i * stride + i);
    const value = load<f64>(at(values, i)) / load<f64>(diagonal);
    store<f64>(at(values, i), value);
    if (value != 0) addScaled(at(values, i + 1), -value, diagonal + 8, size - i - 1);
  }
}
