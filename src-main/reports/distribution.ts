// The report's section on the returns that the portfolio would have had, under a measure other than variance.
import { counted } from "../../src-solver/base/words.ts";
import type { Proposal } from "../../src-solver/portfolio/orders/proposal.ts";
import type { Distribution } from "../../src-solver/portfolio/problem/results.ts";
import { confidenceName, frequencyName } from "../../src-solver/portfolio/problem/risk-words.ts";
import { markup, type Markup } from "./markup.ts";
import { percentTick, scale, ticksAround, WIDTH } from "./plot.ts";
import type { Section } from "./sections.ts";

const PLOT = { left: 20, right: WIDTH - 20, top: 18, bottom: 130 };

/** A bar of one date among a thousand would not show. */
const LEAST_BAR = 1.2;

export function distributionSection({ distribution, riskMeasure, relative }: Proposal): Section | null {
  if (!distribution || !riskMeasure) return null;
  const [confidence, period] = [confidenceName(riskMeasure.confidence), frequencyName(riskMeasure.periodsPerYear)];
  return {
    table: {
      title: "Past returns",
      columns: [{ head: "Measure" }, { head: `Loss (${period})`, format: "percent" }],
      rows: [
        [`VaR at ${confidence}`, distribution.valueAtRisk],
        [`CVaR at ${confidence}`, distribution.cvar],
        ["Worst", -distribution.worst],
      ],
    },
    remark: `What the weights after the orders would have returned${relative ? " against the benchmark" : ""} on each of ${counted(riskMeasure.observations, "date")}. The weights were fitted to these dates, so later losses are likely to be larger.`,
    chart: histogram(distribution),
  };
}

function histogram({ from, width, counts, valueAtRisk, cvar }: Distribution): Markup {
  const ticks = ticksAround([from, from + counts.length * width]);
  const x = scale(ticks[0], ticks.at(-1)!, PLOT.left, PLOT.right);
  const heightOf = scale(0, Math.max(...counts), 0, PLOT.bottom - PLOT.top);
  const bars = counts.map((count, bin) => {
    const [left, height] = [from + bin * width, Math.max(heightOf(count), LEAST_BAR)];
    const kind = left + width / 2 < -valueAtRisk ? "sold" : "before";
    return (
      count > 0 &&
      markup`<rect class="${kind}" x="${x(left) + 0.5}" y="${PLOT.bottom - height}" width="${x(left + width) - x(left) - 1}" height="${height}"/>`
    );
  });
  return markup`<svg viewBox="0 0 ${WIDTH} ${PLOT.bottom + 22}" role="img" aria-label="Histogram of the past returns, with the VaR and the CVaR">
${bars}
<path class="axis" d="M${PLOT.left} ${PLOT.bottom}H${PLOT.right}"/>
${ticks.map((tick) => markup`<text class="tick middle" x="${x(tick)}" y="${PLOT.bottom + 15}">${percentTick(tick)}</text>`)}
<path class="axis" d="M${x(-cvar)} 2V${PLOT.bottom}"/><text class="end" x="${x(-cvar) - 4}" y="12">CVaR</text>
<path class="move" d="M${x(-valueAtRisk)} 2V${PLOT.bottom}"/><text x="${x(-valueAtRisk) + 4}" y="12">VaR</text>
</svg>`;
}
