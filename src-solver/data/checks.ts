import type { Notice } from "../base/notices.ts";
import { counted, listed, percent, shortNumber } from "../base/words.ts";
import { currencyCode } from "./cells/currencies.ts";
import { dayNumber } from "./cells/dates.ts";
import { median, spacingOf } from "./frequency.ts";
import { mentions } from "./headings/index.ts";
import type { Series } from "./series.ts";

const SPLIT_RATIOS = [1.5, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50];
/** The day's own move comes on top of a split's ratio. */
const SPLIT_TOLERANCE = 0.05;
const THREE_FOR_TWO_TOLERANCE = 0.02;
const UNIT_TOLERANCE = 0.2;
/** A fall of a third is no sign of a split in a series that has other moves of this size. */
const VOLATILE_MOVE = 0.2;
/** A jump must be this many times the asset's mean move, so that a volatile asset's ordinary days pass. */
const TIMES_THE_USUAL = 8;
const LEAST_JUMP = Math.log(1.5 * (1 - SPLIT_TOLERANCE));
/** Names of listed funds and companies, among them the tickers that spell an index or a factor. */
const LISTED = /\b(?:ETF|[Ff]und|Equity|Inc|[Pp]lc)\b|^(?:DOW|MSCI|RF|CMA|IDX)\b/;
const SPIKE_DATES = 3;
const LEAST_STALE_RUN = 5;
const MOST_OF_A_KIND = 8;

interface Jump {
  asset: number;
  row: number;
  from: number;
  to: number;
}

/** What one pass over a series finds out about each asset. */
interface Findings {
  jumps: Jump[];
  /** Of the absolute changes. */
  meanMove: Float64Array;
  /** The largest absolute change that is no jump. */
  largestMove: Float64Array;
  moves: Int32Array;
  flatMoves: Int32Array;
  longestRun: Int32Array;
  runEnd: Int32Array;
}

/** Signs that the data is not what it seems: splits, pence for pounds, stale prices and mixed frequencies. */
export function checkSeries(series: Series): Notice[] {
  const findings = survey(series);
  const unexplained = new Int32Array(series.assets.length);
  const previous: Jump[] = [];
  for (const jump of findings.jumps) {
    const last = previous[jump.asset];
    // A split stays, where a spike or a wrong figure is undone within a few dates.
    const isUndone = last && jump.row - last.row <= SPIKE_DATES && jump.to > jump.from !== last.to > last.from;
    unexplained[jump.asset] += isUndone ? 2 : Number(splitOf(jump) === undefined);
    previous[jump.asset] = jump;
  }
  const jumps = findings.jumps.flatMap((jump) => jumpNotice(series, jump, findings, unexplained[jump.asset]) ?? []);
  return [
    ...mixedFrequencies(series),
    ...firstFew(jumps, "jump"),
    ...firstFew(staleRuns(series, findings), "stale run"),
  ];
}

function survey({ kind, assets, dates, values }: Series): Findings {
  const width = assets.length;
  const [moves, flatMoves, longestRun, runEnd, run] = Array.from({ length: 5 }, () => new Int32Array(width));
  const [meanMove, largestMove] = [new Float64Array(width), new Float64Array(width)];
  const previous = new Float64Array(width).fill(NaN);
  const jumps: Jump[] = [];
  const [least, most] = [Math.exp(-LEAST_JUMP), Math.exp(LEAST_JUMP)];
  const isPrices = kind === "prices";
  for (let row = 0; row < dates.length; row++) {
    for (let asset = 0; asset < width; asset++) {
      const value = values[row * width + asset];
      if (value !== value) continue;
      const ratio = isPrices ? value / previous[asset] : 1 + value;
      if (ratio < least || ratio > most) {
        if (jumps.length < 100_000)
          jumps.push({ asset, row, from: isPrices ? previous[asset] : 1, to: isPrices ? value : ratio });
      } else if (ratio === ratio) {
        const move = Math.abs(ratio - 1);
        meanMove[asset] += move;
        if (move > largestMove[asset]) largestMove[asset] = move;
        moves[asset]++;
      }
      previous[asset] = value;
      run[asset] = ratio === 1 ? run[asset] + 1 : 0;
      if (run[asset] > 0) flatMoves[asset]++;
      if (run[asset] > longestRun[asset]) [longestRun[asset], runEnd[asset]] = [run[asset], row];
    }
  }
  return {
    jumps,
    largestMove,
    meanMove: meanMove.map((sum, asset) => sum / Math.max(1, moves[asset])),
    moves,
    flatMoves,
    longestRun,
    runEnd,
  };
}

/** The usual split ratio that a jump is near. Two for three in reverse is all but unknown, and a gain of a half is not. */
function splitOf({ from, to }: Jump): number | undefined {
  const factor = Math.max(from / to, to / from);
  return SPLIT_RATIOS.find(
    (ratio) =>
      Math.abs(factor / ratio - 1) < (ratio < 2 ? THREE_FOR_TWO_TOLERANCE : SPLIT_TOLERANCE) &&
      (to < from || ratio >= 2),
  );
}

/** Indices, factors and exchange rates have no shares to split. A fund that tracks one has. */
function canSplit(name: string): boolean {
  const pair = /^([A-Z]{3})[/._-]?([A-Z]{3})$/.exec(name);
  if (/^[.^$]|=[XF]?$/.test(name) || pair?.slice(1).every(currencyCode)) return false;
  return !mentions(name, "index", "interest") || LISTED.test(name);
}

