import { z } from "zod";
import { showValue } from "../../base/validate-words.ts";

/** Rebalancing on the last date of each of these. */
export const CALENDAR_PERIODS = ["month", "quarter", "year"] as const;
export type CalendarPeriod = (typeof CALENDAR_PERIODS)[number];

const DURATION = /^(\d{1,4}(?:\.\d{1,4})?) ?(m|months?|y|years?)$/i;

/** The years in a length of time such as "18 months" or "2y"; null for other text, and for no time at all. */
export function yearsIn(duration: string): number | null {
  const [, count, unit] = DURATION.exec(duration) ?? [];
  return Number(count) > 0 ? Number(count) / (unit[0].toLowerCase() === "m" ? 12 : 1) : null;
}

/** One check for both forms, so that a fault in either names the two. */
const window = z.custom<number | string>(
  (value) => (typeof value === "string" ? yearsIn(value) !== null : Number.isSafeInteger(value) && Number(value) >= 2),
  {
    error: ({ input }) =>
      `${showValue(input)} is no window. Give at least 2 observations, or a time such as "18 months" or "2 years".`,
  },
);

export const backtestSettingsSchema = z
  .strictObject({
    window,
    every: z.union([z.int().min(1), z.enum(CALENDAR_PERIODS)]),
    from: z.iso.date(),
    to: z.iso.date(),
  })
  .partial();

export type BacktestSettings = z.infer<typeof backtestSettingsSchema>;
