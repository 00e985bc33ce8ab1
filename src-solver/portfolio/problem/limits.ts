import { InputError } from "../../base/notices.ts";
import { counted } from "../../base/words.ts";
import { activeBand, trackingErrorCap } from "./active-limits.ts";
import { attributeLimits } from "./attribute-limits.ts";
import { lockedBounds, statedBounds, withBands, withLocks, type Band, type Bounds } from "./bounds.ts";
import { groupLimits } from "./group-limits.ts";
import type { LimitContext, RowLimit } from "./row-limits.ts";
import { MOST_ROW_LIMITS } from "./size-limits.ts";
import { budgetLimit, grossLimit, turnoverLimit } from "./total-limits.ts";

/** Every kind of limit on a total. The budget comes first. */
const ROW_LIMITS = [budgetLimit, groupLimits, attributeLimits, turnoverLimit, grossLimit];

/** Every kind of limit on the distance of each weight from some other weights. */
const BANDS = [activeBand];

/** Every limit, as numbers in the order of the assets. */
export interface LimitSet extends Bounds {
  rows: RowLimit[];
  /** `lower` and `upper` include these already. */
  bands: Band[];
  /** Locks that `lower` and `upper` leave out, because costs paid from the portfolio part amounts from weights. */
  locks: Bounds | null;
  /** Infinity, 0 and Infinity where they limit nothing. */
  maxAssets: number;
  minHolding: number;
  maxTrackingError: number;
}

export function resolveLimits(context: LimitContext, costsFromPortfolio: boolean): LimitSet {
  const { portfolio, table, book } = context;
  const bands = BANDS.flatMap((kind) => kind(context));
  const stated = withBands(statedBounds(portfolio, table), bands);
  const locks = lockedBounds(portfolio, book);
  const rows = ROW_LIMITS.flatMap((kind) => kind(context));
  const sided = rows.slice(1).filter((row) => row.sided).length;
  if (sided > MOST_ROW_LIMITS) {
    const message = `The groups and limits.attributes come to ${counted(sided, "limit")} on totals, and the most is ${counted(MOST_ROW_LIMITS, "limit")}. Leave some out, or use coarser attributes.`;
    throw new InputError(message, { code: "too-many-limits", field: ["limits", "attributes"] });
  }
  const { maxAssets = Infinity, minHolding = 0 } = portfolio.limits ?? {};
  return {
    ...(costsFromPortfolio ? { ...stated, locks } : { ...withLocks(stated, locks), locks: null }),
    rows,
    bands,
    maxAssets,
    minHolding,
    maxTrackingError: trackingErrorCap(context),
  };
}

/** True where `maxAssets` or `minHolding` rules out some portfolio. */
export function limitsNames({ maxAssets, minHolding, lower }: LimitSet): boolean {
  return maxAssets < lower.length || minHolding > 0;
}
