import { spawnSync } from "node:child_process";
import { tmpdir } from "node:os";
import { join } from "node:path";
import readExcelFile from "read-excel-file/node";
import { afterEach, describe, expect, it, vi } from "vitest";
import { findChromium, printWithChromium } from "../../../src-main/reports/chromium.ts";
import { renderReport } from "../../../src-main/reports/formats.ts";
import { buildReport } from "../../../src-main/reports/report.ts";
import { takeSnapshot } from "../../../src-main/reports/snapshot.ts";
import { momentsFor, proposalFor } from "../../solver/portfolio/orders/support.ts";

const AWKWARD = ["=1+1", "<b>", "000001", "贵州茅台", "constructor"];

function reportOn(assets, name = '</style><script>"$&', note = "<u>Note</u>") {
  const positions = assets.map((asset, at) => ({ asset, shares: 100 + 37 * (at % 7), price: 12.34 + 9 * (at % 11) }));
  const portfolio = {
    name,
    data: momentsFor(assets),
    holdings: { positions, cash: 1234.56 },
    limits: { max: 1.5 / assets.length, groups: [{ name: "<i>", assets: assets.slice(0, 2), max: 0.5 }] },
    costs: { buy: 0.001, sell: 0.002 },
  };
  return buildReport(takeSnapshot(portfolio, proposalFor({ portfolio, series: null })), note);
}

const report = reportOn(AWKWARD);
const { orders, cash, after, before } = report.proposal;
const render = (format, which = report) => renderReport(which, format, printWithChromium).then(Buffer.from);
const money = (amount) => amount.toLocaleString("en-US", { minimumFractionDigits: 2 });
const percent = (fraction) => `${(100 * fraction).toFixed(2)}%`;

function expectResultIn(text) {
  const flat = text.replace(/\s+/g, " ");
  expect(orders).toHaveLength(AWKWARD.length);
  for (const { asset, shares, price, value, cost } of orders) {
    const side = shares < 0 ? "Sell" : "Buy";
    expect(flat).toContain(`${asset} ${side} ${shares} ${money(price)} as given ${money(value)} ${money(cost)}`);
  }
  expect(flat).toContain(`Cash after ${money(cash.after)}`);
  expect(flat).toContain(`from ${percent(before.return)} to ${percent(after.return)}`);
  expect(flat).toContain(`from ${percent(before.risk)} to ${percent(after.risk)}`);
  for (const words of [report.name, "<u>Note</u>", "<i>", "Pivotfolio", "feasibility"]) expect(flat).toContain(words);
}

it("HTML has the result, users' text only as text, and nothing from outside", async () => {
  const html = (await render("html")).toString();
  expect(html).not.toMatch(/<script|<u>|<i>|<td[^>]*><b>|src=|href=|url\(|NaN|undefined/);
  expect(html.match(/<\/style>/g)).toHaveLength(1);
  expectResultIn(html.replace(/<[^>]*>/g, " ").replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)));
});

it("the first page shows a warning whole or not at all", async () => {
  const warnings = [`Mind U.S. Bonds, ${"and that ".repeat(100)}.`, "Mind 2.5% of this. And that."];
  const html = (await render("html", { ...report, warnings })).toString();
  expect(html).toContain('"attention"><p>Mind 2.5% of this. And that.</p><p><b>See Warnings for 1 more');
});

it("XLSX has a sheet per section, with the numbers unrounded", async () => {
  const sheets = new Map((await readExcelFile(await render("xlsx"))).map(({ sheet, data }) => [sheet, data]));
  expect([...sheets.keys()]).toEqual(expect.arrayContaining(report.sections.map(({ table }) => table.title)));
  for (const { asset, shares, price, value, cost, weight } of orders) {
    const side = shares < 0 ? "Sell" : "Buy";
    expect(sheets.get("Orders")).toContainEqual([asset, side, shares, price, "as given", value, cost, weight]);
  }
  expect(sheets.get("Cash").at(-1)).toEqual(["Cash after", cash.after]);
  expect(sheets.get("Before and after").map((row) => row[3])).toEqual(
    expect.arrayContaining([after.return, after.risk]),
  );
});

it("CSV has a line for each order and nothing else", async () => {
  const [head, ...lines] = (await render("csv")).toString().trim().split("\r\n");
  expect(head).toBe("Asset,Side,Shares,Price,Price date,Value,Cost,Of portfolio");
  const written = (asset) => (/^[=0]/.test(asset) ? `"=""${asset}"""` : asset);
  const expected = orders.map(({ asset, shares, price, value, cost, weight }) =>
    [written(asset), shares < 0 ? "Sell" : "Buy", shares, price, "as given", value, cost, weight].join(),
  );
  expect(lines.sort()).toEqual(expected.sort());
});

describe("PDF", () => {
  afterEach(() => vi.unstubAllEnvs());
  const canRead = findChromium() && !spawnSync("pdftotext", ["-v"]).error;
  const pagesOf = (input) => spawnSync("pdftotext", ["-layout", "-", "-"], { input }).stdout.toString().split("\f");

  it.runIf(canRead)("has the result, as text and vector charts", async () => {
    const pdf = await render("pdf");
    expectResultIn(pagesOf(pdf).join(" "));
    expect(pdf.toString("latin1")).not.toMatch(/\/Subtype \/Image/);
  });

  it.runIf(canRead)("keeps the summary to one page and repeats the heads, at 500 assets", async () => {
    const assets = Array.from({ length: 500 }, (_, at) => `Asset ${at}`);
    const pages = pagesOf(await render("pdf", reportOn(assets, "A long name ".repeat(20), "A long note ".repeat(40))));
    expect(pages[0]).toMatch(/The plan is[^]*Efficient frontier[^]*Largest purchases/);
    expect(pages[1]).toMatch(/^\s*Orders\n/);
    const withOrders = pages.filter((page) => /\d +(Buy|Sell) /.test(page));
    expect(withOrders.length).toBeGreaterThan(5);
    for (const page of withOrders) expect(page).toMatch(/Asset +Side +Shares/);
  });

  it.runIf(canRead)("draws the frontier's text at full size on the most crowded first page", async () => {
    const assets = Array.from({ length: 12 }, (_, at) => `Asset ${at}`);
    const crowded = reportOn(assets, "名".repeat(80), "说".repeat(500));
    const legendHeight = async (which) => {
      const input = await render("pdf", which);
      const boxes = spawnSync("pdftotext", ["-bbox", "-l", "1", "-", "-"], { input }).stdout.toString();
      const [, top, bottom] = /yMin="([\d.]+)"[^>]*yMax="([\d.]+)">Efficient/.exec(boxes);
      return bottom - top;
    };
    const warnings = Array(9).fill("Mind this. ".repeat(12));
    expect(await legendHeight({ ...crowded, warnings })).toBeGreaterThan(0.95 * (await legendHeight(report)));
  });

  it("says what is missing, and offers the HTML, where there is no browser", async () => {
    vi.stubEnv("PIVOTFOLIO_BROWSER", join(tmpdir(), "no-such-browser"));
    await expect(render("pdf")).rejects.toThrow(/needs Chrome, Chromium or Edge.*no-such-browser.*HTML/);
  });

  it("says so where the program ends without printing", async () => {
    vi.stubEnv("PIVOTFOLIO_BROWSER", process.execPath);
    await expect(render("pdf")).rejects.toThrow(/could not print the PDF: it ended.*HTML/);
  });
});
