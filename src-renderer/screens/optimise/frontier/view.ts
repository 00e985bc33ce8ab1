import { pointOf, type Curve, type Point } from "./curve.ts";

export interface Range {
  min: number;
  max: number;
}

/** The part of the risk and return plane that the chart shows. */
export interface View {
  x: Range;
  y: Range;
}

const NARROWEST = 1e-5;
const FINEST_STEPS = 200;
/** Of each axis, for the efficient branch. */
const LEAST_SHARE = 0.55;

function around(values: number[], margin: number): Range {
  const min = values.reduce((a, b) => Math.min(a, b));
  const max = values.reduce((a, b) => Math.max(a, b));
  const room = max - min > NARROWEST ? margin * (max - min) : Math.max(0.1 * Math.abs(max), 0.005);
  return { min: min - room, max: max + room };
}

function framing(points: Point[]): View {
  const [risks, returns] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const x = around(risks, 0.06);
  // Only a tail that holds no loss gives a risk below zero.
  return {
    x: { min: risks.some((risk) => risk < 0) ? x.min : Math.max(0, x.min), max: x.max },
    y: around(returns, 0.08),
  };
}

/**
 * The efficient branch with its landmarks and `extra`, and the assets and the lower branch too unless they would
 * squeeze it into a corner. With `whole` they are always there, as is the axis of no risk.
 */
export function fitted(curve: Curve, whole: boolean, extra: Point[]): View {
  const { assets, today, leastRisk, riskParity, bestSharpe, riskFree, withoutCosts, meanVariance = [] } = curve.picture;
  const places = [today, riskParity, ...(withoutCosts ?? []), ...meanVariance].filter((place) => place !== null);
  const stub = curve.lower.filter(({ y }) => leastRisk.return - y < 0.15 * (curve.most - leastRisk.return));
  const near = [...curve.efficient, ...stub, ...extra, ...places.map(pointOf)];
  const far = [...near, ...curve.lower, ...assets.map(pointOf)];
  if (whole) return framing([...far, { x: 0, y: bestSharpe ? riskFree : near[0].y }]);
  const [close, wide] = [framing(near), framing(far)];
  if (curve.efficient.length === 1) return wide;
  const share = (axis: keyof View): number => (close[axis].max - close[axis].min) / (wide[axis].max - wide[axis].min);
  return Math.min(share("x"), share("y")) > LEAST_SHARE ? wide : close;
}

/** Magnifies by `factor`, keeping `centre` where it is. */
export function zoomed(view: View, factor: number, centre: Point): View {
  const scale = ({ min, max }: Range, at: number): Range => ({
    min: at + (min - at) / factor,
    max: at + (max - at) / factor,
  });
  const next = { x: scale(view.x, centre.x), y: scale(view.y, centre.y) };
  return factor > 1 && Math.min(next.x.max - next.x.min, next.y.max - next.y.min) < NARROWEST ? view : next;
}

export function panned({ x, y }: View, by: Point): View {
  return { x: { min: x.min + by.x, max: x.max + by.x }, y: { min: y.min + by.y, max: y.max + by.y } };
}

export function contains({ x, y }: View, point: Point): boolean {
  return point.x >= x.min - 1e-12 && point.x <= x.max && point.y >= y.min && point.y <= y.max;
}

/** `line` without the points that would not change how it looks in `view`. */
export function thinned(line: Point[], view: View): Point[] {
  const [across, up] = [(view.x.max - view.x.min) / FINEST_STEPS, (view.y.max - view.y.min) / FINEST_STEPS];
  let kept: Point | undefined;
  return line.filter((point, at) => {
    const near = kept && Math.abs(point.x - kept.x) < across && Math.abs(point.y - kept.y) < up;
    const [before, after] = [line[at - 1], line[at + 1]];
    const unseen = [before, point, after].every((one) => one?.y < view.y.min || one?.y > view.y.max);
    if (before && after && (near || (unseen && before.y < view.y.min === after.y < view.y.min))) return false;
    kept = point;
    return true;
  });
}

/** Where a view lies on the canvas, in pixels. */
export class Plot {
  readonly view: View;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;

  constructor(view: View, area: Pick<Plot, "left" | "top" | "width" | "height">) {
    this.view = view;
    ({ left: this.left, top: this.top, width: this.width, height: this.height } = area);
  }

  /** Pixels from the plot's top left. */
  toScreen = (point: Point): Point => {
    const { x, y } = this.view;
    return {
      x: (this.width * (point.x - x.min)) / (x.max - x.min),
      y: (this.height * (y.max - point.y)) / (y.max - y.min),
    };
  };

  toValue(pixel: Point): Point {
    const { x, y } = this.view;
    return {
      x: x.min + ((x.max - x.min) * pixel.x) / this.width,
      y: y.max - ((y.max - y.min) * pixel.y) / this.height,
    };
  }
}
