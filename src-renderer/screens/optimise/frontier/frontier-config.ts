import type { ChartConfiguration, ChartDataset, Plugin, PointStyle } from "chart.js";
import type { Candidate } from "../../../../src-solver/portfolio/run/compare/types.ts";
import { percentAxis } from "../../../charts/axes.ts";
import { faded, type ChartTheme } from "../../../charts/theme.ts";
import { seriesOf } from "../../../state/candidates.ts";
import { outline, pointOf, type Curve, type Point } from "./curve.ts";
import { placeLabels, type Label } from "./labels.ts";
import { namesOn, riskTitle } from "../../../terms.ts";
import { landmarksOf, type Landmark } from "./marks.ts";
import { contains, thinned, type Plot, type View } from "./view.ts";

type Dataset = ChartDataset<"scatter", Point[]>;

/** Past this many, the dots of the corners would only thicken the line. */
const MOST_CORNER_DOTS = 120;

export interface Scene {
  curve: Curve;
  view: View;
  candidates: Candidate[];
  /** The closed outline of the bootstrap's band; empty without one. */
  band: Point[];
}

function line(data: Point[], borderColor: string, borderWidth: number, borderDash: number[] = []): Dataset {
  return { data, showLine: true, pointRadius: 0, borderColor, borderWidth, borderDash };
}

function dots(data: Point[], backgroundColor: string, pointRadius: number, style: Partial<Dataset> = {}): Dataset {
  return { data, backgroundColor, pointRadius, borderWidth: 0, ...style };
}

/** Each landmark has a shape of its own, as well as a colour and a label. */
function landmarkDots({ key, place }: Landmark, theme: ChartTheme): Dataset {
  const styles: Record<Landmark["key"], [PointStyle, string, number]> = {
    today: ["rectRot", theme.series[5], 7.5],
    leastRisk: ["rect", theme.series[2], 7],
    bestSharpe: ["triangle", theme.series[1], 8],
    riskParity: ["circle", theme.series[3], 5.5],
  };
  const [pointStyle, colour, radius] = styles[key];
  return dots([pointOf(place)], colour, radius, {
    pointStyle,
    borderColor: theme.surface,
    borderWidth: 1.25,
    clip: radius,
  });
}

/** From the risk-free rate through the tangency portfolio, to the edge of the view. */
function marketLine({ curve, view }: Scene): Point[] {
  const { bestSharpe, riskFree } = curve.picture;
  const slope = bestSharpe?.sharpe;
  return slope == null ? [] : [0, view.x.max].map((x) => ({ x, y: riskFree + slope * x }));
}

function datasets(scene: Scene, theme: ChartTheme): Dataset[] {
  const { picture, efficient, lower } = scene.curve;
  const { view } = scene;
  const { corners, exact } = picture.frontier;
  const inView = corners.filter(({ risk }) => risk >= view.x.min && risk <= view.x.max);
  const crowded = picture.assets.length > 100;
  return [
    ...landmarksOf(picture).map((mark) => landmarkDots(mark, theme)),
    ...scene.candidates.map((each, _, all) =>
      dots([pointOf(each.point)], theme.surface, 4.5, {
        borderColor: theme.series[seriesOf(each, all)],
        borderWidth: 2.5,
      }),
    ),
    exact
      ? dots(inView.length > MOST_CORNER_DOTS ? [] : inView.map(pointOf), theme.accent, inView.length > 25 ? 2.1 : 2.75)
      : dots(efficient, theme.accent, 3.25),
    line(exact ? thinned(efficient, view) : [], theme.accent, 2),
    line(thinned(lower, view), faded(theme.accent, 0.7), 1.25, [5, 4]),
    line(thinned(outline(picture.withoutCosts ?? []), view), theme.neutral, 1.25),
    line((picture.meanVariance ?? []).map(pointOf), theme.series[6], 1.5, [6, 3]),
    line(marketLine(scene), theme.series[1], 1.25, [2, 3]),
    dots(
      picture.assets.map(pointOf).filter((point) => contains(view, point)),
      faded(theme.neutral, crowded ? 0.5 : 1),
      crowded ? 2 : 3,
    ),
    { ...line(scene.band, "transparent", 0), fill: "shape", backgroundColor: faded(theme.accent, 0.13) },
  ];
}

export function frontierConfig(
  scene: Scene,
  theme: ChartTheme,
  plugin: Plugin<"scatter">,
): ChartConfiguration<"scatter", Point[]> {
  const names = namesOn(scene.curve.picture);
  const net = scene.curve.picture.withoutCosts ? ", net of costs" : "";
  return {
    type: "scatter",
    data: { datasets: datasets(scene, theme) },
    options: {
      events: [],
      layout: { padding: { top: 4, right: 4 } },
      scales: {
        x: { ...percentAxis(riskTitle(names)), ...scene.view.x },
        y: { ...percentAxis(`${names.return} (annualised${net})`), ...scene.view.y },
      },
      plugins: { legend: { display: false }, tooltip: { enabled: false } },
    },
    plugins: [plugin],
  };
}

export function drawLabels(
  context: CanvasRenderingContext2D,
  plot: Plot,
  { curve, candidates }: Pick<Scene, "curve" | "candidates">,
  assets: string[],
  theme: ChartTheme,
): void {
  const labels: Label[] = [
    ...landmarksOf(curve.picture).map(({ label, place }) => ({ text: label, at: pointOf(place), major: true })),
    ...candidates.map(({ name, point }) => ({ text: name, at: pointOf(point), major: true })),
    ...curve.picture.assets.map((place, asset) => ({ text: assets[asset], at: pointOf(place), major: false })),
  ];
  const useFont = ({ major }: Label): string => (context.font = `${major ? "600 11px" : "10.5px"} ${theme.font}`);
  const measure = (label: Label): number => (useFont(label), context.measureText(label.text).width);
  context.save();
  Object.assign(context, { textAlign: "left", textBaseline: "top", lineWidth: 3, lineJoin: "round" });
  context.strokeStyle = theme.surface;
  for (const label of placeLabels(labels, curve.efficient, plot, measure)) {
    useFont(label);
    context.fillStyle = label.major ? theme.text : theme.muted;
    context.strokeText(label.text, plot.left + label.x, plot.top + label.y + 1);
    context.fillText(label.text, plot.left + label.x, plot.top + label.y + 1);
  }
  context.restore();
}
