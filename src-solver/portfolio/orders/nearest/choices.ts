/** One asset's possible orders. Amounts of money are in cents, and a sale is negative. */
export interface Tradable {
  /** What one lot is worth. */
  lotValue: number;
  /** The trade that would meet the target exactly. */
  ideal: number;
  /** Every whole number of lots from `first` to `last` may be traded. A run does not cross 0; `first` is finite. */
  runs: { first: number; last: number }[];
  /** Further trades in lots, whole or not: none at all, or closing the position. */
  singles: number[];
  /** The cash that a trade takes, costs included, in whole cents. */
  spend(lots: number): number;
}

/** One order that could be given. */
export interface Choice {
  lots: number;
  spend: number;
  /** The squared distance from the ideal trade. */
  error: number;
}

/**
 * The choice strictly between `above` and `below` lots with the least error + cashPrice · spend, or null where there is
 * none. A `cashPrice` of ∞ asks for the least spend.
 */
export type Chooser = (cashPrice: number, above: number, below: number) => Choice | null;

/** The slope of `spend` is taken over at least this many cents, so that rounding to cents does not show in it. */
const SLOPE_SPAN = 10_000;

export function chooserFor({ lotValue, ideal, runs, singles, spend }: Tradable): Chooser {
  const choiceAt = (lots: number): Choice => ({ lots, spend: spend(lots), error: (lots * lotValue - ideal) ** 2 });
  const fixed = singles.map(choiceAt);
  const slopes = runs.map(({ first, last }) => {
    const near = Math.min(last, Math.max(first, Math.round(ideal / lotValue)));
    const span = Math.sign(first) * Math.ceil(SLOPE_SPAN / lotValue);
    return (spend(near + span) - spend(near)) / (span * lotValue);
  });

  return (cashPrice, above, below) => {
    let best: Choice | null = null;
    const consider = (choice: Choice): void => {
      if (!best || score(choice, cashPrice) < score(best, cashPrice)) best = choice;
    };
    for (const choice of fixed) if (choice.lots > above && choice.lots < below) consider(choice);
    for (let run = 0; run < runs.length; run++) {
      const first = Math.max(runs[run].first, Math.floor(above) + 1);
      const last = Math.min(runs[run].last, Math.ceil(below) - 1);
      if (first > last) continue;
      // (v − ideal)² + cashPrice · slope · v is least at v = ideal − cashPrice · slope / 2.
      const vertex = cashPrice === Infinity ? first : (ideal - (cashPrice * slopes[run]) / 2) / lotValue;
      const lots = Math.min(last, Math.max(first, Math.floor(vertex)));
      consider(choiceAt(lots));
      if (lots < last && lots < vertex) consider(choiceAt(lots + 1));
    }
    return best;
  };
}

export function score({ error, spend }: Pick<Choice, "error" | "spend">, cashPrice: number): number {
  return cashPrice === Infinity ? spend : error + cashPrice * spend;
}
