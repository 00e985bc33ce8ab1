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
}

/** The number in `text`, which is undefined for an empty text, or else what is wrong with it. */
export function readNumber(text: string, rules: NumberRules): { value?: number; error?: string } {
  const { unit, min, max, above, below } = rules;
  if (text.trim() === "") return rules.required ? { error: "Enter a number." } : {};
  const value = parseNumber(text, unit);
  if (value === null) return { error: `“${text.trim()}” is not a number. Type one such as 2.5.` };
  const shown = (bound: number): string => editable(bound, unit) + (unit === "%" ? unit : unit ? ` ${unit}` : "");
  if (rules.integer && !Number.isSafeInteger(value)) return { error: "Enter a whole number." };
  if (min !== undefined && value < min) return { error: `Enter ${shown(min)} or more.` };
  if (max !== undefined && value > max) return { error: `Enter ${shown(max)} or less.` };
  if (above !== undefined && value <= above) return { error: `Enter more than ${shown(above)}.` };
  if (below !== undefined && value >= below) return { error: `Enter less than ${shown(below)}.` };
  return { value };
}
