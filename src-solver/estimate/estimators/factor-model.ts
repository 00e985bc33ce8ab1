import { InputError, type Notice } from "../../base/notices.ts";
import { counted } from "../../base/words.ts";
import { semidefiniteCholesky, solveCholesky } from "../../linalg/cholesky.ts";
import { dot, sum } from "../../linalg/dense.ts";
import { crossProduct } from "../../linalg/gram.ts";
import { withKernel } from "../../linalg/kernel.ts";
import { times } from "../../linalg/vectors.ts";
import { factorRisk } from "../../risk/factor.ts";
import type { FactorForm } from "../../risk/risk-model.ts";
import { leadingEigenpairs } from "../moments/lanczos.ts";
import { deviations, type ReturnWindow } from "../moments/returns.ts";
import { meanReturns, ROUNDING_DEVIATION } from "../moments/sample.ts";
import type { Context, CovarianceEstimator } from "./estimator.ts";
import { sample } from "./sample.ts";

const FIELD = ["estimate", "factors"];
/** A factor is redundant when the earlier ones explain all but this share of its variance. */
const DEPENDENCE_TOLERANCE = 1e-10;
/** A specific variance below this share of the asset's is rounding. */
const NO_SPECIFIC_RISK = 1e-10;

/** The annual sample covariance S, as far as a factor model needs it. */
interface SampleProducts {
  variances: Float64Array;
  /** Runs `work` with the product x ↦ Sx. */
  withProduct<T>(work: (product: (x: Float64Array) => Float64Array) => T): T;
  /** The columns of S from `first` on, as a matrix with a row for each series. */
  columnsFrom(first: number): Float64Array;
  warnings?: Notice[];
}

/** S = XᵀX, from the scaled deviations X alone. */
function fromReturns(window: ReturnWindow): SampleProducts {
  const { observations, periodsPerYear } = window;
  const size = window.assets.length;
  const centred = deviations(window, meanReturns(window));
  const scale = periodsPerYear / (observations - 1);
  const squares = new Float64Array(size);
  for (let start = 0; start < centred.length; start += size) {
    for (let asset = 0; asset < size; asset++) squares[asset] += centred[start + asset] ** 2;
  }
  return {
    variances: squares.map((total) => (total > observations * ROUNDING_DEVIATION ** 2 ? scale * total : 0)),
    withProduct: (work) =>
      withKernel(centred.length + 2 * size, ({ routines, allocate }) => {
        const [rows, operand, product] = [centred.length, size, size].map(allocate);
        rows.set(centred);
        return work((x) => {
          operand.set(x);
          product.fill(0);
          for (let row = 0, address = rows.byteOffset; row < observations; row++, address += 8 * size)
            routines.addScaled(
              product.byteOffset,
              scale * routines.dot(address, operand.byteOffset, size),
              address,
              size,
            );
          return product.slice();
        });
      }),
    columnsFrom(first) {
      const count = size - first;
      const columns = new Float64Array(observations * count);
      for (let row = 0; row < observations; row++)
        columns.set(centred.subarray(row * size + first, (row + 1) * size), row * count);
      return times(scale, crossProduct(centred, columns, observations));
    },
  };
}

/** A pairwise covariance is defined entry by entry, so it has to be formed. */
function fromPairs(window: ReturnWindow, context: Context): SampleProducts {
  const { covariance, warnings } = sample.fit(window, context);
  return {
    variances: covariance.diagonal(),
    withProduct: (work) => work(covariance.times),
    columnsFrom: (first) =>
      Float64Array.from(window.assets.flatMap((_, asset) => [...covariance.column(asset).subarray(first)])),
    warnings,
  };
}

type Systematic = Pick<FactorForm, "names" | "loadings" | "covariance">;

