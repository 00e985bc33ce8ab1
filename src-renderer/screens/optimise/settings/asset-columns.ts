import type { Column } from "../../../components/grid/types.ts";
import { readNumber, type NumberRules } from "../../../components/number-rules.ts";
import { editable } from "../../../format.ts";

/** A column in which a number is typed for each asset. The grid's rows are the assets' names. */
export interface NumberColumn extends NumberRules {
  key: string;
  label: string;
  value(asset: string): number | undefined;
  /** What applies to an asset with no number of its own. */
  fallback: number;
  error?(asset: string): string | undefined;
}

export interface NumberEdit {
  asset: string;
  key: string;
  value: number | undefined;
}

export function gridColumn(column: NumberColumn): Column<string> {
  const { key, label, unit, value, fallback, error } = column;
  return {
    key,
    label: unit ? `${label}, ${unit}` : label,
    numeric: true,
    editable: true,
    width: 104,
    text: (asset) => editable(value(asset), unit, 6),
    editText: (asset) => editable(value(asset), unit),
    placeholder: () => editable(fallback, unit),
    validate: (text) => readNumber(text, column).error,
    sort: value,
    error,
  };
}

/** `record` after `edits`, of which a cleared one removes its asset. */
export function edited(record: Record<string, number>, edits: NumberEdit[]): Record<string, number> {
  const numbers = new Map(Object.entries(record));
  for (const { asset, value } of edits) {
    if (value === undefined) numbers.delete(asset);
    else numbers.set(asset, value);
  }
  return Object.fromEntries(numbers);
}
