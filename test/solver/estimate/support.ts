import { expect } from "vitest";
import { InputError } from "../../../src-solver/base/notices.ts";
import { seededRandom } from "../../../src-solver/base/random.ts";

/** `count` dates from Monday 2024-01-01, `step` days apart, less the days of the week in `closed` (0 is Sunday). */
export function datesOf(count, { step = 1, closed = [0, 6] } = {}) {
  const dates = [];
  for (let day = 0; dates.length < count; day += step) {
    const date = new Date(Date.UTC(2024, 0, 1 + day));
    if (step > 1 || !closed.includes(date.getUTCDay())) dates.push(date.toISOString().slice(0, 10));
  }
  return dates;
}

export function seriesOf(rows, { kind = "prices", dates = datesOf(rows.length), assets = null } = {}) {
  const names = assets ?? rows[0].map((_, index) => String.fromCharCode(65 + (index % 26)).repeat(1 + index / 26));
  return { kind, assets: names, dates, values: Float64Array.from(rows.flat()) };
}

/** Two-factor returns with unequal volatilities and loadings. */
export function randomReturns(dates, assets, seed = 1) {
  const { normal, uniform } = seededRandom(seed);
  const traits = Array.from({ length: assets }, () => [0.003 + 0.007 * uniform(), uniform(), normal()]);
  return Array.from({ length: dates }, () => {
    const [first, second] = [normal(), normal()];
    return traits.map(([scale, one, two]) => 0.0003 + scale * (one * first + two * second + normal()));
  });
}

export function pricesFrom(returns) {
  const rows = [returns[0].map(() => 100)];
  for (const row of returns) rows.push(row.map((value, asset) => rows.at(-1)[asset] * (1 + value)));
  return rows;
}

export function expectClose(actual, expected, tolerance = 1e-11) {
  const wanted = [...expected].flat();
  const scale = Math.max(...wanted.map(Math.abs)) || 1;
  expect(actual.length).toBe(wanted.length);
  expect(Math.max(...wanted.map((value, index) => Math.abs(actual[index] - value))) / scale).toBeLessThan(tolerance);
}

export function refusalOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return { message: error.message, ...error.details };
    throw error;
  }
  throw new Error("Nothing was refused.");
}

export const messagesOf = ({ warnings }) => warnings.map(({ message }) => message).join("\n");
export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** The estimate's settings after a fix. */
export function fixed(settings, { edits }) {
  const portfolio = structuredClone({ estimate: settings });
  for (const { path, value } of edits)
    path.slice(0, -1).reduce((parent, key) => (parent[key] ??= {}), portfolio)[path.at(-1)] = value;
  return portfolio.estimate;
}
