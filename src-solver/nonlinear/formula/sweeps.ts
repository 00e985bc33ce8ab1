import { apply, differentiate, type Node } from "./operations.ts";

/** A sweep of more nodes than this takes longer than reading the clock. */
const LONG_TERM = 100;

/** A largest subformula with curvature. The formula is a linear combination of its terms and its variables. */
export interface Term {
  nodes: Node[];
  variables: number[];
}

export function splitTerms(tape: Node[]): Term[] {
  const terms: Term[] = [];
  for (let end = tape.length; end > 0;) {
    const { kind, a, b, degree, size } = tape[end - 1];
    const scales = (kind === "*" && a.kind === "number") || ((kind === "*" || kind === "/") && b.kind === "number");
    if (degree <= 1 || scales || kind === "+" || kind === "-" || kind === "negate") {
      end--;
      continue;
    }
    const nodes = tape.slice(end - size, end);
    const variables = new Set(nodes.filter((node) => node.kind === "variable").map((node) => node.variable));
    terms.push({ nodes, variables: [...variables] });
    end -= size;
  }
  return terms;
}

/** The variables that appear anywhere but in a product with the number 0. */
export function usedVariables(tape: Node[]): Set<number> {
  const used = new Set<number>();
  for (let end = tape.length; end > 0;) {
    const { kind, a, b, variable, size } = tape[end - 1];
    if (kind === "variable") used.add(variable);
    const vanishes = kind === "*" && [a, b].some((factor) => factor.kind === "number" && factor.value === 0);
    // A polynomial is defined everywhere, whereas 0 * log(x) still confines x.
    end -= vanishes && tape[end - 1].degree < Infinity ? size : 1;
  }
  return used;
}

export function sweepValues(tape: Node[], x: ArrayLike<number>): number {
  for (const node of tape) {
    if (node.kind === "variable") node.value = x[node.variable];
    else if (node.kind !== "number") node.value = apply(node.kind, node.a.value, node.b.value);
  }
  return tape[tape.length - 1].value;
}

/** Reverse mode: leaves weight · ∂f/∂v in every node's adjoint. Each node has one parent, so nothing accumulates. */
export function sweepAdjoints(tape: Node[], x: ArrayLike<number>, weight: number): void {
  sweepValues(tape, x);
  for (const node of tape) differentiate(node);
  tape[tape.length - 1].adjoint = weight;
  for (let index = tape.length - 1; index >= 0; index--) {
    const { kind, a, b, da, db, adjoint, steep } = tape[index];
    a.adjoint = adjoint * da;
    b.adjoint = adjoint * db;
    if (steep && kind === "*") {
      if (a.value === 0 && !a.steep) flatten(tape, index - 1);
      else if (b.value === 0 && !b.steep) flatten(tape, index - 1 - b.size);
    }
  }
}

/** Where a smooth factor is zero, (ab)′ = a′b however steep b is: x·√x has slope 0 at 0, not 0 · ∞. */
function flatten(tape: Node[], root: number): void {
  for (let index = root - tape[root].size + 1; index <= root; index++) {
    const node = tape[index];
    if (Number.isFinite(node.da + node.db)) continue;
    node.da = node.db = 0;
    node.daa = NaN;
  }
}

/** A tangent of exactly zero carries nothing, even through an infinite partial. */
function along(partial: number, tangent: number): number {
  return tangent === 0 ? 0 : partial * tangent;
}

/** Forward over reverse, once for each of the term's variables; follows `sweepAdjoints`. `hessian` is n × n. */
export function addTermHessian(
  { nodes, variables }: Term,
  hessian: Float64Array,
  n: number,
  checkTime?: () => void,
): void {
  for (const row of variables) {
    if (nodes.length > LONG_TERM) checkTime?.();
    for (const node of nodes) {
      if (node.kind === "variable") node.tangent = node.variable === row ? 1 : 0;
      else node.tangent = along(node.da, node.a.tangent) + along(node.db, node.b.tangent);
    }
    nodes[nodes.length - 1].adjointTangent = 0;
    for (let index = nodes.length - 1; index >= 0; index--) {
      const { a, b, da, db, daa, dab, dbb, adjoint, adjointTangent, variable } = nodes[index];
      a.adjointTangent = along(da, adjointTangent) + adjoint * (along(daa, a.tangent) + along(dab, b.tangent));
      b.adjointTangent = along(db, adjointTangent) + adjoint * (along(dab, a.tangent) + along(dbb, b.tangent));
      if (variable < row) continue;
      hessian[row * n + variable] += adjointTangent;
      if (variable > row) hessian[variable * n + row] += adjointTangent;
    }
  }
}
