import { seededRandom } from "../../../../src-solver/base/random.ts";

/** Small integer data, so that ties, dependent rows and singular H are the rule. Some are infeasible or unbounded. */
export function randomProgram(seed) {
  const random = seededRandom(seed);
  const small = (reach = 3) => (random.uniform() < 0.3 ? 0 : random.below(2 * reach + 1) - reach);
  const n = 1 + random.below(seed % 10 === 0 ? 25 : 7);
  const m = random.below(n + 4);
  const factors = Array.from({ length: random.below(n + 2) }, () => Array.from({ length: n }, () => small(2)));
  const hessian = new Float64Array(n * n).map((_, k) =>
    factors.reduce((sum, factor) => sum + factor[Math.floor(k / n)] * factor[k % n], 0),
  );
  const rows = [];
  for (let i = 0; i < m; i++) {
    const copy = i > 1 && random.uniform() < 0.2;
    rows.push(Array.from({ length: n }, (_, j) => (copy ? rows[i - 1][j] + rows[i - 2][j] : small())));
  }
  const inside = Array.from({ length: n }, () => (seed % 3 === 0 ? 0 : small()));
  const slip = seed % 4 === 0 ? () => small(1) : () => 0;
  const range = (value) => {
    const [centre, kind] = [value + slip(), random.below(7)];
    const [low, high] = [centre - random.below(2), centre + random.below(3)];
    return [
      [low, Infinity],
      [low, Infinity],
      [-Infinity, high],
      [low, high],
      [low, high],
      [centre, centre],
      [-Infinity, Infinity],
    ][kind];
  };
  const bounds = inside.map(range);
  const sides = rows.map((row) => range(row.reduce((sum, entry, j) => sum + entry * inside[j], 0)));
  return {
    hessian,
    linear: Float64Array.from(inside, () => (seed % 7 === 0 ? 0 : small(5))),
    constant: 0,
    rows: Float64Array.from(rows.flat()),
    rowLower: Float64Array.from(sides, ([low]) => low),
    rowUpper: Float64Array.from(sides, ([, high]) => high),
    lower: Float64Array.from(bounds, ([low]) => low),
    upper: Float64Array.from(bounds, ([, high]) => high),
  };
}

/** The same problem in other units, each off by up to `decades` powers of ten. Its objective is `factor` times the old. */
export function rescaled(problem, seed, decades) {
  const random = seededRandom(-seed);
  const unit = () => 10 ** (decades * (2 * random.uniform() - 1));
  const [x, row, factor] = [problem.lower.map(unit), problem.rowLower.map(unit), unit()];
  const n = x.length;
  return {
    factor,
    problem: {
      hessian: problem.hessian.map((entry, k) => factor * entry * (x[Math.floor(k / n)] * x[k % n])),
      linear: problem.linear.map((entry, j) => factor * entry * x[j]),
      constant: 0,
      rows: problem.rows.map((entry, k) => entry * row[Math.floor(k / n)] * x[k % n]),
      rowLower: problem.rowLower.map((side, i) => side * row[i]),
      rowUpper: problem.rowUpper.map((side, i) => side * row[i]),
      lower: problem.lower.map((bound, j) => bound / x[j]),
      upper: problem.upper.map((bound, j) => bound / x[j]),
    },
  };
}
