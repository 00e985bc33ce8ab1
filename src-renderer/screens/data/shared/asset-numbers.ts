// Grid columns for the settings that give a percentage to each asset.
import type { CellEdit, Column } from "../../../components/grid/types.ts";
import { readNumber } from "../../../components/number-rules.ts";
import { editable, percent } from "../../../format.ts";
import { ownValue } from "../../../state/paths.ts";

export type ByAsset = Record<string, number>;

export const assetColumn: Column<{ asset: string }> = {
  key: "asset",
  label: "Asset",
  width: 140,
  text: ({ asset }) => asset,
  sort: ({ asset }) => asset,
};

export function typedPercentColumn(
  label: string,
  help: string,
  record: ByAsset | undefined,
): Column<{ asset: string }> {
  const valueOf = ({ asset }: { asset: string }): number | undefined => ownValue(record, asset);
  return {
    key: label,
    label,
    help,
    numeric: true,
    editable: true,
    width: 96,
    text: (row) => (valueOf(row) === undefined ? "" : percent(valueOf(row))),
    editText: (row) => editable(valueOf(row), "%"),
    placeholder: (_, index) => (index === 0 ? "Type here" : ""),
    validate: (text) => readNumber(text, { unit: "%" }).error,
    sort: valueOf,
  };
}

/** The record after the grid's edits. A cleared cell removes its asset. */
export function edited(record: ByAsset | undefined, assets: readonly string[], edits: CellEdit[]): ByAsset {
  const values = new Map(Object.entries(record ?? {}));
  for (const { row, text } of edits) {
    const { value } = readNumber(text, { unit: "%" });
    if (value === undefined) values.delete(assets[row]);
    else values.set(assets[row], value);
  }
  return Object.fromEntries(values);
}
