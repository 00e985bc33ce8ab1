import { sum } from "../../../linalg/dense.ts";
import type { Financing } from "../../problem/financing.ts";

export interface Trade {
  weights: Float64Array;
  /** As a fraction of the value before it. */
  cost: number;
}

/** What the strategy and its baselines share. */
export interface Course {
  /** The rows on which a decision is made, ascending. The last row is never one, since nothing follows it. */
  decisions: number[];
  /** For each row, the years since the row before. */
  years: Float64Array;
  financing: Financing;
}

export interface Walked<Decision extends Trade = Trade> {
  /** From the first decision's row to the last row. */
  value: Float64Array;
  trades: (Decision & { row: number; purchases: number; sales: number })[];
  /** Net interest, summed over the periods as fractions of the value at the start of each. */
  interest: number;
}

/**
 * Starts with 1 in cash, trades to the weights that `decide` gives on each decision's row, pays, and holds. `levels` is
 * rows × assets. Interest accrues on the balances at each period's start, and a value that reaches 0 stays there.
 */
export function walk<Decision extends Trade>(
  { decisions, years, financing: { cashRate, borrowRate, shortFee } }: Course,
  levels: Float64Array,
  decide: (row: number, drifted: Float64Array) => Decision,
): Walked<Decision> {
  const [start, size] = [decisions[0], levels.length / years.length];
  const walked: Walked<Decision> = { value: new Float64Array(years.length - start), trades: [], interest: 0 };
  let amounts = new Float64Array(size);
  let cash = 1;
  for (let row = start; row < years.length; row++) {
    if (row > start) {
      let shorts = 0;
      for (let asset = 0; asset < size; asset++) {
        if (amounts[asset] === 0) continue;
        if (amounts[asset] < 0) shorts -= amounts[asset];
        const before = levels[(row - 1) * size + asset];
        if (before > 0) amounts[asset] *= levels[row * size + asset] / before;
      }
      const interest = years[row] * (cash * (cash > 0 ? cashRate : borrowRate) - shortFee * shorts);
      cash += interest;
      walked.interest += interest / walked.value[row - start - 1];
    }
    const total = cash + sum(amounts);
    if (total <= 0) break;
    walked.value[row - start] = total;
    if (row !== decisions[walked.trades.length]) continue;
    const drifted = amounts.map((amount) => amount / total);
    const decision = decide(row, drifted);
    const moves = decision.weights.map((weight, asset) => weight - drifted[asset]);
    const [purchases, sales] = [1, -1].map((sign) => sum(moves.map((move) => Math.max(0, sign * move))));
    walked.trades.push({ ...decision, row, purchases, sales });
    if (decision.cost >= 1) break;
    const invested = total * (1 - decision.cost);
    amounts = decision.weights.map((weight) => weight * invested);
    cash = invested - sum(amounts);
  }
  return walked;
}

/**
 * Costs shrink the value that weights are shares of, so a position that is carried whole takes the weight
 * drifted / (1 − cost). The purchases give up the difference, as far as they lie above their `floors`.
 */
export function carrying(
  suspended: number[],
  drifted: Float64Array,
  { weights, cost }: Trade,
  floors?: Float64Array,
): Float64Array {
  if (suspended.length === 0 || cost === 0 || cost >= 1) return weights;
  const purchases = weights.map((weight, asset) =>
    Math.max(0, weight - Math.max(0, drifted[asset], floors?.[asset] ?? 0)),
  );
  const excess = (sum(suspended.map((asset) => drifted[asset])) * cost) / (1 - cost);
  const bought = sum(purchases);
  const cut = bought > Math.abs(excess) ? excess / bought : 0;
  const carried = weights.map((weight, asset) => weight - cut * purchases[asset]);
  for (const asset of suspended) carried[asset] = drifted[asset] / (1 - cost);
  return carried;
}
