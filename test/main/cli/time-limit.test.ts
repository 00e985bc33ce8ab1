// The limit here has passed before any work starts, so nothing depends on the machine's speed.
import { expect, test } from "vitest";
import { sampleInputs } from "../../../src-solver/portfolio/problem/sample.ts";
import { portfolioFileText } from "../../../src-solver/portfolio/problem/file-text.ts";
import { runCli, scratchFolder } from "../../support/cli.ts";

const { write } = scratchFolder();
const sample = JSON.parse(portfolioFileText(sampleInputs()));
const benchmark = Object.fromEntries(sample.data.series.assets.map((asset) => [asset, 1 / 12]));

const GOALS = [
  { type: "min-risk" },
  { type: "max-sharpe" },
  { type: "target-return", value: 0.06 },
  { type: "target-risk", value: 0.1 },
  { type: "utility", value: 3 },
  { type: "risk-parity" },
  { type: "hrp" },
];

test.each([
  ...GOALS.map((goal) => ["optimize", { goal }]),
  ["optimize", { limits: { maxAssets: 3 } }],
  ["optimize", { costs: { curve: "0.01*sqrt(x)" } }],
  ["optimize", { benchmark, basis: "absolute", limits: { trackingError: 0.02 } }],
  ...["cvar", "mad", "semivariance", "cdar"].map((measure) => ["optimize", { risk: { measure }, goal: GOALS[0] }]),
  ["frontier", {}],
  ["frontier", { limits: { maxAssets: 3 } }],
  ["frontier", { risk: { measure: "cvar" } }],
  ["rebalance", {}],
  ["backtest", {}],
  ["compare", {}],
])("%s stops at the time limit, and says so (%#)", async (command, fields) => {
  const file = write(`${crypto.randomUUID()}.json`, { ...sample, ...fields });
  const { code, json } = await runCli([command, file, "--time-limit", "1e-9", "--json"]);
  expect([code, json.status, json.message]).toEqual([3, "stopped", expect.stringMatching(/more time/i)]);
});
