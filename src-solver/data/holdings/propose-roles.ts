// The role of each column of a holdings table: from its heading, and then from how its cells behave.
import { currencyCode } from "../cells/currencies.ts";
import { isBareNumber, isDate } from "../cells/dates.ts";
import { hasCurrency, isNumber, parseNumber } from "../cells/numbers.ts";
import { attributeWords, holdingWords, mentions, rowWords } from "../headings/index.ts";
import type { HoldingWord } from "../headings/words.ts";
import type { Role } from "../roles.ts";
import type { Row } from "../table/rows.ts";
import { columnsWith, FIGURES, holdsNumbers, shareOf, textAt, textsIn, type Section } from "./table.ts";
import { PRODUCT_TOLERANCE, WEIGHT_TOLERANCE } from "./tolerances.ts";

/** Behaviour is judged on this many rows from either end, where the cash and the foreign positions often stand. */
const ROWS_JUDGED = 150;
const ISIN = /^[A-Z]{2}[A-Z0-9]{9}\d$/;
const TICKER = /^(?=.*[A-Z])[A-Z0-9]{1,6}(?:[. /-][A-Z]{1,3})?$/;
const YES_OR_NO = /^(?:yes|no|y|n|true|false)$/i;

/** Roles that several columns can have, by the meaning of the heading. */
const SHARED_ROLES: Partial<Record<HoldingWord, Role>> = {
  type: "kind",
  optionRight: "kind",
  detail: "kind",
  portfolio: "portfolio",
  name: "description",
};

