// The words in which a failed validation is reported.
import { z } from "zod";
import type { FieldPath } from "./notices.ts";
import { counted, didYouMean, listed } from "./words.ts";

type Schema = z.core.$ZodType;

/** Such as `limits.groups[0].max` or `costs.assets["BRK.B"]`. */
export function fieldName(path: FieldPath): string {
  const steps = path.map((key) => (/^[A-Za-z_]\w*$/.test(String(key)) ? `.${key}` : `[${JSON.stringify(key)}]`));
  return steps.join("").replace(/^\./, "") || "the content";
}

export function showValue(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${counted(value.length, "item")}`;
  if (ArrayBuffer.isView(value)) return `a ${value.constructor.name}`;
  if (typeof value === "object" && value !== null) return Object.keys(value).length > 0 ? "an object" : "empty";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
}

function choicesOf(schema: Schema): unknown[] {
  if (schema instanceof z.ZodEnum) return schema.options;
  if (schema instanceof z.ZodLiteral) return [...schema.values];
  return schema instanceof z.ZodUnion ? schema.options.flatMap(choicesOf) : [];
}

function either(forms: string[]): string {
  return forms.length < 2 ? forms.join("") : `${forms.slice(0, -1).join(", ")} or ${forms.at(-1)}`;
}

/** What the schema takes, to follow "Give". */
export function describeExpected(schema: Schema): string {
  if (schema instanceof z.ZodDiscriminatedUnion) {
    const tag = schema.def.discriminator;
    const [first] = schema.options.filter((option) => option instanceof z.ZodObject);
    return `an object such as { "${tag}": ${describeExpected(first.shape[tag])} }`;
  }
  if (schema instanceof z.ZodUnion)
    return either(schema.options.filter((option) => !(option instanceof z.ZodCustom)).map(describeExpected));
  if (schema instanceof z.ZodEnum || schema instanceof z.ZodLiteral) return either(choicesOf(schema).map(showValue));
  if (schema instanceof z.ZodObject) {
    const names = Object.keys(schema.shape);
    const required = names.filter((name) => !z.safeParse(schema.shape[name], undefined).success);
    const quoted = (required.length > 0 ? required : names.slice(0, 2)).map((name) => `"${name}"`);
    return `an object with ${required.length > 0 ? "" : "fields such as "}${listed(quoted)}`;
  }
  if (schema instanceof z.ZodRecord) return 'an object by name, as in { "AAA": … }';
  if (schema instanceof z.ZodArray) return "a list in square brackets";
  if (schema instanceof z.ZodISODate) return 'a real date written as "YYYY-MM-DD"';
  if (schema instanceof z.ZodNumber) return schema.format === "safeint" ? "a whole number" : "a finite number";
  if (schema instanceof z.ZodBoolean) return "true or false, without quotes";
  return schema instanceof z.ZodString ? "text in double quotes" : "a value of the right type";
}

/** The remedy, as a sentence, for a value that the schema itself refuses. */
export function describeIssue(issue: z.core.$ZodIssue, schema: Schema, value: unknown): string {
  if (issue.code === "too_small" || issue.code === "too_big") {
    const [bound, inclusive, exclusive] =
      issue.code === "too_small" ? [issue.minimum, "at least", "more than"] : [issue.maximum, "at most", "less than"];
    const relation = issue.inclusive ? inclusive : exclusive;
    if (typeof value !== "number") {
      return `Give ${relation} ${counted(Number(bound), typeof value === "string" ? "character" : "item")}.`;
    }
    const fractions = issue.code === "too_big" && bound === 1 ? " Rates are fractions: 1% is 0.01." : "";
    return `Give ${relation} ${bound}.${fractions}`;
  }
  if (typeof value === "string" && schema instanceof z.ZodNumber) {
    const [, digits, percent] = /^\s*(-?\d*\.?\d+)\s*(%?)\s*$/.exec(value) ?? [];
    if (digits) return `Write it as the number ${Number(percent ? `${digits}e-2` : digits)}, without quotes.`;
  }
  const words = choicesOf(schema).filter((choice) => typeof choice === "string");
  const guess = typeof value === "string" && words.length > 2 ? didYouMean(value, words) : "";
  return `${guess}Give ${describeExpected(schema)}.`;
}
