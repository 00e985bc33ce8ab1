// The order of priorities where not everything can hold: the limits, then the idle cash, then the band, then the objective.
import type { Control } from "../../../base/control.ts";
import { linear } from "../../problem/piecewise.ts";
import { Basket } from "../search/basket.ts";
import type { Curvature } from "../search/curvature.ts";
import { EXCESS_CENTS, nearestOrder, type Instrument, type Limit, type OrderProgram } from "../search/program.ts";
import { searchOrders, type Found } from "../search/search.ts";
import { atMost, IDLE_CASH, LOAN, MAX_ORDERS } from "./formulate.ts";

/** Where more cash must stay idle than is allowed, the rest is charged at this rate: above any return, below any fee. */
const IDLE_RATE = 0.25;
/** An order in an asset within the band is charged this, so that as few as possible are placed. */
const BAND_PENALTY = 0.01;
/** A cash reserve is used only after every other limit has given way. */
const RESERVE_PRICE = 100;
/** The least breach is found to a cent, or to this share of the portfolio. */
const BREACH_TOLERANCE = 1e-8;

export interface Outcome extends Found {
  /** The program of which these are the best orders. */
  program: OrderProgram;
  /** False where better orders, by the limits or the idle cash, were neither found nor ruled out. */
  certain: boolean;
}

export function basketOf(program: OrderProgram, lots: Float64Array): Basket {
  return new Basket(program, { steps: 0 }).load(lots);
}

/** No orders but those that are fixed. */
export function noOrders({ instruments }: OrderProgram): Float64Array {
  return Float64Array.from(instruments, (instrument) => nearestOrder(instrument, 0));
}

/** True where doing nothing leaves too much cash idle, or too little for the budget. */
export function hasCashToMove(program: OrderProgram): boolean {
  const broken = basketOf(program, noOrders(program)).brokenLimits();
  return broken.some((limit) => limit === 0 || program.limits[limit].id === IDLE_CASH);
}

/** The best orders by priority. Their `violation` is positive only where no orders can be paid for. */
export function byPriority(program: OrderProgram, band: number, curvature: Curvature, control: Control): Outcome {
  let certain = true;
  const search = (variant: OrderProgram, seeds: Float64Array[]): Outcome => {
    const found = searchOrders(variant, curvature, seeds, control);
    if (found.violation > 0 && found.bound < Infinity) certain = false;
    return { ...found, program: variant, certain };
  };
  const withinLimits = (limited: OrderProgram, seeds: Float64Array[]): Outcome | null => {
    const limits = limited.limits.map((limit) =>
      limit.id === IDLE_CASH ? { ...limit, price: IDLE_RATE * Math.min(1, limited.costWeight) } : limit,
    );
    const tried = [...seeds];
    for (const variant of [limited, { ...limited, limits }].flatMap((each) => banded(each, band))) {
      const found = search(variant, tried);
      if (found.violation === 0) return found;
      tried.push(found.lots);
    }
    return null;
  };

  const compliant = withinLimits(program, []);
  if (compliant) return compliant;
  const breach = breachProgram(program);
  // Its bound is on the breaches, and says nothing of the objective.
  const least = { ...search(breach, []), bound: -Infinity };
  if (least.violation > 0) return least;
  const nearest = basketOf(program, least.lots);
  const eased = easedTo(program, nearest);
  const best = withinLimits(eased, [least.lots]) ?? least;

  // Costs shrink the portfolio and so swell a weight that is over its cap. Only cash to be placed or raised excuses that.
  const today = basketOf(program, noOrders(program));
  const breachOf = (lots: Float64Array): number => basketOf(breach, lots).objective;
  if (hasCashToMove(program) || breachOf(best.lots) <= breachOf(today.lots) + EXCESS_CENTS * program.cent) return best;
  const noDearer: Limit = { ...atMost("worth", null, 1), amount: -nearest.worth };
  const thrifty = withinLimits({ ...eased, limits: [...eased.limits, noDearer] }, [least.lots]);
  return thrifty && breachOf(thrifty.lots) <= breachOf(today.lots) + program.cent ? thrifty : least;
}

/** The program with the assets within the band left alone, then with the fewest of them traded within it, and then as it is. */
function banded(program: OrderProgram, band: number): OrderProgram[] {
  const { instruments, target } = program;
  const inside = ({ held, runs }: Instrument, asset: number): boolean =>
    Math.abs(held - target[asset]) <= band && runs.some(({ first }) => first === 0);
  if (band === 0 || !instruments.some(inside)) return [program];
  const variant = (reach: number): OrderProgram => ({
    ...program,
    instruments: instruments.map((instrument, asset) => {
      if (!inside(instrument, asset)) return instrument;
      const [low, high] = [-reach, reach].map((side) => (target[asset] + side - instrument.held) / instrument.lot);
      const runs = instrument.runs.flatMap((run) => {
        if (run.first === run.last) return run.first === 0 || (run.first >= low && run.first <= high) ? run : [];
        const [first, last] = [Math.max(run.first, Math.ceil(low)), Math.min(run.last, Math.floor(high))];
        return first <= last ? { first, last } : [];
      });
      return { ...instrument, runs, penalty: BAND_PENALTY };
    }),
  });
  return [variant(-Infinity), variant(band), variant(Infinity)];
}

/** Minimises the sum of the breaches. Only the count of orders and the ban on an overdraft must hold. */
function breachProgram(program: OrderProgram): OrderProgram {
  const [budget, ...rest] = program.limits;
  const limits = [
    { ...budget, share: Math.max(1, budget.share) },
    ...(budget.share < 1 ? [{ ...budget, price: RESERVE_PRICE }] : []),
    ...rest.flatMap((limit) =>
      [IDLE_CASH, LOAN].includes(limit.id) ? [] : limit.id === MAX_ORDERS ? limit : { ...limit, price: 1 },
    ),
  ];
  const separable = linear(new Float64Array(program.target.length));
  const tolerance = Math.max(program.cent, BREACH_TOLERANCE);
  return { ...program, separable, costWeight: 0, riskWeight: 0, limits, boundPrice: 1, tolerance };
}

/** The program in which each limit that the basket breaks is eased to the amount that the basket has. */
function easedTo(program: OrderProgram, basket: Basket): OrderProgram {
  const [broken, outside] = [new Set(basket.brokenLimits()), new Set(basket.brokenBounds())];
  return {
    ...program,
    limits: program.limits.map((limit, index) =>
      broken.has(index) && limit.price === Infinity && limit.id !== IDLE_CASH
        ? { ...limit, share: 0, amount: limit.amount + limit.share * basket.worth + basket.excess(index) }
        : limit,
    ),
    instruments: program.instruments.map((instrument, asset) => {
      const runs = [{ first: basket.lots[asset], last: basket.lots[asset] }];
      return outside.has(asset) ? { ...instrument, runs, min: -Infinity, max: Infinity, minHolding: 0 } : instrument;
    }),
  };
}
