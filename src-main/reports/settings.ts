import { counted } from "../../src-solver/base/words.ts";
import { DEFAULT_CONFIDENCE, DEFAULT_RISK_AVERSION, priorOf } from "../../src-solver/estimate/black-litterman.ts";
import { factorsInWords } from "../../src-solver/estimate/describe.ts";
import { chosenEstimators } from "../../src-solver/estimate/estimators/index.ts";
import { DEFAULT_HALF_LIFE } from "../../src-solver/estimate/moments/weights.ts";
import { attributeIn } from "../../src-solver/portfolio/problem/attributes.ts";
import { budgetOf } from "../../src-solver/portfolio/problem/financing.ts";
import { money } from "../../src-solver/portfolio/problem/money.ts";
import {
  confidenceName,
  MEASURE_DESCRIPTIONS,
  measureNames,
  statedMeasure,
} from "../../src-solver/portfolio/problem/risk-words.ts";
import { benchmarkOf } from "../../src-solver/portfolio/problem/roles.ts";
import type { AttributeLimit, Portfolio, Position } from "../../src-solver/portfolio/problem/schema.ts";
import type { Section } from "./sections.ts";
import { formatNumber, shortened, type Table } from "./table.ts";

/** One input in words. A setting that is made per asset names the asset. */
export interface Setting {
  topic: "Goal" | "Estimators" | "Estimates" | "Currencies" | "Limits" | "Costs" | "Orders" | "Holdings" | "Assets";
  label: string;
  asset?: string;
  value: string;
}

type Entry = [label: string, value: string | false | undefined, asset?: string];

const MISSING = { common: "Only dates on which every asset has a price", pairwise: "All dates of each pair of assets" };
const LOCKS = { keep: "keep as is", "no-buy": "do not buy", "no-sell": "do not sell" };

/** An input is shown to eight digits, so that two that differ do not read the same. */
const exact = (value: number): string => String(Number(value.toPrecision(8)));
const rate = (fraction: number): string => `${exact(100 * fraction)}%`;
const given = <T>(value: T | undefined, words: (value: T) => string): string | undefined =>
  value === undefined ? undefined : words(value);
const joined = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(", ");
const range = ({ min, max }: { min?: number; max?: number }, show = rate): string =>
  joined(
    given(min, (low) => `at least ${show(low)}`),
    given(max, (high) => `at most ${show(high)}`),
  );
const mix = (weights: Record<string, number>): string =>
  Object.entries(weights)
    .map(([asset, weight]) => `${asset} ${rate(weight)}`)
    .join(", ");
const perAsset = <T>(label: string, values: Record<string, T> | undefined, words: (value: T) => string): Entry[] =>
  Object.entries(values ?? {}).map(([asset, value]) => [label, words(value), asset]);

/** Every input that bears on a solve, defaults included, except the price data and a typed matrix. */
export function settingsOf(portfolio: Portfolio): Setting[] {
  const topics: [Setting["topic"], Entry[]][] = [
    ["Goal", goalEntries(portfolio)],
    ["Estimators", estimatorEntries(portfolio)],
    ["Estimates", estimateEntries(portfolio)],
    ["Currencies", currencyEntries(portfolio)],
    ["Limits", limitEntries(portfolio)],
    ["Costs", costEntries(portfolio)],
    ["Orders", orderEntries(portfolio)],
    ["Holdings", holdingEntries(portfolio)],
    ["Assets", assetEntries(portfolio)],
  ];
  return topics.flatMap(([topic, entries]) =>
    entries.flatMap(([label, value, asset]) => (value ? [{ topic, label, value, asset }] : [])),
  );
}

/** In characters. A setting for each of 500 assets would fill pages. */
const LONGEST_ON_PAPER = 900;

