import { isBareNumber, isDate } from "../cells/dates.ts";
import { isMissing } from "../cells/numbers.ts";
import { priceWords } from "../headings/index.ts";
import type { Reading } from "../reading.ts";
import type { Role } from "../roles.ts";
import { filledWidth, isDateHeading, runsLikeDates, type Location } from "./locate.ts";

/** A table's first rows, seen column by column. */
export interface Survey extends Location {
  /** The nearest heading of each column. */
  headings: string[];
  /** Each column's cells that are not missing. */
  cells: string[][];
  dateColumns: number[];
  /** The roles that the user gave. */
  chosen: Map<number, Role>;
}

export function surveyOf(location: Location, reading: Reading): Survey {
  const { above, body } = location;
  const nearest = above.slice(-3).reverse();
  // Units or glosses may stand between the headings and the figures.
  const known = (row: string[]): number => row.slice(0, 50).filter((cell) => priceWords.meaning(cell)).length;
  if (nearest.length > 1 && known(nearest[0]) === 0 && known(nearest[1]) > 1) nearest.shift();
  const width = Math.max(location.width, filledWidth(nearest));
  const headings = Array.from(
    { length: width },
    (_, column) => nearest.find((row) => row[column] && filledWidth([row]) > 1)?.[column] ?? "",
  );
  reading.headings = headings;
  const cells = headings.map((_, column) =>
    body.map((row) => row.cells[column] ?? "").filter((cell) => !isMissing(cell)),
  );
  const chosen = reading.chosenRoles(headings);
  const flagged = reading.chosenColumn(reading.options.dateColumn, headings) ?? -1;
  if (flagged >= 0 && !chosen.has(flagged)) chosen.set(flagged, "date");
  const given = chosenColumns({ chosen }, "date");
  const other = (): number =>
    cells.findIndex((texts, column) => !chosen.has(column) && texts.length > 0 && texts.every(isDate));
  const dateColumn = given[0] ?? (chosen.has(location.dateColumn) ? other() : location.dateColumn);
  if (dateColumn < 0) {
    reading.roles = headings.map((_, column) => chosen.get(column) ?? "ignored");
    throw reading.error("no-date-column", "no column is left for the dates. Give one the role date.");
  }

  // Further columns of dates must look like the first: numbers could be prices, and need its very heading.
  const isBare = cells[dateColumn].every(isBareNumber);
  const holdsDates = (column: number): boolean => {
    const texts = cells[column];
    const sameHeading = headings[column].replace(/\.\d+$/, "") === headings[dateColumn];
    if (texts.length === 0) return isDateHeading(headings[column]) && sameHeading;
    if (!isBareNumber(texts[0]))
      return isDate(texts[0]) && isDate(texts[texts.length - 1]) && (sameHeading || new Set(texts).size > 1);
    return (
      isBare &&
      texts.slice(0, 3).every(isDate) &&
      (isDateHeading(headings[column])
        ? sameHeading
        : texts.every((text) => !/[.,]/.test(text)) && runsLikeDates(texts))
    );
  };
  const dateColumns = headings
    .map((_, column) => column)
    .filter(
      (column) =>
        column === dateColumn ||
        given.includes(column) ||
        (given.length === 0 && !chosen.has(column) && holdsDates(column)),
    );
  return { ...location, dateColumn, headings, cells, dateColumns, chosen };
}

export function chosenColumns({ chosen }: Pick<Survey, "chosen">, ...roles: Role[]): number[] {
  return [...chosen].flatMap(([column, role]) => (roles.includes(role) ? column : [])).sort((a, b) => a - b);
}

export function countsRows(texts: string[]): boolean {
  const step = Number(texts[1]) - Number(texts[0]);
  return (
    Math.abs(step) === 1 &&
    texts.every((text, row) => /^\d+$/.test(text) && Number(text) === Number(texts[0]) + row * step)
  );
}

export function isChosenFigure({ chosen }: Survey, column: number): boolean {
  return chosen.get(column) === "price" || chosen.get(column) === "return";
}
