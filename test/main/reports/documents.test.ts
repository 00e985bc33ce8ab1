import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import readExcelFile from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import { findChromium } from "../../../src-main/reports/chromium.ts";
import { readLogo } from "../../../src-main/reports/logo.ts";
import { isolated } from "../../../src-main/reports/markup.ts";
import { runCli, scratchFolder } from "../../support/cli.ts";
import { openTestApp } from "../support.ts";

const fixture = (name) => join(import.meta.dirname, "../../fixtures", name);
const [png, jpeg] = ["logo.png", "logo.jpg"].map((name) => readFileSync(fixture(name)));

const committee = {
  data: {
    assets: ["Bonds", "<b>Stocks"],
    mean: [0.03, 0.08],
    volatility: [0.05, 0.18],
    correlation: [
      [1, 0],
      [0, 1],
    ],
  },
  attributes: { Bonds: { "<i>kind": "Safe" }, "<b>Stocks": { "<i>kind": "<u>Risky" } },
  holdings: { positions: [{ asset: "Bonds", value: 1e6 }] },
  goal: { type: "utility", value: 4 },
  candidates: [{ name: "<s>60/40", weights: { "<b>Stocks": 0.6, Bonds: 0.4 } }],
  stress: [{ name: "=Crash", shocks: { "<b>Stocks": -0.3 } }],
  projection: { years: 5, flow: -40_000 },
};

const headingsOf = (html) => [...String(html).matchAll(/<h2>(.*?)<\/h2>/g)].map(([, title]) => title);
const sheetsOf = async (bytes) =>
  new Map((await readExcelFile(Buffer.from(bytes))).map(({ sheet, data }) => [sheet, data]));

