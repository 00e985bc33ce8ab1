import type { Factors } from "../../linalg/factor-matrix.ts";

/** H = B F Bᵀ + D, with its largest diagonal entry. */
export interface FactorHessian extends Factors {
  largestEntry: number;
}

/**
 * The fixed part of what the engine solves: n variables x and m row activities Ax, numbered together as n + m
 * quantities, each between its bounds. The objective is w'Hw/2 + c'x, where wₒ is the sum of the variables owned by o.
 * Giving one owner a variable for each linear piece models a piecewise linear cost or row without enlarging H.
 */
export interface Structure {
  /** H, square and positive semidefinite. Owners past its order have no curvature. */
  hessian: Float64Array | FactorHessian;
  owners: number;
  owner: Int32Array;
  /** A: m × n, row-major, scaled so that its entries are near 1. */
  rows: Float64Array;
  rowCount: number;
}

/** The part that may change between solves, or move along a path. */
export interface Data {
  /** These two have n + m entries. */
  lower: Float64Array;
  upper: Float64Array;
  linear: Float64Array;
}

/**
 * Of each quantity and its multiplier exactly one is basic. A free quantity is basic, and its multiplier is zero. Any
 * other is active: at a bound, where its multiplier has the sign of this code, or superbasic, that is, kept at a value
 * between its bounds, where optimality needs a zero multiplier.
 */
export const FREE = 0;
export const AT_LOWER = 1;
export const AT_UPPER = -1;
export const SUPERBASIC = 2;

/** Each is relative to the size of what it is compared with. */
export const TOLERANCES = {
  /** A bound or a multiplier's sign may be violated by this much. */
  slack: 1e-13,
  /** A rate below this share of the largest is rounding. */
  rate: 1e-12,
  /** p'Hp below this times max Hᵢᵢ·‖p‖² is no curvature. */
  curvature: 1e-13,
  /** A constraint this close to the span of the active ones depends on them. */
  dependence: 1e-11,
  /** The same where the basis is factored afresh, which can afford to be stricter. */
  rebuiltDependence: 1e-9,
  /** The share of a normal's coefficients on the active rows by which that tolerance grows. */
  growth: 1e-3,
  /** The smallest entry that a double pivot may use. */
  pivot: 1e-10,
  /** A vector that one refinement shrinks by this factor is zero. */
  vanished: 1e-13,
};
