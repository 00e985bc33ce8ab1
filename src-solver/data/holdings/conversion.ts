import { listed } from "../../base/words.ts";
import type { Reading } from "../reading.ts";
import type { Entry } from "./entries.ts";
import { sumsAgree } from "./tolerances.ts";

/**
 * A statement may total each foreign currency's rows twice, in their own money and in the account's, which gives the
 * rate. The rates are used only if the rows then add up to a total that the statement gives.
 */
export function inOneCurrency(entries: Entry[], reading: Reading): Entry[] {
  const converted = [...entries];
  const rates: string[] = [];
  let [start, sum, isProved] = [0, 0, false];
  entries.forEach((entry, index) => {
    if (entry.kind !== "total") return;
    const rows = entries.slice(start, index);
    const own = rows.reduce((total, { value = 0 }) => total + value, 0);
    const next = entries[index + 1];
    const isRestated = next?.kind === "total" && entry.currency && next.currency && next.currency !== entry.currency;
    const rate = isRestated && sumsAgree(own, entry.value ?? NaN) ? (next.value ?? NaN) / own : NaN;
    if (rate > 0 && rows.every(({ currency }) => currency === entry.currency)) {
      for (let at = start; at <= index; at++) converted[at] = atRate(entries[at], rate, next.currency);
      rates.push(`${entry.currency} to ${next.currency} at ${Number(rate.toPrecision(6))}`);
      [sum, isProved] = [sum + own * rate, false];
    } else {
      sum += own;
      isProved ||= sumsAgree(sum, entry.value ?? NaN);
    }
    start = index + 1;
  });
  if (rates.length === 0 || !isProved) return entries;
  reading.warn("currency-converted", `converted ${listed(rates)}, going by the statement's totals.`);
  return converted;
}

function atRate(entry: Entry, rate: number, currency: string): Entry {
  const scaled = (amount: number | undefined): number | undefined => amount && Number((amount * rate).toPrecision(15));
  return { ...entry, value: scaled(entry.value), price: scaled(entry.price), currency };
}
