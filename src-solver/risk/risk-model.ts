/** A covariance matrix, entry by entry: size × size, row-major. */
export interface DenseForm {
  kind: "dense";
  matrix: Float64Array;
}

/** Σ = B F Bᵀ + D, for K factors. */
export interface FactorForm {
  kind: "factor";
  names: string[];
  /** B: size × K, row-major. */
  loadings: Float64Array;
  /** F: K × K, positive semidefinite and possibly singular. */
  covariance: Float64Array;
  /** The diagonal of D: variances, of which any may be zero. */
  specific: Float64Array;
}

/** The numbers behind a risk model, for the engine's kernel and for the verifier, which do their own arithmetic. */
export type RiskForm = DenseForm | FactorForm;

/** The annual covariance Σ of the assets' returns: symmetric and positive semidefinite, and never changed once made. */
export interface RiskModel {
  /** The number of assets. */
  readonly size: number;
  readonly form: RiskForm;
  /** The variances Σᵢᵢ. The array is the model's own, and must not be changed. */
  diagonal(): Float64Array;
  /** Σeⱼ. The array may be the model's own, and must not be changed. */
  column(asset: number): Float64Array;
  /** Σx. Zeros in x cost nothing. */
  times(x: ArrayLike<number>): Float64Array;
  /** x'Σx. Zeros in x cost nothing. */
  variance(x: ArrayLike<number>): number;
  /** The model of some of the assets, in the order given. */
  select(assets: ArrayLike<number>): RiskModel;
  /** Σ + diag(variances). */
  plusDiagonal(variances: ArrayLike<number>): RiskModel;
  /** The whole matrix, row-major, for work that needs every entry. It must not be changed. */
  dense(): Float64Array;
}
