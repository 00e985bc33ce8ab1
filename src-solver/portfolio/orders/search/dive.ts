import type { Basket } from "./basket.ts";
import { copyOf, keepOnly, leanings, NEGLIGIBLE_SHARE, rounded, type Leaning } from "./branching.ts";
import type { OrderProgram } from "./program.ts";
import type { Relaxation } from "./relaxation.ts";
import type { Domain } from "./segments.ts";

/** Beyond this many assets, those that are decided are fixed at once, which makes the later solves cheap. */
const MANY_ASSETS = 100;
/** Lots of a smaller value are all rounded together at the end. */
const FINE_LOT = 2e-6;
/** The costs are taken as this share higher in the assets' bounds, since rounding will move them. */
const COST_MARGIN = 0.02;
const MAX_ROUNDS = 60;

/**
 * Rounds the relaxation in rounds, solving it again after each so that the rest make up for the error: first the
 * surer half of the assets that are torn between segments, and then the coarser half of the lots. Leaves the orders in
 * `basket`, where they may still break a limit.
 */
export function dive(
  program: OrderProgram,
  relaxation: Relaxation,
  from: { domain: Domain; prices: Float64Array | null },
  basket: Basket,
  { cutoff, spent }: { cutoff: number; spent: () => boolean },
): void {
  const { instruments, tolerance } = program;
  const chosen = copyOf(from.domain);
  let { prices } = from;
  let worth: number | null = null;
  for (let round = 0; round < MAX_ROUNDS && (round === 0 || !spent()); round++) {
    const domain: Domain = worth === null ? chosen : withinBounds(program, relaxation, chosen, worth);
    const relaxed = relaxation.solve(domain, prices, cutoff, tolerance);
    if (!relaxed || relaxed.bound >= cutoff) return;
    const { dual } = relaxed;
    const leaning = leanings(relaxation.data, dual, domain);
    const first: boolean = worth === null;
    prices = relaxed.prices;
    worth = basket.load(Float64Array.from(leaning, (each) => rounded(each, domain))).worth;
    if (relaxation.addLimits(basket.brokenLimits()) || (first && basket.brokenBounds().length > 0)) continue;

    const half = (some: Leaning[]): Leaning[] => some.slice(0, Math.ceil(some.length / 2));
    const torn = leaning.filter(({ share }) => share < 1 - NEGLIGIBLE_SHARE).sort((a, b) => b.share - a.share);
    const sure = leaning.filter(({ share }) => share >= 1 - NEGLIGIBLE_SHARE);
    for (const each of instruments.length > MANY_ASSETS ? [...sure, ...half(torn)] : half(torn))
      keepOnly(each, dual, chosen);
    if (torn.length > 0) continue;

    const coarse = leaning
      .filter(({ asset, segment }) => domain.first[segment] < domain.last[segment] && instruments[asset].lot > FINE_LOT)
      .sort((a, b) => instruments[b.asset].lot - instruments[a.asset].lot);
    if (coarse.length === 0) return;
    for (const each of half(coarse)) {
      keepOnly(each, dual, chosen);
      chosen.first[each.segment] = chosen.last[each.segment] = rounded(each, domain);
    }
  }
}

/** The domain with each run of lots cut to the asset's own bounds, where the orders leave about `worth`. */
function withinBounds(program: OrderProgram, { data }: Relaxation, domain: Domain, worth: number): Domain {
  if (program.boundPrice < Infinity) return domain;
  const { first, last } = copyOf(domain);
  const [low, high] = [1 + COST_MARGIN, 1 - COST_MARGIN].map((share) => 1 - share * (1 - worth));
  data.segments.forEach(({ asset }, segment) => {
    if (first[segment] >= last[segment]) return;
    const { held, lot, min, max, minHolding } = program.instruments[asset];
    const long = held + last[segment] * lot > 0;
    const floor = Math.max(min * low, min * high, long ? minHolding * high : -Infinity);
    const cap = Math.min(max * low, max * high, long ? Infinity : -minHolding * high);
    last[segment] = Math.max(first[segment], Math.min(last[segment], Math.floor((cap - held) / lot + 1e-9)));
    first[segment] = Math.min(last[segment], Math.max(first[segment], Math.ceil((floor - held) / lot - 1e-9)));
  });
  return { first, last };
}
