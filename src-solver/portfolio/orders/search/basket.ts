import { termOf, valueOf, type Piecewise } from "../../problem/piecewise.ts";
import { boundExcess, EXCESS_CENTS, isRisk, valueAfter, type OrderProgram, type Work } from "./program.ts";
import type { RiskTerm, RiskTracker } from "./risk-term.ts";

/** Any violation ranks below every objective, and a larger one below a smaller. */
const VIOLATION_JUMP = 1e4;
const VIOLATION_PRICE = 1e7;
/** The arithmetic in judging a move by its objective, and then by one limit. */
const [PROBE_STEPS, LIMIT_STEPS] = [40, 6];

/** Where the counts stand among the totals. The first total is always 0. */
const [ORDERS, NAMES, FIRST_SUM] = [1, 2, 3];

/** An order for each asset, with the exact objective and limits, which a change in one or two orders updates in O(1). */
export class Basket {
  readonly lots: Float64Array;
  readonly values: Float64Array;
  /** V. */
  worth = 1;
  /** With the priced excesses. */
  objective = 0;
  /** The sum of the excesses over limits that must hold. */
  violation = 0;
  /** Ranks baskets: by violation, and then by objective. */
  merit = 0;
  /** The objective and the violation that the last `probe` found, unless it gave up. */
  readonly probed = { objective: 0, violation: 0 };

  private readonly program: OrderProgram;
  private readonly work: Work;
  private readonly costs: Float64Array;
  private readonly sums: Piecewise[];
  /** For each asset, the sums that it enters. */
  private readonly memberships: number[][];
  private readonly risks: RiskTerm[];
  /** For each limit, where its total stands. */
  private readonly slots: number[];
  private readonly totals: Float64Array;
  private readonly trial: Float64Array;
  private readonly negligible: number;
  private readonly screens: boolean;
  private trackers: RiskTracker[] = [];
  private separable = 0;
  /** The assets outside their own bounds. The others stay inside while V is within `safe`. */
  private outside: number[] = [];
  private readonly safe = { min: 0, max: 0 };

  constructor(program: OrderProgram, work: Work) {
    const { instruments, limits } = program;
    [this.program, this.work] = [program, work];
    [this.lots, this.values, this.costs] = [0, 1, 2].map(() => new Float64Array(instruments.length));
    const totals = [...new Set(limits.map(({ total }) => total))];
    this.sums = totals.filter((total): total is Piecewise => typeof total === "object" && !!total && !isRisk(total));
    this.risks = [...new Set([program.risk, ...totals.filter(isRisk)])];
    this.memberships = instruments.map((_, asset) =>
      this.sums.flatMap(({ slope, kinks }, sum) => (kinks || slope?.[asset] ? [sum] : [])),
    );
    const slots = [null, "orders", "names", ...this.sums, ...this.risks];
    this.slots = limits.map(({ total }) => slots.indexOf(total));
    [this.totals, this.trial] = [0, 1].map(() => new Float64Array(slots.length));
    this.screens = this.risks.some(({ quadratic }) => !quadratic);
    this.negligible = EXCESS_CENTS * program.cent;
  }

  load(lots: Float64Array): this {
    const { instruments, separable, fixedCost } = this.program;
    const { values, costs, totals } = this;
    this.lots.set(lots);
    this.worth = 1 - fixedCost;
    this.separable = totals[ORDERS] = totals[NAMES] = 0;
    instruments.forEach((instrument, asset) => {
      values[asset] = valueAfter(instrument, lots[asset]);
      this.worth -= costs[asset] = instrument.cost(lots[asset]);
      if (lots[asset] !== 0) this.separable += instrument.penalty;
      totals[ORDERS] += Number(lots[asset] !== 0);
      totals[NAMES] += Number(values[asset] !== 0);
    });
    this.separable += valueOf(separable, values);
    this.sums.forEach((sum, index) => (totals[FIRST_SUM + index] = valueOf(sum, values) - sum.offset));
    this.trackers = this.risks.map((risk) => risk.track(values));
    this.work.steps += lots.length * (PROBE_STEPS + 3 * totals.length + Math.min(totals[NAMES], 100));
    this.refresh();
    return this;
  }

  set(asset: number, lots: number): void {
    const instrument = this.program.instruments[asset];
    const [value, cost] = [valueAfter(instrument, lots), instrument.cost(lots)];
    this.separable += this.separableChange(asset, lots, value);
    this.addChange(this.totals, asset, lots, value);
    for (const tracker of this.trackers) tracker.move(asset, value - this.values[asset]);
    this.worth -= cost - this.costs[asset];
    [this.lots[asset], this.values[asset], this.costs[asset]] = [lots, value, cost];
    this.refresh();
  }

  /** The merit with other orders for one asset or two (`second` may be −1), or ∞ once it is seen to reach `ceiling`. */
  probe(first: number, firstLots: number, second: number, secondLots: number, ceiling: number): number {
    if (this.screens && this.judge(first, firstLots, second, secondLots, ceiling, true) >= ceiling) return Infinity;
    return this.judge(first, firstLots, second, secondLots, ceiling, false);
  }

