import { unlimited, type Control } from "../../base/control.ts";
import { InputError, type Notice } from "../../base/notices.ts";
import { joinSeries, type NamedSeries } from "../join.ts";
import { MAX_PRICES, tooManyPrices } from "../limits.ts";
import { readPriceFile } from "./file.ts";
import type { ReadOptions } from "../read-options.ts";
import { Reading, type SourceFile } from "../reading.ts";
import type { ColumnRole } from "../roles.ts";
import type { Series } from "../series.ts";

/** Reads price files of any layout, and joins them by asset and date. */
export function readPrices(
  files: SourceFile[],
  options: ReadOptions = {},
  control: Control = unlimited,
): { series: Series; warnings: Notice[]; files: { name: string; columns: ColumnRole[] }[] } {
  if (files.length === 0)
    throw new InputError("There are no prices yet. Add a price file.", { code: "no-prices", field: ["data"] });
  const readings = files.map(({ name }) => new Reading(name, options));
  const parts: NamedSeries[] = [];
  let count = 0;
  files.forEach(({ name, bytes }, index) => {
    const series = readPriceFile(bytes, readings[index], shareOf(control, index, files));
    // Files may overlap, so this only bounds memory; the join applies the limit itself.
    if ((count += series.values.length) > 2 * MAX_PRICES) throw tooManyPrices(name);
    parts.push({ name, series });
  });
  const joined = joinSeries(parts, options.overlap);
  return {
    series: joined.series,
    warnings: [...readings.flatMap(({ warnings }) => warnings), ...joined.warnings],
    files: readings.map(({ name, columns }) => ({ name, columns })),
  };
}

/** Reports that one of several files is begun, and then its progress as a part of the whole. */
export function shareOf(control: Control, index: number, files: { name: string }[]): Control {
  control.report({ phase: `Reading ${files[index].name}`, fraction: index / files.length });
  return {
    ...control,
    report: ({ phase, fraction = 0 }) => control.report({ phase, fraction: (index + fraction) / files.length }),
  };
}
