import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { momentsFor } from "../../solver/portfolio/orders/support.ts";
import { runCli, scratchFolder } from "../../support/cli.ts";

const { folder, write } = scratchFolder();
const data = momentsFor(["A", "B"]);

it("prints all that optimize does, with orders that reconcile, and writes the report", async () => {
  const out = join(folder, "report.HTML");
  const [{ json: plain }, { code, json }] = await Promise.all([
    runCli(["optimize", "--sample", "--json"]),
    runCli(["rebalance", "--sample", "--out", out, "--json"]),
  ]);
  expect(code).toBe(0);
  expect(Object.keys(json)).toEqual(expect.arrayContaining(Object.keys(plain)));
  expect(json.return).toBeCloseTo(plain.return, 10);
  const spent = json.orders.reduce((total, { value, cost }) => total + value + cost, 0);
  expect(json.cashAfter).toBeCloseTo(json.cashBefore - spent, 6);
  expect(json.after.risk).toBeCloseTo(json.risk, 3);
  for (const [asset, weight] of Object.entries(json.weights)) expect(json.after.weights[asset]).toBeCloseTo(weight, 2);
  expect(readFileSync(out, "utf8")).toContain(json.cashAfter.toFixed(2));
});

it("trades weights in money once --total is given, and prints a table", async () => {
  const file = write("weights.json", { data, holdings: { positions: [{ asset: "B", weight: 1 }] } });
  expect((await runCli(["rebalance", file, "--json"])).json).toMatchObject({
    cashAfter: null,
    orders: [{ value: null }, {}],
  });
  const { stdout } = await runCli(["rebalance", file, "--total", "1000"]);
  expect(stdout).toMatch(/B +Sell +-\d+\.\d\d/);
  expect(stdout).toMatch(/Cash after +0\.00/);
  expect(stdout).toMatch(/Groups and limits\n[^]*Budget +100\.00%/);
});

it("names a breach that no lots can avoid, and fails on it only with --strict", async () => {
  const positions = [
    { asset: "A", price: 700 },
    { asset: "B", price: 1 },
  ];
  const file = write("dear.json", { data, holdings: { positions, cash: 1000 }, limits: { min: 0.4, max: 0.6 } });
  const out = join(folder, "strict.csv");
  const lenient = await runCli(["rebalance", file, "--json"]);
  expect([lenient.code, lenient.json.status, lenient.json.after.compliant]).toEqual([0, "optimal", false]);
  expect(lenient.json.notices).toContainEqual({ code: "limit-breached", message: lenient.json.compliance });
  const { code, json } = await runCli(["rebalance", file, "--strict", "--out", out, "--json"]);
  expect([code, json.status, existsSync(out)]).toEqual([3, "infeasible", false]);
  expect(json.message).toMatch(/cap on A \(70% against 60%\).*One lot of A is 70% of the portfolio/);
});

it("writes a plain CSV for a broker, and refuses a name that would run as a formula", async () => {
  const out = join(folder, "plain.csv");
  const upload = (name, ...flags) => {
    const holdings = { positions: [{ asset: name, price: 50 }], cash: 1000 };
    return runCli([
      "rebalance",
      write("plain.json", { data: momentsFor([name]), holdings }),
      "--plain",
      "--json",
      ...flags,
    ]);
  };
  expect((await upload("=1+1", "--out", out)).json).toMatchObject({ status: "error", code: "name-is-formula" });
  expect((await upload("7203")).json).toMatchObject({ status: "error", code: "plain-without-csv" });
  expect(existsSync(out)).toBe(false);
  await upload("7203", "--out", out);
  expect(readFileSync(out, "latin1")).toMatch(/^Asset,Side,Shares,Price,.*\r\n7203,Buy,20,50,/);
});

it("writes no report of a request that is impossible", async () => {
  const out = join(folder, "none.html");
  const { code, json } = await runCli([
    "rebalance",
    write("caps.json", { data, limits: { max: 0.1 } }),
    "--out",
    out,
    "--json",
  ]);
  expect([code, json.status, existsSync(out)]).toEqual([3, "infeasible", false]);
});

it.each([
  ["report.docx", /must end in \.pdf, \.html, \.xlsx or \.csv/],
  ["absent/report.csv", /folder does not exist/],
])("refuses --out %s", async (name, message) => {
  const { code, json } = await runCli(["rebalance", "--sample", "--out", join(folder, name), "--json"]);
  expect(code).toBe(2);
  expect(json.message).toMatch(message);
});
