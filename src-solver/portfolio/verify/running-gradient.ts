import { withKernel } from "../../linalg/kernel.ts";
import { ResidentMatrix } from "../../linalg/resident-matrix.ts";
import type { Model } from "../problem/model.ts";
import { varianceGradient } from "./variance.ts";

/** `varianceGradient` along a frontier, at the cost of one column for each weight that moves. It starts at w = 0. */
export interface RunningGradient {
  add(asset: number, move: number): void;
  /** The gradient after the moves so far. The array is used again. */
  current(): Float64Array;
}

/** The gradient lives in borrowed memory, so it must not outlive `work`. */
export function withRunningGradient<T>(model: Model, work: (gradient: RunningGradient) => T): T {
  const { size, form } = model.covariance;
  if (form.kind === "factor") {
    // A whole product costs no more than one column.
    const weights = new Float64Array(size);
    return work({
      add: (asset, move) => void (weights[asset] += move),
      current: () => varianceGradient(model, weights),
    });
  }
  return withKernel(ResidentMatrix.doubles(size, size) + size, (kernel) => {
    const gradient = kernel.allocate(size);
    gradient.set(varianceGradient(model, new Float64Array(size)));
    const columns = new ResidentMatrix(kernel, form.matrix, size, size);
    return work({
      add: (asset, move) => columns.queue(asset, move),
      current() {
        columns.addQueued(gradient);
        return gradient;
      },
    });
  });
}
