import type { Fix, Notice } from "../base/notices.ts";
import { counted, shortNumber } from "../base/words.ts";
import { typicalSpacing, usualPeriodsPerYear, yearsSpanned } from "./calendar.ts";
import type { EstimateSettings } from "./settings.ts";

const SPACING_OF = { daily: 1, weekly: 7, monthly: 30 };
/** Holidays move the count of dates in a year by a few percent; more than this is another calendar. */
const TOLERATED_MISMATCH = 1.2;
const LEAST_DATES_TO_JUDGE = 24;

export function resampleFix(frequency: "weekly" | "monthly"): Fix {
  return { label: `Use ${frequency} returns`, edits: [{ path: ["estimate", "frequency"], value: frequency }] };
}

/**
 * The number that annualises returns on these dates (at least two), with a warning where the dates belie it.
 * `elapsed` is the number of periods from the first date to the last.
 */
export function periodsPerYearOf(
  dates: readonly string[],
  settings: EstimateSettings,
  warnings: Notice[],
  elapsed = dates.length - 1,
): number {
  const asked = SPACING_OF[settings.frequency ?? "daily"];
  const spacing = Math.max(asked, typicalSpacing(dates));
  const actual = elapsed / yearsSpanned(dates);
  const rounded = actual < 10 ? Number(actual.toPrecision(2)) : Math.round(actual);
  const usual = usualPeriodsPerYear(spacing, dates);
  const periods = settings.periodsPerYear ?? usual ?? rounded;
  const field = ["estimate", "periodsPerYear"];

  if (settings.frequency && spacing > Math.max(4, 2 * asked)) {
    warnings.push({
      code: "frequency-too-high",
      message: `The dates are about ${counted(spacing, "day")} apart, so there are no ${settings.frequency} returns. The data is used at its own frequency.`,
      field: ["estimate", "frequency"],
    });
  }
  if (usual === null && settings.periodsPerYear === undefined) {
    warnings.push({
      code: "unusual-calendar",
      message: `The dates are about ${counted(spacing, "day")} apart, which fits no usual calendar, so a year is taken as ${periods} periods. Set the periods per year if that is wrong.`,
      field,
    });
  } else if (
    dates.length >= LEAST_DATES_TO_JUDGE &&
    Math.max(actual / periods, periods / actual) > TOLERATED_MISMATCH
  ) {
    const coarser = periods > 52 ? [resampleFix("weekly")] : periods > 12 ? [resampleFix("monthly")] : [];
    warnings.push({
      code: "periods-per-year-mismatch",
      message: `A year is taken as ${shortNumber(periods)} periods, but the dates in use come ${rounded} to a year, so returns and risks are ${periods > actual ? "overstated" : "understated"}. Set the periods per year, or choose dates or a frequency with even spacing.`,
      field,
      fixes: [{ label: `Use ${rounded} periods a year`, edits: [{ path: field, value: rounded }] }, ...coarser],
    });
  }
  return periods;
}