  /** With `screening`, each risk that is dear to compute is replaced by its lower bound. */
  private judge(
    first: number,
    firstLots: number,
    second: number,
    secondLots: number,
    ceiling: number,
    screening: boolean,
  ): number {
    const { instruments, limits, costWeight, riskWeight, boundPrice } = this.program;
    const { values, costs, trial, probed, trackers, work } = this;
    const firstValue = valueAfter(instruments[first], firstLots);
    const secondValue = second < 0 ? 0 : valueAfter(instruments[second], secondLots);
    const firstChange = firstValue - values[first];
    const secondChange = second < 0 ? 0 : secondValue - values[second];
    let worth = this.worth + costs[first] - instruments[first].cost(firstLots);
    let objective = this.separable + this.separableChange(first, firstLots, firstValue);
    if (second >= 0) {
      worth += costs[second] - instruments[second].cost(secondLots);
      objective += this.separableChange(second, secondLots, secondValue);
    }
    objective +=
      costWeight * (1 - worth) + riskWeight * this.riskAfter(0, first, firstChange, second, secondChange, 1, screening);
    work.steps += PROBE_STEPS;
    if (objective >= ceiling) return Infinity;

    probed.objective = objective;
    probed.violation = 0;
    this.charge(boundExcess(instruments[first], firstValue, worth), boundPrice);
    if (second >= 0) this.charge(boundExcess(instruments[second], secondValue, worth), boundPrice);
    if (this.probedMerit() >= ceiling) return Infinity;

    for (let slot = 0; slot < trial.length; slot++) trial[slot] = this.totals[slot];
    this.addChange(trial, first, firstLots, firstValue);
    if (second >= 0) this.addChange(trial, second, secondLots, secondValue);
    for (let risk = 0, slot = FIRST_SUM + this.sums.length; risk < trackers.length; risk++, slot++) {
      if (risk === 0 && !this.slots.includes(slot)) continue;
      const raised = this.riskAfter(risk, first, firstChange, second, secondChange, worth, screening);
      trial[slot] = this.risks[risk].power === 2 ? Math.sqrt(raised) : raised;
    }
    for (let limit = 0; limit < limits.length; limit++) {
      this.charge(this.excessAt(limit, trial, worth), limits[limit].price);
    }
    work.steps += PROBE_STEPS + LIMIT_STEPS * limits.length;
    if (this.probedMerit() >= ceiling) return Infinity;

    const safe = worth >= this.safe.min && worth <= this.safe.max;
    const count = safe ? this.outside.length : values.length;
    for (let index = 0; index < count; index++) {
      const asset = safe ? this.outside[index] : index;
      if (asset === first || asset === second) continue;
      this.charge(boundExcess(instruments[asset], values[asset], worth), boundPrice);
    }
    work.steps += LIMIT_STEPS * count;
    return this.probedMerit();
  }

  /** Negative where the limit holds with room to spare. */
  excess(limit: number): number {
    return this.excessAt(limit, this.totals, this.worth);
  }

  brokenLimits(): number[] {
    return [...this.slots.keys()].filter((limit) => this.excess(limit) > this.negligible);
  }

  brokenBounds(): readonly number[] {
    return this.outside;
  }

  private riskAfter(
    risk: number,
    first: number,
    firstChange: number,
    second: number,
    secondChange: number,
    worth: number,
    screening: boolean,
  ): number {
    const tracker = this.trackers[risk];
    if (screening && tracker.atLeast) return tracker.atLeast(first, firstChange, second, secondChange, worth);
    this.work.steps += this.risks[risk].steps;
    return tracker.after(first, firstChange, second, secondChange, worth);
  }

  private excessAt(limit: number, totals: Float64Array, worth: number): number {
    const { scale, share, amount } = this.program.limits[limit];
    return scale * totals[this.slots[limit]] - share * worth - amount;
  }

  private charge(excess: number, price: number): void {
    if (excess <= this.negligible) return;
    if (price === Infinity) this.probed.violation += excess;
    else this.probed.objective += price * excess;
  }

  private probedMerit(): number {
    const { objective, violation } = this.probed;
    return violation > 0 ? objective + VIOLATION_JUMP + VIOLATION_PRICE * violation : objective;
  }

  private separableChange(asset: number, lots: number, value: number): number {
    const { separable, instruments } = this.program;
    const opened = Number(lots !== 0) - Number(this.lots[asset] !== 0);
    const change = termOf(separable, asset, value) - termOf(separable, asset, this.values[asset]);
    return change + opened * instruments[asset].penalty;
  }

  private addChange(totals: Float64Array, asset: number, lots: number, value: number): void {
    const old = this.values[asset];
    totals[ORDERS] += Number(lots !== 0) - Number(this.lots[asset] !== 0);
    totals[NAMES] += Number(value !== 0) - Number(old !== 0);
    for (const sum of this.memberships[asset]) {
      totals[FIRST_SUM + sum] += termOf(this.sums[sum], asset, value) - termOf(this.sums[sum], asset, old);
    }
  }

  private refresh(): void {
    const { values, safe, worth } = this;
    [this.outside, safe.min, safe.max] = [[], 0, Infinity];
    this.program.instruments.forEach((instrument, asset) => {
      const { min, max, minHolding } = instrument;
      const value = values[asset];
      if (boundExcess(instrument, value, worth) > this.negligible) return void this.outside.push(asset);
      if (max > 0) safe.min = Math.max(safe.min, value / max);
      if (min < 0) safe.min = Math.max(safe.min, value / min);
      if (max < 0) safe.max = Math.min(safe.max, value / max);
      if (min > 0) safe.max = Math.min(safe.max, value / min);
      if (minHolding > 0 && value !== 0) safe.max = Math.min(safe.max, Math.abs(value) / minHolding);
    });
    this.work.steps += 2 * LIMIT_STEPS * values.length + 2 * this.risks[0].steps;
    this.merit = this.probe(0, this.lots[0], -1, 0, Infinity);
    ({ objective: this.objective, violation: this.violation } = this.probed);
    this.totals.set(this.trial);
  }
}
