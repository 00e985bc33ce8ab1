// Other tools on the same problems. Each times only its own computation, and returns null where it is not installed.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { jsonFile, timed } from "./measure.mjs";

const R_LEAST_RISK = `
arguments <- commandArgs(TRUE); n <- as.integer(arguments[2]); cap <- as.numeric(arguments[3])
covariance <- matrix(readBin(arguments[1], "double", n * n), n, n)
rows <- cbind(1, diag(n), -diag(n)); sides <- c(1, rep(0, n), rep(-cap, n))
seconds <- system.time(answer <- quadprog::solve.QP(covariance, rep(0, n), rows, sides, meq = 1))[["elapsed"]]
cat(sprintf("%.3f %.17g", 1000 * seconds, sqrt(2 * answer$value)))`;

const NUMPY_COVARIANCE = `
import json, sys, time, numpy
start = time.perf_counter()
prices = numpy.loadtxt(sys.argv[1], delimiter=",", skiprows=1, usecols=range(1, int(sys.argv[2]) + 1))
loaded = time.perf_counter()
returns = prices[1:] / prices[:-1] - 1
between = time.perf_counter()
numpy.cov(returns, rowvar=False)
load, cov = 1000 * (loaded - start), 1000 * (time.perf_counter() - between)
print(json.dumps({"ms": load + cov, "covarianceMs": cov, "version": numpy.__version__}))`;

const CVXCLA_FRONTIER = `
import json, sys, time, numpy, cvxcla
data, cap = json.load(open(sys.argv[1])), float(sys.argv[2])
array = lambda values: numpy.array(values, dtype=float)
mean, factors = array(data["mean"]), data.get("factors")
covariance = array(data["covariance"]) if not factors else cvxcla.FactorCovariance(
    d=array(factors["specific"]), u=array(factors["loadings"]), delta=array(factors["covariance"]))
n = len(mean)
start = time.perf_counter()
points = cvxcla.CLA(mean=mean, covariance=covariance, lower_bounds=numpy.zeros(n), upper_bounds=numpy.full(n, cap),
                    a=numpy.ones((1, n)), b=numpy.ones(1)).turning_points
ms = 1000 * (time.perf_counter() - start)
least = points[-1].weights
variance = least @ (covariance.matvec(least) if factors else covariance @ least)
print(json.dumps({"ms": ms, "leastRisk": variance ** 0.5, "mostReturn": mean @ points[0].weights, "version": cvxcla.__version__}))`;

const succeeds = (program, ...args) => spawnSync(program, args, { stdio: "ignore" }).status === 0;

function output(program, args, env = process.env) {
  const child = spawnSync(program, args, { encoding: "utf8", env });
  if (child.status !== 0) throw new Error(`${program} failed: ${child.stderr}`);
  return child;
}

/** The least risk with weights from 0 to `cap`, by R's quadprog: `{ ms, risk }`. */
export function leastRiskByR(covariance, cap, scratch) {
  if (!succeeds("Rscript", "-e", "library(quadprog)")) return null;
  const [script, matrix] = [path.join(scratch, "least-risk.R"), path.join(scratch, "covariance.bin")];
  writeFileSync(script, R_LEAST_RISK);
  writeFileSync(matrix, Float64Array.from(covariance.flat()));
  const [ms, risk] = output("Rscript", [script, matrix, covariance.length, cap]).stdout.split(" ").map(Number);
  return { ms, risk };
}

/** The same by npm's port of quadprog, whose arrays start at 1. */
export async function leastRiskByQuadprog(covariance, cap) {
  const peer = await import("quadprog").catch(() => null);
  if (!peer) return null;
  const fromOne = (list) => [undefined, ...list];
  const filled = (value) => covariance.map(() => value);
  const rows = covariance.map((_, asset) => fromOne([1, ...filled(0).with(asset, 1), ...filled(0).with(asset, -1)]));
  const problem = [covariance.map(fromOne), filled(0), rows, [1, ...filled(0), ...filled(-cap)]].map(fromOne);
  const { value, ms } = timed(() => peer.default.solveQP(...problem, 1));
  return { ms, risk: Math.sqrt(2 * value.value[1]) };
}

