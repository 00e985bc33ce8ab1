import type { AssetTable } from "../problem/assets.ts";
import { attributeColumn, attributeNames, type AttributeColumn } from "../problem/attributes.ts";
import type { Grouping } from "../problem/breakdown.ts";

/** A numeric attribute with more values than this is cut into at most about as many ranges. */
const MAX_NUMERIC_CLASSES = 8;
/** Keeps a number such as 0.3, whose quotient by 0.1 rounds down, in the range that it starts. */
const EDGE_TOLERANCE = 1e-9;
const UNCLASSIFIED = "Unclassified";

/** Every attribute that some of `assets` have, as classes of them. One with few assets to a class, such as a name, comes last. */
export function groupingsOf(table: AssetTable, assets: string[]): Grouping[] {
  const shown = { ...table, names: assets };
  const groupings = attributeNames(shown).flatMap((name) => {
    const column = attributeColumn(shown, name)!;
    // A sole currency tells nothing.
    return name === "currency" && new Set(column.values).size === 1 ? [] : groupingOf(column);
  });
  const identifies = ({ classes }: Grouping): number =>
    Number(classes.length > Math.max(MAX_NUMERIC_CLASSES, assets.length / 2));
  return groupings.sort((a, b) => identifies(a) - identifies(b));
}

function groupingOf({ name, numeric, values: written }: AttributeColumn): Grouping {
  // "Tech" and "tech" are one sector, as first spelt.
  const spellings = new Map(written.toReversed().map((value) => [value?.toString().toLowerCase(), value]));
  const values = written.map((value) => spellings.get(value?.toString().toLowerCase()));
  const known = [...new Set(values)].filter((value) => value !== undefined);
  const rank = (value: string | number): string | number => (typeof value === "string" ? value.toLowerCase() : value);
  const sorted = known.sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
  const inRanges = numeric && sorted.length > MAX_NUMERIC_CLASSES;
  const labelOf = inRanges ? rangeLabeller(Number(sorted.at(-1)) - Number(sorted[0])) : String;
  const labels = values.map((value) => (value === undefined ? UNCLASSIFIED : labelOf(value)));
  const classes = [...new Set([...sorted.map((value) => labelOf(value)), ...labels])];
  const places = new Map(classes.map((label, place) => [label, place]));
  return {
    name,
    classes,
    classOf: labels.map((label) => places.get(label)!),
    numbers: numeric ? values.map((value) => (value === undefined ? null : Number(value))) : null,
  };
}

/** Names the range that a number lies in, such as "2 to 4". The ranges have a round width, and include their start. */
function rangeLabeller(span: number): (value: string | number) => string {
  const rough = span / MAX_NUMERIC_CLASSES;
  const power = 10 ** Math.floor(Math.log10(rough));
  const width = power * [1, 2, 5, 10].find((factor) => factor * power >= rough || factor === 10)!;
  const edge = (step: number): number => Number((step * width).toPrecision(12));
  return (value) => {
    const step = Math.floor(Number(value) / width + EDGE_TOLERANCE);
    return `${edge(step)} to ${edge(step + 1)}`;
  };
}
