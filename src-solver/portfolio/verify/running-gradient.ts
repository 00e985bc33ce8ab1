import { Combination } from "../../linalg/combination.ts";
import { withKernel, type Kernel } from "../../linalg/kernel.ts";
import { ResidentMatrix } from "../../linalg/resident-matrix.ts";
import type { FactorForm } from "../../risk/risk-model.ts";
import type { TurningPoint } from "../problem/kkt-point.ts";
import type { Model } from "../problem/model.ts";
import { factorCovariances, varianceGradient } from "./variance.ts";

/** `varianceGradient` at each point of a frontier in turn, starting from w = 0. */
export interface RunningGradient {
  /** A change of weight on the way to the next point. */
  add(asset: number, move: number): void;
  /** The gradient at the next point. The array is used again. */
  next(): Float64Array;
}

/** The kernel multiplies panels of this many columns, stored row after row. */
const PANEL = 4;

/** The gradient lives in borrowed memory, so it must not outlive `work`. */
export function withRunningGradient<T>(
  model: Model,
  points: TurningPoint[],
  work: (gradient: RunningGradient) => T,
): T {
  const { size, form } = model.covariance;
  const atZero = varianceGradient(model, new Float64Array(size));
  if (form.kind === "factor") {
    const doubles = (size + 2 * PANEL) * (2 * form.names.length + PANEL) + Combination.doubles(size);
    return withKernel(doubles, (kernel) => work(byFactors(kernel, form, points, atZero)));
  }
  // One column for each weight that moves.
  return withKernel(ResidentMatrix.doubles(size, size) + size, (kernel) => {
    const gradient = kernel.allocate(size);
    gradient.set(atZero);
    const columns = new ResidentMatrix(kernel, form.matrix, size, size);
    return work({
      add: (asset, move) => columns.queue(asset, move),
      next() {
        columns.addQueued(gradient);
        return gradient;
      },
    });
  });
}

/** atZero + B (F Bᵀw) + Dw, afresh for a panel of points at a time, since reading B costs more than multiplying by it. */
function byFactors(kernel: Kernel, form: FactorForm, points: TurningPoint[], atZero: Float64Array): RunningGradient {
  const { loadings, specific } = form;
  const [size, count, panels] = [specific.length, form.names.length, Math.ceil(specific.length / PANEL)];
  const ofAssets = kernel.allocate(panels * PANEL * count).fill(0);
  for (let asset = 0; asset < size; asset++) {
    const start = (asset - (asset % PANEL)) * count + (asset % PANEL);
    for (let factor = 0; factor < count; factor++) ofAssets[start + PANEL * factor] = loadings[asset * count + factor];
  }
  const rows = kernel.allocate(size * count);
  rows.set(loadings);
  const firstRow = rows.byteOffset;
  const [held, exposures] = [new Combination(kernel, size), kernel.allocate(count)];
  const ofPoints = kernel.allocate(PANEL * count).fill(0);
  const products = kernel.allocate(PANEL * panels * PANEL);
  const gradients = Array.from({ length: PANEL }, (_, lane) =>
    products.subarray(lane * panels * PANEL).subarray(0, size),
  );
  const multiply = (batch: TurningPoint[]): void => {
    batch.forEach(({ held: assets, weights }, lane) => {
      const gradient = gradients[lane];
      gradient.set(atZero);
      for (let at = 0; at < assets.length; at++) {
        gradient[assets[at]] += specific[assets[at]] * weights[at];
        held.push(firstRow + 8 * count * assets[at], weights[at]);
      }
      held.addTo(exposures.fill(0));
      const covariances = factorCovariances(form, exposures);
      for (let factor = 0; factor < count; factor++) ofPoints[PANEL * factor + lane] = covariances[factor];
    });
    const [left, right, product] = [ofPoints.byteOffset, ofAssets.byteOffset, products.byteOffset];
    kernel.routines.multiplyPanels(left, 1, right, panels, 8 * PANEL * count, count, product, false, false);
  };
  let index = 0;
  return {
    add: () => {},
    next() {
      if (index % PANEL === 0) multiply(points.slice(index, index + PANEL));
      return gradients[index++ % PANEL];
    },
  };
}
