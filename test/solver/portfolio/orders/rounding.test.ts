import { expect, it } from "vitest";
import { roundTrades } from "../../../../src-solver/portfolio/orders/nearest/rounding.ts";
import { seededRandom } from "../../../../src-solver/base/random.ts";

function randomTradable(random, reach, lotValue = Math.round(100 * 1000 ** random.uniform())) {
  const [fee, rate] = [random.below(2) * random.below(2000), random.below(2) * 0.02 * random.uniform()];
  const smallest = 1 + random.below(2) * random.below(3);
  const held = reach * random.uniform();
  const runs = [
    { first: -Math.floor(held), last: -smallest },
    { first: smallest, last: reach },
  ].filter(({ first, last }) => first <= last);
  const spend = (lots) => lots && Math.round(lots * lotValue) + Math.round(Math.abs(lots * lotValue) * rate) + fee;
  return { lotValue, ideal: lotValue * (reach * random.uniform() - held), runs, singles: [0, -held], spend };
}

const distance = (tradables, lots) => Math.hypot(...tradables.map((each, i) => lots[i] * each.lotValue - each.ideal));
const spent = (tradables, lots) => tradables.reduce((sum, each, i) => sum + each.spend(lots[i]), 0);
const idealSpend = (tradables) => Math.round(tradables.reduce((sum, { ideal }) => sum + ideal, 0));
const options = ({ runs, singles }) => [
  ...singles,
  ...runs.flatMap(({ first, last }) => Array.from({ length: last - first + 1 }, (_, k) => first + k)),
];

/** The least distance over every affordable basket, keeping only those that no other beats on both spend and error. */
function enumerate(tradables, cash) {
  let baskets = [[0, 0]];
  for (const each of tradables) {
    const grown = options(each).flatMap((lots) =>
      baskets.map(([spend, error]) => [spend + each.spend(lots), error + (lots * each.lotValue - each.ideal) ** 2]),
    );
    grown.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    baskets = [];
    for (const basket of grown) if (!(basket[1] >= baskets.at(-1)?.[1])) baskets.push(basket);
  }
  return Math.sqrt(baskets.findLast(([spend]) => spend <= cash)?.[1] ?? Infinity);
}

it.each([
  { assets: 1, cases: 200 },
  { assets: 3, cases: 1000 },
  { assets: 7, cases: 400 },
  { assets: 16, cases: 40 },
])("is as near as enumeration on $assets assets", ({ assets, cases }) => {
  const random = seededRandom(assets);
  for (let round = 0; round < cases; round++) {
    const tradables = Array.from({ length: assets }, () => randomTradable(random, 6));
    const cash = idealSpend(tradables) - random.below(2) * random.below(50_000);
    const nearest = enumerate(tradables, cash);
    const rounding = roundTrades(tradables, cash);
    expect(rounding === null).toBe(nearest === Infinity);
    if (!rounding) continue;
    expect(rounding.proved).toBe(true);
    expect(tradables.every((each, i) => options(each).includes(rounding.lots[i]))).toBe(true);
    expect(spent(tradables, rounding.lots)).toBeLessThanOrEqual(cash);
    expect(distance(tradables, rounding.lots)).toBeLessThanOrEqual(nearest + 1);
  }
});

it("leaves no affordable lot that would bring 1,000 assets nearer", () => {
  const random = seededRandom(5);
  const tradables = Array.from({ length: 1000 }, () => randomTradable(random, 50));
  const cash = idealSpend(tradables);
  const { lots } = roundTrades(tradables, cash);
  const left = cash - spent(tradables, lots);
  const reached = distance(tradables, lots);
  expect(left).toBeGreaterThanOrEqual(0);
  for (const [i, each] of tradables.entries()) {
    const error = (option) => (option * each.lotValue - each.ideal) ** 2;
    const affordable = options(each).filter((option) => each.spend(option) - each.spend(lots[i]) <= left);
    expect(Math.sqrt(reached ** 2 - error(lots[i]) + Math.min(...affordable.map(error)))).toBeGreaterThan(reached - 1);
  }
});

it("ends on hundreds of identical assets, with all the lots that the cash buys", () => {
  const each = {
    lotValue: 1000,
    ideal: 600,
    runs: [{ first: 1, last: Infinity }],
    singles: [0],
    spend: (k) => 1000 * k,
  };
  const { lots } = roundTrades(Array(301).fill(each), 301 * 600);
  expect(lots.filter((count) => count === 1)).toHaveLength(180);
  expect(lots.filter((count) => count === 0)).toHaveLength(121);
});
