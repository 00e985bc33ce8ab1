import { expect, test } from "vitest";
import { seededRandom } from "../../../src-solver/base/random.ts";
import { estimate, frontier, optimize } from "../../../src-solver/index.ts";

/** Some assets have no specific risk, some are twins, and the factor covariance may be singular. */
function degenerateModel(seed) {
  const { normal, uniform, below } = seededRandom(seed);
  const [size, count] = [6 + below(20), 1 + below(4)];
  const roots = Array.from({ length: count }, () =>
    Array.from({ length: Math.max(1, count - (seed % 2)) }, () => 0.1 * normal()),
  );
  const loadings = Array.from({ length: size }, () =>
    roots.map((_, factor) => (factor === 0 ? 1 : 0) + 0.5 * normal()),
  );
  loadings[1] = loadings[0];
  return {
    assets: loadings.map((_, asset) => `S${asset}`),
    mean: loadings.map(() => 0.02 * below(6)),
    factors: {
      names: roots.map((_, factor) => `f${factor}`),
      loadings,
      covariance: roots.map((row) =>
        roots.map((other) => row.reduce((total, entry, at) => total + entry * other[at], 0)),
      ),
      specific: loadings.map((_, asset) => (asset < 2 || uniform() < 0.2 ? 0 : 0.05 * uniform())),
    },
  };
}

test.each(Array.from({ length: 20 }, (_, seed) => seed + 1))(
  "the factor and dense forms agree on mandate %i",
  (seed) => {
    const data = degenerateModel(seed);
    const { assets, mean, covariance } = estimate({ data });
    const loadings = Object.fromEntries(assets.map((asset, at) => [asset, { f0: data.factors.loadings[at][0] }]));
    const middle = data.factors.loadings.reduce((total, [first]) => total + first, 0) / assets.length;
    const mandate = {
      limits: {
        min: seed % 3 ? 0 : -0.1,
        max: 0.3,
        attributes: [{ by: "f0", min: middle, max: middle + (seed % 4) / 20 }],
      },
      goal: { type: "utility", value: 4 },
      ...(seed % 5 < 2 && { benchmark: { S0: 0.5, S3: 0.5 } }),
    };
    const forms = [
      { data, ...mandate },
      { data: { assets, mean, covariance }, attributes: loadings, ...mandate },
    ];
    const [factored, dense] = forms.map((portfolio) => optimize(portfolio));
    expect([factored.status, dense.status]).toEqual(["optimal", "optimal"]);
    expect(factored.return - 2 * factored.risk ** 2).toBeCloseTo(dense.return - 2 * dense.risk ** 2, 10);
    expect((factored.absolute ?? factored).factorExposures.f0).toBeGreaterThan(middle - 1e-9);
    expect(dense.riskSplit).toBeUndefined();
    const [ours, theirs] = forms.map((portfolio) => frontier(portfolio));
    expect(ours.status).toBe("optimal");
    expect(ours.corners[0].risk).toBeCloseTo(theirs.corners[0].risk, 7);
  },
);

test("with a benchmark, the top-level figures follow the basis", () => {
  const data = degenerateModel(2);
  const [active, absolute] = ["active", "absolute"].map((basis) =>
    optimize({ data, benchmark: { S2: 0.5, S3: 0.5 }, basis, limits: { max: 0.3 } }),
  );
  const ofBenchmark = (data.factors.loadings[2][0] + data.factors.loadings[3][0]) / 2;
  expect(active.factorExposures).toEqual(active.active.factorExposures);
  expect(absolute.riskSplit).toEqual(absolute.absolute.riskSplit);
  expect(active.absolute.factorExposures.f0 - active.factorExposures.f0).toBeCloseTo(ofBenchmark, 12);
});

test("a limit on a name that is both a factor and an attribute is refused", () => {
  const data = degenerateModel(1);
  const attributes = Object.fromEntries(data.assets.map((asset) => [asset, { F0: 1 }]));
  expect(() => optimize({ data, attributes, limits: { attributes: [{ by: "f0", max: 1 }] } })).toThrow(
    /both a factor and/,
  );
});
