import type { Notice } from "../../../base/notices.ts";
import { counted, listed } from "../../../base/words.ts";
import { tooFewReturns } from "../../../estimate/warnings.ts";
import { sum } from "../../../linalg/dense.ts";
import { benchmarkOf } from "../../problem/roles.ts";
import type { Portfolio } from "../../problem/schema.ts";
import type { Decision } from "./decide.ts";
import type { Strategy } from "./period.ts";
import type { Walked } from "./walk.ts";

/** Benchmark weights on more assets than this are an index's members rather than a policy mix. */
const MOST_IN_A_POLICY_MIX = 20;
/** A backtest of this many years counts as a whole one, whatever its holidays. */
const NEARLY_A_YEAR = 0.95;

/** The settings of `orders` that would change a trade. */
const ORDER_RULES: Record<string, string | undefined> = {
  buyOnly: "buy-only",
  fee: "the fee per order",
  minTrade: "the min trade",
  maxOrders: "the max number of orders",
  band: "the no-trade band",
};

function aboutTheStrategy({ estimate = {}, benchmark, orders = {}, holdings }: Portfolio): (Notice | false)[] {
  const { blackLitterman, overrides = {} } = estimate;
  const { series, weights } = benchmarkOf(benchmark);
  const isIndex = typeof weights === "object" && (!!series || Object.keys(weights).length > MOST_IN_A_POLICY_MIX);
  const opinions = [
    blackLitterman?.views?.length ? "views" : "",
    blackLitterman?.market ? "market weights" : "",
    Object.keys(overrides).length > 0 ? "typed expected returns" : "",
    isIndex ? "benchmark weights" : "",
  ].filter(Boolean);
  const forToday = [
    ...Object.entries(orders).map(([key, value]) => (value ? (ORDER_RULES[key] ?? "") : "")),
    holdings?.positions?.some(({ lock }) => lock) ? "locks on positions" : "",
  ].filter(Boolean);
  return [
    opinions.length > 0 && {
      code: "backtest-hindsight",
      message: `Your ${listed(opinions)} are hindsight: they are today's and are used on every past date, so the result may flatter the strategy.`,
      field: [opinions[0] === "benchmark weights" ? "benchmark" : "estimate"],
    },
    forToday.length > 0 && {
      code: "backtest-ignores-orders",
      message: `The backtest leaves out what belongs to today's orders: ${listed(forToday)}.`,
      field: ["orders"],
    },
    weights === "holdings" && {
      code: "backtest-own-benchmark",
      message:
        "Today's holdings were not known in the past, so each period's benchmark is what the backtest holds then, and equal weights for the first purchase. State the benchmark as weights to track a fixed one.",
      field: ["benchmark"],
    },
  ];
}

function aboutTheData({ portfolio, timeline }: Strategy, { trades }: Walked<Decision>): (Notice | false)[] {
  const { series, coverage, window, eligible, quotes } = timeline;
  const { assets, dates } = series;
  const ever = new Set(trades.flatMap(({ row }) => eligible(row)));
  const atFirst = eligible(trades[0].row).length;
  const never = assets.filter((_, column) => !ever.has(column));
  const ended = coverage.filter((_, column) => ever.has(column) && !quotes.isLive(column, dates.length - 1));
  const gappy = coverage.filter(({ gaps }, column) => gaps > 0 && trades.some(({ weights }) => weights[column] !== 0));
  const carried = trades.filter(({ suspended }) => suspended.length > 0).length;
  const standstill =
    series.kind === "prices" ? "is valued at its last price" : "stands still, so that date's move is lost,";
  return [
    atFirst < ever.size / 2 && {
      code: "backtest-few-assets-at-start",
      message: `Only ${atFirst} of the ${ever.size} assets had a full window on ${dates[trades[0].row]}, so the early years test a narrower strategy. Set a later start to leave them out.`,
      field: ["backtest", "from"],
    },
    never.length > 0 && {
      code: "backtest-window-never-full",
      message: `The window is never full for ${listed(never)}, which the strategy therefore never holds.`,
      asset: never[0],
    },
    ended.length > 0 && {
      code: "backtest-prices-end",
      message: `The data ends early for ${listed(ended.map(({ asset, last }) => `${asset} (${dates[last]})`))}. Such an asset is sold at its last price, which overstates what a failed company pays.`,
      asset: ended[0].asset,
    },
    gappy.length > 0 && {
      code: "backtest-gaps",
      message: `There are gaps in ${listed(gappy.map(({ asset }) => asset))}. On a missing date an asset ${standstill} and cannot be traded${carried > 0 ? `, so ${counted(carried, "rebalance")} carried a position unchanged` : ""}.`,
      asset: gappy[0].asset,
    },
    ...tooFewReturns(ever.size, window, portfolio.estimate ?? {}),
  ];
}

