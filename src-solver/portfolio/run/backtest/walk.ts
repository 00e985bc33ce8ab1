import { sum } from "../../../linalg/dense.ts";

export interface Trade {
  weights: Float64Array;
  /** As a fraction of the value before it. */
  cost: number;
}

export interface Walked<Decision extends Trade> {
  /** From the first decision's row to the last row. */
  value: Float64Array;
  trades: (Decision & { row: number; turnover: number })[];
}

/**
 * Starts with 1 in cash, trades to the weights that `decide` gives on each row of `decisions`, pays, and holds.
 * `levels` is rows × assets. Cash earns nothing, and a portfolio whose shorts have cost it everything stays at 0.
 */
export function walk<Decision extends Trade>(
  levels: Float64Array,
  size: number,
  decisions: number[],
  decide: (row: number, drifted: Float64Array) => Decision,
): Walked<Decision> {
  const [start, rows] = [decisions[0], levels.length / size];
  const value = new Float64Array(rows - start);
  const trades: Walked<Decision>["trades"] = [];
  let amounts = new Float64Array(size);
  let cash = 1;
  for (let row = start; row < rows; row++) {
    for (let asset = 0; asset < size; asset++) {
      if (amounts[asset] !== 0 && levels[(row - 1) * size + asset] > 0) {
        amounts[asset] *= levels[row * size + asset] / levels[(row - 1) * size + asset];
      }
    }
    const total = cash + sum(amounts);
    if (total <= 0) break;
    value[row - start] = total;
    if (row !== decisions[trades.length]) continue;
    const drifted = amounts.map((amount) => amount / total);
    const decision = decide(row, drifted);
    const turnover = sum(decision.weights.map((weight, asset) => Math.abs(weight - drifted[asset]))) / 2;
    trades.push({ ...decision, row, turnover });
    const invested = total * (1 - decision.cost);
    amounts = decision.weights.map((weight) => weight * invested);
    cash = invested - sum(amounts);
  }
  return { value, trades };
}
