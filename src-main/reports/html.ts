import { counted } from "../../src-solver/base/words.ts";
import { barPairs, changesChart, frontierChart } from "./charts.ts";
import { Markup, markup } from "./markup.ts";
import type { Report } from "./report.ts";
import type { Section } from "./sections.ts";
import { REPORT_STYLE } from "./style.ts";
import { cellText, formatNumber, numberIn, shortened, textWidth, type Cell, type Table } from "./table.ts";

/** A table of up to this many rows is not split over two pages. */
const SHORT_TABLE = 14;
/** In characters: a shorter cell never wraps, and a longer one may run over a page break. */
const SHORT_TEXT = 10;
const LONG_TEXT = 600;
/** The first page has room for this many characters of warnings, and gives a long one's first sentences. */
const ATTENTION_ROOM = 520;
const LONGEST_ATTENTION = 230;
const FOOTER_NAME = 60;
const LARGE_TITLE = 50;

/** The first page's text has this many characters to a line of this many pixels, and room for some lines to spare. */
const LINE = { characters: 115, pixels: 17, spare: 4 };
/** The table of figures has this many rows before it takes any of those lines. */
const FIGURES = { rows: 4, linesPerRow: 1.35 };
/** The frontier's height and the rows of changes, on a page with little text and on one with much. */
const CHARTS = { height: 264, roomy: 8, crowded: 4, crowdedFrom: 9 };

const RIGHT_TO_LEFT = /([\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]+(?: +[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]+)*)/;

/** One file with no script and no outside reference. The PDF is this page, printed. */
export function reportHtml(report: Report): string {
  const footer = `${shortened(report.name, FOOTER_NAME)} · ${report.time}`;
  const escapedFooter = [...footer].map((character) => `\\${character.codePointAt(0)!.toString(16)} `).join("");
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=940">
<title>${report.name}: rebalancing report</title>
<style>${new Markup(REPORT_STYLE.replace("var(--footer)", `"${escapedFooter}"`))}</style>
</head>
<body>
<main>
${firstPage(report)}
${report.sections.map(section)}
</main>
</body>
</html>
`.text;
}

function firstPage({ name, time, goal, note, summary, headlines, figures, warnings, proposal }: Report): Markup {
  const { data, orders } = proposal;
  const { shown, more } = attentionOf(warnings);
  const lines = [note, ...shown, more].reduce(
    (count, text) => count + Math.ceil(textWidth(text) / LINE.characters),
    Math.ceil(FIGURES.linesPerRow * (figures.rows.length - FIGURES.rows)),
  );
  const changes = lines >= CHARTS.crowdedFrom ? CHARTS.crowded : CHARTS.roomy;
  const spare = LINE.spare + CHARTS.roomy - Math.min(changes, orders.length);
  const height = CHARTS.height - LINE.pixels * Math.max(0, lines - spare);
  return markup`<div class="first">
<header>
<p class="kind"><b>Rebalancing report</b><span>${time}</span></p>
<h1${textWidth(name) > LARGE_TITLE && markup` class="long"`}><bdi>${shortened(name, 2 * FOOTER_NAME)}</bdi></h1>
<p class="muted">Goal: ${goal.charAt(0).toLowerCase() + goal.slice(1)}. ${data ? `Estimated from ${data.from} to ${data.to}.` : "Estimates typed in."}</p>
</header>
<p class="summary">${summary}</p>
${note && markup`<p class="note" dir="auto">${note}</p>`}
<dl class="headlines">${headlines.map(({ label, value }) => markup`<div><dt>${label}</dt><dd>${formatNumber(value.value, value.format)}</dd></div>`)}</dl>
${table(figures)}
${(proposal.frontier ?? proposal.before) && markup`<section class="frontier"><h2>Return and risk</h2>${frontierChart(proposal, height)}</section>`}
${orders.length > 0 && markup`<section class="whole"><h2>Largest purchases and sales</h2>${changesChart(proposal, changes)}</section>`}
${shown.length > 0 && markup`<div class="attention">${shown.map((warning) => markup`<p>${isolated(warning)}</p>`)}${more && markup`<p><b>${more}</b></p>`}</div>`}
</div>`;
}

/** Keeps a name in Arabic or Hebrew from drawing the numbers beside it into its own direction. */
function isolated(text: string): Markup {
  return markup`${text.split(RIGHT_TO_LEFT).map((part, index) => (index % 2 === 0 ? part : markup`<bdi>${part}</bdi>`))}`;
}

/** As many whole sentences as fit, and always the first. */
function firstSentences(text: string): string {
  const ends = [...text.matchAll(/[.?!](?= \p{Lu}|$)/gu)].map(({ index }) => index + 1);
  return text.slice(
    0,
    text.length <= LONGEST_ATTENTION ? undefined : (ends.findLast((end) => end <= LONGEST_ATTENTION) ?? ends[0]),
  );
}

/** The warnings that the first page has room for, and a pointer to what it leaves out. */
function attentionOf(warnings: string[]): { shown: string[]; more: string } {
  let room = ATTENTION_ROOM;
  const shown = warnings
    .map(firstSentences)
    // Each warning starts a line, which wastes half of one on average.
    .filter((warning) => {
      const needed = textWidth(warning) + LINE.characters / 2;
      if (needed > room) return false;
      room -= needed;
      return true;
    });
  const rest = warnings.length - shown.length;
  if (rest > 0) return { shown, more: `See Warnings for ${counted(rest, "more point")} to note.` };
  const isCut = shown.some((warning, index) => warning !== warnings[index]);
  return { shown, more: isCut ? "See Warnings for the full text." : "" };
}

function section({ table: whole, brief = whole, remark, bars, chart }: Section): Markup {
  const prose = brief.columns.every(({ format }) => !format);
  const kinds = [
    brief.rows.length <= SHORT_TABLE && "whole",
    prose ? "prose" : brief.columns.length === 2 && brief.total && "narrow",
  ];
  return markup`<section class="${kinds.filter(Boolean).join(" ")}">
<h2>${brief.title}</h2>
${remark && markup`<p class="remark">${remark}</p>`}
${chart}${brief.rows.length > 0 && table(brief, bars && barPairs(bars))}
</section>
`;
}

function table({ columns, rows, total }: Table, bars?: Markup[]): Markup {
  const numeric = columns.map((column, index) => column.format || rows.some((row) => numberIn(row[index], column)));
  const cell = (content: Cell, index: number): Markup => {
    const text = cellText(content, columns[index]);
    if (numeric[index]) return markup`<td class="number">${text}</td>`;
    return markup`<td${text.length <= SHORT_TEXT && markup` class="short"`}>${isolated(text)}</td>`;
  };
  const line = (row: Cell[], index: number): Markup => {
    const kind =
      row === total ? "total" : row.some((text) => typeof text === "string" && text.length > LONG_TEXT) && "long";
    return markup`<tr${kind && markup` class="${kind}"`}>${row.map(cell)}${bars && markup`<td class="bars">${bars[index]}</td>`}</tr>\n`;
  };
  const heads = columns.map(({ head }, index) => markup`<th${numeric[index] && markup` class="number"`}>${head}</th>`);
  const key = markup`<th class="bars"><i class="key before"></i>Today<i class="key after"></i>After</th>`;
  return markup`<table>
${columns.length > 1 && markup`<thead><tr>${heads}${bars && key}</tr></thead>`}
<tbody>${(total ? [...rows, total] : rows).map(line)}</tbody>
</table>`;
}
