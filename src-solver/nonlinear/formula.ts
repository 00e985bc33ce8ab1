import type { Node } from "./formula/operations.ts";
import { Parser, type Relation } from "./formula/parser.ts";
import { addTermHessian, splitTerms, sweepAdjoints, sweepValues, usedVariables } from "./formula/sweeps.ts";

export { FormulaError } from "./formula/tokens.ts";

/** A function of n variables with exact derivatives. Outside its domain the numbers are NaN or infinite. */
export interface SmoothFunction {
  /** As a polynomial: at most 1 is linear and 2 is quadratic. ∞ for anything else. */
  degree: number;
  /** False where the function plainly does not depend on a variable. */
  uses(variable: number): boolean;
  value(x: ArrayLike<number>): number;
  gradient(x: ArrayLike<number>): Float64Array;
  /** Adds weight · ∇²f(x) to the n × n, row-major `sum`. `checkTime` is called now and then in a long formula. */
  addHessian(x: ArrayLike<number>, weight: number, sum: Float64Array, checkTime?: () => void): void;
}

export interface Formula extends SmoothFunction {
  /** n × n, row-major. */
  hessian(x: ArrayLike<number>): Float64Array;
}

/** Reads a formula over the named variables, or throws a `FormulaError`. The text is never run as code. */
export function compileFormula(text: string, variables: readonly string[]): Formula {
  const parser = new Parser(text, indexByName(variables));
  parser.formula();
  return formulaOf(parser.tape, variables.length);
}

/** Reads "left ⋈ right" as (left − right) ⋈ 0. */
export function compileConstraint(
  text: string,
  variables: readonly string[],
): { difference: Formula; relation: Relation } {
  const parser = new Parser(text, indexByName(variables));
  const relation = parser.constraint();
  return { difference: formulaOf(parser.tape, variables.length), relation };
}

function indexByName(variables: readonly string[]): Map<string, number> {
  return new Map(variables.map((name, index) => [name, index]));
}

function formulaOf(tape: Node[], n: number): Formula {
  const terms = splitTerms(tape);
  const leaves = tape.filter((node) => node.kind === "variable");
  const used = usedVariables(tape);
  const addHessian: Formula["addHessian"] = (x, weight, sum, checkTime) => {
    if (terms.length === 0) return;
    sweepAdjoints(tape, x, weight);
    for (const term of terms) addTermHessian(term, sum, n, checkTime);
  };
  return {
    degree: tape[tape.length - 1].degree,
    uses: (variable) => used.has(variable),
    value: (x) => sweepValues(tape, x),
    gradient(x) {
      sweepAdjoints(tape, x, 1);
      const gradient = new Float64Array(n);
      for (const leaf of leaves) gradient[leaf.variable] += leaf.adjoint;
      return gradient;
    },
    addHessian,
    hessian(x) {
      const hessian = new Float64Array(n * n);
      addHessian(x, 1, hessian);
      return hessian;
    },
  };
}