export function settingsSection(portfolio: Portfolio, without: Setting["topic"][]): Section {
  const table = settingsTable(settingsOf(portfolio).filter(({ topic }) => !without.includes(topic)));
  const rows = table.rows.map(([label, value]) => {
    if (String(value).length <= LONGEST_ON_PAPER) return [label, value];
    const start = shortened(String(value), LONGEST_ON_PAPER).replace(/([;,]) [^;,]*$/, "$1 …");
    return [label, `${start} The workbook has the whole list.`];
  });
  return { table, brief: { ...table, rows } };
}

/** Settings made per asset share a row. */
function settingsTable(settings: Setting[]): Table {
  const byLabel = new Map<string, string[]>();
  for (const { label, asset, value } of settings) {
    if (!byLabel.has(label)) byLabel.set(label, []);
    byLabel.get(label)!.push(asset === undefined ? value : `${asset}: ${value}`);
  }
  const rows = [...byLabel].map(([label, values]) => [label, values.join("; ")]);
  return { title: "Settings", columns: [{ head: "Setting" }, { head: "Value" }], rows };
}

/** Such as "Minimum variance for an expected return of at least 6%". */
export function goalInWords(portfolio: Pick<Portfolio, "benchmark" | "basis" | "risk" | "goal">): string {
  const { goal = { type: "min-risk" }, benchmark, basis } = portfolio;
  const stated = statedMeasure(portfolio);
  const names = measureNames(benchmark !== undefined && basis !== "absolute", stated);
  const at = stated && MEASURE_DESCRIPTIONS[stated.measure].hasTail ? ` (${confidenceName(stated.confidence)})` : "";
  const [gain, risk, minimum] = [names.return.toLowerCase(), names.riskNoun + at, names.minimum + at];
  const short = (fraction: number): string => `${Number((100 * fraction).toFixed(4))}%`;
  switch (goal.type) {
    case "min-risk":
      return minimum;
    case "max-sharpe":
      return `Maximum ${names.ratioNoun.replace("the ", "")}${at}`;
    case "risk-parity":
      return goal.budgets ? "Risk parity with risk budgets" : "Risk parity";
    case "hrp":
      return "Hierarchical risk parity";
    case "target-return":
      return `${minimum} for an ${gain} of ${goal.exact ? "exactly" : "at least"} ${short(goal.value)}`;
    case "target-risk":
      return `Maximum ${gain} for ${risk.startsWith("a") ? "an" : "a"} ${risk} of at most ${short(goal.value)}`;
    case "utility":
      return `Maximum utility at a risk aversion of ${exact(goal.value)}${stated ? ` to ${risk}` : ""}`;
  }
}

function goalEntries(portfolio: Portfolio): Entry[] {
  const { riskFree = 0 } = portfolio;
  const stated = statedMeasure(portfolio);
  const { series, weights, unpriced } = benchmarkOf(portfolio.benchmark);
  return [
    ["Goal", goalInWords(portfolio)],
    ...perAsset("Risk budget", portfolio.goal?.type === "risk-parity" ? portfolio.goal.budgets : undefined, rate),
    ["Risk measure", stated && MEASURE_DESCRIPTIONS[stated.measure].title],
    ["Confidence", stated && confidenceName(stated.confidence)],
    ["Risk-free rate", rate(riskFree)],
    ["Benchmark series", series],
    [
      "Benchmark weights",
      given(weights, (members) =>
        members === "holdings" ? "Today's holdings" : counted(Object.keys(members).length, "member"),
      ),
    ],
    ["Basis", portfolio.benchmark && (portfolio.basis === "absolute" ? "Absolute" : "Active, against the benchmark")],
    ["Members with no prices", unpriced && (unpriced === "cash" ? "Counted as cash" : "Spread over the others")],
  ];
}