/** `unexplained` counts the asset's jumps that are near no split ratio. */
function jumpNotice(
  series: Series,
  jump: Jump,
  { meanMove, largestMove }: Findings,
  unexplained: number,
): Notice | undefined {
  const { asset: column, row, from, to } = jump;
  const [asset, date] = [series.assets[column], series.dates[row]];
  const factor = Math.max(from / to, to / from);
  const move =
    series.kind === "prices" ? `goes from ${shortNumber(from)} to ${shortNumber(to)}` : `returns ${percent(to - 1)}`;
  const notice = (code: string, cause: string): Notice => ({
    code,
    message: `${asset} ${move} on ${date}${cause}`,
    asset,
    date,
  });
  if (Math.abs(factor / 100 - 1) < UNIT_TOLERANCE)
    return notice(
      "unit-change",
      ", which looks like pence for pounds, or cents for dollars. Put its prices in one unit.",
    );
  if (Math.log(factor) < Math.min(TIMES_THE_USUAL * meanMove[column], 1.5)) return undefined;
  if (factor < 3 && isTurbulent(series, row, meanMove)) return undefined;
  const split = canSplit(asset) ? splitOf(jump) : undefined;
  if (split === undefined) return factor > 3 ? notice("price-jump", ". Check that the figure is right.") : undefined;
  if (split < 2 && (unexplained > 0 || largestMove[column] > VOLATILE_MOVE)) return undefined;
  // Among several jumps of all sizes, some are near a split ratio by chance.
  if (unexplained > 1) return notice("price-jump", ", one of several large moves. Check that the figures are right.");
  const name = to > from ? `1-for-${split} reverse` : split === 1.5 ? "3-for-2" : `${split}-for-1`;
  return notice("possible-split", `, which looks like a ${name} split. If it was one, use adjusted prices.`);
}

/** Whether most assets moved several times as much as usual on this row, so that a fall of a half may well be real. */
function isTurbulent({ kind, assets, values }: Series, row: number, meanMove: Float64Array): boolean {
  const moves = Array.from(meanMove.subarray(0, 100), (usual, asset) => {
    const at = row * assets.length + asset;
    return Math.abs(kind === "prices" ? values[at] / values[at - assets.length] - 1 : values[at]) / usual;
  }).filter(Number.isFinite);
  return moves.length >= 5 && median(moves) > 3;
}

/** A run counts where the asset's own share of unchanged prices makes it unlikely, as it does not for a penny stock. */
function staleRuns({ kind, assets, dates }: Series, { moves, flatMoves, longestRun, runEnd }: Findings): Notice[] {
  const isStale = (column: number): boolean => {
    const run = longestRun[column];
    const chance = (flatMoves[column] - run) / Math.max(1, moves[column] - run);
    return run + 1 >= LEAST_STALE_RUN && moves[column] * chance ** run < 0.01;
  };
  return assets
    .map((_, column) => column)
    .filter(isStale)
    .sort((a, b) => longestRun[b] - longestRun[a])
    .map((column) => {
      const [asset, date] = [assets[column], dates[runEnd[column]]];
      const what =
        kind === "prices"
          ? `the same price on ${counted(longestRun[column] + 1, "date")}`
          : `a return of zero on ${counted(longestRun[column], "date")}`;
      const since = dates[Math.max(0, runEnd[column] - longestRun[column] + Number(kind === "returns"))];
      return {
        code: "stale-prices",
        message: `${asset} has ${what} in a row, from ${since} to ${date}. If it was not trading, its risk is understated.`,
        asset,
        date: since,
        until: date,
      };
    });
}

function firstFew(notices: Notice[], noun: string): Notice[] {
  if (notices.length <= MOST_OF_A_KIND) return notices;
  const rest = notices.slice(MOST_OF_A_KIND - 1);
  const places = listed(
    rest.map(({ asset, date }) => `${asset} on ${date}`),
    12,
  );
  return [
    ...notices.slice(0, MOST_OF_A_KIND - 1),
    { code: "more-data-checks", message: `There are ${counted(rest.length, `more ${noun}`)}: ${places}.` },
  ];
}

/** Assets priced at different frequencies share few dates, unless all are resampled to the coarsest. */
export function mixedFrequencies({ assets, dates, values }: Series): Notice[] {
  const days = dates.map(dayNumber);
  const groups = new Map<string, { most: number; assets: string[] }>();
  assets.forEach((asset, column) => {
    const own: number[] = [];
    for (let row = days.length - 1; row >= 0 && own.length < 30; row--) {
      if (!Number.isNaN(values[row * assets.length + column])) own.unshift(days[row]);
    }
    const spacing = own.length >= 3 ? spacingOf(own) : undefined;
    if (!spacing) return;
    if (!groups.has(spacing.name)) groups.set(spacing.name, { most: spacing.most, assets: [] });
    groups.get(spacing.name)?.assets.push(asset);
  });
  if (groups.size < 2) return [];
  const sorted = [...groups].sort(([, a], [, b]) => a.most - b.most);
  const named = sorted.map(
    ([name, group]) => `${listed(group.assets, 4)} ${group.assets.length > 1 ? "are" : "is"} ${name}`,
  );
  const [coarsest, { assets: slowest }] = sorted[sorted.length - 1];
  const message = `The frequencies are mixed: ${named.join("; ")}.`;
  if (coarsest !== "weekly" && coarsest !== "monthly")
    return [
      {
        code: "mixed-frequencies",
        message: `${message} Only the dates that they share can be compared.`,
        asset: slowest[0],
      },
    ];
  const path = ["estimate", "frequency"];
  const fixes = [{ label: `Resample to ${coarsest}`, edits: [{ path, value: coarsest }] }];
  return [
    {
      code: "mixed-frequencies",
      message: `${message} To compare like with like, resample them all: set estimate.frequency to "${coarsest}".`,
      asset: slowest[0],
      field: path,
      fixes,
    },
  ];
}
