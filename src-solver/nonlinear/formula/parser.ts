import { listed, nearestName } from "../../base/words.ts";
import { apply, FUNCTIONS, Node, type Operation } from "./operations.ts";
import { FormulaError, tokenize, type Token } from "./tokens.ts";

export const MAX_FORMULA_DEPTH = 200;

export type Relation = "=" | "<=" | ">=";

const RELATIONS: readonly Relation[] = ["=", "<=", ">="];

/**
 * Reads a formula onto a tape, folding constants as it goes. Only parentheses recurse: sums, products, signs and towers
 * of powers are loops, so their length is bounded by the text's alone.
 */
export class Parser {
  readonly tape: Node[] = [];
  private readonly text: string;
  private readonly variables: ReadonlyMap<string, number>;
  private readonly tokens: Token[];
  private cursor = 0;

  constructor(text: string, variables: ReadonlyMap<string, number>) {
    this.text = text;
    this.variables = variables;
    this.tokens = tokenize(text);
  }

  formula(): void {
    this.sum(0);
    this.end("only a constraint compares two sides. Remove the comparison.");
  }

  /** Leaves left − right on the tape. */
  constraint(): Relation {
    this.sum(0);
    const token = this.next;
    if (token.kind === "end") this.fail(token, "a constraint needs =, <= or >= and a right-hand side.");
    const relation = RELATIONS.find((symbol) => symbol === token.text) ?? this.unexpected();
    this.cursor++;
    this.sum(0);
    this.end("a constraint makes one comparison. Write the second as a constraint of its own.");
    this.emit("-", token, 2);
    return relation;
  }

  private get next(): Token {
    return this.tokens[this.cursor];
  }

  private take<Text extends string>(...symbols: Text[]): (Token & { text: Text }) | undefined {
    const text = symbols.find((symbol) => symbol === this.next.text);
    return text && { ...this.tokens[this.cursor++], text };
  }

  private sum(depth: number): void {
    this.product(depth);
    for (let operator; (operator = this.take("+", "-"));) {
      this.product(depth);
      this.emit(operator.text, operator, 2);
    }
  }

  private product(depth: number): void {
    this.signedPower(depth);
    for (let operator; (operator = this.take("*", "/"));) {
      this.signedPower(depth);
      if (operator.text === "/" && this.tape.at(-1)!.value === 0) this.fail(operator, "this divides by zero.");
      this.emit(operator.text, operator, 2);
    }
  }

  /** −a^−b^c is −(a^(−(b^c))): the operands go on the tape first, then the operators from the right. */
  private signedPower(depth: number): void {
    const pending: Token[] = [];
    for (;;) {
      for (let sign; (sign = this.take("+", "-"));) if (sign.text === "-") pending.push(sign);
      this.operand(depth);
      const caret = this.take("^");
      if (!caret) break;
      pending.push(caret);
    }
    for (const token of pending.reverse()) {
      if (token.text === "^") this.emit("^", token, 2);
      else this.emit("negate", token, 1);
    }
  }

  private operand(depth: number): void {
    const token = this.next;
    if (token.text === "(") return this.group(depth);
    if (token.kind === "end") {
      this.fail(
        token,
        this.cursor ? "the formula ends too soon. Add a number or a variable." : "the formula is empty.",
      );
    }
    if (token.kind === "symbol") this.fail(token, `a number, a variable or "(" belongs here, not "${token.text}".`);
    this.cursor++;
    if (token.kind === "number") return this.pushNumber(Number(token.text), token);
    if (token.text === "pi") return this.pushNumber(Math.PI, token);
    // Only a call makes ln the logarithm, so it can still name a variable.
    const spelling = token.text === "ln" && this.next.text === "(" ? "log" : token.text;
    const called = FUNCTIONS.find((name) => name === spelling);
    if (!called) return this.pushVariable(token);
    if (this.next.text !== "(") this.fail(this.next, `${called} needs parentheses, as in ${called}(x).`);
    this.group(depth);
    this.emit(called, token, 1);
  }

  private group(depth: number): void {
    const open = this.tokens[this.cursor++];
    if (depth === MAX_FORMULA_DEPTH) {
      this.fail(open, `parentheses nest past the depth limit of ${MAX_FORMULA_DEPTH}. Flatten the formula.`);
    }
    this.sum(depth + 1);
    if (this.take(")")) return;
    if (this.next.kind === "end" || this.atRelation()) this.fail(open, `this "(" is never closed. Add a ")".`);
    this.unexpected();
  }

  private pushVariable(token: Token): void {
    const index = this.variables.get(token.text);
    if (index === undefined) {
      const name = token.text.slice(0, 40);
      if (this.next.text === "(") this.fail(token, `"${name}" is not a function. Use one of ${listed(FUNCTIONS)}.`);
      const nearest = nearestName(name, [...this.variables.keys()]);
      const reason = `"${name}" is not a variable.${nearest ? ` Did you mean "${nearest}"?` : ""}`;
      throw new FormulaError(this.text, token.position, reason, token.text);
    }
    const node = new Node("variable");
    node.variable = index;
    this.tape.push(node);
  }

  private pushNumber(value: number, token: Token): void {
    if (!Number.isFinite(value)) {
      const fault = Number.isNaN(value) ? "is undefined" : "is infinite or too large";
      this.fail(token, `the value here ${fault}. Check the numbers.`);
    }
    const node = new Node("number");
    node.value = value;
    this.tape.push(node);
  }

  private emit(operation: Operation, token: Token, arity: 1 | 2): void {
    const last = this.tape.at(-1)!;
    const [a, b] = arity === 1 ? [last, undefined] : [this.tape.at(-1 - last.size)!, last];
    if (a.kind === "number" && last.kind === "number") {
      this.tape.length -= arity;
      this.pushNumber(apply(operation, a.value, last.value), token);
    } else this.tape.push(new Node(operation, a, b));
  }

  private atRelation(): boolean {
    return RELATIONS.some((symbol) => symbol === this.next.text);
  }

  private end(ifRelation: string): void {
    if (this.atRelation()) this.fail(this.next, ifRelation);
    if (this.next.kind !== "end") this.unexpected();
  }

  private unexpected(): never {
    const token = this.next;
    if (token.text === ")") this.fail(token, `this ")" closes nothing. Remove it, or add a "(".`);
    this.fail(token, `an operator is missing before "${token.text.slice(0, 40)}". Write * to multiply.`);
  }

  private fail(token: Token, reason: string): never {
    throw new FormulaError(this.text, token.position, reason);
  }
}
