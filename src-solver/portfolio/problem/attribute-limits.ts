// `limits.attributes`: the total of each value of a text attribute, or Σ w × a numeric one.
import { InputError, type FieldPath } from "../../base/notices.ts";
import { counted, listed, nearestName } from "../../base/words.ts";
import { dot } from "../../linalg/dense.ts";
import { neededWeights } from "./active-limits.ts";
import type { AssetTable } from "./assets.ts";
import { attributeColumn, attributeId, attributeIn, attributeNames, type AttributeColumn } from "./attributes.ts";
import type { LimitContext, RowLimit } from "./row-limits.ts";
import type { AttributeLimit } from "./schema.ts";

/** A general entry makes a row for each value, and every row is as long as the list of assets. */
const MOST_VALUES = 500;

type Entry = AttributeLimit & { field: FieldPath };

export function attributeLimits(context: LimitContext): RowLimit[] {
  const entries = (context.portfolio.limits?.attributes ?? []).map((entry, index): Entry => ({
    ...entry,
    field: ["limits", "attributes", index],
  }));
  return [...new Set(entries.map(({ by }) => attributeId(by)))].flatMap((id) => {
    const own = entries.filter(({ by }) => attributeId(by) === id);
    const column = completeColumn(context.table, own[0]);
    const isAverage = column.numeric && own.every(({ value }) => value === undefined);
    if (!isAverage) return categoryRows(context, column, own);
    const slope = Float64Array.from(column.values as number[]);
    return rowsOf(context, own, { id: `attribute:${own[0].by}`, name: column.name, inPercent: false }, slope);
  });
}

function completeColumn(table: AssetTable, { by, field }: Entry): AttributeColumn {
  const column = attributeColumn(table, by);
  if (!column) {
    const known = attributeNames(table);
    const remedy =
      known.length > 0 ? `The attributes are ${listed(known, 12)}.` : "Add a table of attributes, or remove the limit.";
    const message = `limits.attributes limits "${by}", which no asset has. ${remedy}`;
    throw new InputError(message, { code: "unknown-attribute", field: [...field, "by"] });
  }
  if (table.factors && attributeNames(table).filter((name) => attributeId(name) === attributeId(by)).length > 1) {
    const message = `limits.attributes limits "${by}", which names both a factor and another factor or attribute. Rename one of them.`;
    throw new InputError(message, { code: "ambiguous-attribute", field: [...field, "by"] });
  }
  const lacking = table.names.filter((_, asset) => column.values[asset] === undefined);
  if (lacking.length === 0) return column;
  const [has, it] = lacking.length === 1 ? ["has", "it"] : ["have", "them"];
  const message = `${listed(lacking)} ${has} no ${column.name}, which limits.attributes limits. Give ${it} one in the attributes, or leave ${it} out of the estimate.`;
  throw new InputError(message, { code: "missing-attribute", field: ["attributes"], asset: lacking[0] });
}

/** "Tech" and "tech" are one sector. */
const keyOf = (value: unknown): string => String(value).trim().toLowerCase();

function categoryRows(context: LimitContext, column: AttributeColumn, entries: Entry[]): RowLimit[] {
  const keys = column.values.map(keyOf);
  const values = new Map<string, string>();
  column.values.forEach((value, asset) => values.has(keys[asset]) || values.set(keys[asset], String(value)));
  const general = entries.filter(({ value }) => value === undefined);
  if (column.numeric && general.length > 0) {
    const message = `limits.attributes limits both the average of ${column.name} and the total of one of its values. Keep one of the two, or write the values as text.`;
    throw new InputError(message, { code: "attribute-limited-two-ways", field: general[0].field });
  }
  if (general.length > 0 && values.size > MOST_VALUES) {
    const message = `${column.name} has ${counted(values.size, "value")}, and one line can limit at most ${MOST_VALUES}. Use a coarser attribute, or limits.max for single assets.`;
    throw new InputError(message, { code: "too-many-limits", field: general[0].field });
  }
  for (const { value, field } of entries) {
    if (value === undefined || values.has(keyOf(value))) continue;
    // A value that only assets outside the estimate have is a total of zero.
    const isKnown = [...context.table.all.values()].some(
      ({ attributes }) => keyOf(attributeIn(attributes, column.name)) === keyOf(value),
    );
    if (!isKnown) {
      const nearest = nearestName(String(value), [...values.values()]);
      const hint = nearest === undefined ? "" : ` Did you mean "${nearest}"?`;
      const message = `limits.attributes limits the ${column.name} "${value}", which no asset has.${hint} Its values are ${listed([...values.values()], 12)}.`;
      throw new InputError(message, { code: "unknown-attribute-value", field: [...field, "value"] });
    }
    values.set(keyOf(value), String(value));
  }
  return [...values].flatMap(([key, name]) => {
    const exceptions = entries.filter(({ value }) => value !== undefined && keyOf(value) === key);
    // An exception replaces the general entry. Beside an absolute and a relative one, it replaces that of its own kind.
    const isReplaced = ({ relative }: Entry): boolean =>
      exceptions.some(
        (exception) => !exception.relative === !relative || general.every((other) => !other.relative === !relative),
      );
    const applying = [...general.filter((entry) => !isReplaced(entry)), ...exceptions];
    const naming = { id: `attribute:${entries[0].by}=${name}`, name, inPercent: true };
    return applying.length === 0
      ? []
      : rowsOf(
          context,
          applying,
          naming,
          Float64Array.from(keys, (own) => Number(own === key)),
          column.name,
        );
  });
}

/** One row for the absolute entries, and one for the relative ones. `category` names the attribute of a value's total. */
function rowsOf(
  context: LimitContext,
  entries: Entry[],
  { id, name, inPercent }: Pick<RowLimit, "id" | "name" | "inPercent">,
  slope: Float64Array,
  category?: string,
): RowLimit[] {
  const [absolute, relative] = [false, true].map((kind) =>
    entries.filter((entry) => (entry.relative ?? false) === kind),
  );
  const rowOf = (own: Entry[], naming: Pick<RowLimit, "id" | "name">, offset: number): RowLimit => {
    const total = { offset, slope, kinks: null };
    const row: RowLimit = {
      ...naming,
      total,
      min: -Infinity,
      max: Infinity,
      sided: true,
      fields: {},
      family: {},
      inPercent,
    };
    for (const side of ["min", "max"] as const) {
      const [entry, repeat] = own.filter((entry) => entry[side] !== undefined);
      if (repeat) {
        const message = `limits.attributes gives ${naming.name} a ${side} twice. Keep one of the two.`;
        throw new InputError(message, { code: "limit-given-twice", field: [...repeat.field, side] });
      }
      if (!entry) continue;
      row[side] = entry[side]!;
      row.fields[side] = [...entry.field, side];
      if (category && entry.value === undefined)
        row.family![side] = `every ${category}${entry.relative ? "'s active weight" : ""}`;
    }
    return row;
  };
  const rows = absolute.length > 0 ? [rowOf(absolute, { id, name }, 0)] : [];
  if (relative.length === 0) return rows;
  const weights = neededWeights(context, `The relative limit on ${relative[0].by} (limits.attributes)`, [
    ...relative[0].field,
    "relative",
  ]);
  const naming = {
    id: rows.length > 0 ? `${id}:relative` : id,
    name: category ? `the active weight of ${name}` : `active ${name}`,
  };
  return [...rows, rowOf(relative, naming, -dot(slope, weights))];
}
