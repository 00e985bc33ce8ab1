// Each asset's orders, cut into segments on which the cost, the objective and every total are linear in the lots.
import { termOf, type Piecewise } from "../../problem/piecewise.ts";
import {
  boundExcess,
  EXCESS_CENTS,
  isRisk,
  valueAfter,
  type Instrument,
  type Limit,
  type OrderProgram,
  type Run,
} from "./program.ts";
import type { RiskTerm } from "./risk-term.ts";

export interface Segment extends Run {
  asset: number;
  /** At `first` and at `last`. */
  costs: [number, number];
  excesses: [number, number];
}

/** The lots that are still open in each segment. One whose `first` exceeds its `last` is empty. */
export interface Domain {
  first: Float64Array;
  last: Float64Array;
}

/**
 * constant + Σ (intercept + slope·d) + curvature·d'Σd, over the segment that each asset's order lies in, d being the
 * values less a centre.
 */
export interface Row {
  constant: number;
  intercepts: Float64Array;
  slopes: Float64Array;
  curvature: number;
  price: number;
}

/** A cost curve is replaced by chords between this many sizes of trade, each half the last. */
const CHORDS = 9;
/** The chords are shorter about the target's own trade, with ends at these multiples of it. */
const NEAR_TARGET = [0.6, 0.75, 0.87, 0.96, 1.04, 1.15, 1.35];
/** Up to this many assets, a chord is also halved while it strays this far from the curve. */
const [FEW_ASSETS, MAX_SAG] = [200, 1e-5];
const MAX_HALVINGS = 4;
/** The rounding to cents of more orders than this mostly cancels. */
const ROUNDED_ORDERS = 6;
/** The step in V over which a risk's slope in V is taken. */
const WORTH_STEP = 1e-3;

/** In the order of the assets, and ascending in each. Orders that are sure to break a bound that must hold are left out. */
export function segmentsOf(program: OrderProgram): Segment[] {
  const { instruments, limits, separable, boundPrice, curved, cent } = program;
  const totals = new Set([separable, ...limits.map(({ total }) => total)]);
  const kinked = [...totals].flatMap(
    (total) => (total && typeof total === "object" && "kinks" in total && total.kinks) || [],
  );
  const [low, high] = [1 - program.maxCost, 1 + ROUNDED_ORDERS * cent];
  return instruments.flatMap((instrument, asset) => {
    const { held, lot, runs, min, max, minHolding } = instrument;
    const margin = EXCESS_CENTS * cent;
    const loosest = {
      ...instrument,
      min: Math.min(min * low, min * high) - margin,
      max: Math.max(max * low, max * high) + margin,
      minHolding: Math.max(0, minHolding * low - margin),
    };
    const reach = Math.max(loosest.max - held, held - loosest.min);
    const sizes = curved ? Array.from({ length: CHORDS }, (_, chord) => Math.min(reach, 2) / 2 ** (chord + 1)) : [];
    const cuts = [
      ...[0, loosest.min, loosest.max, ...kinked.map(({ at }) => at[asset])],
      ...[-1, -0.5, 0.5, 1].map((share) => share * loosest.minHolding),
      ...(curved ? NEAR_TARGET.map((multiple) => held + multiple * (program.target[asset] - held)) : []),
      ...sizes.flatMap((size) => [held - size, held + size]),
    ];
    const ends = cuts.map((value) => Math.floor((value - held) / lot)).sort((a, b) => a - b);
    const excessAt = (lots: number): number => Math.max(0, boundExcess(loosest, valueAfter(instrument, lots), 1));
    return runs
      .flatMap((run) => cut(run, ends))
      .flatMap((run) => (curved && instruments.length <= FEW_ASSETS ? halved(instrument, run, MAX_HALVINGS) : run))
      .map(({ first, last }): Segment => {
        const excesses: Segment["excesses"] = [excessAt(first), excessAt(last)];
        return { asset, first, last, costs: chordOf(instrument, first, last), excesses };
      })
      .filter(({ excesses }) => boundPrice < Infinity || Math.max(...excesses) === 0);
  });
}

function cut({ first, last }: Run, ends: number[]): Run[] {
  const inside = [...new Set(ends.filter((end) => end >= first && end < last)), last];
  return inside.map((end, index) => ({ first: index === 0 ? first : inside[index - 1] + 1, last: end }));
}

function halved(instrument: Instrument, run: Run, times: number): Run[] {
  if (times === 0 || run.first === run.last || Math.abs(sagOf(instrument, run)) <= MAX_SAG) return [run];
  return cut(run, [Math.floor((run.first + run.last) / 2)]).flatMap((half) => halved(instrument, half, times - 1));
}

/** How far the chord of the cost lies above it, halfway along. */
function sagOf({ smoothCost }: Instrument, { first, last }: Run): number {
  return (smoothCost(first) + smoothCost(last)) / 2 - smoothCost((first + last) / 2);
}

