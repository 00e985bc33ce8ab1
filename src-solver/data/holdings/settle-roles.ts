// The proposed roles with the user's choices on top, and the questions where they leave the figures open.
import { hasCurrency, isNumber, isPercent } from "../cells/numbers.ts";
import { holdingWords, rowWords } from "../headings/index.ts";
import { quoted, type Choice, type Reading } from "../reading.ts";
import { SINGLE_ROLES, type Role } from "../roles.ts";
import type { Row } from "../table/rows.ts";
import { isOfThePast, standingOf } from "./propose-roles.ts";
import { columnsWith, FIGURES, holdsNumbers, textsIn, type PositionTable } from "./table.ts";
import { WHOLE_TOLERANCE } from "./tolerances.ts";

type Figure = (typeof FIGURES)[number];

/** The options that each name the column of one role, with their flags' first words. */
const COLUMN_OPTIONS = { name: "asset", quantity: "shares", value: "value", weight: "weight", price: "price" } as const;

/** Puts the user's roles on the table's, and gives the roles that they have thereby settled. */
export function applyChosenRoles({ headings, roles }: PositionTable, reading: Reading): Set<Role> {
  [reading.headings, reading.roles] = [headings, roles];
  const settled = new Set<Role>();
  const give = (role: Role, column: number): void => {
    if (SINGLE_ROLES.includes(role)) {
      for (const other of columnsWith(roles, role)) roles[other] = role === "name" ? "description" : "ignored";
    }
    if (column >= 0) roles[column] = role;
    settled.add(role);
  };
  for (const [role, word] of Object.entries(COLUMN_OPTIONS)) {
    const column = reading.chosenColumn(reading.options[`${word}Column`], headings);
    if (column !== undefined && (column >= 0 || role !== "name")) give(role as Role, column);
  }
  const chosen = reading.chosenRoles(headings);
  for (const [column, role] of chosen) {
    const twin = [...chosen].find(([other, its]) => other < column && its === role);
    if (twin && SINGLE_ROLES.includes(role)) {
      const message = `columns ${twin[0] + 1} and ${column + 1} are both given the role ${role}. Give it to one.`;
      throw reading.error("repeated-role", message);
    }
    give(role, column);
  }
  const [description] = columnsWith(roles, "description").filter((column) => !chosen.has(column));
  if (!roles.includes("name") && description !== undefined) roles[description] = "name";
  return settled;
}

export function settleRoles(table: PositionTable, reading: Reading): void {
  const { headings, roles } = table;
  const settled = applyChosenRoles(table, reading);
  if (!roles.includes("name") && table.asset === undefined) {
    const message = "no column names the assets. Head one Ticker or Name, or choose it with --asset-column.";
    throw reading.error("no-asset-column", message);
  }
  // A balance beside a price is money in a pension plan, and units in a wallet.
  const value = roles.indexOf("value");
  const isBalance =
    /^balance$/i.test(headings[value] ?? "") &&
    roles.includes("price") &&
    columnsWith(roles, "quantity", "weight").length === 0 &&
    !settled.has("value") &&
    !textsIn(table, value).some(hasCurrency);
  if (isBalance) roles[value] = "ignored";
  for (const role of [...FIGURES, "price"] as const) {
    if (!settled.has(role) && (role !== "price" || !roles.includes("value"))) refuseRivals(role, table, reading);
  }
  if (columnsWith(roles, ...FIGURES).length === 0) {
    const chosen = reading.chosenRoles(headings);
    const free = columnsWith(roles, "ignored").filter((column) => !chosen.has(column) && holdsNumbers(table, column));
    const preferred = isBalance ? value : holdingWords.best(headings, "amount");
    const column = free.includes(preferred) ? preferred : free[0];
    if (column !== undefined) roles[column] = meaningOf(table.rows, column, reading);
  }
}

/** Two columns under one word, such as the values on two dates, leave it open which is meant. */
function refuseRivals(role: Figure | "price", { headings, rows, roles }: PositionTable, reading: Reading): void {
  const [column, key] = [roles.indexOf(role), COLUMN_OPTIONS[role]];
  const chosen = reading.chosenRoles(headings);
  const heading = headings[column] ?? "";
  if (!holdingWords.meaning(heading)) return;
  const differs = (other: number): boolean =>
    rows.some(({ cells }) => isNumber(cells[other] ?? "") && cells[other] !== cells[column]);
  const rivals = [...headings.keys()].filter(
    (other) =>
      other === column ||
      (holdingWords.rank(headings[other]) === holdingWords.rank(heading) &&
        standingOf(headings[other]) === standingOf(heading) &&
        !isOfThePast(headings[other]) &&
        !chosen.has(other) &&
        differs(other)),
  );
  if (rivals.length < 2) return;
  const shown = rows.slice(0, 5);
  const choices = rivals.slice(0, 8).map((each) => ({
    label: `Column ${each + 1}, ${headings[each]}`,
    options: { [`${key}Column`]: String(each + 1) },
    sample: shown.map(({ cells }) => cells[each] ?? ""),
  }));
  const [first, second] = rivals.map((each) => `${each + 1} (${quoted(headings[each])})`);
  throw reading.ask(
    "ambiguous-column",
    {
      prompt: `columns ${first} and ${second} both give the ${key}.`,
      written: shown.map(({ line }) => `Row ${line}`),
      choices,
    },
    `Say which is today's with --${key}-column ${rivals[0] + 1} or --${key}-column ${rivals[1] + 1}.`,
  );
}

/** What a column with no telling heading measures: its signs say, or its sum, or else the user. */
function meaningOf(rows: Row[], column: number, reading: Reading): Figure {
  const listed = rows.filter(
    ({ cells }) => isNumber(cells[column] ?? "") && !cells.some((cell) => rowWords.exact(cell) === "total"),
  );
  const texts = listed.map(({ cells }) => cells[column]);
  if (texts.some(isPercent)) return "weight";
  if (texts.every(hasCurrency)) return "value";
  const sum = texts.reduce((total, text) => total + Number(text.replace(",", ".")), 0);
  if (texts.length > 1 && Math.abs(sum - 1) < WHOLE_TOLERANCE) return "weight";
  const shown = listed.slice(0, 5);
  const choice = (label: string, role: Figure, say: (text: string) => string): Choice => ({
    label,
    options: { [`${COLUMN_OPTIONS[role]}Column`]: String(column + 1) },
    sample: shown.map(({ cells }) => say(cells[column])),
  });
  const choices = [
    choice("Shares", "quantity", (text) => `${text} shares`),
    choice("Values", "value", (text) => `worth ${text}`),
    choice("Weights", "weight", (text) => (sum > 1.5 ? `${text}%` : `a weight of ${text}`)),
  ];
  const flags = FIGURES.map((role) => `--${COLUMN_OPTIONS[role]}-column ${column + 1}`);
  throw reading.ask(
    "ambiguous-figures",
    {
      prompt: `column ${column + 1} may hold shares, values or weights.`,
      written: shown.map(({ cells }) => cells.filter(Boolean).slice(0, 3).join(" ")),
      choices,
    },
    `Head it Shares, Value or Weight, or use ${flags[0]}, ${flags[1]} or ${flags[2]}.`,
  );
}
