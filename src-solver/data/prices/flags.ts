import { listed } from "../../base/words.ts";
import { quoted, type Reading } from "../reading.ts";
import type { Figures } from "./assemble.ts";

const LEAST_VALUES = 5;
const LARGEST_STATE = 9;
/** Among prices, more states than this could be a very cheap share's. */
const MOST_STATES_AMONG_PRICES = 3;

/**
 * The figures without the columns that mark a state, such as a recession, by a few small whole numbers. That shows only
 * over all the rows. A price that stays at 1 is cash, and so is a return that stays at 0.
 */
export function withoutFlags(figures: Figures, reading: Reading): Figures {
  const { assets, days, values } = figures;
  const statesOf = (asset: number): Set<number> | undefined => {
    const states = new Set<number>();
    let count = 0;
    for (let at = asset; at < values.length; at += assets.length) {
      if (Number.isNaN(values[at])) continue;
      if (!Number.isInteger(values[at]) || Math.abs(values[at]) > LARGEST_STATE) return undefined;
      states.add(values[at]);
      count++;
    }
    return count >= LEAST_VALUES ? states : undefined;
  };
  const states = assets.map((_, asset) => statesOf(asset));
  if (states.every(Boolean) || !states.some(Boolean)) return figures;
  const amongReturns = values.some((value) => value < 0 && !Number.isInteger(value));
  const chosen = reading.chosenRoles(reading.headings);
  const isFlag = (asset: number): boolean => {
    const [own, column] = [states[asset], reading.headings.indexOf(assets[asset])];
    if (!own || column < 0 || chosen.has(column) || reading.options.priceColumn !== undefined) return false;
    return own.size === 1 ? amongReturns && !own.has(0) : amongReturns || own.size <= MOST_STATES_AMONG_PRICES;
  };
  const kept = [...assets.keys()].filter((asset) => !isFlag(asset));
  const flags = assets.filter((_, asset) => isFlag(asset));
  if (flags.length === 0) return figures;
  for (const flag of flags) reading.roles[reading.headings.indexOf(flag)] = "ignored";
  reading.warn(
    "column-ignored",
    `left out ${listed(flags.map(quoted))}, for being a flag, whose only values are a few whole numbers.`,
  );
  const rest = new Float64Array(days.length * kept.length);
  for (let row = 0, at = 0; row < days.length; row++)
    for (const asset of kept) rest[at++] = values[row * assets.length + asset];
  return {
    assets: kept.map((asset) => assets[asset]),
    days,
    values: rest,
    lineOf: (row, asset) => figures.lineOf(row, kept[asset]),
  };
}
