// The two policies for missing values: what each keeps, refuses and warns of.
import { InputError, type Fix, type Notice } from "../base/notices.ts";
import { counted, listed } from "../base/words.ts";
import type { Series } from "../data/series.ts";
import { coverageOf, type Coverage } from "./coverage.ts";

/** Two returns. */
export const LEAST_DATES = { prices: 3, returns: 2 };
/** An asset that lacks more than this share of the returns in its span is on another calendar. */
const TOLERATED_GAP_SHARE = 0.1;
const BRIEF_HISTORY_SHARE = 0.5;

const PAIRWISE: Fix = {
  label: "Use each pair's own dates",
  edits: [{ path: ["estimate", "missing"], value: "pairwise" }],
};

function leaveOut(investable: string[], names: string[]): Fix[] {
  const dropped = new Set(names);
  const value = investable.filter((asset) => !dropped.has(asset));
  return value.length > 0 && value.length + names.length === investable.length
    ? [{ label: `Leave out ${listed(names, 3)}`, edits: [{ path: ["estimate", "assets"], value }] }]
    : [];
}

/** The assets that lack some date, those that lack most first. */
function incomplete(series: Series): Coverage[] {
  return coverageOf(series)
    .filter(({ count }) => count < series.dates.length)
    .sort((a, b) => a.count - b.count);
}

function shortfall({ asset, first, last, gaps }: Coverage, dates: string[]): string {
  const causes = [
    first > 0 && `starts ${dates[first]}`,
    last < dates.length - 1 && `ends ${dates[last]}`,
    gaps > 0 && `misses ${counted(gaps, "date")}`,
  ];
  return `${asset} (${first < 0 ? "no values" : causes.filter(Boolean).join(", ")})`;
}

/** Says what it costs to keep only `rows`, on which every series has a value. Too few are an error. */
export function commonDatesNotice(series: Series, rows: number[], investable: string[]): Notice {
  const { dates, kind } = series;
  const short = incomplete(series);
  const causes = listed(
    short.map((coverage) => shortfall(coverage, dates)),
    12,
  );
  const worst = short.filter(({ count }) => count === short[0].count).map(({ asset }) => asset);
  const details = {
    field: ["estimate", "missing"],
    asset: worst[0],
    fixes: [...leaveOut(investable, worst), PAIRWISE],
  };
  if (rows.length < LEAST_DATES[kind]) {
    throw new InputError(
      `The assets have ${counted(rows.length, "date")} in common, and an estimate needs ${LEAST_DATES[kind]}. The window is cut by ${causes}. Leave out the assets with too little data, or use a lower frequency or the pairwise policy.`,
      { code: "too-few-common-dates", ...details },
    );
  }
  return {
    code: "window-shortened",
    message: `The estimate uses the ${rows.length.toLocaleString("en")} of ${counted(dates.length, "date")} that every asset has, ${dates[rows[0]]} to ${dates[rows[rows.length - 1]]}. The window is shortened by ${causes}.`,
    ...details,
  };
}

export function pairwiseNotices(series: Series, investable: string[]): Notice[] {
  const coverage = coverageOf(series);
  const empty = coverage.filter(({ count }) => count < LEAST_DATES[series.kind]).map(({ asset }) => asset);
  if (empty.length > 0) {
    throw new InputError(
      `There are fewer than 2 returns for ${listed(empty)}. Leave out what has too little data, or widen the dates.`,
      {
        code: "too-few-returns",
        field: ["estimate", "assets"],
        asset: empty[0],
        fixes: leaveOut(investable, empty),
      },
    );
  }
  return [
    ...unequalHistories(series, coverage, investable),
    ...(series.kind === "returns" ? missingReturns(coverage, investable) : []),
  ];
}

/** A mean over a few good years beats one that includes a crash, and the optimiser cannot tell why. */
function unequalHistories({ dates }: Series, coverage: Coverage[], investable: string[]): Notice[] {
  const brief = coverage.filter(({ first, last }) => last - first + 1 < BRIEF_HISTORY_SHARE * dates.length);
  if (brief.length === 0) return [];
  const cases = brief.map(({ asset, first, last }) => `${asset} (${dates[first]} to ${dates[last]})`);
  return [
    {
      code: "unequal-histories",
      message: `The figures of ${listed(cases, 4)} rest on only part of the window, so they reflect other market conditions than the rest do. Shrink or override their expected returns, or start the window later.`,
      field: ["estimate", "missing"],
      asset: brief[0].asset,
      fixes: leaveOut(
        investable,
        brief.map(({ asset }) => asset),
      ),
    },
  ];
}

/** A later price makes up for a missing one, but nothing makes up for a missing return. */
function missingReturns(coverage: Coverage[], investable: string[]): Notice[] {
  const patchy = coverage.filter(({ count, gaps }) => gaps > TOLERATED_GAP_SHARE * (count + gaps));
  if (patchy.length === 0) return [];
  const names = patchy.map(({ asset }) => asset);
  return [
    {
      code: "many-missing-returns",
      message: `Many returns are missing for ${listed(patchy.map(({ asset, count, gaps }) => `${asset} (${gaps} of ${count + gaps})`))}. Each return that is given counts as one period, which is wrong if it covers the gap before it. Import prices instead, if you have them.`,
      asset: names[0],
      fixes: leaveOut(investable, names),
    },
  ];
}
