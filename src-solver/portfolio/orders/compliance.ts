// The two sentences that head the orders: whether they keep the limits, and whether they are worth their cost.
import { counted, listed, percent, shortNumber } from "../../base/words.ts";
import type { Model } from "../problem/model.ts";
import { money } from "../problem/money.ts";
import { orderRulesOf } from "../problem/order-rules.ts";
import type { NamedLine } from "./limit-lines.ts";
import type { Choice, Proposal } from "./proposal.ts";

/** The largest breaches are named, and the table has the rest. */
const MAX_NAMED = 3;
/** A larger gain a year comes of comparing the orders with a pile of cash or a loan, which nobody would hold. */
const PLAUSIBLE_GAIN = 0.02;
const BASIS_POINT = 1e-4;

/** `choice` is absent where the target was only rounded. */
export function complianceOf(model: Model, breached: NamedLine[], choice: Choice | undefined): string {
  if (breached.length === 0) return "Every limit is met after the orders.";
  const worst = breached.toSorted((a, b) => b.breach - a.breach);
  const named = worst.slice(0, MAX_NAMED);
  const rest = worst.length > named.length ? [counted(worst.length - named.length, "more limit")] : [];
  const reasons = choice
    ? new Set(named.map((line) => reasonFor(model, line, choice)))
    : ["Rounding to the nearest lots does not keep the limits"];
  return `After the orders the portfolio is outside ${listed([...named.map(breachInWords), ...rest])}. ${[...reasons].join(". ")}.`;
}

function breachInWords({ noun, unit, min, max, value: { after } }: NamedLine): string {
  const limit = max !== null && after > max ? max : (min ?? 0);
  const plain = unit === "weight" ? percent : shortNumber;
  const fine = (figure: number): string =>
    unit === "weight" ? `${Number((100 * figure).toFixed(6))}%` : String(Number(figure.toFixed(8)));
  const show = plain(after) === plain(limit) ? fine : plain;
  return `${noun} (${show(after)} against ${show(limit)})`;
}

function reasonFor({ portfolio, book }: Model, line: NamedLine, { certain }: Choice): string {
  const rules = orderRulesOf(portfolio);
  if (line.asset !== null) {
    const { asset, lock, price, lot } = book.holdings[line.asset];
    const over = line.max !== null && line.value.after > line.max;
    if (rules.fixed.has(asset)) return `The order for ${asset} is fixed`;
    if (lock === "keep" || lock === (over ? "no-sell" : "no-buy")) return `${asset} is locked`;
    if (over && rules.buyOnly) return "Buy-only forbids the sale that would mend it";
    const step = (lot * (price ?? 0)) / book.total!;
    if (step > line.breach)
      return `One lot of ${asset} is ${percent(step)} of the portfolio, and no whole number of them fits`;
  }
  const terms = [
    rules.buyOnly && "buy-only",
    rules.fixed.size > 0 && "the fixed orders",
    book.holdings.some(({ lock }) => lock) && "the locks",
    rules.minTrade > 0 && `the minimum trade of ${money(rules.minTrade, book.currency)}`,
    rules.maxOrders < Infinity && `at most ${counted(rules.maxOrders, "order")}`,
  ].filter((term) => term !== false);
  const given = terms.length > 0 ? `, given ${listed(terms)}` : "";
  return `${certain ? "No whole lots can" : "The search found no whole lots that"} meet every limit${given}`;
}

export function benefitOf({ book, costs, portfolio }: Model, choice: Choice, orders: number): string {
  const { gain, cost, required, movesCash, distance, riskAversion } = choice;
  const amount = (value: number): string => money(value, book.currency);
  if (orders === 0) {
    const { band, maxOrders, fixed } = orderRulesOf(portfolio);
    if (maxOrders === 0 || required) return "No allowed order helps.";
    const scope =
      band > 0 ? ` outside the band of ${percent(band)}` : fixed.size > 0 ? " besides those that are fixed" : "";
    return `No trade${scope} is worth its cost.`;
  }
  const paid = amount(cost * costs.horizon);
  const spread = costs.horizon === 1 ? "" : `, or ${amount(cost)} a year over ${counted(costs.horizon, "year")}`;
  const price = cost > 0 ? `cost ${paid}${spread}` : "cost nothing";
  const worth = `${amount(gain)} a year (${shortNumber(gain / book.total! / BASIS_POINT)} bp)`;
  if (distance) {
    const change = `take the tracking error to the target from ${percent(distance.before)} to ${percent(distance.after)}`;
    const valued =
      required || gain < cost ? "" : `, which is worth ${worth} at a risk aversion of ${shortNumber(riskAversion)}`;
    return `The orders ${price}. They ${change}${valued}.`;
  }
  if (gain < cost) {
    return `The orders ${price}. They are needed to ${movesCash ? "place or raise the cash" : "meet the limits or the fixed orders"}.`;
  }
  if (movesCash && gain > PLAUSIBLE_GAIN * book.total!) {
    return `The orders ${price}. They trade towards the target, and place or raise the cash.`;
  }
  return `The orders gain ${worth} in risk-adjusted return, and ${price}.`;
}

/** How near the best the orders are, for the report. */
export function proofOf({ choice, nearestProved }: Pick<Proposal, "choice" | "nearestProved">): string {
  if (!choice)
    return `These orders are the nearest to the target${nearestProved ? "" : " that the search found"} within the lots and the cash.`;
  if (nearestProved) return "No orders in whole lots are better.";
  if (choice.gap === null || !choice.certain) return "These are the best orders that the search found.";
  return `No orders in whole lots are better by more than ${shortNumber(choice.gap / BASIS_POINT)} bp a year.`;
}
