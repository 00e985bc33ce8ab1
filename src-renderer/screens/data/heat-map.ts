import type { CorrelationMap } from "../../../src-solver/estimate/correlation-map.ts";
import type { ChartTheme } from "../../charts/theme.ts";
import { number } from "../../format.ts";

export interface HeatMapLayout {
  left: number;
  top: number;
  cellWidth: number;
  cellHeight: number;
  /** Whether the rows are tall enough to be named. */
  named: boolean;
}

const NAME_WIDTH = 124;
const LEAST_NAMED_ROW = 11;
const LARGEST_CELL = { width: 64, height: 44 };

export function layOut(size: number, width: number, height: number): HeatMapLayout {
  const named = (height - 16) / size >= LEAST_NAMED_ROW;
  const [left, top] = named ? [NAME_WIDTH, 16] : [0, 0];
  const cellHeight = Math.min(LARGEST_CELL.height, (height - top) / size);
  const cellWidth = Math.min(LARGEST_CELL.width, (width - left) / size, named ? Infinity : cellHeight);
  return { left: left + (width - left - size * cellWidth) / 2, top, cellWidth, cellHeight, named };
}

const channels = (colour: string): number[] =>
  colour
    .match(/[\d.]+/g)!
    .slice(0, 3)
    .map(Number);

/** The opaque pixel for each correlation from −100 to 100 hundredths: orange through the background to blue. */
function palette(theme: ChartTheme): Uint32Array {
  const [zero, negative, positive] = [theme.surface, theme.series[5], theme.accent].map(channels);
  const bytes = Array.from({ length: 201 }, (_, at) => {
    const [far, strength] = [at < 100 ? negative : positive, Math.abs(at - 100) / 100];
    return [...zero.map((start, channel) => start + strength * (far[channel] - start)), 255];
  });
  return new Uint32Array(Uint8ClampedArray.from(bytes.flat()).buffer);
}

/** One pixel for each pair, which the browser scales: far quicker than a rectangle for each. */
function pixels({ hundredths }: CorrelationMap, order: number[], theme: ChartTheme): OffscreenCanvas {
  const size = order.length;
  const [image, colours] = [new ImageData(size, size), palette(theme)];
  const words = new Uint32Array(image.data.buffer);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      words[row * size + column] = colours[hundredths[order[row] * size + order[column]] + 100];
    }
  }
  const canvas = new OffscreenCanvas(size, size);
  canvas.getContext("2d")!.putImageData(image, 0, 0);
  return canvas;
}

function shortened(context: CanvasRenderingContext2D, text: string, width: number): string {
  const letters = [...text].slice(0, 40);
  if (context.measureText(text).width <= width) return text;
  while (letters.length > 1 && context.measureText(`${letters.join("")}…`).width > width) letters.pop();
  return `${letters.join("")}…`;
}

export function drawHeatMap(
  canvas: HTMLCanvasElement,
  map: CorrelationMap,
  order: number[],
  layout: HeatMapLayout,
  theme: ChartTheme,
): void {
  const { left, top, cellWidth, cellHeight, named } = layout;
  const size = order.length;
  canvas.width = devicePixelRatio * canvas.clientWidth;
  canvas.height = devicePixelRatio * canvas.clientHeight;
  const context = canvas.getContext("2d")!;
  context.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(context, {
    imageSmoothingEnabled: cellHeight < 2,
    imageSmoothingQuality: "high",
    textBaseline: "middle",
  });
  context.drawImage(pixels(map, order, theme), left, top, size * cellWidth, size * cellHeight);
  if (!named) return;

  context.font = `${cellHeight < 14 || cellWidth < 30 ? 10 : 11}px ${theme.font}`;
  order.forEach((asset, row) => {
    const y = top + (row + 0.5) * cellHeight;
    Object.assign(context, { fillStyle: theme.muted, textAlign: "right" });
    context.fillText(shortened(context, map.assets[asset], NAME_WIDTH - 24), left - 22, y);
    context.fillText(String(row + 1), left - 5, y);
    context.textAlign = "center";
    context.fillText(String(row + 1), left + (row + 0.5) * cellWidth, top / 2 - 1, cellWidth - 1);
    if (cellWidth < 28 || cellHeight < 14) return;
    order.forEach((other, column) => {
      const value = map.hundredths[asset * size + other];
      context.fillStyle = Math.abs(value) > (theme.dark ? 70 : 76) ? theme.surface : theme.text;
      context.fillText(number(value / 100), left + (column + 0.5) * cellWidth, y, cellWidth - 2);
    });
  });
}
