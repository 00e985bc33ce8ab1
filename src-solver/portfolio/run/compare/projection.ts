// Wealth year by year under lognormal returns, in today's money.
import { InputError, type Notice } from "../../../base/notices.ts";
import { seededRandom } from "../../../base/random.ts";
import { counted, percent, shortNumber } from "../../../base/words.ts";
import { priorOf } from "../../../estimate/black-litterman.ts";
import { yearsSpanned } from "../../../estimate/calendar.ts";
import type { ProjectionSettings } from "../../problem/compare-settings.ts";
import type { Model } from "../../problem/model.ts";
import { money } from "../../problem/money.ts";
import { PERCENTILES, type Candidate, type Projection, type ProjectionAssumptions } from "./types.ts";

const PATHS = 20_000;
const SEED = 1;
const DEFAULT_YEARS = 10;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** `value` is the portfolio's, where that is known. */
export function assumptionsOf(settings: ProjectionSettings, value: number | null): ProjectionAssumptions {
  const { years = DEFAULT_YEARS, flow = 0, inflation = 0 } = settings;
  const start = settings.start ?? value;
  if (start === null && Math.abs(flow) > 1) {
    const message = `The projection has a flow of ${money(flow)} a year, but nothing gives the wealth that it starts from. Give that too (projection.start).`;
    const fixes = [{ label: "Remove the flow", edits: [{ path: ["projection", "flow"], value: undefined }] }];
    throw new InputError(message, { code: "flow-without-start", field: ["projection", "start"], fixes });
  }
  return { years, start: start ?? 1, flow, inflation, paths: PATHS, inMoney: start !== null };
}

/**
 * Over H years, the error of a mean from T years of data adds H/T times the variance that the fan shows. Warns where
 * that is the larger part, unless the means are the analyst's own.
 */
export function beyondHistory(
  { estimate, portfolio, assets }: Model,
  { years }: ProjectionAssumptions,
  candidates: Candidate[],
): Notice[] {
  const { overrides = {}, blackLitterman } = portfolio.estimate ?? {};
  const proposed = candidates.find(({ kind }) => kind === "proposed");
  const isOwn =
    (blackLitterman && priorOf(blackLitterman) === "market") ||
    assets.every((asset) => Object.hasOwn(overrides, asset));
  if (!estimate.from || !estimate.to || !proposed || isOwn) return [];
  const span = yearsSpanned([estimate.from, estimate.to]);
  if (years <= span) return [];
  const message =
    `The projection runs for ${counted(years, "year")}, and its expected returns rest on ${shortNumber(Number(span.toPrecision(2)))} years of data. ` +
    `The proposal's ${percent(proposed.return)} has a standard error of about ${percent(Number((proposed.volatility / Math.sqrt(span)).toPrecision(2)))} a year, which the fan leaves out. Set your own expected returns before you rely on it.`;
  return [{ code: "projection-beyond-history", message, field: ["projection"] }];
}

/**
 * Each year's standard normal draw on every path. A path's total comes from a Fibonacci lattice through Box-Muller,
 * and a Brownian bridge shares it among the years. The draws keep their law, and the last year has little sampling error.
 */
export function normalDraws({ years, paths }: ProjectionAssumptions): Float64Array[] {
  const random = seededRandom(SEED);
  const remaining = Float64Array.from(
    { length: paths },
    (_, path) => Math.sqrt(-2 * years * Math.log((path + 0.5) / paths)) * Math.cos(2 * Math.PI * path * GOLDEN_RATIO),
  );
  return Array.from({ length: years }, (_, year) => {
    const left = years - year;
    const draws = remaining.map((total) => total / left + Math.sqrt(1 - 1 / left) * random.normal());
    draws.forEach((draw, path) => (remaining[path] -= draw));
    return draws;
  });
}

/** The gross return is exp(m + sZ), with s² = ln(1 + σ²/(1 + μ)²) and m = ln(1 + μ) − s²/2. A path stops at zero. */
export function project(
  { start, flow, inflation, paths }: ProjectionAssumptions,
  draws: Float64Array[],
  mean: number,
  volatility: number,
): Projection {
  const gross = Math.max(1 + mean, 0);
  const spread = gross && Math.sqrt(Math.log1p((volatility / gross) ** 2));
  const median = (gross * Math.exp(-(spread ** 2) / 2)) / (1 + inflation);
  const wealth = new Float64Array(paths).fill(start);
  const percentiles = { 5: [start], 25: [start], 50: [start], 75: [start], 95: [start] };
  draws.forEach((normals, year) => {
    for (let path = 0; path < paths; path++) {
      if (wealth[path] === 0 && year > 0) continue;
      wealth[path] = Math.max(wealth[path] * median * Math.exp(spread * normals[path]) + flow, 0);
    }
    const sorted = wealth.toSorted();
    for (const level of PERCENTILES) percentiles[level].push(sorted[Math.floor((level * paths) / 100)]);
  });
  return { percentiles, ruin: wealth.filter((value) => value === 0).length / paths };
}
