// Judges weights from the portfolio file alone, with HiGHS for linear programs. It uses none of our solver's code.
import loadHighs from "highs";

const highs = await loadHighs();

/** HiGHS now and then gives up at tolerances this tight; another of its methods then answers. */
export function solveLinear(program) {
  const tight = { primal_feasibility_tolerance: 1e-10, dual_feasibility_tolerance: 1e-10 };
  let failure;
  for (const method of [{ presolve: "off" }, { presolve: "off", simplex_strategy: 4 }, {}, { solver: "ipm" }]) {
    try {
      const { Status, ObjectiveValue } = highs.solve(program, { ...tight, ...method });
      if (Status === "Infeasible" || Status === "Optimal") return Status === "Optimal" ? ObjectiveValue : Infinity;
      failure = new Error(`HiGHS: ${Status}`);
    } catch (error) {
      failure = error;
    }
  }
  throw failure;
}

export const dot = (a, b) => a.reduce((sum, value, index) => sum + value * b[index], 0);

export function oracleFor(portfolio) {
  const { assets, mean, covariance } = portfolio.data;
  const { limits = {}, costs = {} } = portfolio;
  const position = (asset) => portfolio.holdings?.positions.find((held) => held.asset === asset);
  const old = assets.map((asset) => position(asset)?.weight ?? 0);
  const benchmark = portfolio.benchmark === "holdings" ? old : assets.map((asset) => portfolio.benchmark?.[asset] ?? 0);
  const rates = (side) =>
    assets.map((asset) => (costs.assets?.[asset]?.[side] ?? costs[side] ?? 0) / (costs.horizon ?? 1));
  const [buy, sell] = [rates("buy"), rates("sell")];
  const zeros = assets.map(() => 0);
  const each = (value) => assets.map(() => value);

  // A linear form is coefficients on the weights w, the purchases b, the sales s, the sizes g ≥ |w| and the loan l.
  const form = ({ w = zeros, b = zeros, s = zeros, g = zeros, l = [0] }) => ({ w, b, s, g, l });
  const unit = (index) => zeros.with(index, 1);
  const { riskFree = 0, financing = {} } = portfolio;
  const { cashRate = riskFree, borrowRate = Math.max(cashRate, riskFree), shortFee = 0 } = financing;
  // The return less cashRate. A short position's size is (g − w)/2.
  const gain = form({
    w: mean.map((own) => own - cashRate + shortFee / 2),
    b: buy.map((rate) => -rate),
    s: sell.map((rate) => -rate),
    g: each(-shortFee / 2),
    l: [cashRate - borrowRate],
  });
  const budget = limits.budget ?? 1;
  const rules = [
    { id: "budget", form: form({ w: each(1) }), min: budget.min ?? budget, max: budget.max ?? budget },
    ...assets.flatMap((asset, index) => {
      const { lock } = position(asset) ?? {};
      const min = Math.max(limits.assets?.[asset]?.min ?? limits.min ?? 0, lock && lock !== "no-buy" ? old[index] : -9);
      const max = Math.min(limits.assets?.[asset]?.max ?? limits.max ?? 1, lock && lock !== "no-sell" ? old[index] : 9);
      return [
        { id: `min:${asset}`, form: form({ w: unit(index) }), min },
        { id: `max:${asset}`, form: form({ w: unit(index) }), max },
      ];
    }),
    ...(limits.groups ?? []).map(({ name, assets: members, weights, min, max }) => {
      const w = assets.map((asset) => (members ? Number(members.includes(asset)) : (weights[asset] ?? 0)));
      return { id: `group:${name}`, form: form({ w }), min, max };
    }),
    { id: "turnover", form: form({ b: each(0.5), s: each(0.5) }), max: limits.turnover },
    { id: "gross", form: form({ g: each(1) }), max: limits.gross },
  ];
  const valueAt = ({ w, b, s, g, l }, weights) =>
    weights.reduce(
      (sum, weight, i) => {
        const trade = weight - old[i];
        return sum + w[i] * weight + (trade > 0 ? b[i] * trade : -s[i] * trade) + g[i] * Math.abs(weight);
      },
      l[0] * Math.max(dot(each(1), weights) - 1, 0),
    );
  const text = (coefficients) =>
    Object.entries(coefficients)
      .flatMap(([name, values]) =>
        values.map((value, i) => (value ? `${value < 0 ? "-" : "+"} ${Math.abs(value)} ${name}${i}` : "")),
      )
      .join(" ")
      .trim() || "0 w0";

  /** The least value of a form under some rules: Infinity where they cannot hold. `more` adds variables, as LP text. */
  const least = (objective, chosen, more = { objective: "", rows: [], free: [] }) => {
    const rows = [
      ...more.rows,
      ...chosen.flatMap(({ form, min, max }) => [
        ...(min === undefined ? [] : [`${text(form)} >= ${min}`]),
        ...(max === undefined ? [] : [`${text(form)} <= ${max}`]),
      ]),
      `${text(form({ w: each(1), l: [-1] }))} <= 1`,
      ...old.flatMap((weight, i) => [`w${i} - b${i} + s${i} = ${weight}`, `g${i} - w${i} >= 0`, `g${i} + w${i} >= 0`]),
    ];
    const bounds = [...assets.map((_, i) => `w${i}`), ...more.free].map((name) => `${name} free`).join("\n");
    return solveLinear(
      `Minimize\n${text(objective)} ${more.objective}\nSubject To\n${rows.join("\n")}\nBounds\n${bounds}\nEnd`,
    );
  };
  const negated = (f) =>
    Object.fromEntries(Object.entries(f).map(([name, values]) => [name, values.map((value) => -value)]));
  const gradient = (weights) => covariance.map((row) => dot(row, weights) - dot(row, benchmark));
  const base = portfolio.benchmark ? valueAt({ ...gain, b: zeros, s: zeros }, benchmark) : -cashRate;
  const atLeast = (target) => ({ id: "goal", form: gain, min: target + base });

  return {
    /** For an oracle of another risk measure. */
    parts: { form, text, valueAt, least, rules, atLeast, benchmark, cashRate, borrowRate, shortFee },
    returnOf: (weights) => valueAt(gain, weights) - base,
    varianceOf: (weights) => dot(gradient(weights), weights) - dot(gradient(weights), benchmark),
    breach: (weights) =>
      Math.max(
        ...rules.flatMap(({ form, min = -Infinity, max = Infinity }) => [
          min - valueAt(form, weights),
          valueAt(form, weights) - max,
        ]),
      ),
    /** Whether the limits with these ids can hold together; all of them by default. "goal" stands for the target return. */
    canHold: (ids, target) => {
      const all = target === undefined ? rules : [...rules, atLeast(target)];
      return (
        least(
          form({}),
          all.filter(({ id }) => ids?.includes(id) ?? true),
        ) < Infinity
      );
    },
    mostReturn: () => -least(negated(gain), rules) - base,
    /** By convexity no allowed portfolio with the return `target` has a variance lower than that of `weights` by more than this. */
    varianceGap(weights, target) {
      const slopes = gradient(weights).map((slope) => (Math.abs(slope) < 1e-12 ? 0 : 1000 * slope));
      const chosen = target === undefined ? rules : [...rules, atLeast(target - 1e-13)];
      return (2 * (dot(slopes, weights) - least(form({ w: slopes }), chosen))) / 1000;
    },
  };
}
