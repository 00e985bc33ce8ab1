import { z } from "zod";
import { type FieldPath, InputError } from "./notices.ts";
import { describeExpected, describeIssue, fieldName, showValue } from "./validate-words.ts";
import { didYouMean, listed } from "./words.ts";

type Schema = z.core.$ZodType;
type Fields = Record<string, unknown>;

interface Fault {
  path: FieldPath;
  message: string;
}

/**
 * `value` as the schema's type, or an InputError that names `source`, the field, its value and the remedy.
 * Zod neither checks nor keeps a key named `__proto__`, so a value that has one is checked here and returned as it is.
 */
export function validated<S extends z.ZodType>(schema: S, value: unknown, source: string): z.output<S> {
  const parsed = schema.safeParse(value);
  if (parsed.success && !hasProtoKey(value)) return parsed.data;
  const fault = findFault(schema, value, []);
  if (fault) throw new InputError(`${source}: ${fault.message}`, { code: "invalid-field", field: fault.path });
  return value as z.output<S>;
}

function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}

function hasProtoKey(value: unknown): boolean {
  if (Array.isArray(value)) return value.some((item) => typeof item === "object" && hasProtoKey(item));
  return isFields(value) && (Object.hasOwn(value, "__proto__") || Object.values(value).some(hasProtoKey));
}

function unwrapped(schema: Schema): Schema {
  const wraps = schema instanceof z.ZodOptional || schema instanceof z.ZodNullable || schema instanceof z.ZodDefault;
  return wraps ? unwrapped(schema.unwrap()) : schema;
}

/** The first fault in reading order, at the deepest field that explains it. */
function findFault(schema: Schema, value: unknown, path: FieldPath): Fault | undefined {
  const issue = z.safeParse(schema, value).error?.issues[0];
  if (!issue && !hasProtoKey(value)) return undefined;
  const inner = unwrapped(schema);
  if (value === undefined) {
    return { path, message: `${fieldName(path)} is missing. Add it as ${describeExpected(inner)}.` };
  }
  if (value === null && schema instanceof z.ZodOptional) {
    return { path, message: `${fieldName(path)} is null. Give ${describeExpected(inner)}, or remove the field.` };
  }
  const fault = faultWithin(inner, value, path);
  if (fault || !issue) return fault;
  if (issue.code === "custom") {
    const place = [...path, ...(issue.path as FieldPath)];
    return { path: place, message: `${fieldName(place)}: ${issue.message}` };
  }
  return { path, message: `${fieldName(path)} is ${showValue(value)}. ${describeIssue(issue, inner, value)}` };
}

function faultWithin(schema: Schema, value: unknown, path: FieldPath): Fault | undefined {
  const first = (
    members: Iterable<[string | number, unknown]>,
    schemaOf: (key: string | number) => Schema,
  ): Fault | undefined => {
    for (const [key, member] of members) {
      const fault = findFault(schemaOf(key), member, [...path, key]);
      if (fault) return fault;
    }
  };
  if (schema instanceof z.ZodUnion) return faultInUnion(schema, value, path);
  if (schema instanceof z.ZodArray && Array.isArray(value)) return first(value.entries(), () => schema.element);
  if (!isFields(value)) return undefined;
  if (schema instanceof z.ZodRecord) return first(Object.entries(value), () => schema.valueType);
  if (!(schema instanceof z.ZodObject)) return undefined;
  const members = Object.keys(schema.shape).map((key): [string, unknown] => [key, value[key]]);
  const strict = schema.def.catchall instanceof z.ZodNever;
  return (strict ? unknownField([schema], value, path) : undefined) ?? first(members, (key) => schema.shape[key]);
}

function unknownField(objects: z.ZodObject[], value: Fields, path: FieldPath): Fault | undefined {
  const shape: Record<string, Schema> = Object.assign({}, ...objects.map((object) => object.shape));
  const known = Object.keys(shape);
  const name = Object.keys(value).find((key) => !known.includes(key));
  if (name === undefined) return undefined;
  const homes = known.filter((key) => {
    const member = unwrapped(shape[key]);
    return member instanceof z.ZodObject && Object.hasOwn(member.shape, name);
  });
  const remedy =
    homes.length > 0
      ? `It belongs inside ${homes.map((home) => `"${home}"`).join(" or ")}.`
      : `${didYouMean(name, known)}The fields here are ${listed(known, 16)}.`;
  return { path: [...path, name], message: `${fieldName([...path, name])} is not a known field. ${remedy}` };
}

/** Finds the form that the author meant, and reports the fault in that one alone. */
function faultInUnion(union: z.ZodUnion, value: unknown, path: FieldPath): Fault | undefined {
  if (!isFields(value)) {
    const meant = union.options.find((option) => (Array.isArray(value) ? option instanceof z.ZodArray : false));
    return meant && findFault(meant, value, path);
  }
  const objects = union.options.filter((option) => option instanceof z.ZodObject);
  if (union instanceof z.ZodDiscriminatedUnion) {
    const tag = union.def.discriminator;
    const meant = objects.find((option) => z.safeParse(option.shape[tag], value[tag]).success);
    if (meant) return findFault(meant, value, path);
    const tags = z.union(objects.map((option) => option.shape[tag]));
    return unknownField(objects, value, path) ?? findFault(tags, value[tag], [...path, tag]);
  }
  if (objects.length < 2) {
    const record = union.options.find((option) => option instanceof z.ZodRecord);
    const hasOwnField = objects[0] && Object.keys(value).some((key) => Object.hasOwn(objects[0].shape, key));
    const meant = hasOwnField ? objects[0] : (record ?? objects[0]);
    return meant && findFault(meant, value, path);
  }
  const ownFields = objects.map((option) => Object.keys(value).filter((key) => Object.hasOwn(option.shape, key)));
  const meant = ownFields.reduce((best, fields, at) => (fields.length > ownFields[best].length ? at : best), 0);
  const stray = Object.keys(value).find((key) => !ownFields[meant].includes(key));
  const unknown = unknownField(objects, value, path);
  if (unknown || ownFields[meant].length === 0) return unknown;
  if (stray === undefined) return findFault(objects[meant], value, path);
  return {
    path: [...path, stray],
    message: `${fieldName(path)} has both "${ownFields[meant][0]}" and "${stray}", which do not go together. Give ${describeExpected(union)}.`,
  };
}
