// The scenario measures as the textbooks pose them, with a row for every date, for HiGHS. It uses none of our solver's code.
import { dot, oracleFor } from "../oracle.ts";
import { PERIODS_PER_YEAR } from "./mandates.ts";

/** HiGHS's tolerances are absolute, so it sees returns in percent. */
const SCALE = 100;

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const signed = (value, name) => `${value < 0 ? "-" : "+"} ${Math.abs(value)} ${name}`;

export function riskOfReturns(p, { measure, confidence = 0.95 }, periodsPerYear = PERIODS_PER_YEAR) {
  const centre = mean(p);
  const tail = (losses) =>
    Math.min(...losses.map((z) => z + mean(losses.map((loss) => Math.max(loss - z, 0))) / (1 - confidence)));
  let [sum, peak] = [0, 0];
  return {
    cvar: () => tail(p.map((value) => -value)),
    cdar: () => tail(p.map((value) => (peak = Math.max(peak, (sum += value))) - sum)),
    mad: () => mean(p.map((value) => Math.abs(value - centre))),
    semivariance: () =>
      Math.sqrt(
        (periodsPerYear * p.length * mean(p.map((value) => Math.min(value - centre, 0) ** 2))) / (p.length - 1),
      ),
  }[measure]();
}

export function scenarioOracle({ portfolio, returns }) {
  const oracle = oracleFor(portfolio);
  const { form, text, valueAt, least, rules, atLeast, benchmark, cashRate, borrowRate, shortFee } = oracle.parts;
  const { measure, confidence } = portfolio.risk;
  const dates = [...returns.keys()];
  // Each date's return, less the interest on a whole portfolio of cash.
  const formOf = (row, scale = 1) =>
    form({
      w: row.map((own) => scale * (own + (shortFee / 2 - cashRate) / PERIODS_PER_YEAR)),
      g: row.map(() => (-scale * shortFee) / 2 / PERIODS_PER_YEAR),
      l: [(scale * (cashRate - borrowRate)) / PERIODS_PER_YEAR],
    });
  const constants = returns.map((row) =>
    portfolio.benchmark ? -valueAt(formOf(row), benchmark) : cashRate / PERIODS_PER_YEAR,
  );
  const returnsOf = (weights) => returns.map((row, t) => valueAt(formOf(row), weights) + constants[t]);
  const chosen = (target) => (target === undefined ? rules : [...rules, atLeast(target - 1e-13)]);

  const defined = dates.map((t) => `${text(formOf(returns[t], SCALE))} - p${t} = ${-SCALE * constants[t]}`);
  const excess = (factor) => dates.map((t) => signed(factor, `u${t}`)).join(" ");
  const inTail = `+ z ${excess(1 / ((1 - confidence) * dates.length))}`;
  const [objective, rows] = {
    cvar: [inTail, dates.map((t) => `u${t} + z + p${t} >= 0`)],
    cdar: [inTail, dates.flatMap((t) => [`u${t} + z - d${t} >= 0`, `d${t} + p${t} ${t ? `- d${t - 1}` : ""} >= 0`])],
    mad: [
      excess(1 / dates.length),
      [
        `${dates.map((t) => `+ p${t}`).join(" ")} - ${dates.length} z = 0`,
        ...dates.flatMap((t) => [`u${t} - p${t} + z >= 0`, `u${t} + p${t} - z >= 0`]),
      ],
    ],
  }[measure] ?? ["", []];
  const more = { objective, rows: [...defined, ...rows], free: ["z", ...dates.map((t) => `p${t}`)] };
  const riskOf = (weights) => riskOfReturns(returnsOf(weights), portfolio.risk);

  /** By convexity, no allowed portfolio's semivariance is below the tangent's least value. */
  function semivarianceGap(weights, target) {
    const p = returnsOf(weights);
    const below = p.map((value) => Math.min(value - mean(p), 0));
    const slopes = weights.map((_, asset) => {
      const own = returns.map((row) => row[asset]);
      const slope =
        (2 * PERIODS_PER_YEAR * (dot(below, own) - mean(own) * dates.length * mean(below))) / (dates.length - 1);
      return Math.abs(slope) < 1e-13 ? 0 : 1000 * slope;
    });
    return (dot(slopes, weights) - least(form({ w: slopes }), chosen(target))) / 1000;
  }

  return {
    ...oracle,
    riskOf,
    /** In a linear measure, under the limits with these ids alone, and with no weight beyond ±100. */
    leastRisk(ids) {
      const far = rules.filter(({ id }) => id.startsWith("max:")).map(({ form }) => ({ form, min: -100, max: 100 }));
      return least(form({}), [...rules.filter(({ id }) => ids.includes(id)), ...far], more) / SCALE;
    },
    /** How much less risk, or semivariance, an allowed portfolio with the return `target` can have than `weights`. */
    riskGap: (weights, target) =>
      measure === "semivariance"
        ? semivarianceGap(weights, target)
        : riskOf(weights) - least(form({}), chosen(target), more) / SCALE,
  };
}