function estimatorEntries({ data, estimate = {} }: Portfolio): Entry[] {
  const { missing = "common", halfLife = DEFAULT_HALF_LIFE, blackLitterman, factors } = estimate;
  const { mean, covariance } = chosenEstimators(estimate);
  const typed = "assets" in data;
  const own = typed ? "As typed in" : mean.label;
  const prior = blackLitterman && (priorOf(blackLitterman) === "market" ? "Market equilibrium" : own);
  const supplied = typed && data.factors && `Supplied factor model: ${data.factors.names.join(", ")}`;
  return [
    ["Expected returns", prior ? "Black-Litterman" : own],
    ["Black-Litterman prior", prior],
    ["Covariances", supplied || (typed ? "As typed in" : joined(covariance.label, given(factors, factorsInWords)))],
    [
      "Half-life",
      !typed && [mean.parameter, covariance.parameter].includes("halfLife") && `${exact(halfLife)} observations`,
    ],
    ["Missing prices", !typed && MISSING[missing]],
  ];
}

function estimateEntries({ estimate = {} }: Portfolio): Entry[] {
  const { blackLitterman = {} } = estimate;
  const { riskAversion = DEFAULT_RISK_AVERSION, tau = 0.05, views = [] } = blackLitterman;
  const market = priorOf(blackLitterman) === "market" ? blackLitterman.market : undefined;
  return [
    ["First date", estimate.from],
    ["Last date", estimate.to],
    ["Resampled to", estimate.frequency],
    ["Periods a year", given(estimate.periodsPerYear, exact)],
    ["Assets included", estimate.assets?.join(", ")],
    ["Market weights", market && mix(market)],
    ["Market's risk aversion and tau", market && `${exact(riskAversion)} and ${exact(tau)}`],
    ...views.map((view, index): Entry => {
      const words = `${mix(view.weights)} returns ${rate(view.return)}, with ${rate(view.confidence ?? DEFAULT_CONFIDENCE)} confidence`;
      return [`View ${index + 1}`, words];
    }),
    ...perAsset("Own expected return", estimate.overrides, rate),
  ];
}

function currencyEntries({ currency }: Portfolio): Entry[] {
  return [
    ["Base currency", currency?.base],
    ...Object.entries(currency?.rates ?? {}).map(([code, source]): Entry => {
      const words =
        typeof source === "number"
          ? `Fixed at ${exact(source)}`
          : `The series ${source.series}${source.invert ? ", inverted" : ""}`;
      return [`Rate of ${code}`, words];
    }),
  ];
}

function limitEntries(portfolio: Portfolio): Entry[] {
  const { limits = {}, holdings } = portfolio;
  const { min = 0, max = 1, groups = [], attributes = [] } = limits;
  const budget = budgetOf(portfolio);
  return [
    ["Budget", budget.min === budget.max ? rate(budget.min) : `${rate(budget.min)} to ${rate(budget.max)}`],
    ["Each weight", `${rate(min)} to ${rate(max)}`],
    ...perAsset("Weight", limits.assets, range),
    ...groups.map((group): Entry => {
      const members = joined(group.assets?.join(", "), given(group.weights, mix));
      return [`Group ${group.name}`, `${range(group) || "no limit"} (${members})`];
    }),
    ...attributes.map((limit) => attributeEntry(limit, portfolio)),
    ["Each active weight", given(limits.active, (width) => `within ${rate(width)} of the benchmark's`)],
    ["Tracking error", range({ max: limits.trackingError })],
    ["Turnover", range({ max: limits.turnover })],
    ["Gross exposure", range({ max: limits.gross })],
    ["Max holdings", given(limits.maxAssets, exact)],
    ["Min position", given(limits.minHolding, rate)],
    ...(holdings?.positions ?? []).map(({ asset, lock }): Entry => ["Lock", lock && LOCKS[lock], asset]),
  ];
}

function attributeEntry(limit: AttributeLimit, { attributes = {} }: Portfolio): Entry {
  const { by, value, relative } = limit;
  const values = Object.values(attributes).flatMap((row) => attributeIn(row, by) ?? []);
  const isAverage = value === undefined && values.length > 0 && values.every((own) => typeof own === "number");
  const name = value !== undefined ? `Limit on ${by} ${value}` : `${isAverage ? "Average" : "Every"} ${by}`;
  return [name + (relative ? ", active" : ""), range(limit, isAverage ? exact : rate) || "no limit"];
}

