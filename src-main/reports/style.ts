/** The report's style sheet, for the screen and for A4. */
export const REPORT_STYLE = `
@page {
  size: A4;
  margin: 15mm 15mm 17mm;
  @bottom-left { content: var(--footer); font: 7.5pt Helvetica, Arial, sans-serif; color: #566173; }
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
header { margin-bottom: 12px; padding-bottom: 2px; border-bottom: 2px solid #18202c; }
.kind { display: flex; justify-content: space-between; margin: 0; color: #566173; }
.kind b { color: #1b5fc4; letter-spacing: 0.08em; text-transform: uppercase; }
.muted { color: #566173; }
.remark { margin-bottom: 4px; color: #566173; break-after: avoid; }
.summary { font-size: 13px; }
.note { padding-left: 10px; border-left: 3px solid #c6ccd6; }
.first th.number { width: 16%; }
.first h2 { margin-top: 13px; }
.headlines { display: flex; flex-wrap: wrap; gap: 6px; margin: 10px 0 8px; }
.headlines div { flex: auto; padding: 6px 10px; border-radius: 4px; background: #f1f4f8; }
.headlines dt { color: #566173; white-space: nowrap; }
.headlines dd { margin: 0; font-size: 15px; font-weight: 600; }
.attention { margin-top: 10px; padding: 6px 10px; border-left: 3px solid #b97a00; background: #fdf6e5; break-inside: avoid; }
.attention p { margin: 0; }
.whole { break-inside: avoid; }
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
.total { break-before: avoid; }
.narrow table { width: 50%; }
.prose td:first-child:not(:last-child) { width: 165px; color: #566173; }
.bars { width: 134px; vertical-align: middle; white-space: nowrap; }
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
@media print {
  /* Whatever the name, the note and the warnings take, the frontier gives up, so that the summary stays on one page. */
  .first { display: flex; flex-direction: column; height: 264mm; break-after: page; }
  .first > * { flex: none; }
  .first > .frontier { display: flex; flex: 0 1 auto; flex-direction: column; min-height: 0; }
  .frontier svg { min-height: 0; }
  .first + section h2 { margin-top: 0; }
}
@media screen {
  html { background: #eceef2; }
  body { max-width: 780px; margin: 20px auto; padding: 44px 50px; background: #fff; zoom: 1.15; box-shadow: 0 1px 4px #18202c26; }
}`;
