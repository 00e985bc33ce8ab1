import { editable, parseNumber } from "../format.ts";

/** What a typed number may be. In "%" and "bp", values and bounds are fractions. */
export interface NumberRules {
  unit?: string;
  min?: number;
  max?: number;
  /** Bounds that are themselves refused. */
  above?: number;
  below?: number;
  integer?: boolean;
  required?: boolean;
  /** A number outside this range is accepted, with a caution. */
  plausible?: readonly [min: number, max: number];
}

/** The ranges that an analyst is likely to mean, as fractions. */
export const PLAUSIBLE = {
  weight: [-2, 2],
  exposure: [0, 5],
  interest: [-0.03, 0.25],
  cost: [0, 0.05],
  annual: [-1, 1],
} as const;

function withUnit(value: number, unit: string | undefined): string {
  return editable(value, unit) + (unit === "%" ? unit : unit ? ` ${unit}` : "");
}

export function cautionFor(value: number | null | undefined, { plausible, unit }: NumberRules): string | undefined {
  if (!plausible || typeof value !== "number" || (value >= plausible[0] && value <= plausible[1])) return undefined;
  const example = unit === "%" ? " Type 5 for 5%." : unit === "bp" ? " Type 5 for 0.05%." : "";
  return `${withUnit(value, unit)} is unusually ${value > plausible[1] ? "high" : "low"}.${example}`;
}

/** The number in `text`, which is undefined for an empty text, or else what is wrong with it. */
export function readNumber(text: string, rules: NumberRules): { value?: number; error?: string } {
  const { unit, min, max, above, below } = rules;
  if (text.trim() === "") return rules.required ? { error: "Enter a number." } : {};
  const value = parseNumber(text, unit);
  if (value === null) return { error: `“${text.trim()}” is not a number. Type one such as 2.5.` };
  const shown = (bound: number): string => withUnit(bound, unit);
  if (rules.integer && !Number.isSafeInteger(value)) return { error: "Enter a whole number." };
  if (min !== undefined && value < min) return { error: `Enter ${shown(min)} or more.` };
  if (max !== undefined && value > max) return { error: `Enter ${shown(max)} or less.` };
  if (above !== undefined && value <= above) return { error: `Enter more than ${shown(above)}.` };
  if (below !== undefined && value >= below) return { error: `Enter less than ${shown(below)}.` };
  return { value };
}