function costEntries({ costs = {}, financing = {} }: Portfolio): Entry[] {
  const { buy = 0, sell = 0, paidFrom = "return", horizon = 1 } = costs;
  const rates = (own: { buy?: number; sell?: number }): string =>
    joined(
      given(own.buy, (cost) => `${rate(cost)} to buy`),
      given(own.sell, (cost) => `${rate(cost)} to sell`),
    );
  return [
    ["Trading cost", rates({ buy, sell })],
    ...perAsset("Own trading cost", costs.assets, rates),
    ["Cost curve", costs.curve],
    ["Costs are paid from", `The ${paidFrom}`],
    ["Costs are spread over", `${exact(horizon)} ${horizon === 1 ? "year" : "years"}`],
    ["Cash rate", given(financing.cashRate, rate)],
    ["Borrowing rate", given(financing.borrowRate, rate)],
    ["Short fee", given(financing.shortFee, rate)],
  ];
}

function orderEntries({ orders = {}, currency }: Portfolio): Entry[] {
  const amount = (value: number): string => money(value, currency?.base);
  const { flow = 0, buyOnly = false, minTrade = 0, fee = 0, lot = 1 } = orders;
  return [
    ["Target of the orders", orders.target],
    ["Value of the weights", given(orders.total, amount)],
    [flow < 0 ? "Withdrawal" : "Deposit", flow !== 0 && amount(Math.abs(flow))],
    ["Buy only", buyOnly && "Yes"],
    ["Min trade", minTrade > 0 && amount(minTrade)],
    ["Fee per order", fee > 0 && amount(fee)],
    ["Lot", lot === 0 ? "Fractions of a share" : `${exact(lot)} ${lot === 1 ? "share" : "shares"}`],
    ["Max orders", given(orders.maxOrders, exact)],
    ["No-trade band", given(orders.band, rate)],
    ["Max idle cash", given(orders.idleCash, rate)],
    ["Risk aversion for orders", given(orders.riskAversion, exact)],
    ["Rounding", orders.rounding === "nearest" && "To the nearest lots"],
    ...Object.entries(orders.fixed ?? {}).map(([asset, quantity]): Entry => [
      `Fixed order for ${asset}`,
      exact(quantity),
    ]),
  ];
}

function holdingEntries({ holdings = {}, currency: { base } = { base: "" } }: Portfolio): Entry[] {
  const held = ({ shares, value, weight, price, currency, lot }: Position): string =>
    joined(
      given(shares, (count) => `${formatNumber(count, "quantity")} shares`),
      given(value, (worth) => `value ${money(worth, currency ? null : base)}`),
      given(weight, (share) => `weight ${rate(share)}`),
      given(price, (quote) => `price ${formatNumber(quote, "price")}`),
      given(currency, (code) => `in ${code}`),
      given(lot, (size) => `lot ${exact(size)}`),
    );
  return [
    ["Cash", given(holdings.cash, (cash) => money(cash, base))],
    ...Object.entries(holdings.balances ?? {}).map(([code, balance]): Entry => [
      `Cash in ${code}`,
      money(balance, code),
    ]),
    ...(holdings.positions ?? []).map((position): Entry => ["Position", held(position), position.asset]),
  ];
}

function assetEntries({ attributes, benchmark }: Portfolio): Entry[] {
  const { weights } = benchmarkOf(benchmark);
  return [
    ...perAsset("Weight in the benchmark", weights === "holdings" ? undefined : weights, rate),
    ...perAsset("Attributes", attributes, (row) =>
      Object.entries(row)
        .map((pair) => pair.join(" "))
        .join(", "),
    ),
  ];
}
