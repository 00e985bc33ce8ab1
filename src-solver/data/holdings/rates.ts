// The exchange rates that a holdings file gives, each as the price of one foreign unit in the account's currency.
import { isPlausibleRate } from "../cells/currencies.ts";
import { median } from "../frequency.ts";
import type { Reading } from "../reading.ts";
import type { Entry } from "./entries.ts";
import { QUOTE_TOLERANCE, sumsAgree, WEIGHT_ROUNDING } from "./tolerances.ts";

/** The rows of each currency. */
export type Groups = Map<string, Entry[]>;
type RateOf = (currency: string) => number;

function totalOf(groups: Groups, rateOf: RateOf): number {
  let total = 0;
  for (const [code, rows] of groups) for (const { value = 0 } of rows) total += value * rateOf(code);
  return total;
}

/** Whether each currency has the weight that its values have at these rates. Undefined where the weights cannot tell. */
export function weightsFit(groups: Groups, rateOf: RateOf): boolean | undefined {
  const sums = [...groups].flatMap(([code, all]) => {
    const rows = all.filter(({ weight, value }) => weight !== undefined && value !== undefined);
    const weight = rows.reduce((sum, row) => sum + Math.abs(row.weight!), 0);
    const value = rateOf(code) * rows.reduce((sum, row) => sum + Math.abs(row.value!), 0);
    // Rounding errors are independent, so theirs grows as the root of the count. Weights may have a single decimal.
    const isCoarse = rows.every(
      (row) => Math.abs(1000 * row.weight! - Math.round(1000 * row.weight!)) < WEIGHT_ROUNDING,
    );
    const error = ((isCoarse ? 10 : 1) * WEIGHT_ROUNDING * Math.sqrt(rows.length)) / weight;
    return error < 10 * QUOTE_TOLERANCE ? [{ ratio: weight / value, error }] : [];
  });
  if (sums.length < 2) return undefined;
  const [best] = sums.toSorted((a, b) => a.error - b.error);
  return sums.every(({ ratio, error }) => Math.abs(ratio / best.ratio - 1) < QUOTE_TOLERANCE + error + best.error);
}

/**
 * The column of rates, which may be quoted either way round. The heading settles that, or the statement's own sums, or
 * the usual size of the rates. Where they do not, the user is asked if the rates are to convert values (`areLocal`).
 */
export function statedRates(
  groups: Groups,
  entries: Entry[],
  account: string | undefined,
  heading: string | undefined,
  areLocal: boolean,
  reading: Reading,
): Map<string, number> | undefined {
  const written = new Map<string, number>();
  for (const [code, rows] of groups) {
    const rate = median(rows.flatMap((row) => (row.rate! > 0 ? row.rate! : [])));
    if (rate > 0 && code !== account) written.set(code, rate);
  }
  if (areLocal && groups.size === 0 && entries.some(({ rate = 1 }) => rate !== 1)) {
    const message = `there are exchange rates under ${heading || "a blank heading"}, but no column of currencies. Add one, or ignore the rates with --role.`;
    throw reading.error("rates-without-currencies", message);
  }
  if (written.size === 0 || (written.size === groups.size && [...written.values()].every((rate) => rate === 1)))
    return undefined;
  const [direct, indirect] = [written, new Map([...written].map(([code, rate]) => [code, 1 / rate]))];
  const total = entries.findLast(({ kind, value }) => kind === "total" && value !== undefined)?.value ?? NaN;
  const tests: ((rates: Map<string, number>) => boolean | undefined)[] = [
    (rates) => reading.options.rateQuote && (rates === direct) === (reading.options.rateQuote === "direct"),
    (rates) => /to ?_?base/i.test(heading ?? "") && rates === direct,
    (rates) => areLocal && weightsFit(groups, (code) => rates.get(code) ?? 1),
    (rates) =>
      areLocal &&
      sumsAgree(
        total,
        totalOf(groups, (code) => rates.get(code) ?? 1),
      ),
    (rates) => arePlausible(rates, account),
  ];
  for (const test of tests) {
    const fitting = [direct, indirect].filter(test);
    if (fitting.length !== 1) continue;
    reading.recognised.rateQuote ??= fitting[0] === direct ? "direct" : "indirect";
    return fitting[0];
  }
  if (!areLocal) return undefined;
  const shown = [...written].slice(0, 5);
  const unit = account ?? "of the account's currency";
  const choices = [
    {
      label: "Multiply by the rate",
      options: { rateQuote: "direct" as const },
      sample: shown.map(([code, rate]) => `1 ${code} = ${rate} ${unit}`),
    },
    {
      label: "Divide by the rate",
      options: { rateQuote: "indirect" as const },
      sample: shown.map(([code, rate]) => `${rate} ${code} = 1 ${unit}`),
    },
  ];
  const prompt = `the exchange rates may be quoted either way round: ${choices[0].sample[0]}, or ${choices[1].sample[0]}.`;
  const question = { prompt, written: shown.map(([code, rate]) => `${code} ${rate}`), choices };
  throw reading.ask(
    "ambiguous-rate",
    question,
    "Choose the first with --rate-quote direct, or the second with --rate-quote indirect.",
  );
}

/** Without the account's currency, the rates can still be judged against each other. */
function arePlausible(rates: Map<string, number>, account: string | undefined): boolean {
  const [base, unit] = account ? [account, 1] : [...rates][0];
  const verdicts = [...rates]
    .filter(([code]) => code !== base)
    .map(([code, rate]) => isPlausibleRate(rate / unit, code, base));
  return verdicts.includes(true) && !verdicts.includes(false);
}

/**
 * A statement may total each foreign currency's rows twice, in their own money and in the account's, which gives the
 * rate. The rates are used only if the rows then add up to a total that the statement gives.
 */
export function ratesFromTotals(entries: Entry[]): { currency: string; rates: Map<string, number> } | undefined {
  const rates = new Map<string, number>();
  let currency = "";
  let [start, sum, isProved] = [0, 0, false];
  entries.forEach((entry, index) => {
    if (entry.kind !== "total") return;
    const rows = entries.slice(start, index);
    const own = rows.reduce((total, { value = 0 }) => total + value, 0);
    const next = entries[index + 1];
    const isRestated = next?.kind === "total" && entry.currency && next.currency && next.currency !== entry.currency;
    const rate = isRestated && sumsAgree(own, entry.value ?? NaN) ? (next.value ?? NaN) / own : NaN;
    if (rate > 0 && rows.every((row) => row.currency === entry.currency)) {
      rates.set(entry.currency!, rate);
      [currency, sum, isProved] = [next.currency!, sum + own * rate, false];
    } else {
      sum += own;
      isProved ||= sumsAgree(sum, entry.value ?? NaN);
    }
    start = index + 1;
  });
  return rates.size > 0 && isProved ? { currency, rates } : undefined;
}