/** Whether a gloss says that a price or a value is not today's: "Value (cost)". */
export function isOfThePast(heading: string): boolean {
  return mentions(/[([（].*/.exec(heading)?.[0], "cost", "change");
}

/** How likely a figure is to be in the account's money, from 0 for the likeliest to 3 for a percentage. */
export function standingOf(heading: string): number {
  if (heading.includes("%")) return 3;
  if (mentions(heading, "local") || holdingWords.meaning(heading) === "localValue") return 2;
  return hasCurrency(heading) || mentions(heading, "base") ? 0 : 1;
}

export function rolesByHeading(written: string[]): Role[] {
  const headings = written.map((heading) => (isOfThePast(heading) ? "" : heading));
  const roles = headings.map((heading): Role => {
    const word = holdingWords.meaning(heading);
    if (attributeWords.meaning(heading) || (!word && mentions(heading, "attribute"))) return "attribute";
    return (word && SHARED_ROLES[word]) ?? "ignored";
  });
  const give = (role: Role, column: number): boolean => column >= 0 && !!(roles[column] = role);
  const best = (...words: HoldingWord[]): number => holdingWords.best(headings, ...words);
  /** A heading that we do not know whole may have a telling word in it, as "Fund weight" has. */
  const mentioning = (phrase: "symbol" | "shares" | "value" | "weight"): number => {
    const found = columnsWith(roles, "ignored").filter(
      (at) =>
        !holdingWords.meaning(headings[at]) &&
        mentions(headings[at], phrase) &&
        !mentions(headings[at], "cost", "change", "price", "rate") &&
        (phrase === "weight" || !headings[at].includes("%")),
    );
    return found.length === 1 ? found[0] : -1;
  };

  const symbol = best("symbol") < 0 ? mentioning("symbol") : best("symbol");
  const identifiers = [symbol, best("code"), best("name")].filter((column) => column >= 0);
  identifiers.forEach((column, rank) => give(rank === 0 ? "name" : "description", column));
  // Of several values, the one stated in a single currency is in the account's.
  const values = [0, 1, 2].map((standing) =>
    holdingWords.best(
      headings.map((heading) => (standingOf(heading) === standing ? heading : "")),
      "value",
      "localValue",
    ),
  );
  const hasValue = give("value", values.find((column) => column >= 0) ?? mentioning("value"));
  const hasShares = give("quantity", best("shares")) || give("quantity", mentioning("shares"));
  // "Amount" is whichever of the two the table does not have under another name.
  if (hasValue !== hasShares) give(hasValue ? "quantity" : "value", best("amount"));
  if (!give("weight", best("weight"))) give("weight", mentioning("weight"));
  give("price", best("price"));
  give("side", best("side"));
  return roles;
}

/** "Position" heads shares in one file and names in another, so a heading for figures counts only over figures. */
function headingsInForce(section: Section): string[] {
  const isFigure = (heading: string): boolean =>
    /^(?:shares|value|weight|price)$/.test(holdingWords.meaning(heading) ?? "");
  return section.headings.map((heading, column) => {
    const isWords =
      textsIn(section, column).length > 0 && !textsIn(section, column).some((text) => /^\D{0,4}\d/.test(text));
    return isFigure(heading) && isWords && section.headings[column + 1] !== "" ? "" : heading;
  });
}

export function proposeRoles(whole: Section, roles = rolesByHeading(headingsInForce(whole))): Role[] {
  const { headings, rows } = whole;
  const judged = rows.length > 2 * ROWS_JUDGED ? [...rows.slice(0, ROWS_JUDGED), ...rows.slice(-ROWS_JUDGED)] : rows;
  const section = {
    headings,
    rows: judged.filter(({ cells }) => cells.some(isNumber) && rowWords.exact(cells[0]) !== "total"),
  };
  // Some exports put a currency under the heading, and the figure in the next column, which has none.
  for (const column of columnsWith(roles, "value", "price")) {
    if (!holdsNumbers(whole, column) && !headings[column + 1] && holdsNumbers(whole, column + 1))
      [roles[column], roles[column + 1]] = ["ignored", roles[column]];
  }
  for (const column of columnsWith(roles, ...FIGURES)) {
    if (!rows.some(({ cells }) => /\d/.test(cells[column] ?? ""))) roles[column] = "ignored";
  }
  for (const column of columnsWith(roles, "ignored")) roles[column] = roleByCells(section, column) ?? "ignored";
  for (const step of [findSymbols, completeProduct, findWeight]) step(section, roles);
  findRate(whole, roles);
  return roles;
}

function roleByCells(section: Section, column: number): Role | undefined {
  const heading = section.headings[column] ?? "";
  const texts = textsIn(section, column);
  if (shareOf(texts, (text) => text !== text.toLowerCase() && !!currencyCode(text)) > 0.8) return "currency";
  const word = holdingWords.meaning(heading);
  if (texts.length > 0 && (word === "currency" || word === "tradingCurrency")) return "currency";
  const isDated = word === "asOf" || word === "activity";
  if (shareOf(texts, (text) => (isDated || !isBareNumber(text)) && !/^\d*[.,]\d*$/.test(text) && isDate(text)) > 0.8)
    return "date";
  // Words that several positions share class them, as a sector does.
  const classes = new Set(texts).size;
  const isWords = shareOf(texts, (text) => /^\p{L}/u.test(text) && !isNumber(text) && !YES_OR_NO.test(text)) === 1;
  return heading && !word && isWords && classes > 1 && classes <= texts.length / 2 ? "attribute" : undefined;
}

/** Tickers under an unknown heading name the assets better than descriptions do, and ISINs better than nothing. */
function findSymbols(section: Section, roles: Role[]): void {
  const name = roles.indexOf("name");
  if (name >= 0 && holdingWords.meaning(section.headings[name]) !== "name") return;
  const holds = (pattern: RegExp, column: number): boolean => {
    const texts = textsIn(section, column);
    const isEachOwn = new Set(texts).size > Math.max(1, 0.8 * section.rows.length);
    return (
      !holdingWords.meaning(section.headings[column]) && isEachOwn && shareOf(texts, (text) => pattern.test(text)) > 0.8
    );
  };
  const free = columnsWith(roles, "ignored");
  const column = free.find((each) =>
    name < 0 ? holds(ISIN, each) : Math.abs(each - name) === 1 && holds(TICKER, each),
  );
  if (column === undefined || (name >= 0 && shareOf(textsIn(section, name), (text) => / |.{7}/.test(text)) < 0.3))
    return;
  if (name >= 0) roles[name] = "description";
  roles[column] = "name";
}

/** The decimal mark is not settled yet, so a relation may hold under either. */
function holdsUnderEither(test: (read: (row: Row, column: number) => number) => boolean): boolean {
  return ([".", ","] as const).some((mark) => test((row, column) => parseNumber(textAt(row, column), mark)));
}

/** Where just one of quantity, price and value has an unknown heading, it is the one that makes quantity × price = value. */
function completeProduct(section: Section, roles: Role[]): void {
  const terms = ["quantity", "price", "value"] as const;
  const known = terms.map((role) => roles.indexOf(role));
  if (known.filter((column) => column < 0).length !== 1) return;
  const lacking = known.indexOf(-1);
  const fits = (column: number): boolean =>
    holdsUnderEither((read) => {
      const figures = section.rows
        .map((row) => known.with(lacking, column).map((each) => Math.abs(read(row, each))))
        // A factor of 1 makes any copy of the other factor look like the product.
        .filter((row) => row.every((figure, term) => term === lacking || figure > 0) && row[0] !== 1 && row[1] !== 1);
      const fitting = figures.filter(
        ([shares, price, value]) => Math.abs((shares * price) / value - 1) < PRODUCT_TOLERANCE,
      );
      return fitting.length > 1 && fitting.length > figures.length / 2;
    });
  // Quantity × the price paid is the cost, which is a product too.
  const column = columnsWith(roles, "ignored").find((each) => !mentions(section.headings[each], "cost") && fits(each));
  if (column !== undefined) roles[column] = terms[lacking];
}

/** Weights are the values' shares of their total, as fractions or in percent. */
function findWeight(section: Section, roles: Role[]): void {
  const value = roles.indexOf("value");
  if (value < 0 || roles.includes("weight") || section.rows.length < 3) return;
  const fits = (column: number): boolean =>
    holdsUnderEither((read) => {
      const pairs = section.rows
        .map((row) => [read(row, column), read(row, value)])
        .filter((pair) => !pair.some(Number.isNaN));
      const [weights, values] = [0, 1].map((at) => pairs.reduce((sum, pair) => sum + pair[at], 0));
      return (
        pairs.length >= 3 &&
        [1, 100].some((whole) => Math.abs(weights / whole - 1) < 100 * WEIGHT_TOLERANCE) &&
        pairs.every(([weight, amount]) => Math.abs(weight / weights - amount / values) < WEIGHT_TOLERANCE)
      );
    });
  const column = columnsWith(roles, "ignored").find(fits);
  if (column !== undefined) roles[column] = "weight";
}

/** An exchange rate is the same on every row of a currency. Without a telling heading, it must be 1 for just one of them. */
function findRate(section: Section, roles: Role[]): void {
  const { headings, rows } = section;
  const isHeaded = (column: number): boolean =>
    holdingWords.meaning(headings[column]) === "rate" ||
    (mentions(headings[column], "rate") && !mentions(headings[column], "change", "cost"));
  const followsCurrency = (column: number, currency: number): boolean => {
    const rates = new Map<string, string>();
    let count = 0;
    for (const row of rows) {
      const [code, rate] = [textAt(row, currency), textAt(row, column)];
      if (!code || !rate) continue;
      if (!isNumber(rate) || (rates.get(code) ?? rate) !== rate) return false;
      rates.set(code, rate);
      count++;
    }
    const distinct = [...new Set(rates.values())];
    const isOne = (rate: string): boolean => /^1(?:[.,]0*)?$/.test(rate);
    const isFractional = distinct.some((rate) => /[.,]\d*[1-9]/.test(rate));
    return count > 1 && distinct.length === rates.size && distinct.filter(isOne).length === 1 && isFractional;
  };
  const free = columnsWith(roles, "ignored").filter((column) => holdsNumbers(section, column));
  const column =
    free
      .filter(isHeaded)
      .sort((a, b) => Math.sign(holdingWords.rank(headings[a]) - holdingWords.rank(headings[b])) || 0)[0] ??
    free.find((each) => columnsWith(roles, "currency").some((currency) => followsCurrency(each, currency)));
  if (column !== undefined) roles[column] = "rate";
}
