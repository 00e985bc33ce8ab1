import { expect, test } from "vitest";
import { estimateFor } from "../../../../src-solver/portfolio/problem/estimate-for.ts";
import { traceFrontier } from "../../../../src-solver/portfolio/run/frontier.ts";
import { buildModel } from "../../../../src-solver/portfolio/problem/model.ts";
import { seededRandom } from "../../../../src-solver/base/random.ts";
import { inner } from "../enumeration.ts";
import { list, problemOf, traced } from "../support.ts";

const distance = (a, b) => Math.hypot(...a.map((value, j) => value - b[j]));

/** The points at which a path turns, with its ends. */
function bends(path) {
  const points = path.filter((x, at) => at === 0 || distance(x, path[at - 1]) > 1e-9);
  return points.filter((x, at) => {
    const [before, after] = [points[at - 1], points[at + 1]];
    return !before || !after || distance(before, x) + distance(x, after) - distance(before, after) > 1e-11;
  });
}

test.each([1, 0.3])("phase 3 of Wolfe's long form passes through the frontier's corners, under caps of %d", (max) => {
  for (let seed = 1; seed <= 15; seed++) {
    const random = seededRandom(seed);
    const n = 5 + (seed % 8);
    const loadings = list(n, () => list(n + 3, () => random.normal() / 15));
    const covariance = loadings.map((a) => loadings.map((b) => inner(a, b)));
    const mean = list(n, () => 0.02 + 0.1 * random.uniform());
    const inputs = {
      portfolio: { data: { assets: list(n, (j) => `A${j}`), mean, covariance }, limits: { max } },
      series: null,
    };
    const corners = traceFrontier(buildModel(inputs, estimateFor(inputs))).corners.map(({ held, weights }) =>
      list(n, (j) => weights[held.indexOf(j)] ?? 0),
    );

    // With so heavy a weight on return, μ = 1 lies past the last corner.
    const problem = problemOf({
      H: covariance,
      c: mean.map((value) => -1e4 * value),
      constraints: [{ a: list(n, () => 1), min: 1, max: 1 }],
      lower: list(n, () => 0),
      upper: list(n, () => max),
    });
    const { steps } = traced(problem, { method: "wolfe-long" });
    const path = bends(steps.filter(({ action }) => action.startsWith("Phase 3")).map(({ x }) => x));
    expect(corners.length).toBeGreaterThan(2);
    expect(path, `seed ${seed}`).toEqual(
      bends(corners).map((corner) => corner.map((weight) => expect.closeTo(weight, 8))),
    );
  }
});
