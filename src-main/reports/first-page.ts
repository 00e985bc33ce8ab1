// The rebalancing report's first page, which stands alone. Its charts take the room that the text leaves.
import { counted } from "../../src-solver/base/words.ts";
import { changesChart, frontierChart, ROW_HEIGHT } from "./charts.ts";
import { isolated, markup, type Markup } from "./markup.ts";
import type { Report } from "./report.ts";
import { pageHeight } from "./style.ts";
import { tableHtml } from "./table-html.ts";
import { formatNumber, textWidth, type Cell } from "./table.ts";

/** Characters to a line, and heights in pixels, as the style sheet gives them. */
const LINE = { characters: 118, pixels: 17 };
const HEIGHTS = { header: 96, headlines: 68, figureRow: 22.5, margin: 12, heading: 39, frontierFrame: 62 };
/** The frontier's plot is at most the first, and takes rows from the changes rather than fall below the second. */
const PLOT = { most: 280, wanted: 170, least: 120 };
const ROWS_OF_CHANGES = [8, 6, 4];
const WARNING_LINES = 7;

const linesOf = (text: string, characters = LINE.characters): number => Math.ceil(textWidth(text) / characters);

export function firstPage({ note, summary, headlines, figures, warnings, proposal, settings }: Report): Markup {
  const { orders, compliance = "", after } = proposal;
  const { shown, more } = attentionOf(warnings.filter((warning) => warning !== compliance));
  const blocks = [[note], [compliance], [...shown, more]].map((texts) =>
    texts.reduce((lines, text) => lines + linesOf(text), 0),
  );
  // The summary is in larger type.
  const text = [1.12 * linesOf(summary, 110), ...blocks].reduce(
    (height, lines) => height + (lines && lines * LINE.pixels + HEIGHTS.margin),
    0,
  );
  const fixed = HEIGHTS.header + HEIGHTS.headlines + HEIGHTS.heading + HEIGHTS.frontierFrame + HEIGHTS.margin;
  const room = pageHeight(settings.paper) - fixed - text - HEIGHTS.figureRow * (figures.rows.length + 1);
  const plotBeside = (rows: number): number =>
    room - (rows && orders.length && HEIGHTS.heading + ROW_HEIGHT * (Math.min(rows, orders.length) + 1));
  const changes =
    ROWS_OF_CHANGES.find((rows) => plotBeside(rows) >= PLOT.wanted) ??
    ROWS_OF_CHANGES.find((rows) => plotBeside(rows) >= PLOT.least) ??
    0;
  const height = Math.max(PLOT.least, Math.min(PLOT.most, plotBeside(changes)));
  const hasFrontier = proposal.frontier !== null || proposal.before !== null;
  const rows = hasFrontier ? changes : Math.max(changes, ROWS_OF_CHANGES[0]);
  return markup`<p class="summary">${isolated(summary)}</p>
${compliance && markup`<p class="compliance${!after.compliant && " breached"}"><b>${after.compliant ? "Compliant." : "Not compliant."}</b> ${isolated(compliance)}</p>`}
${noteHtml(note)}
${headlinesHtml(headlines)}
<div class="figures">${tableHtml(figures)}</div>
${hasFrontier && markup`<section class="frontier"><h2>Return and risk</h2>${frontierChart(proposal, height)}</section>`}
${orders.length > 0 && rows > 0 && markup`<section class="whole"><h2>Largest purchases and sales</h2>${changesChart(proposal, rows)}</section>`}
${(shown.length > 0 || more) && markup`<div class="attention">${shown.map((warning) => markup`<p>${isolated(warning)}</p>`)}${more && markup`<p><b>${more}</b></p>`}</div>`}`;
}

export function noteHtml(note: string): Markup {
  return markup`${note && markup`<p class="note" dir="auto">${note}</p>`}`;
}

export type Headline = { label: string; value: Exclude<Cell, string | number | null> };

export function headlinesHtml(headlines: Headline[]): Markup {
  return markup`<dl class="headlines">${headlines.map(({ label, value }) => markup`<div><dt>${label}</dt><dd>${formatNumber(value.value, value.format)}</dd></div>`)}</dl>`;
}

/** A warning is shown whole or only pointed to, since the full stop in "U.S. Bonds" looks like a sentence's end. */
function attentionOf(warnings: string[]): { shown: string[]; more: string } {
  let room = WARNING_LINES;
  const shown = warnings.filter((warning) => {
    if (linesOf(warning) > room) return false;
    room -= linesOf(warning);
    return true;
  });
  const rest = warnings.length - shown.length;
  const points = counted(rest, shown.length > 0 ? "more point" : "point");
  return { shown, more: rest > 0 ? `See Warnings for ${points} to note.` : "" };
}
