import { expect, test } from "vitest";
import { checkSeries } from "../../../src-solver/data/checks.ts";
import { readHoldings } from "../../../src-solver/data/holdings/read.ts";
import { readPrices } from "../../../src-solver/data/prices/read.ts";
import { InputError } from "../../../src-solver/base/notices.ts";
import { seededRandom } from "../../../src-solver/base/random.ts";
import { caseFiles } from "./helpers.ts";
import { randomTable, spelled } from "./spellings.ts";
import { workbookParts, zipped } from "./workbooks.ts";

const TRIALS = Number(process.env.TRIALS ?? 2000);
const SPLINTERS = [
  '"',
  ",",
  ";",
  "\t",
  "\n",
  "\r",
  " ",
  "-",
  ".",
  "%",
  "0",
  "1e999",
  "1e308",
  "99999999999999999999",
  "Date",
  "Total",
  "Cash",
  "__proto__",
  "EUR",
  "GBp",
  "Buy",
  "**",
  "\0",
  "<",
  "2024-01-01",
];
const CASES = [...caseFiles("prices"), ...caseFiles("holdings")].map(({ bytes }) => bytes);
const PARTS = workbookParts({
  A: [
    ["Ticker", "Date", "Price", "Shares"],
    ...[1, 2, 3].map((day) => ["AAA", { style: "date", value: 45300 + day }, 10.5, 7]),
  ],
});

function mutated(source, random) {
  let bytes = Buffer.from(source);
  for (let left = 1 + random.below(4); left > 0; left--) {
    const [at, length] = [
      random.below(random.below(2) ? bytes.length + 1 : Math.min(bytes.length, 120)),
      random.below(40),
    ];
    const [head, tail] = [bytes.subarray(0, at), bytes.subarray(at)];
    const mutations = [
      () => [head],
      () => [head, tail.subarray(length)],
      () => [head, tail.subarray(0, 4 * length), tail],
      () => [head, Buffer.of(random.below(256)), tail.subarray(1)],
      () => [head, Buffer.from(SPLINTERS[random.below(SPLINTERS.length)]), tail.subarray(random.below(3))],
      () => [head, Buffer.from(SPLINTERS[random.below(SPLINTERS.length)].repeat(length)), tail],
      () => [head, CASES[random.below(CASES.length)]],
    ];
    bytes = Buffer.concat(mutations[random.below(mutations.length)]());
  }
  return bytes;
}

function damagedFile(random) {
  const choice = random.below(10);
  if (choice < 6) return mutated(CASES[random.below(CASES.length)], random);
  if (choice < 8) return mutated(spelled(randomTable(random), random).bytes, random);
  if (choice < 9) return mutated(zipped(PARTS), random);
  const path = Object.keys(PARTS)[random.below(5)];
  return zipped({ ...PARTS, [path]: mutated(PARTS[path], random) });
}

const READERS = {
  prices(file) {
    const { series } = readPrices([file]);
    const { kind, assets, dates, values } = series;
    checkSeries(series);
    return (
      values.length === assets.length * dates.length &&
      new Set(assets.filter(Boolean)).size === assets.length &&
      dates.every((date, row) => /^\d{4}-\d\d-\d\d$/.test(date) && (row === 0 || date > dates[row - 1])) &&
      values.every(
        (value) => Number.isNaN(value) || (value < Infinity && (kind === "prices" ? value > 0 : value >= -1)),
      )
    );
  },
  holdings(file) {
    const { positions, cash = 0 } = readHoldings(file);
    const isSound = ({ asset, currency = "USD", ...figures }) =>
      asset !== "" &&
      /^[A-Z]{3}$/.test(currency) &&
      Object.values(figures).every(Number.isFinite) &&
      !(figures.price <= 0);
    return (
      Number.isFinite(cash) &&
      positions.every(isSound) &&
      new Set(positions.map(({ asset }) => asset)).size === positions.length
    );
  },
};

test.each(Object.keys(READERS))(
  "a damaged file gives sound %s, or an error that names it",
  (reader) => {
    const faults = [];
    let read = 0;
    for (let seed = 0; seed < TRIALS; seed++) {
      try {
        if (READERS[reader]({ name: "f.csv", bytes: damagedFile(seededRandom(seed)) })) read++;
        else faults.push(`seed ${seed}: an unsound result`);
      } catch (error) {
        const isClear =
          error instanceof InputError && error.message.startsWith("f.csv") && !/undefined|\[object/.test(error.message);
        if (!isClear) faults.push(`seed ${seed}: ${error.stack.slice(0, 300)}`);
      }
    }
    expect(faults.slice(0, 5)).toEqual([]);
    expect(read).toBeGreaterThan(TRIALS / 20);
  },
  600_000,
);