/** The same by HiGHS, compiled to WebAssembly. */
export async function leastRiskByHighs(covariance, cap) {
  const peer = await import("highs").catch(() => null);
  if (!peer) return null;
  const model = (await peer.default()).createModel();
  const assets = [...covariance.keys()];
  model.options.set({ output_flag: false, time_limit: 120 });
  assets.forEach(() => model.addVar(0, cap));
  model.addRow(1, 1, { indices: assets, values: assets.map(() => 1) });
  model.passHessian({
    format: "square",
    dimension: assets.length,
    starts: Int32Array.from([...assets, assets.length], (column) => column * assets.length),
    indices: Int32Array.from(assets.flatMap(() => assets)),
    values: Float64Array.from(covariance.flat()),
  });
  const { ms } = timed(() => model.run());
  const risk = Math.sqrt(2 * model.getObjectiveValue());
  model.dispose();
  return { ms, risk };
}

/** The least "cvar" or "cdar" with weights from 0 to `cap`, by HiGHS on the linear program with a row for each date. */
export async function leastTailRiskByHighs(returns, measure, confidence, cap) {
  const peer = await import("highs").catch(() => null);
  if (!peer) return null;
  const model = (await peer.default()).createModel();
  model.options.set({ output_flag: false, time_limit: 300 });
  let count = 0;
  const variable = (lower, upper, cost = 0) => {
    model.addVar(lower, upper);
    model.changeColCost(count, cost);
    return count++;
  };
  const weights = returns[0].map(() => variable(0, cap));
  const threshold = variable(-Infinity, Infinity, 1);
  model.addRow(1, 1, { indices: weights, values: weights.map(() => 1) });
  let drawdown = variable(0, 0);
  for (const row of returns) {
    const excess = variable(0, Infinity, 1 / ((1 - confidence) * returns.length));
    if (measure === "cvar")
      model.addRow(0, Infinity, { indices: [...weights, threshold, excess], values: [...row, 1, 1] });
    else {
      const before = drawdown;
      drawdown = variable(0, Infinity);
      model.addRow(0, Infinity, { indices: [...weights, before, drawdown], values: [...row, -1, 1] });
      model.addRow(0, Infinity, { indices: [threshold, excess, drawdown], values: [1, 1, -1] });
    }
  }
  const { ms } = timed(() => model.run());
  const risk = model.getObjectiveValue();
  model.dispose();
  return { ms, risk };
}

/** What a script prints about a package, with the package's `name`, version and BLAS; null where Python cannot import it. */
function byPython(name, script, ...args) {
  const python = ["python3", "python"].find((program) => succeeds(program, "-c", `import ${name}`));
  if (!python) return null;
  // Pinning OpenBLAS to an older processor would slow the peer. Left to choose, it names its kernel.
  const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined, OPENBLAS_VERBOSE: "2" };
  const { stdout, stderr } = output(python, ["-c", script, ...args], env);
  const { version, ...measured } = JSON.parse(stdout);
  const kernel = /Core: (\w+)/.exec(stderr)?.[1];
  return { ...measured, name: `${name} ${version} (${kernel ? `OpenBLAS, ${kernel}` : "no OpenBLAS"})` };
}

/** numpy's `loadtxt` and `cov` on a wide price file: `{ ms, covarianceMs, name }`. */
export function covarianceByNumpy(file, assetCount) {
  return byPython("numpy", NUMPY_COVARIANCE, file, assetCount);
}

/** The whole frontier of a portfolio's `data` by cvxcla, on the factors if it has them: `{ ms, leastRisk, mostReturn, name }`. */
export function frontierByCvxcla(data, cap, scratch) {
  return byPython("cvxcla", CVXCLA_FRONTIER, jsonFile(scratch, "moments", data), cap);
}
