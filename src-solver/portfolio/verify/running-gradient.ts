import { FactorMatrix } from "../../linalg/factor-matrix.ts";
import { withKernel } from "../../linalg/kernel.ts";
import { ResidentMatrix } from "../../linalg/resident-matrix.ts";
import type { Model } from "../problem/model.ts";
import { varianceGradient } from "./variance.ts";

/** `varianceGradient` along a frontier, at the cost of one product with the weights that move. It starts at w = 0. */
export interface RunningGradient {
  add(asset: number, move: number): void;
  /** The gradient after the moves so far. The array is used again. */
  current(): Float64Array;
}

/** The gradient lives in borrowed memory, so it must not outlive `work`. */
export function withRunningGradient<T>(model: Model, work: (gradient: RunningGradient) => T): T {
  const { size, form } = model.covariance;
  const doubles = form.kind === "factor" ? FactorMatrix.doubles(form, size, size) : ResidentMatrix.doubles(size, size);
  return withKernel(doubles + size, (kernel) => {
    const gradient = kernel.allocate(size);
    gradient.set(varianceGradient(model, new Float64Array(size)));
    const columns =
      form.kind === "factor"
        ? new FactorMatrix(kernel, form, size, size)
        : new ResidentMatrix(kernel, form.matrix, size, size);
    return work({
      add: (asset, move) => columns.queue(asset, move),
      current() {
        columns.addQueued(gradient);
        return gradient;
      },
    });
  });
}