describe("a logo", () => {
  it.each([
    [png, "image/png"],
    [jpeg, "image/jpeg"],
  ])("is known by its content, and keeps its shape", (bytes, type) => {
    expect(readLogo(bytes)).toMatchObject({ type, width: 120, height: 40 });
  });

  const huge = Buffer.from(png);
  huge.writeUInt32BE(30_000, 16);
  it.each([
    ["logo-type", Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>')],
    ["logo-type", Buffer.alloc(0)],
    ["logo-damaged", png.subarray(0, 20)],
    ["logo-damaged", png.subarray(0, -5)],
    ["logo-damaged", jpeg.subarray(0, -5)],
    ["logo-too-large", huge],
    ["logo-too-large", Buffer.concat([png, Buffer.alloc(300_000)])],
  ])("is refused as %s", (code, bytes) => {
    expect(() => readLogo(bytes)).toThrow(expect.objectContaining({ code }));
  });
});

it("a name's direction never reaches the next name", () => {
  expect(isolated("A\u202e, B\u200f 5%, שלום 7%").text).toBe("A, B 5%, <bdi>שלום</bdi> 7%");
});

describe("the command line", () => {
  const { folder, write } = scratchFolder();
  const input = write("committee.json", committee);
  const run = (args, home = "none") =>
    runCli([...args, "--json"], { cwd: folder, env: { PIVOTFOLIO_HOME: join(folder, home) } });
  const read = (name) => readFileSync(join(folder, name));

  it("keeps the firm's settings, and lets a flag replace one for a single report", async () => {
    const firm = ["--firm", "<em>Firm", "--logo", fixture("logo.png"), "--disclaimer", "=1+1\n\n</style>"];
    await run(["report-settings", ...firm, "--paper", "letter", "--omit", "cash,stress"], "firm");
    await run(["rebalance", input, "--out", "all.html", "--omit", "", "--paper", "a4"], "firm");
    await run(["rebalance", input, "--out", "some.html"], "firm");
    const [all, some] = [String(read("all.html")), String(read("some.html"))];
    expect(headingsOf(all).filter((title) => !headingsOf(some).includes(title))).toEqual([
      "Cash",
      "Stress test: =Crash",
    ]);
    expect([all, some].map((html) => /size: (\w+);/.exec(html)[1])).toEqual(["A4", "letter"]);
    expect(all).not.toMatch(/<(em|u|s|i)>|<b>Stocks|NaN|undefined/);
    expect(all.match(/<\/style>|src="[^,]*/g)).toEqual(["</style>", 'src="data:image/png;base64']);

    await run(["rebalance", input, "--out", "some.xlsx"], "firm");
    const sheets = await sheetsOf(read("some.xlsx"));
    expect([sheets.has("Cash"), sheets.has("Stress tests"), sheets.has("Projection")]).toEqual([false, false, true]);
    expect(sheets.get("Disclaimer")).toContainEqual(["Disclaimer", "=1+1"]);
    const files = unzipSync(read("some.xlsx"));
    expect(Object.values(files).some((bytes) => png.equals(bytes))).toBe(true);
    expect(strFromU8(files["xl/worksheets/sheet1.xml"])).toContain('paperSize="1"');
  });

  it("writes the comparison's own numbers", async () => {
    const { json } = await run(["compare", input, "--out", "compared.xlsx"]);
    const sheets = await sheetsOf(read("compared.xlsx"));
    expect(sheets.get("Candidates side by side")).toContainEqual([
      "Volatility",
      ...json.candidates.map((each) => each.volatility),
    ]);
    expect(sheets.get("Stress by asset")).toContainEqual(["=Crash", "<s>60/40", "<b>Stocks", -0.18, -180_000]);
    expect(sheets.get("Projection by year").at(-1)[4]).toBe(json.candidates.at(-1).projection.percentiles[50][5]);
  });

  it("draws the frontier through the proposal, and states the correlations", async () => {
    const data = {
      assets: ["A", "B"],
      mean: [0.08, 0.03],
      covariance: [
        [0.04, -0.003],
        [-0.003, 0.0025],
      ],
    };
    const typed = write("typed.json", { data, goal: { type: "min-risk" } });
    await run(["compare", typed, "--out", "typed.html"]);
    const html = String(read("typed.html"));
    const start = /class="curve" points="([\d.]+)[, ]([\d.]+)/.exec(html).slice(1).map(Number);
    const mark = [...html.matchAll(/class="candidate proposed" cx="([\d.]+)" cy="([\d.]+)"/g)]
      .at(-1)
      .slice(1)
      .map(Number);
    expect(Math.hypot(start[0] - mark[0], start[1] - mark[1])).toBeLessThan(0.1);

    await run(["compare", typed, "--out", "typed.xlsx"]);
    const [name, withA] = (await sheetsOf(read("typed.xlsx"))).get("Correlations").at(-1);
    expect([name, withA]).toEqual(["2. B", expect.closeTo(-0.3, 12)]);
  });

  it.runIf(findChromium() && !spawnSync("pdftotext", ["-v"]).error)("prints it on Letter, with the logo", async () => {
    await run(["compare", input, "--out", "compared.pdf", "--paper", "letter", "--logo", fixture("logo.jpg")]);
    expect(read("compared.pdf").toString("latin1")).toMatch(/^(?=[^]*MediaBox \[0 0 612 792\])[^]*\/Subtype \/Image/);
    const text = String(spawnSync("pdftotext", ["-layout", join(folder, "compared.pdf"), "-"]).stdout);
    expect(text).toMatch(/<s>60\/40 .* -18\.00% +-180,000[^]*Chance of running out/);
  });

  it("compares a risk parity candidate on the active basis, as compare does", async () => {
    const active = write("active.json", {
      data: {
        assets: ["A", "B"],
        mean: [0.08, 0.03],
        covariance: [
          [0.04, 0],
          [0, 0.01],
        ],
      },
      benchmark: { weights: { A: 0.6, B: 0.4 } },
      basis: "active",
      goal: { type: "min-risk" },
      candidates: [{ name: "Parity", goal: { type: "risk-parity" } }],
    });
    await run(["rebalance", active, "--out", "active.xlsx"]);
    const rows = (await sheetsOf(read("active.xlsx"))).get("Candidates side by side");
    // Weights of 1/3 and 2/3.
    expect(rows.find(([label]) => label === "Volatility").at(-1)).toBeCloseTo(Math.sqrt(0.08) / 3, 6);
  });

  it("gives the orders though the comparison fails", async () => {
    const faulty = write("faulty.json", { ...committee, stress: [{ name: "Typo", shocks: { Stoks: -0.3 } }] });
    const [plain, reported] = [await run(["rebalance", faulty]), await run(["rebalance", faulty, "--out", "r.html"])];
    expect([reported.code, reported.json.orders]).toEqual([0, plain.json.orders]);
    expect(reported.json.notices.at(-1).code).toBe("comparison-left-out");
    expect(String(read("r.html"))).toContain("The comparison is left out");
  });

  it("prints the answer though the file cannot be written", async () => {
    const { code, json } = await run(["rebalance", input, "--out", `${"long".repeat(80)}.html`]);
    expect([code, json.code, json.orders.length]).toEqual([2, "file-not-written", 2]);
  });

  it("refuses a setting that no report would use", async () => {
    expect((await run(["rebalance", input, "--paper", "letter"])).json.code).toBe("setting-without-report");
  });
});

it("a saved run keeps its comparison and the settings of its day", async () => {
  const { call, folder } = await openTestApp();
  const [{ id: portfolioId }] = await call("portfolios.list");
  const inputs = { portfolio: committee, datasetId: null };
  const shown = { ...inputs, portfolioId, proposal: await call("orders.propose", inputs) };
  await call("reports.setSettings", { firm: "Old name", logo: png.toString("base64"), omit: ["projection"] });
  const first = await call("history.keepAndExport", { ...shown, format: "html" });
  await call("reports.setSettings", { firm: "New name" });

  const [{ id }] = await call("history.list", { portfolioId });
  expect(await call("history.export", { id, format: "html" })).toEqual(first);
  const later = String(
    Buffer.from((await call("history.export", { id, format: "html", presentSettings: true })).bytes),
  );
  expect(later).toContain("New name");
  expect(headingsOf(later).filter((title) => !headingsOf(Buffer.from(first.bytes)).includes(title))).toEqual([
    "Projection",
  ]);

  await expect(call("reports.setSettings", { logo: btoa("<svg/>") })).rejects.toMatchObject({ reason: "logo-type" });
  writeFileSync(join(folder, "report-settings.json"), "{");
  await expect(call("history.keepAndExport", { ...shown, format: "html" })).rejects.toMatchObject({
    reason: "report-settings-unreadable",
  });
  expect((await call("history.keepAndExport", { ...shown, format: "csv" })).name).toMatch(/^Orders/);
});