/** The chord of the cost, lowered by its sag where the cost is convex. */
function chordOf(instrument: Instrument, first: number, last: number): [number, number] {
  const { cost, smoothCost } = instrument;
  if (first === last) return [cost(first), cost(first)];
  const sag = Math.max(0, sagOf(instrument, { first, last }));
  return [smoothCost(first) - sag, smoothCost(last) - sag];
}

/** Writes the objective and the limits as rows about a centre. */
export class RowBuilder {
  private readonly program: OrderProgram;
  private readonly segments: Segment[];
  private readonly centre: Float64Array;

  constructor(program: OrderProgram, segments: Segment[], centre: Float64Array) {
    [this.program, this.segments, this.centre] = [program, segments, centre];
  }

  objective(): Row {
    const { separable, costWeight, risk, riskWeight, instruments, boundPrice, fixedCost } = this.program;
    const { value, gradient } = this.expand(risk);
    const constant = separable.offset + costWeight * fixedCost + riskWeight * value;
    return this.row({ constant, curvature: riskWeight * risk.curvature, price: 1 }, (segment, end, held) => {
      const { asset, first, costs, excesses } = segment;
      const penalties = (first === 0 ? 0 : instruments[asset].penalty) + (excesses[end] && boundPrice * excesses[end]);
      const risked = riskWeight * gradient[asset] * (held - this.centre[asset]);
      return termOf(separable, asset, held) + costWeight * costs[end] + penalties + risked;
    });
  }

  limit({ total, scale, share, amount, price }: Limit): Row {
    const { cent, fixedCost, instruments } = this.program;
    const room = cent * (EXCESS_CENTS + Math.abs(share) * Math.min(instruments.length, ROUNDED_ORDERS));
    if (isRisk(total)) return this.riskLimit(total, { scale, share, amount: amount + room, price });
    const termAt = (asset: number, first: number, held: number): number =>
      total === "orders"
        ? Number(first !== 0)
        : total === "names"
          ? Number(held !== 0)
          : total
            ? termOf(total, asset, held)
            : 0;
    return this.row(
      { constant: -share * (1 - fixedCost) - amount - room, curvature: 0, price },
      ({ asset, first, costs }, end, held) => scale * termAt(asset, first, held) + share * costs[end],
    );
  }

  /** The bound on one asset that costs make tighter or looser, as a limit. */
  bound(asset: number, value: number): Row {
    const { instruments, boundPrice } = this.program;
    const { min, max, minHolding } = instruments[asset];
    const slope = new Float64Array(instruments.length);
    slope[asset] = 1;
    const total: Piecewise = { offset: 0, slope, kinks: null };
    const nearerCap =
      Math.abs(value - max) < Math.abs(value - min) && Math.abs(value - max) < Math.abs(value - minHolding);
    const [scale, share] = nearerCap ? [1, max] : [-1, -min];
    return this.limit({ id: "bound", total, scale, share, amount: 0, price: boundPrice });
  }

  /** risk ≤ r·V becomes (riskᵖ − rᵖVᵖ)/(p·rᵖ⁻¹) ≤ 0, to first order in the costs. */
  private riskLimit(term: RiskTerm, { scale, share, amount, price }: Omit<Limit, "id" | "total">): Row {
    const { value, gradient, perCost } = this.expand(term);
    const cap = (share + amount) / scale;
    const unit = term.power === 2 ? scale / (2 * cap) : scale;
    const costSlope = unit * perCost + share * (term.power === 2 ? 1 - this.program.maxCost / 2 : 1);
    const constant = unit * (value - cap ** term.power) + costSlope * this.program.fixedCost;
    return this.row(
      { constant, curvature: unit * term.curvature, price },
      ({ asset, costs }, end, held) => unit * gradient[asset] * (held - this.centre[asset]) + costSlope * costs[end],
    );
  }

  private expand(term: RiskTerm): { value: number; gradient: Float64Array; perCost: number } {
    const tracker = term.track(this.centre);
    const at = (worth: number): number => tracker.after(0, 0, -1, 0, worth);
    const perCost = (at(1 - WORTH_STEP) - at(1 + WORTH_STEP)) / (2 * WORTH_STEP);
    return { value: at(1), gradient: tracker.gradient(), perCost };
  }

  /** `term` gives a segment's part at its first end (0) or its last (1), where the value held is `held`. */
  private row(
    rest: Omit<Row, "intercepts" | "slopes">,
    term: (segment: Segment, end: 0 | 1, held: number) => number,
  ): Row {
    const [intercepts, slopes] = [0, 1].map(() => new Float64Array(this.segments.length));
    this.segments.forEach((segment, index) => {
      const instrument = this.program.instruments[segment.asset];
      const [from, to] = [valueAfter(instrument, segment.first), valueAfter(instrument, segment.last)];
      const atFirst = term(segment, 0, from);
      slopes[index] = from === to ? 0 : (term(segment, 1, to) - atFirst) / (to - from);
      intercepts[index] = atFirst - slopes[index] * (from - this.centre[segment.asset]);
    });
    return { ...rest, intercepts, slopes };
  }
}
