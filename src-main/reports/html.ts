import { logoOf } from "./logo.ts";
import { isolated, Markup, markup, withoutDirectionMarks } from "./markup.ts";
import type { ReportDocument, Section } from "./sections.ts";
import { reportStyle } from "./style.ts";
import { tableHtml } from "./table-html.ts";
import { shortened, textWidth, type Table } from "./table.ts";

/** A table of up to this many rows is not split over two pages. */
const SHORT_TABLE = 14;
/** Portfolios side by side on the page. More go on in a second table. */
const MOST_ABREAST = 6;
/** In characters. */
const FOOTER_NAME = 44;
const LONGEST_TITLE = 120;
const LARGE_TITLE = { alone: 50, besideFirm: 34 };

/** One file with no script and no outside reference. The PDF is this page, printed. */
export function documentHtml(document: ReportDocument): string {
  const { kind, name, time, opening, standsAlone, sections, settings } = document;
  const { firm, disclaimer, paper } = settings;
  const footer = [firm, name].flatMap((text) => (text ? shortened(text, FOOTER_NAME) : []));
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=940">
<title>${name}: ${kind.toLowerCase()}</title>
<style>${new Markup(reportStyle(paper, cssString([...footer, time])))}</style>
</head>
<body>
<main>
<div class="opening${standsAlone && " first"}">
${header(document)}
${opening()}
</div>
${sections.filter(({ only }) => only !== "workbook").map(section)}
${disclaimer && markup`<section class="disclaimer"><h2>Disclaimer</h2>${disclaimer.split(/\r?\n\s*\n/).map((paragraph) => markup`<p dir="auto">${paragraph}</p>`)}</section>`}
</main>
</body>
</html>
`.text;
}

/** Every character is escaped, and each part is isolated from the direction of the others. */
function cssString(parts: string[]): string {
  const text = parts.map((part) => `\u2068${withoutDirectionMarks(part)}\u2069`).join(" · ");
  return `"${[...text].map((character) => `\\${character.codePointAt(0)!.toString(16)} `).join("")}"`;
}

function header({ kind, name, time, subtitle, settings }: ReportDocument): Markup {
  const [logo, { firm }] = [logoOf(settings), settings];
  const isLong = textWidth(name) > (logo || firm ? LARGE_TITLE.besideFirm : LARGE_TITLE.alone);
  const picture =
    logo &&
    markup`<img src="data:${logo.type};base64,${logo.bytes.toString("base64")}" alt="Logo" style="width: ${logo.width}px; height: ${logo.height}px">`;
  return markup`<header>
<div class="title">
<p class="kind"><b>${kind}</b><span>${time}</span></p>
<h1${isLong && markup` class="long"`}><bdi>${shortened(name, LONGEST_TITLE)}</bdi></h1>
<p class="muted">${isolated(subtitle)}</p>
</div>
${(picture || firm) && markup`<div class="firm">${picture}${firm && markup`<p><bdi>${firm}</bdi></p>`}</div>`}
</header>`;
}

function section({ table: whole, brief = whole, remark, chart, bars, abreast, minor }: Section): Markup {
  const prose = brief.columns.every(({ format }) => !format);
  const kinds = [
    brief.rows.length <= SHORT_TABLE && (abreast ? "parts" : "whole"),
    prose ? "prose" : brief.columns.length === 2 && (brief.total || chart) && "narrow",
  ];
  const title = isolated(brief.title);
  return markup`<section class="${kinds.filter(Boolean).join(" ")}">
${minor ? markup`<h3>${title}</h3>` : markup`<h2>${title}</h2>`}
${remark && markup`<p class="remark">${isolated(remark)}</p>`}
${chart && markup`<figure>${chart}</figure>`}
${brief.rows.length > 0 && (abreast ? abreastHtml(brief) : tableHtml(brief, bars))}
</section>
`;
}

/** A table with a column for each portfolio, in as many parts as the page's width needs. */
export function abreastHtml({ title, columns, rows }: Table): Markup {
  const parts = Math.ceil((columns.length - 1) / MOST_ABREAST);
  const width = Math.ceil((columns.length - 1) / parts);
  const part = (index: number): Markup => {
    const pick = <T>(row: T[]): T[] => [row[0], ...row.slice(1 + index * width, 1 + (index + 1) * width)];
    return tableHtml({ title, columns: pick(columns), rows: rows.map(pick) });
  };
  return markup`<div class="abreast">${Array.from({ length: parts }, (_, index) => part(index))}</div>`;
}
