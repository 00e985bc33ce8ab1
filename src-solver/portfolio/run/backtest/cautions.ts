import { tooFewReturns } from "../../../estimate/warnings.ts";
import { sum } from "../../../linalg/dense.ts";
import type { Notice } from "../../../base/notices.ts";
import { counted, listed, percent } from "../../../base/words.ts";
import type { Portfolio } from "../../problem/schema.ts";
import type { Decision, Rule } from "./rule.ts";
import type { Walked } from "./walk.ts";

function aboutTheRule({ estimate = {}, benchmark, orders = {}, holdings }: Portfolio): (Notice | false)[] {
  const { blackLitterman, overrides = {} } = estimate;
  const opinions = [
    blackLitterman?.views?.length ? "views" : "",
    blackLitterman ? "market weights" : "",
    Object.keys(overrides).length > 0 ? "typed expected returns" : "",
  ].filter(Boolean);
  const forToday = [
    orders.buyOnly ? "buy-only" : "",
    orders.fee ? "the fee per order" : "",
    orders.minTrade ? "the least trade" : "",
    holdings?.positions?.some(({ lock }) => lock) ? "locks on positions" : "",
  ].filter(Boolean);
  return [
    opinions.length > 0 && {
      message: `Your ${listed(opinions)} are hindsight: they were chosen today and are used on every past date, so the result may flatter the rule.`,
      field: ["estimate"],
    },
    forToday.length > 0 && {
      message: `The backtest leaves out what belongs to today's orders: ${listed(forToday)}.`,
      field: ["orders"],
    },
    benchmark === "holdings" && {
      message:
        "Today's holdings were not known in the past, so each period's benchmark is what the backtest holds then, and equal weights for the first purchase. State the benchmark as weights to track a fixed one.",
      field: ["benchmark"],
    },
  ];
}

function aboutTheData({ portfolio, timeline }: Rule, { trades }: Walked<Decision>): (Notice | false)[] {
  const { series, coverage, window } = timeline;
  const everListed = new Set(trades.flatMap(({ row }) => timeline.listed(row)));
  const never = series.assets.filter((_, column) => !everListed.has(column));
  const ended = coverage.filter(({ last }, column) => everListed.has(column) && last < series.dates.length - 1);
  const gappy = coverage.filter(({ gaps }, column) => gaps > 0 && trades.some(({ weights }) => weights[column] !== 0));
  const standstill =
    series.kind === "prices"
      ? "keeps its last price, and trades at it"
      : "is held unchanged, so a move on that date is lost";
  return [
    never.length > 0 && {
      message: `The window is never full for ${listed(never)}, which the rule therefore never holds.`,
      asset: never[0],
    },
    ended.length > 0 && {
      message: `The data ends early for ${listed(ended.map(({ asset, last }) => `${asset} (${series.dates[last]})`))}. Such an asset is sold at its last price, which overstates what a failed company pays.`,
      asset: ended[0].asset,
    },
    gappy.length > 0 && {
      message: `There are gaps in ${listed(gappy.map(({ asset }) => asset))}. On a missing date an asset ${standstill}.`,
      asset: gappy[0].asset,
    },
    ...tooFewReturns(everListed.size, window, portfolio.estimate ?? {}),
  ];
}

/** Less cash than this share of the portfolio is drift, and changes little. */
const IDLE_CASH = 0.01;

function aboutTheResult({ portfolio, timeline }: Rule, { value, trades }: Walked<Decision>): (Notice | false)[] {
  const { dates } = timeline.series;
  const unsolved = trades.flatMap(({ row, outcome }) =>
    typeof outcome === "string" ? [] : [{ date: dates[row], reason: outcome.message }],
  );
  const unproved = trades.filter(({ outcome }) => outcome === "local" || outcome === "feasible").length;
  const firstSolved = trades.findIndex(({ outcome }) => typeof outcome === "string");
  const idleIn = ({ weights }: Decision): number => (portfolio.limits?.budget ?? 1) - sum(weights);
  const soldOut = ({ outcome, turnover }: (typeof trades)[number]): boolean =>
    typeof outcome !== "string" && turnover > 0;
  const stranded = trades.filter((trade) => soldOut(trade) && idleIn(trade) > IDLE_CASH);
  const ruin = value.indexOf(0);
  return [
    ruin >= 0 && {
      message: `The portfolio lost all its value on ${dates[trades[0].row + ruin]}, and the backtest stops there.`,
    },
    unsolved.length > 0 && {
      message: `${unsolved.length} of ${counted(trades.length, "period")} could not be solved, so the weights were kept: ${listed(unsolved.map(({ date }) => date))}. On ${unsolved[0].date}: ${unsolved[0].reason}`,
      date: unsolved[0].date,
    },
    stranded.length > 0 && {
      message: `From ${dates[stranded[0].row]}, what is paid for an asset whose prices have ended waits in cash until a period can be solved, which leaves up to ${percent(Math.max(...stranded.map(idleIn)))} of the portfolio uninvested after a sale.${portfolio.limits?.turnover === undefined ? "" : " Such a sale, and investing its proceeds, count towards the turnover limit."}`,
    },
    firstSolved > 0 && {
      message: `The rule stays in cash until ${dates[trades[firstSolved].row]}, while its baselines are invested. Start the dates later to compare like with like.`,
    },
    unproved > 0 && {
      message: `In ${unproved} of ${counted(trades.length, "period")} the weights meet every limit but are not proved to be the best.`,
    },
  ];
}

/** What a reader must know before trusting a backtest. */
export function cautions(rule: Rule, walked: Walked<Decision>): Notice[] {
  return [...aboutTheResult(rule, walked), ...aboutTheRule(rule.portfolio), ...aboutTheData(rule, walked)].filter(
    (notice) => notice !== false,
  );
}
