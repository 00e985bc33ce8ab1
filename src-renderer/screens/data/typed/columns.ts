import type { Moments } from "../../../../src-solver/estimate/settings.ts";
import type { Column } from "../../../components/grid/types.ts";
import { readNumber, type NumberRules } from "../../../components/number-rules.ts";
import { editable, number, percent } from "../../../format.ts";
import { matrixOf } from "./moments.ts";

/** A grid draws every column, so a wider matrix is left out of it. */
export const MOST_MATRIX_COLUMNS = 250;

/** The columns of a grid whose rows are the assets' names. */
export function momentColumns(moments: Moments, canEdit: boolean): Column<string>[] {
  const numbers = (
    key: string,
    label: string,
    at: (row: number) => number | undefined,
    rules: NumberRules,
  ): Column<string> => ({
    key,
    label,
    numeric: true,
    editable: canEdit,
    text: (_, row) => (rules.unit ? percent(at(row)) : number(at(row), moments.covariance ? 6 : 3)),
    editText: (_, row) => editable(at(row), rules.unit),
    validate: (text) => readNumber(text, rules).error,
  });
  const entryRules = moments.covariance ? {} : { min: -1, max: 1 };
  const across = moments.assets.length > MOST_MATRIX_COLUMNS ? [] : moments.assets;
  return [
    { key: "asset", label: "Asset", editable: canEdit, text: (asset) => asset },
    numbers("mean", "Return", (row) => moments.mean[row], { unit: "%" }),
    ...(moments.covariance
      ? []
      : [numbers("volatility", "Volatility", (row) => moments.volatility?.[row], { unit: "%", min: 0 })]),
    ...across.map((asset, column) =>
      numbers(String(column), asset, (row) => matrixOf(moments)[row]?.[column], entryRules),
    ),
  ];
}
