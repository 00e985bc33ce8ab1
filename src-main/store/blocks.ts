import type { Series } from "../../src-solver/data/series.ts";
import { inSlices, type Sliced } from "./slices.ts";

/**
 * A series as blocks, each one asset's values over a calendar year, so that series which overlap have blocks in
 * common. The first and the last year go by months, since imports move both ends. Missing values are left out, so a
 * date that only another asset has changes no block. Joined in order, the blocks run through one asset after another.
 */
export interface Layout extends Omit<Series, "values"> {
  /** A bit for each value, in the blocks' order, that is set where the value is missing. */
  gaps: Uint8Array;
  /** The blocks' numbers, in whatever holds them. */
  blocks: Uint32Array;
}

/** What a block costs to look up, as the number of bytes that take as long to copy. */
const LOOKUP_BYTES = 500;
const DAILY_YEAR_BYTES = 8 * 252;
const workOf = (block: Uint8Array): number => block.length + LOOKUP_BYTES;

/** The row after the last of each block. */
function periodEnds(dates: string[]): number[] {
  const outerYears = [dates[0], dates.at(-1)].map((date) => date?.slice(0, 4));
  const periods = dates.map((date) => date.slice(0, outerYears.includes(date.slice(0, 4)) ? 7 : 4));
  return periods.flatMap((period, row) => (period === periods[row + 1] ? [] : [row + 1]));
}

function* blocksOf({ assets, dates, values }: Series, gaps: Uint8Array): Generator<Uint8Array> {
  const ends = periodEnds(dates);
  for (let asset = 0; asset < assets.length; asset++) {
    const column = new Float64Array(dates.length);
    let [row, count] = [0, 0];
    for (const end of ends) {
      const start = count;
      for (; row < end; row++) {
        const value = values[row * assets.length + asset];
        const place = asset * dates.length + row;
        if (Number.isNaN(value)) gaps[place >> 3] |= 1 << (place & 7);
        else column[count++] = value;
      }
      if (count > start) yield new Uint8Array(column.buffer, 8 * start, 8 * (count - start));
    }
  }
}

/** `keep` takes a slice of the blocks, and gives their numbers. */
export function* cut(series: Series, keep: (blocks: Uint8Array[]) => number[]): Sliced<Layout> {
  const { kind, assets, dates, values } = series;
  const gaps = new Uint8Array(Math.ceil(values.length / 8));
  const numbers: number[][] = [];
  for (const slice of inSlices(blocksOf(series, gaps), workOf)) {
    numbers.push(keep(slice));
    yield;
  }
  return { kind, assets, dates, gaps, blocks: Uint32Array.from(numbers.flat()) };
}

/** The reverse of `cut`, with `read` giving the blocks of some numbers. Null where they do not fit the layout. */
export function* join(layout: Layout, read: (numbers: number[]) => Uint8Array[]): Sliced<Series | null> {
  const { kind, assets, dates, gaps, blocks } = layout;
  const values = new Float64Array(assets.length * dates.length);
  let [asset, row, place] = [0, 0, 0];
  const put = (value: number): void => {
    values[row * assets.length + asset] = value;
    place++;
    if (++row === dates.length) [asset, row] = [asset + 1, 0];
  };
  const passGaps = (): void => {
    while (place < values.length && gaps[place >> 3] & (1 << (place & 7))) put(NaN);
  };
  passGaps();
  for (const numbers of inSlices(blocks, () => DAILY_YEAR_BYTES)) {
    for (const block of read(numbers)) {
      const view = new DataView(block.buffer, block.byteOffset, block.length);
      for (let at = 0; at + 8 <= block.length; at += 8) {
        put(view.getFloat64(at, true));
        passGaps();
      }
    }
    yield;
  }
  return place === values.length ? { kind, assets, dates, values } : null;
}
