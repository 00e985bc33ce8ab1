export const FUNCTIONS = ["exp", "log", "sqrt", "sin", "cos", "tan"] as const;

export type Operation = "+" | "-" | "*" | "/" | "^" | "negate" | (typeof FUNCTIONS)[number];

/**
 * One entry of a tape: a formula in postfix order, so that every subformula is a run of entries that ends in its root.
 * A node v = op(a, b) also holds the numbers of the latest sweep, which therefore allocates nothing.
 */
export class Node {
  readonly kind: Operation | "number" | "variable";
  readonly a: Node;
  readonly b: Node;
  /** As a polynomial in the variables; ∞ for anything else. */
  readonly degree: number;
  /** The number of entries in this subformula. */
  readonly size: number;
  variable = -1;
  value = NaN;
  /** ∂v/∂a, ∂v/∂b and the three second partials. */
  da = 0;
  db = 0;
  daa = 0;
  dab = 0;
  dbb = 0;
  /** Whether a first partial is infinite or undefined, here or below. */
  steep = false;
  /** ∂f/∂v for the whole formula f. */
  adjoint = 0;
  /** The derivatives of `value` and `adjoint` along one variable. */
  tangent = 0;
  adjointTangent = 0;

  /** A missing operand is a shared constant, which spares every sweep a test. */
  constructor(kind: Node["kind"], a?: Node, b?: Node) {
    this.kind = kind;
    this.a = a ?? absent ?? this;
    this.b = b ?? absent ?? this;
    this.size = 1 + (a?.size ?? 0) + (b?.size ?? 0);
    this.degree = degreeOf(kind, this.a, this.b);
  }
}

let absent: Node | undefined = undefined;
absent = new Node("number");

function degreeOf(kind: Node["kind"], a: Node, b: Node): number {
  switch (kind) {
    case "number":
      return 0;
    case "variable":
      return 1;
    case "+":
    case "-":
    case "negate":
      return Math.max(a.degree, b.degree);
    case "*":
      return a.degree + b.degree;
    case "/":
      return b.kind === "number" ? a.degree : Infinity;
    case "^":
      return b.kind === "number" && Number.isInteger(b.value) && b.value >= 0 && a.degree < Infinity
        ? a.degree * b.value
        : Infinity;
    default:
      return Infinity;
  }
}

export function apply(operation: Operation, a: number, b: number): number {
  switch (operation) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return a / b;
    case "^":
      return b === 2 ? a * a : a ** b;
    case "negate":
      return -a;
    default:
      return Math[operation](a);
  }
}

/** Sets the node's first and second partials from its operands' values and its own. */
export function differentiate(node: Node): void {
  const a = node.a.value;
  const b = node.b.value;
  const v = node.value;
  switch (node.kind) {
    case "+":
      return setPartials(node, 1, 0, 1);
    case "-":
      return setPartials(node, 1, 0, -1);
    case "negate":
      return setPartials(node, -1, 0);
    case "*":
      return setPartials(node, b, 0, a, 1);
    case "/":
      return setPartials(node, 1 / b, 0, -v / b, -1 / (b * b), (2 * v) / (b * b));
    case "^":
      return differentiatePower(node, a, b, v);
    case "exp":
      return setPartials(node, v, v);
    case "log":
      return setPartials(node, 1 / a, -1 / (a * a));
    case "sqrt":
      return setPartials(node, 0.5 / v, -0.25 / (a * v));
    case "sin":
      return setPartials(node, Math.cos(a), -v);
    case "cos":
      return setPartials(node, -Math.sin(a), -v);
    case "tan":
      return setPartials(node, 1 + v * v, 2 * v * (1 + v * v));
  }
}

/** At a = 0 the factors b, b − 1 and a^b vanish faster than their partners grow, so those products are zero. */
function differentiatePower(node: Node, a: number, b: number, v: number): void {
  const da = b === 0 ? 0 : b * a ** (b - 1);
  const daa = b === 0 || b === 1 ? 0 : b * (b - 1) * a ** (b - 2);
  if (node.b.kind === "number") return setPartials(node, da, daa);
  if (a === 0 && b > 0) return setPartials(node, da, daa, 0, b > 1 ? 0 : -Infinity);
  const log = Math.log(a);
  setPartials(node, da, daa, v * log, a ** (b - 1) * (1 + b * log), v * log * log);
}

function setPartials(node: Node, da: number, daa: number, db = 0, dab = 0, dbb = 0): void {
  const aVaries = node.a.kind !== "number";
  const bVaries = node.b.kind !== "number";
  node.da = aVaries ? da : 0;
  node.daa = aVaries ? daa : 0;
  node.db = bVaries ? db : 0;
  node.dbb = bVaries ? dbb : 0;
  node.dab = aVaries && bVaries ? dab : 0;
  node.steep = node.a.steep || node.b.steep || !Number.isFinite(node.da + node.db);
}
