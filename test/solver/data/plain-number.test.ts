import { expect, test } from "vitest";
import { plainNumber } from "../../../src-solver/data/cells/plain-number.ts";
import { seededRandom } from "../../../src-solver/base/random.ts";

const parse = (text: string) => plainNumber(Buffer.from(`,${text},`), 1, text.length + 1, 46);

test("every number that it takes is rounded exactly as the engine's own parser rounds it", () => {
  const random = seededRandom(1);
  const wrong = [];
  let taken = 0;
  for (let trial = 0; trial < 200_000; trial++) {
    const value = (random.uniform() + random.uniform() / 2 ** 32 - 0.3) * 10 ** (random.below(9) - 3);
    const text = [
      String(value),
      value.toFixed(random.below(12)),
      value.toPrecision(16 + random.below(5)),
      value.toExponential(18),
    ][trial % 4];
    const parsed = parse(text);
    if (Number.isNaN(parsed)) continue;
    taken++;
    if (parsed !== Number(text)) wrong.push(text);
  }
  expect(wrong).toEqual([]);
  expect(taken).toBeGreaterThan(190_000);
});

test("ties between two doubles are right or left to the general parser", () => {
  for (let odd = 1n; odd < 2000n; odd += 2n) {
    for (const text of [
      `${2n ** 53n + odd}`,
      `${2n ** 52n + odd}.5`,
      `${2n ** 51n + odd}.25`,
      `${2n ** 52n + odd}.5001`,
    ]) {
      expect(parse(text) || Number(text)).toBe(Number(text));
    }
  }
});

test.each(["", "-", ".", "-.", "1.2.3", "1,5", "1e", "1e+", "e5", "1 2", "12%", "0x10", "1-"])(
  "%j is not plain",
  (text) => {
    expect(parse(text)).toBeNaN();
  },
);
