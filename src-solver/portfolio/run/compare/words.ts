// What a comparison's figures rest on, in the words that the window, the command line and the reports share.
import { counted, listed, percent, shortNumber } from "../../../base/words.ts";
import type { LimitUse } from "../../problem/results.ts";
import type { Comparison, StressTest } from "./types.ts";

const MOST_BREACHES = 4;

function wholeMoney(amount: number, currency: string | null): string {
  const digits = amount.toLocaleString("en-US", { maximumFractionDigits: Math.abs(amount) < 100 ? 4 : 0 });
  return currency ? `${digits} ${currency}` : digits;
}

/** "the cap on Tech (31% against 25%)" */
export function breachText({ label, unit, value, min, max }: LimitUse): string {
  const shown = unit === "weight" ? percent : shortNumber;
  const isOver = max !== null && value > max;
  const limit = shown(isOver ? max : min!);
  return `${label} (${shown(value) === limit ? `just ${isOver ? "over" : "under"}` : `${shown(value)} against`} ${limit})`;
}

export function breachesText(breaches: LimitUse[]): string {
  return listed(breaches.map(breachText), MOST_BREACHES);
}

/** `day` writes a YYYY-MM-DD date. */
export function stressBasis({ dates, shocks, inferred }: StressTest, day = (date: string): string => date): string {
  const moves = Object.entries(shocks ?? {}).map(([name, move]) => `${name} ${move > 0 ? "+" : ""}${percent(move)}`);
  const given = dates ? `Bought on ${day(dates.from)} and held to ${day(dates.to)}.` : `Shocks: ${listed(moves)}.`;
  if (inferred.length === 0) return given;
  return `${given} Inferred from the covariances: ${listed(inferred)}.`;
}

export function projectionBasis({ projection, currency }: Comparison): string {
  const { years, start, flow, inflation, paths, inMoney } = projection;
  const amount = (value: number): string => wholeMoney(value, inMoney ? currency : null);
  const flows =
    flow === 0
      ? "Nothing is paid in or out"
      : `${amount(Math.abs(flow))} is ${flow > 0 ? "paid in" : "spent"} at the end of each year${inflation ? ", rising with inflation" : ""}`;
  const prices = inflation
    ? `Values are in today's money, at ${percent(inflation)} inflation.`
    : "Inflation is taken as 0%.";
  return (
    `${counted(paths, "path")} of ${counted(years, "year")} from ${amount(start)}, the same for every candidate. ${flows}. ${prices} ` +
    "Yearly returns are independent and lognormal, with each candidate's expected return and volatility at constant weights. " +
    "Trading costs, fees, taxes and the error in those estimates are left out."
  );
}
