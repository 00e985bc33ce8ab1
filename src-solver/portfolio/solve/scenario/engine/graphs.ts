/** 0 within two bounds: vertical at the lower, flat between them, and vertical at the upper. */
const BOX = 0;
/** Two slopes that meet at 0: flat, vertical at 0, and flat. */
const HINGE = 1;
/** curvature·max(v, 0)²/2: flat, then rising. */
const HALF_SQUARE = 2;

const [FIRST, SECOND, THIRD] = [0, 1, 2];
/** A box's value is held where it stands, with slope 0, until the slope moves either way. */
const SUPERBASIC = 3;

/** One step along a graph: up, to greater values and slopes, or down. */
export type Heading = 1 | -1;

/** A straight part of a graph, and the range of the coordinate that moves along it. */
export interface Segment {
  id: number;
  /** On a vertical segment the value is `level` and the slope moves. On the others the slope is level + curvature·value. */
  vertical: boolean;
  level: number;
  curvature: number;
  from: number;
  to: number;
}

/**
 * The graphs of the subdifferentials of some convex functions of one number, as chains of segments in the plane of value
 * and slope, and the segment on which each now lies. A choice of segments is a basis.
 */
export class Graphs {
  readonly vertical: Uint8Array;
  readonly level: Float64Array;
  readonly curvature: Float64Array;
  readonly from: Float64Array;
  readonly to: Float64Array;
  private readonly kind: Uint8Array;
  private readonly segment: Uint8Array;
  /** A box's bounds, or a hinge's slopes. A half-square's curvature is in `high`. */
  private readonly low: Float64Array;
  private readonly high: Float64Array;

  constructor(size: number) {
    const bytes = (): Uint8Array => new Uint8Array(size);
    const doubles = (): Float64Array => new Float64Array(size);
    [this.vertical, this.kind, this.segment] = [bytes(), bytes(), bytes()];
    [this.level, this.curvature, this.from, this.to] = [doubles(), doubles(), doubles(), doubles()];
    [this.low, this.high] = [doubles(), doubles()];
  }

  setHinge(index: number, below: number, above: number): void {
    [this.kind[index], this.low[index], this.high[index]] = [HINGE, below, above];
  }

  setHalfSquare(index: number, curvature: number): void {
    [this.kind[index], this.high[index]] = [HALF_SQUARE, curvature];
  }

  /** A segment stays vertical or flat, so the basis keeps its matrix. */
  setBox(index: number, lower: number, upper: number): void {
    if (this.low[index] === lower && this.high[index] === upper) return;
    [this.kind[index], this.low[index], this.high[index]] = [BOX, lower, upper];
    if (!this.vertical[index]) return this.enter(index, this.describe(index, SECOND));
    const sameBound = [lower, NaN, upper, NaN][this.segment[index]];
    this.fixAt(index, Number.isFinite(sameBound) ? sameBound : this.level[index]);
  }

  /** Puts a box on a vertical segment, as near to `value` as its bounds allow. */
  fixAt(index: number, value: number): void {
    this.level[index] = value;
    const id = value <= this.low[index] ? FIRST : value >= this.high[index] ? THIRD : SUPERBASIC;
    this.enter(index, this.describe(index, id));
  }

  /** Puts a graph on the segment that is not vertical and lies nearest to `value`. */
  freeAt(index: number, value: number): void {
    const above = this.kind[index] === HINGE ? THIRD : SECOND;
    this.enter(index, this.describe(index, this.kind[index] === BOX || value > 0 ? above : FIRST));
  }

  /** The segment beyond the present one's end. */
  next(index: number, heading: Heading): Segment {
    return this.after(index, this.segment[index], heading);
  }

  after(index: number, id: number, heading: Heading): Segment {
    return this.describe(index, id === SUPERBASIC ? SECOND : id + heading);
  }

  /** The coordinate that moves on the next segment, at the corner where the present one ends. */
  corner(index: number): number {
    return this.kind[index] === HALF_SQUARE ? 0 : this.level[index];
  }

  enter(index: number, { id, vertical, level, curvature, from, to }: Segment): void {
    this.segment[index] = id;
    this.vertical[index] = vertical ? 1 : 0;
    this.level[index] = level;
    this.curvature[index] = curvature;
    this.from[index] = from;
    this.to[index] = to;
  }

  private describe(index: number, id: number): Segment {
    const [low, high] = [this.low[index], this.high[index]];
    const segment = (vertical: boolean, level: number, from: number, to: number, curvature = 0): Segment => {
      return { id, vertical, level, curvature, from, to };
    };
    if (this.kind[index] === BOX) {
      if (id === SECOND) return segment(false, 0, low, high);
      if (id === SUPERBASIC) return segment(true, this.level[index], 0, 0);
      if (low === high) return segment(true, low, -Infinity, Infinity);
      return id === FIRST ? segment(true, low, -Infinity, 0) : segment(true, high, 0, Infinity);
    }
    if (id === FIRST) return segment(false, this.kind[index] === HINGE ? low : 0, -Infinity, 0);
    if (this.kind[index] === HALF_SQUARE) return segment(false, 0, 0, Infinity, high);
    return id === SECOND ? segment(true, 0, low, high) : segment(false, high, 0, Infinity);
  }
}