function aboutTheResult(
  { timeline }: Strategy,
  { value, trades }: Walked<Decision>,
  earliest: number,
): (Notice | false)[] {
  const { dates } = timeline.series;
  const start = trades[0].row;
  const unsolved = trades.flatMap(({ row, outcome }) =>
    typeof outcome === "string" ? [] : [{ date: dates[row], reason: outcome.message }],
  );
  const relaxed = trades.filter((trade) => trade.relaxed);
  const unproved = trades.filter(({ outcome }) => outcome === "local" || outcome === "feasible").length;
  const periods = counted(trades.length, "period");
  const ruin = value.indexOf(0);
  return [
    ruin >= 0 && {
      code: "backtest-ruin",
      message: `The portfolio lost all its value on ${dates[start + ruin]}. The strategy stops there, and has no Sharpe ratio.`,
      date: dates[start + ruin],
    },
    unsolved.length > 0 && {
      code: "backtest-unsolved",
      message: `${unsolved.length} of ${periods} could not be solved, so the weights were kept: ${listed(unsolved.map(({ date }) => date))}. On ${unsolved[0].date}: ${unsolved[0].reason}`,
      date: unsolved[0].date,
    },
    relaxed.length > 0 && {
      code: "backtest-relaxed",
      message: `In ${relaxed.length} of ${periods} the mandate could not be met, and the portfolio came as near as trading allowed. On ${dates[relaxed[0].row]}: ${relaxed[0].relaxed}`,
      date: dates[relaxed[0].row],
    },
    start > earliest && {
      code: "backtest-starts-late",
      message: `The backtest starts on ${dates[start]}. From ${dates[earliest]} until then, the assets with a full window gave no portfolio within the limits.`,
      date: dates[start],
    },
    sum(timeline.years.subarray(start + 1)) < NEARLY_A_YEAR && {
      code: "backtest-under-a-year",
      message: "The backtest covers less than a year, so its annualised figures are extrapolated.",
    },
    unproved > 0 && {
      code: "backtest-unproved",
      message: `In ${unproved} of ${periods} the weights are the best that a short search found, and are not proved to be optimal.`,
    },
  ];
}

/** The periods' own warnings, each kind once, and dated unless every period has it in the same words. */
function fromThePeriods({ timeline }: Strategy, { trades }: Walked<Decision>): Notice[] {
  const kinds = new Map<string, { row: number; warning: Notice }[]>();
  for (const { row, warnings } of trades) {
    for (const warning of warnings) {
      const kind = JSON.stringify([warning.code, warning.field]);
      if (!kinds.has(kind)) kinds.set(kind, []);
      kinds.get(kind)!.push({ row, warning });
    }
  }
  return Array.from(kinds.values(), (each) => {
    const { row, warning } = each[0];
    if (each.length === trades.length && each.every((other) => other.warning.message === warning.message))
      return warning;
    const date = timeline.series.dates[row];
    const periods = `${new Set(each.map((other) => other.row)).size} of ${counted(trades.length, "period")}`;
    return { ...warning, date, message: `In ${periods}, first on ${date}: ${warning.message}` };
  });
}

/** What a reader must know before trusting a backtest. `earliest` is the first row with a full window. */
export function cautions(strategy: Strategy, walked: Walked<Decision>, earliest: number): Notice[] {
  return [
    ...aboutTheResult(strategy, walked, earliest),
    ...aboutTheStrategy(strategy.portfolio),
    ...fromThePeriods(strategy, walked),
    ...aboutTheData(strategy, walked),
  ].filter((notice) => notice !== false);
}
