import { InputError, type FieldPath, type Notice } from "../../../base/notices.ts";
import { listed } from "../../../base/words.ts";
import type { Series } from "../../../data/series.ts";
import { unknownAsset } from "../../../estimate/names.ts";
import { dot, sum } from "../../../linalg/dense.ts";
import type { StressSettings } from "../../problem/compare-settings.ts";
import type { Model } from "../../problem/model.ts";
import { heldReturns, type HeldReturns } from "./held-returns.ts";
import { factorNames, impliedMoves, type Moves } from "./implied-moves.ts";
import type { StressOutcome, StressTest } from "./types.ts";

const MOST_CAUSES = 8;

/** A test, with the move of the benchmark series where there is one. */
export interface Stressed extends StressTest {
  ofSeries: number;
}

/** `series` is the data in the base currency. Adds to `warnings`. */
export function runStress(model: Model, series: Series | null, index: number, warnings: Notice[]): Stressed {
  const settings = model.portfolio.stress![index];
  const { name, from, to, shocks } = settings;
  const field = ["stress", index];
  const refuse = (code: string, fault: string): InputError => {
    const others = model.portfolio.stress!.toSpliced(index, 1);
    const fixes = [{ label: `Remove ${name}`, edits: [{ path: ["stress"], value: others }] }];
    return new InputError(`The stress test "${name}" ${fault}`, { code, field, fixes });
  };
  if (shocks ? from !== undefined || to !== undefined : from === undefined || to === undefined)
    throw refuse("stress-form", 'needs either the dates "from" and "to", or "shocks". Give one of the two.');

  const held = shocks ? null : datedReturns(series, settings, refuse);
  const known = knownMoves(model, held?.returns ?? checkedShocks(model, settings, field, refuse));
  if (Number.isNaN(known.benchmark) && known.members.every(Number.isNaN)) {
    throw shocks
      ? refuse("stress-empty", "shocks nothing. Give the return of an asset, the benchmark or a factor.")
      : refuse("stress-no-prices", `finds no asset with prices from ${from} to ${to}. Choose other dates.`);
  }
  const seriesName = model.estimate.benchmark?.name;
  const inferred = model.assets.filter((_, asset) => Number.isNaN(known.members[asset]));
  if (seriesName !== undefined && Number.isNaN(known.benchmark)) inferred.push(seriesName);
  const { members, benchmark } = inferred.length > 0 ? impliedMoves(model, known) : known;

  if (held && inferred.length > 0) {
    const [has, its] = inferred.length > 1 ? ["have", "their moves are"] : ["has", "its move is"];
    const message = `In "${name}", ${listed(inferred)} ${has} no prices, so ${its} inferred from the others' by the covariances.`;
    warnings.push({ code: "stress-inferred", message, field });
  }
  const stale = held?.stale.filter((each) => model.table.indices.has(each) || each === seriesName) ?? [];
  if (stale.length > 0) {
    const message = `In "${name}", the last price of ${listed(stale)} on or before one of the dates is over a week old, so part of the move may be missing.`;
    warnings.push({ code: "stress-stale-price", message, field });
  }
  return {
    name,
    dates: held && { from: held.from, to: held.to },
    shocks: shocks ?? null,
    moves: Array.from(members.subarray(0, model.assets.length)),
    inferred,
    ofSeries: benchmark,
  };
}

type Refuse = (code: string, fault: string) => InputError;

/** Stands for the benchmark among moves by name, where no series has a name. */
const BENCHMARK = Symbol("benchmark");
type Named = Map<string | typeof BENCHMARK, number>;

function datedReturns(series: Series | null, { from, to }: StressSettings, refuse: Refuse): HeldReturns {
  if (!series)
    throw refuse("stress-needs-prices", "has dates, and typed moments have no prices. Give it shocks instead.");
  if (from! >= to!) throw refuse("stress-dates", `runs from ${from} to ${to}. Let it end after it starts.`);
  const [first, last] = [series.dates[0], series.dates.at(-1)!];
  if (from! < first || to! > last) {
    const fault = `runs from ${from} to ${to}, and the data from ${first} to ${last}. Choose dates within the data, add prices, or give it shocks instead.`;
    throw refuse("stress-outside-data", fault);
  }
  const held = heldReturns(series, from!, to!);
  if (held.from === held.to)
    throw refuse("stress-no-prices", `has no price after ${from} and by ${to}. Choose dates further apart.`);
  return held;
}

function checkedShocks(model: Model, { name, shocks }: StressSettings, field: FieldPath, refuse: Refuse): Named {
  const { table, benchmark, estimate } = model;
  const factors = factorNames(model);
  const named: Named = new Map();
  for (const [key, move] of Object.entries(shocks!)) {
    const other = table.all.get(key);
    if (table.indices.has(key) || factors.includes(key) || key === estimate.benchmark?.name) named.set(key, move);
    else if (other) {
      const fault =
        other.role === "rate"
          ? "an exchange rate. Shock the assets in that currency instead, by their returns in the base."
          : "which is left out of the estimate, so nothing ties it to the other assets. Include it, or shock another.";
      throw refuse("shock-not-estimated", `shocks ${key}, ${fault}`);
    } else if (key.toLowerCase() === "benchmark") {
      if (!benchmark)
        throw refuse("needs-benchmark", "shocks the benchmark, and there is none. Add one, or shock assets.");
      named.set(estimate.benchmark?.name ?? BENCHMARK, move);
    } else {
      const known = [...table.all.keys(), ...factors];
      throw unknownAsset(key, known, `The stress test "${name}" shocks`, [...field, "shocks", key]);
    }
  }
  return named;
}

function knownMoves(model: Model, named: Named): Moves {
  const { assets, estimate, table } = model;
  // A name that an asset shares with a factor is the asset's.
  const factors = factorNames(model).map((name) => (table.indices.has(name) ? undefined : named.get(name)));
  return {
    members: Float64Array.from([...assets.map((name) => named.get(name)), ...factors], (move) => move ?? NaN),
    benchmark: named.get(estimate.benchmark?.name ?? BENCHMARK) ?? NaN,
  };
}

/** Weights are bought and held, and cash does not move. `total` replaces their return, as a benchmark series' does. */
export function outcomeOf(
  assets: string[],
  moves: number[],
  weights: Float64Array | null,
  total?: number,
): StressOutcome {
  const gain = total ?? dot(weights!, moves);
  const causes = Array.from(weights ?? [], (weight, at) => ({ asset: assets[at], contribution: weight * moves[at] }))
    .filter(({ contribution }) => contribution !== 0)
    .sort((one, other) => Math.abs(other.contribution) - Math.abs(one.contribution));
  const shown = causes.slice(0, MOST_CAUSES).sort((one, other) => one.contribution - other.contribution);
  const isWhole = total === undefined && causes.length <= MOST_CAUSES;
  return { return: gain, causes: shown, rest: isWhole ? 0 : gain - sum(shown.map(({ contribution }) => contribution)) };
}
