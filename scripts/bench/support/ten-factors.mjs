// Seeded data from a model with a market factor and nine lesser ones.
import { closeSync, existsSync, openSync, writeSync } from "node:fs";
import path from "node:path";
import { seededRandom } from "../../../src-solver/base/random.ts";

const FACTORS = 10;
const DAYS_A_YEAR = 252;

/** Annual means, loadings on uncorrelated factors of unit variance, and each asset's own volatility. */
function factorModel(count, random, factors = FACTORS) {
  return Array.from({ length: count }, (_, asset) => ({
    name: `A${String(asset + 1).padStart(4, "0")}`,
    mean: 0.08 + 0.04 * random.normal(),
    loadings: Array.from({ length: factors }, (_, factor) =>
      factor === 0 ? 0.15 + 0.04 * random.normal() : 0.04 * random.normal(),
    ),
    volatility: 0.15 + 0.2 * random.uniform(),
  }));
}

function dot(left, right) {
  let sum = 0;
  for (let factor = 0; factor < FACTORS; factor++) sum += left[factor] * right[factor];
  return sum;
}

/** The model's own annual moments, as a portfolio's `data`. */
export function tenFactorMoments(count, seed = 1) {
  const model = factorModel(count, seededRandom(seed));
  return {
    assets: model.map((asset) => asset.name),
    mean: model.map((asset) => asset.mean),
    covariance: model.map((row) =>
      model.map((column) => dot(row.loadings, column.loadings) + (row === column ? row.volatility ** 2 : 0)),
    ),
  };
}

/** A model of the same kind with any number of factors, stated by them, as a portfolio's `data`. */
export function suppliedFactorModel(count, factors, seed = 1) {
  const model = factorModel(count, seededRandom(seed), factors);
  const names = Array.from({ length: factors }, (_, factor) => `F${factor + 1}`);
  return {
    assets: model.map((asset) => asset.name),
    mean: model.map((asset) => asset.mean),
    factors: {
      names,
      loadings: model.map((asset) => asset.loadings),
      covariance: names.map((row) => names.map((column) => Number(row === column))),
      specific: model.map((asset) => asset.volatility ** 2),
    },
  };
}

/** A Series of prices on `days` weekdays. */
export function tenFactorSeries(count, days, seed = 1) {
  const random = seededRandom(seed);
  const model = factorModel(count, random);
  const values = new Float64Array(days * count);
  for (let asset = 0; asset < count; asset++) values[asset] = 20 + 80 * random.uniform();
  for (let day = 1; day < days; day++) {
    const factors = Array.from({ length: FACTORS }, random.normal);
    model.forEach(({ mean, loadings, volatility }, asset) => {
      const shock = (dot(loadings, factors) + volatility * random.normal()) / Math.sqrt(DAYS_A_YEAR);
      values[day * count + asset] = values[(day - 1) * count + asset] * (1 + mean / DAYS_A_YEAR + shock);
    });
  }
  // 3 January 2000 was a Monday.
  const dates = Array.from({ length: days }, (_, day) =>
    new Date(Date.UTC(2000, 0, 3 + day + 2 * Math.floor(day / 5))).toISOString().slice(0, 10),
  );
  return { kind: "prices", assets: model.map((asset) => asset.name), dates, values };
}

/** The path of that series as a wide CSV file in `folder`, written unless it is there already. */
export function tenFactorPriceFile(folder, count, days) {
  const file = path.join(folder, `prices-${count}x${days}.csv`);
  if (existsSync(file)) return file;
  const { assets, dates, values } = tenFactorSeries(count, days);
  const descriptor = openSync(file, "w");
  writeSync(descriptor, `Date,${assets.join(",")}\n`);
  dates.forEach((date, day) => {
    const cells = Array.from(values.subarray(day * count, (day + 1) * count), (price) =>
      price.toFixed(price < 10 ? 6 : 5),
    );
    writeSync(descriptor, `${date},${cells.join(",")}\n`);
  });
  closeSync(descriptor);
  return file;
}