/** The leading components of the correlations. Loadings read like betas: their mean square is 1, and most are positive. */
function principalComponents({ variances, withProduct }: SampleProducts, count: number, context: Context): Systematic {
  const size = variances.length;
  const inverse = variances.map((variance) => variance && 1 / Math.sqrt(variance));
  const scaled = (x: Float64Array): Float64Array => x.map((entry, asset) => entry * inverse[asset]);
  context.control.report({ phase: "Finding the principal components" });
  const pairs = withProduct((product) => leadingEigenpairs((x) => scaled(product(scaled(x))), size, count));
  const [loadings, covariance] = [new Float64Array(size * count), new Float64Array(count * count)];
  pairs.forEach(({ value, vector }, factor) => {
    const pattern = vector.map((entry, asset) => entry * Math.sqrt(variances[asset]));
    const meanSquare = dot(pattern, pattern) / size;
    const scale = meanSquare && (sum(vector) < 0 ? -1 : 1) / Math.sqrt(meanSquare);
    for (let asset = 0; asset < size; asset++)
      loadings[asset * count + factor] = pattern[asset] && scale * pattern[asset];
    covariance[factor * (count + 1)] = value * meanSquare;
  });
  return { names: pairs.map((_, factor) => `PC${factor + 1}`), loadings, covariance };
}

/** Least squares with an intercept: each asset's loadings are F⁻¹ times its covariances with the factors. */
function regression({ variances, columnsFrom }: SampleProducts, size: number, names: string[]): Systematic {
  const count = names.length;
  const columns = columnsFrom(size);
  const covariance = columns.slice(size * count, (size + count) * count);
  const { lower, dependent } = semidefiniteCholesky(covariance, count, DEPENDENCE_TOLERANCE);
  const redundant = names.find((_, factor) => dependent.includes(factor) || variances[size + factor] === 0);
  if (redundant !== undefined) {
    const rest = names.filter((name) => name !== redundant);
    throw new InputError(
      `The factor ${redundant} is constant, or a mix of the factors before it, so the loadings on it are not determined. Remove it from estimate.factors.`,
      {
        code: "redundant-factor",
        field: FIELD,
        asset: redundant,
        fixes: rest.length > 0 ? [{ label: `Remove ${redundant}`, edits: [{ path: FIELD, value: rest }] }] : [],
      },
    );
  }
  const loadings = new Float64Array(size * count);
  for (let asset = 0; asset < size; asset++) {
    if (variances[asset] > 0)
      loadings.set(solveCholesky(lower, columns.subarray(asset * count, (asset + 1) * count)), asset * count);
  }
  return { names, loadings, covariance };
}

function checkedFactors({ assets, observations }: ReturnWindow, { factors }: Context): number | string[] {
  const most = Math.min(typeof factors === "object" ? Infinity : assets.length, observations - 1);
  const count = typeof factors === "object" ? factors.length : factors;
  if (factors !== undefined && count! <= most) return factors;
  const value = Math.min(count ?? 5, most, assets.length);
  const fixes = [{ label: `Use ${counted(value, "principal component")}`, edits: [{ path: FIELD, value }] }];
  if (count === undefined) {
    const message =
      "A factor model needs estimate.factors: a number of principal components, or the names of the factor series.";
    throw new InputError(message, { code: "no-factors", field: FIELD, fixes });
  }
  const message = `estimate.factors asks for ${counted(count, "factor")}, and ${counted(observations, "return")} of ${counted(assets.length, "asset")} determine at most ${most}. Use fewer factors or more data.`;
  throw new InputError(message, { code: "too-many-factors", field: FIELD, fixes });
}

/** Σ = B F Bᵀ + D, where D makes each variance equal the sample's. */
export const factorModel: CovarianceEstimator = {
  label: "Factor model",
  hint: "For many assets. Splits the risk by factor.",
  parameter: "factors",
  regularised: true,
  fit(window, context) {
    const size = window.assets.length;
    const factors = checkedFactors(window, context);
    const { withFactors } = context;
    const products = window.hasGaps ? fromPairs(withFactors, context) : fromReturns(withFactors);
    const systematic =
      typeof factors === "number"
        ? principalComponents(products, factors, context)
        : regression(products, size, factors);
    const form: FactorForm = { kind: "factor", ...systematic, specific: new Float64Array(size) };
    const specific = factorRisk(form)
      .diagonal()
      .map((explained, asset) => {
        const variance = products.variances[asset];
        return variance - explained > NO_SPECIFIC_RISK * variance ? variance - explained : 0;
      });
    return { covariance: factorRisk({ ...form, specific }), warnings: products.warnings };
  },
};
