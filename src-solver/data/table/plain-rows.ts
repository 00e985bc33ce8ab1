import { allocateIndices, type Routines } from "../../linalg/kernel.ts";
import { withParallelKernel, type ParallelKernel } from "../../linalg/parallel-kernel.ts";
import { POWERS_OF_TEN } from "../cells/plain-number.ts";

const [LINE_FEED, SPACE] = [10, 32];
/** The text is parsed a batch of strips at a time, so that the memory is small and stays in cache. */
const STRIP_BYTES = 1 << 17;
const STRIPS = 32;
/** A smaller or narrower table gains nothing. */
const LEAST_BYTES = 1 << 20;
const LEAST_COLUMNS = 8;
const BYTES_PER_MILLISECOND = 4e5;
/** The kernel reads this far past the text, whose copy also keeps its alignment. */
const PADDING_BYTES = 32;

/** From the offset `from` on, rows of `skipped` cells of any kind and then `count` numbers, with the character codes that part them. */
export interface RowShape {
  from: number;
  skipped: number;
  count: number;
  separator: number;
  mark: number;
}

export interface PlainRow {
  /** NaN for an empty cell. They last until the next row is asked for. */
  values: Float64Array;
  /** Where the next row begins. */
  next: number;
}

/** The row whose numbers begin at an offset, if they are all spelt in the plainest way. Offsets must not go back. */
export type PlainRows = (offset: number) => PlainRow | undefined;

/**
 * Runs `work` with the numbers of a wide table parsed ahead of it, on every thread; or with null where that gains
 * nothing. It knows nothing of quotes or headings: a reader that gets to the same offset by itself can trust the row.
 */
export function withPlainRows<T>(bytes: Uint8Array, shape: RowShape, work: (rows: PlainRows | null) => T): T {
  const length = bytes.length - shape.from;
  // Two spaces are one separator, where two commas have an empty cell between them.
  const isPlain = shape.separator !== SPACE && shape.separator !== shape.mark;
  if (!isPlain || length < LEAST_BYTES || shape.count < LEAST_COLUMNS) return work(null);
  // A cell has at least one byte, and a row that is given up may have written all its values.
  const doubles = 2 * (STRIPS * STRIP_BYTES + STRIPS * (shape.count + PADDING_BYTES));
  return withParallelKernel(doubles, length / BYTES_PER_MILLISECOND, (kernel) => {
    const rows = parseAhead(kernel, bytes, shape);
    let ahead = rows.next();
    return work((offset) => {
      while (!ahead.done && ahead.value.first < offset) ahead = rows.next();
      return !ahead.done && ahead.value.first === offset ? ahead.value : undefined;
    });
  });
}

function* parseAhead(
  kernel: ParallelKernel,
  bytes: Uint8Array,
  { from, skipped, count, separator, mark }: RowShape,
): Generator<PlainRow & { first: number }, void> {
  const powers = kernel.allocate(POWERS_OF_TEN.length);
  powers.set(POWERS_OF_TEN);
  const room = kernel.allocate((STRIPS * STRIP_BYTES + PADDING_BYTES) / 8);
  const outputs = Array.from({ length: STRIPS }, () => ({
    values: kernel.allocate(STRIP_BYTES + count),
    places: allocateIndices(kernel, 2 * Math.ceil(STRIP_BYTES / count)),
  }));
  for (let start = from; ;) {
    const cuts = [start];
    while (cuts.length <= STRIPS) {
      const cut = bytes.lastIndexOf(LINE_FEED, cuts.at(-1)! + STRIP_BYTES - 1) + 1;
      if (cut <= cuts.at(-1)!) break;
      cuts.push(cut);
    }
    const end = cuts.at(-1)!;
    // Shared memory is copied a word at a time only between addresses that are aligned alike.
    const address = room.byteOffset + ((bytes.byteOffset + start) % 8);
    new Uint8Array(room.buffer, address).set(bytes.subarray(start, end));
    const shift = address - start;
    const found = kernel.callEach(
      "parseRows",
      outputs.slice(0, cuts.length - 1).map(({ values, places }, strip): Parameters<Routines["parseRows"]> => {
        const [first, last] = [cuts[strip] + shift, cuts[strip + 1] + shift];
        return [first, last, skipped, count, separator, mark, powers.byteOffset, values.byteOffset, places.byteOffset];
      }),
    );
    // At the end of the text, at a line longer than a strip, or in a table with no plain rows.
    if (!found.some((rows) => rows > 0)) return;
    for (const [strip, rows] of found.entries()) {
      const { values, places } = outputs[strip];
      for (let row = 0; row < rows; row++) {
        const [first, next] = [places[2 * row] - shift, places[2 * row + 1] - shift];
        yield { first, next, values: values.subarray(row * count, (row + 1) * count) };
      }
    }
    start = end;
  }
}
