// Writes one table of prices in a random layout, spelling and encoding.
import { workbook } from "./workbooks.ts";

const DAY_MS = 86_400_000;
const NAMES = ["AAA", "BRK.B", "000001", "600519.SH", "Börse Ü", "Fund A, Inc.", "^IDX", "constructor", "EUR=X", "T"];
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const two = (part) => String(part).padStart(2, "0");

const DATE_SPELLINGS = [
  (y, m, d) => `${y}-${two(m)}-${two(d)}`,
  (y, m, d) => `${y}/${m}/${d}`,
  (y, m, d) => `${y}${two(m)}${two(d)}`,
  (y, m, d) => `${m}/${d}/${y}`,
  (y, m, d) => `${two(d)}/${two(m)}/${y}`,
  (y, m, d) => `${two(d)}.${two(m)}.${y}`,
  (y, m, d) => `${two(m)}/${two(d)}/${two(y % 100)}`,
  (y, m, d) => `${two(d)}.${two(m)}.${two(y % 100)}`,
  (y, m, d) => `${two(d)}-${MONTHS[m - 1]}-${two(y % 100)}`,
  (y, m, d) => `${d} ${MONTHS[m - 1]} ${y}`,
  (y, m, d) => `${MONTHS[m - 1]} ${d}, ${y}`,
  (y, m, d) => `${y}-${two(m)}-${two(d)}T23:30:00-05:00`,
  (y, m, d) => `${m}/${d}/${y} 4:00:00 PM`,
  (y, m, d) => `${Date.UTC(y, m - 1, d) / DAY_MS + 25569}`,
  (y, m, d) => `${Date.UTC(y, m - 1, d, 21) / 1000}`,
  (y, m, d) => `${Date.UTC(y, m - 1, d)}`,
];

export function randomTable(random) {
  const first = random.below(NAMES.length);
  const assets = Array.from({ length: 2 + random.below(4) }, (_, index) => NAMES[(first + index) % NAMES.length]);
  const step = [1, 1, 7, 30][random.below(4)];
  const start = new Date(Date.UTC(2002 + random.below(22), random.below(12), 1 + random.below(28)));
  const dates = [];
  for (let index = 0, count = 4 + random.below(45); dates.length < count; index++) {
    const date =
      step === 30
        ? new Date(new Date(start).setUTCMonth(start.getUTCMonth() + index))
        : new Date(start.getTime() + index * step * DAY_MS);
    if (step > 1 || date.getUTCDay() % 6 !== 0) dates.push(date.toISOString().slice(0, 10));
  }
  const decimals = random.below(5);
  const levels = assets.map(() => 10 ** (1.3 + 3.5 * random.uniform()));
  // Each date keeps one price for certain, and the first date keeps them all.
  const rows = dates.map((_, row) =>
    assets.map((_, asset) => {
      levels[asset] *= Math.exp(0.02 * random.normal());
      return row > 0 && asset !== row % assets.length && random.uniform() < 0.1
        ? null
        : Number(levels[asset].toFixed(decimals));
    }),
  );
  return { assets, dates, rows, decimals };
}

/** Each gives rows of cells, where a date is `{date}` and a missing price null. */
const LAYOUTS = {
  wide: (assets, rows) => [["Date", ...assets], ...rows.map(({ date, prices }) => [{ date }, ...prices])],
  long: (assets, rows) => [
    ["Datum", "Symbol", "Volume", "Close"],
    ...rows.flatMap(({ date, prices }) => prices.map((price, asset) => [{ date }, assets[asset], "17", price])),
  ],
  stacked: (assets, rows) => [
    ["Price", ...["Open", "Close"].flatMap((field) => assets.map(() => field))],
    ["Ticker", ...assets, ...assets],
    ...rows.map(({ date, prices }) => [{ date }, ...prices.map(() => "17"), ...prices]),
  ],
  pairs: (assets, rows) => {
    const own = assets.map((_, asset) => rows.filter(({ prices }) => prices[asset] !== null));
    const body = rows.map((_, row) =>
      own.flatMap((each, asset) =>
        each[row] ? [{ date: each[row].date }, each[row].prices[asset], ""] : ["", "", ""],
      ),
    );
    return [assets.flatMap((asset) => [asset, "", ""]), assets.flatMap(() => ["Date", "PX_LAST", ""]), ...body];
  },
  across: (assets, rows) => [
    ["Ticker", ...rows.map(({ date }) => ({ date }))],
    ...assets.map((asset, column) => [asset, ...rows.map(({ prices }) => prices[column])]),
  ],
};

const ENCODERS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
];

/** The file, and the options that would answer any question about it. */
export function spelled({ assets, dates, rows, decimals }, random) {
  const pick = (choices) => choices[random.below(choices.length)];
  const layout = pick(Object.keys(LAYOUTS));
  const ordered = dates.map((date, row) => ({ date, prices: rows[row] }));
  const cells = LAYOUTS[layout](assets, layout !== "long" && random.below(2) ? ordered.reverse() : ordered);
  const table = [
    ...pick([[], [], [["Closing prices"], []], [["Exported", "2024-06-30"], ["By", "Example, Ltd"], []]]),
    ...cells,
    ...pick([[], [[], ["Source: an example"]], [["", "", ""]]]),
  ];
  if (random.below(8) === 0 && table.every((row) => row.length <= 26)) {
    const typed = (cell) =>
      cell?.date ? { style: "date", value: Date.parse(cell.date) / DAY_MS + 25569 } : cell === "" ? null : cell;
    return { name: "t.xlsx", bytes: workbook({ Data: table.map((row) => row.map(typed)) }), answers: {} };
  }

  const spellDate = pick(DATE_SPELLINGS);
  const [decimal, group] = pick([
    [".", ""],
    [".", ","],
    [".", "'"],
    [",", ""],
    [",", "."],
    [",", "\u00a0"],
  ]);
  const [before, after] = pick([
    ["", ""],
    ["", ""],
    ["$", ""],
    ["", " €"],
    ["CHF ", ""],
  ]);
  const missing = pick(["", "NA", "#N/A", "null", "-", "n/a", "NaN"]);
  const [separator, quoteAll, padding] = [pick([",", ";", "\t"]), random.below(4) === 0, pick(["", "", " "])];
  // Among commas, a lone "1.234" is a decimal to every reader of CSV, so whole numbers are not written that way.
  const grouping = decimals === 0 && group === "." && separator === "," ? "" : group;
  const spell = (cell) => {
    if (typeof cell === "string" || cell === null) return cell ?? missing;
    if (cell.date) return spellDate(...cell.date.split("-").map(Number));
    const [whole, fraction] = cell.toFixed(decimals).split(".");
    return before + whole.replace(/\B(?=(\d{3})+$)/g, grouping) + (fraction ? decimal + fraction : "") + after;
  };
  const quote = (text) => (quoteAll || text.includes(separator) ? `"${text}"` : text);
  const lineEnd = pick(["\n", "\r\n", "\r"]);
  const text =
    table.map((row) => row.map((cell) => quote(spell(cell))).join(separator + padding)).join(lineEnd) +
    pick(["", lineEnd]);
  const dateOrder = /^0?2\D/.test(spellDate(2001, 2, 3)) ? "mdy" : "dmy";
  return { name: "t.csv", bytes: pick(ENCODERS)(text), answers: { dateOrder, decimal }, text };
}
