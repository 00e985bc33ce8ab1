import type { Paper } from "./report-settings.ts";

/** In millimetres. The side margins leave both papers the same width of text. */
const PAGES = { a4: { size: "A4", side: 15, text: 264 }, letter: { size: "letter", side: 17.95, text: 246.5 } };

/** The height of a page's text, in CSS pixels. */
export function pageHeight(paper: Paper = "a4"): number {
  return (PAGES[paper].text * 96) / 25.4;
}

/** Dark and light in turn, so that neighbours differ in grey print too. */
export const CLASS_COLOURS = [
  "#1b5fc4",
  "#f2b84b",
  "#0f7b6c",
  "#9cc7f2",
  "#b84a00",
  "#a9d9a0",
  "#6b4aa8",
  "#f2b1c6",
  "#24344d",
  "#d9c9a3",
  "#a3305f",
  "#8fd6d6",
];

const CLASS_STYLE = CLASS_COLOURS.map(
  (colour, index) => `.class${index} { fill: ${colour}; }${index % 2 ? ` .on-class${index} { fill: #18202c; }` : ""}`,
).join("\n");

/** The report's style sheet, for the screen and for paper. `footer` is a CSS string. */
export function reportStyle(paper: Paper = "a4", footer: string): string {
  const { size, side, text } = PAGES[paper];
  return `
@page {
  size: ${size};
  margin: 15mm ${side}mm 17mm;
  @bottom-left { content: ${footer}; font: 7.5pt Helvetica, Arial, sans-serif; color: #566173; }
  @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 7.5pt Helvetica, Arial, sans-serif; color: #566173; }
}
* { box-sizing: border-box; }
html { color: #18202c; background: #fff; print-color-adjust: exact; }
body {
  margin: 0;
  font: 11.5px/1.45 "Segoe UI", "Helvetica Neue", Helvetica, Arial, "PingFang SC", "Microsoft YaHei", "Noto Sans CJK SC", sans-serif;
  font-variant-numeric: tabular-nums;
}
p { margin: 0 0 8px; overflow-wrap: anywhere; }
h1 { margin: 2px 0; font-size: 24px; line-height: 1.2; overflow-wrap: anywhere; }
h1.long { font-size: 17px; }
h2 { margin: 20px 0 5px; font-size: 13.5px; break-after: avoid; }
h3 { margin: 14px 0 2px; font-size: 12px; break-after: avoid; }
h2, h3, th { overflow-wrap: break-word; }
header { display: flex; gap: 24px; margin-bottom: 12px; padding-bottom: 2px; border-bottom: 2px solid #18202c; }
.title { flex: 1; min-width: 0; }
.firm { max-width: 220px; font-weight: 600; line-height: 1.25; text-align: right; }
.firm img { display: block; margin: 0 0 5px auto; }
.kind { display: flex; gap: 12px; margin: 0; color: #566173; }
.kind b { color: #1b5fc4; letter-spacing: 0.08em; text-transform: uppercase; }
.muted { color: #566173; }
.remark { margin-bottom: 4px; color: #566173; break-inside: avoid; break-after: avoid; }
.remark.below { margin-top: 6px; break-after: auto; }
.compliance { padding: 3px 10px; border-left: 3px solid #1a7f4b; background: #eaf6ef; }
.compliance.breached { border-color: #b42318; background: #fdeceb; }
.disclaimer p { color: #566173; font-size: 9.5px; white-space: pre-line; }
figure { margin: 6px 0 4px; }
.abreast table { table-layout: fixed; }
.abreast table + table { margin-top: 10px; }
.abreast th:first-child { width: 26%; }
.summary { font-size: 13px; }
.note { padding-left: 10px; border-left: 3px solid #c6ccd6; }
.figures th.number { width: 16%; }
.opening h2 { margin-top: 13px; }
.headlines { display: flex; gap: 5px; margin: 10px 0 8px; }
.headlines div { flex: auto; padding: 6px 8px; border-radius: 4px; background: #f1f4f8; }
.headlines dt { color: #566173; font-size: 10.5px; }
.headlines dd { margin: 0; font-size: 14px; font-weight: 600; overflow-wrap: anywhere; }
.attention { margin-top: 10px; padding: 6px 10px; border-left: 3px solid #b97a00; background: #fdf6e5; break-inside: avoid; }
.attention p { margin: 0; }
.whole, .parts table { break-inside: avoid; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 2.5px 4px 2.5px 10px; text-align: left; vertical-align: top; }
th:first-child, td:first-child { padding-left: 4px; }
th { border-bottom: 1px solid #18202c; color: #566173; font-weight: 600; vertical-align: bottom; }
td { border-bottom: 0.5px solid #d9dde5; overflow-wrap: anywhere; }
td:first-child { min-width: 130px; }
tr:not(.long) { break-inside: avoid; }
tr:nth-child(-n + 2):not(:last-child) { break-after: avoid; }
.number { text-align: right; }
td.number, td.short { white-space: nowrap; }
.total td { border-top: 1px solid #18202c; border-bottom: 0; font-weight: 600; }
tr:nth-last-child(-n + 2):not(:first-child, .long) { break-before: avoid; }
.narrow table { width: 50%; }
.prose td:first-child:not(:last-child) { width: 165px; color: #566173; }
td.bars { padding-top: 6px; }
.bars { width: 134px; white-space: nowrap; }
th.bars { vertical-align: bottom; }
.key { display: inline-block; width: 9px; height: 5px; margin: 0 4px 1px 0; }
.key + .key, .key.after { margin-left: 8px; }
svg { display: block; width: 100%; overflow: visible; font-size: 11px; fill: #18202c; }
.name { font-size: 9px; fill: #566173; }
.tick { fill: #566173; }
.end { text-anchor: end; }
.middle { text-anchor: middle; }
.grid { stroke: #e1e4ea; stroke-width: 0.6; }
.axis { stroke: #566173; stroke-width: 0.8; }
.curve { fill: none; stroke: #1b5fc4; stroke-width: 2; stroke-linejoin: round; stroke-linecap: round; }
.move { stroke: #566173; stroke-dasharray: 2 3; }
.today { fill: #d55e00; stroke: #fff; }
.proposed { fill: #1b5fc4; stroke: #fff; stroke-width: 1.5; }
.asset, .before { fill: #aab2c0; background: #aab2c0; }
.sample, .after, .bought { fill: #1b5fc4; background: #1b5fc4; }
.sold { fill: #d55e00; }
.strong { font-weight: 600; }
.share { font-size: 9.5px; fill: #fff; }
.piece { stroke: #fff; stroke-width: 0.7; }
${CLASS_STYLE}
.others { fill: #7d8798; }
.cash { fill: #dfe3ea; } .on-cash { fill: #18202c; }
.candidate { fill: #24344d; stroke: #fff; stroke-width: 1; }
.candidate.today { fill: #d55e00; } .candidate.proposed { fill: #1b5fc4; } .candidate.benchmark { fill: #6b7587; }
.outer { fill: #1b5fc4; fill-opacity: 0.14; }
.inner { fill: #1b5fc4; fill-opacity: 0.3; }
.line { fill: none; stroke-width: 1; stroke-linejoin: round; }
.line.strategy { stroke: #1b5fc4; stroke-width: 1.4; } .line.benchmark { stroke: #18202c; }
.line.equalWeights { stroke: #9aa3b3; } .line.holdings { stroke: #d55e00; }
@media print {
  /* Whatever the name, the note and the warnings take, the frontier gives up, so that the summary stays on one page. */
  .first { display: flex; flex-direction: column; height: ${text}mm; break-after: page; }
  .first > * { flex: none; }
  .first > .frontier { display: flex; flex: 0 1 auto; flex-direction: column; min-height: 0; }
  .frontier svg { min-height: 0; }
  .first + section h2 { margin-top: 0; }
}
@media screen {
  html { background: #eceef2; }
  body { max-width: 780px; margin: 20px auto; padding: 44px 50px; background: #fff; zoom: 1.15; box-shadow: 0 1px 4px #18202c26; }
}`;
}
