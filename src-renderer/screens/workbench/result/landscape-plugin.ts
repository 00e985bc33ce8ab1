import type { Plugin } from "chart.js";
import type { Landscape } from "../../../../src-solver/workbench/landscape.ts";
import { faded, type ChartTheme } from "../../../charts/theme.ts";

/** Paints the region, its edges and the contours under a chart whose axes span the landscape's view. */
export function landscapePlugin(landscape: Landscape, theme: ChartTheme): Plugin<"scatter"> {
  return {
    id: "landscape",
    beforeDatasetsDraw({ ctx, chartArea: { left, bottom, width, height } }) {
      const trace = (numbers: number[], pointsPerPiece: number): void => {
        for (let at = 0; at < numbers.length; at += 2) {
          const [x, y] = [left + width * numbers[at], bottom - height * numbers[at + 1]];
          if ((at / 2) % pointsPerPiece === 0) ctx.moveTo(x, y);
          else ctx.lineTo(x, y);
        }
      };
      const stroke = (segments: number[], strokeStyle: string, lineWidth: number): void => {
        Object.assign(ctx, { strokeStyle, lineWidth, lineCap: "round" }).beginPath();
        trace(segments, 2);
        ctx.stroke();
      };
      ctx.save();
      ctx.beginPath();
      for (const piece of landscape.region) trace(piece, Infinity);
      ctx.fillStyle = faded(theme.positive, 0.14);
      ctx.fill();
      for (const { segments } of landscape.contours) stroke(segments, faded(theme.neutral, 0.6), 0.75);
      stroke(landscape.edges, theme.positive, 1);
      stroke(landscape.equalities, theme.positive, 3);
      ctx.restore();
    },
  };
}
