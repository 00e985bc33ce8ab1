import { expect, test } from "vitest";
import { readPrices } from "../../../src-solver/data/prices/read.ts";
import { OpenQuestion } from "../../../src-solver/data/reading.ts";
import { seededRandom } from "../../../src-solver/base/random.ts";
import { rowsOf } from "./helpers.ts";
import { randomTable, spelled } from "./spellings.ts";

const TRIALS = Number(process.env.TRIALS ?? 1000);

test("a table in any spelling reads back the same, or asks a question that has the right answer", () => {
  let asked = 0;
  for (let seed = 0; seed < TRIALS; seed++) {
    const random = seededRandom(seed);
    const table = randomTable(random);
    const { answers, text, ...file } = spelled(table, random);
    const context = `seed ${seed}:\n${text?.slice(0, 400)}`;
    const read = (options) => {
      try {
        const { series, warnings } = readPrices([file], options);
        // Where a convention alone settles the decimal mark, the reader says so, and the user may answer.
        const isWarned = warnings.some(({ message }) => message.includes("--decimal"));
        return isWarned ? read({ ...options, decimal: answers.decimal }) : series;
      } catch (error) {
        const isRight = (choice) => Object.entries(choice.options).every(([key, value]) => answers[key] === value);
        const answer = error instanceof OpenQuestion && error.question.choices.find(isRight);
        if (!answer) throw new Error(`${context}\n${error.message}`, { cause: error });
        asked++;
        return read({ ...options, ...answer.options });
      }
    };
    const series = read({});
    expect({ ...series, values: rowsOf(series) }, context).toEqual({
      kind: "prices",
      assets: table.assets,
      dates: table.dates,
      values: table.rows,
    });
  }
  expect(asked).toBeGreaterThan(0);
  expect(asked).toBeLessThan(TRIALS / 10);
}, 600_000);
