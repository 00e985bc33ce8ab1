import type { Kernel, Routines } from "./kernel.ts";
import { withParallelKernel, type ParallelKernel } from "./parallel-kernel.ts";

/** The kernel reads its operands as panels of four columns, stored row after row. */
const PANEL_WIDTH = 4;
/**
 * Rows are packed and multiplied a slice at a time, and the product is built in strips. A strip's panels take
 * 264 KB, and stay in the second-level cache while the others stream by. The depth is no power of two, which
 * would map every panel to the same cache lines.
 */
const SLICE_DEPTH = 258;
const STRIP_HEIGHT = 128;
const MIRROR_BLOCK = 8;
const PRODUCTS_PER_MILLISECOND = 8e6;

/** A row-major matrix, or a function that gives each of its rows, which need last only until the next call. */
export type Rows = Float64Array | ((row: number) => Float64Array);

export interface GramOptions {
  /** Taken from each column first. */
  centre?: Float64Array;
  /** One for each row, none negative. */
  weights?: Float64Array;
  /** Multiplies the result. */
  scale?: number;
  onProgress?(fraction: number): void;
}

interface Operand {
  /** Packs the slice that starts at a row, and gives its address. The slice before it stays as it is. */
  pack(top: number, depth: number): number;
}

/** Rows `first` to `first + height` of a product, each `width` long. */
interface Strip {
  first: number;
  height: number;
  width: number;
}

const padded = (columns: number): number => PANEL_WIDTH * Math.ceil(columns / PANEL_WIDTH);
const operandSize = (columns: number): number => 2 * padded(columns) * (SLICE_DEPTH + 1);
const PANEL_BYTES = 8 * PANEL_WIDTH * SLICE_DEPTH;

function operand(kernel: Kernel, matrix: Rows, columns: number, { centre, weights }: GramOptions): Operand {
  const width = padded(columns);
  const slices = [0, 1].map(() => kernel.allocate(width * SLICE_DEPTH));
  const [line, shift] = [width, width].map((count) => kernel.allocate(count).fill(0));
  if (centre) shift.set(centre);
  return {
    pack(top, depth) {
      const slice = slices[(top / SLICE_DEPTH) % 2];
      for (let row = top; row < top + depth; row++) {
        line.set(typeof matrix === "function" ? matrix(row) : matrix.subarray(row * columns, (row + 1) * columns));
        const factor = weights ? Math.sqrt(weights[row]) : 1;
        const target = slice.byteOffset + 8 * PANEL_WIDTH * (row - top);
        kernel.routines.packRow(line.byteOffset, shift.byteOffset, factor, target, width / PANEL_WIDTH, PANEL_BYTES);
      }
      return slice.byteOffset;
    },
  };
}

/** With `width` null, the strips cover only the lower triangle. */
function stripsOf(height: number, width: number | null): Strip[] {
  return Array.from({ length: Math.ceil(height / STRIP_HEIGHT) }, (_, index) => {
    const first = index * STRIP_HEIGHT;
    const end = Math.min(padded(height), first + STRIP_HEIGHT);
    return { first, height: end - first, width: padded(width ?? end) };
  });
}

const stripsSize = (strips: Strip[]): number => strips.reduce((total, { height, width }) => total + height * width, 0);

const millisecondsFor = (strips: Strip[], rows: number): number =>
  (rows * stripsSize(strips)) / PRODUCTS_PER_MILLISECOND;

/**
 * The strips of AᵀB. The threads share the strips of one slice, widest first, while the next slice is packed.
 * The calls are many and short, because V8 swaps in its optimised code only between them.
 */
function multiply(
  kernel: ParallelKernel,
  a: Operand,
  b: Operand,
  rows: number,
  strips: Strip[],
  onProgress?: (fraction: number) => void,
): Float64Array[] {
  const products = strips.map(({ height, width }) => kernel.allocate(height * width));
  const callsAt = (top: number): Parameters<Routines["multiplyPanels"]>[] => {
    const depth = Math.min(SLICE_DEPTH, rows - top);
    const left = a.pack(top, depth);
    const right = b === a ? left : b.pack(top, depth);
    return strips.map(({ first, height, width }, index) => {
      const start = left + (first / PANEL_WIDTH) * PANEL_BYTES;
      const [aPanels, bPanels, product] = [height / PANEL_WIDTH, width / PANEL_WIDTH, products[index].byteOffset];
      return [start, aPanels, right, bPanels, PANEL_BYTES, depth, product, a === b, top === 0];
    });
  };
  let calls = callsAt(0);
  for (let next = SLICE_DEPTH; calls.length > 0; next += SLICE_DEPTH) {
    kernel.callEach("multiplyPanels", calls.reverse(), () => (calls = next < rows ? callsAt(next) : []));
    onProgress?.(next < rows ? next / rows : 1);
  }
  return products;
}

/** Copies a strip's part below the diagonal, and its mirror image, a few columns at a time to keep both in cache. */
function storeSymmetric(product: Float64Array, size: number, values: Float64Array, strip: Strip, scale: number): void {
  const { first, width } = strip;
  const last = Math.min(size, first + strip.height);
  for (let left = 0; left < last; left += MIRROR_BLOCK) {
    for (let row = Math.max(first, left); row < last; row++) {
      const right = Math.min(row + 1, left + MIRROR_BLOCK);
      for (let column = left; column < right; column++) {
        product[row * size + column] = product[column * size + row] = scale * values[(row - first) * width + column];
      }
    }
  }
}

/** scale · Σₜ wₜ (xₜ − c)(xₜ − c)ᵀ over the rows xₜ of a rows × columns matrix. The result is exactly symmetric. */
export function gram(matrix: Rows, rows: number, columns: number, options: GramOptions = {}): Float64Array {
  const strips = stripsOf(columns, null);
  return withParallelKernel(operandSize(columns) + stripsSize(strips), millisecondsFor(strips, rows), (kernel) => {
    const x = operand(kernel, matrix, columns, options);
    const product = new Float64Array(columns * columns);
    multiply(kernel, x, x, rows, strips, options.onProgress).forEach((values, index) =>
      storeSymmetric(product, columns, values, strips[index], options.scale ?? 1),
    );
    return product;
  });
}

/** AᵀB, for two matrices with the same number of rows. */
export function crossProduct(
  a: Float64Array,
  b: Float64Array,
  rows: number,
  onProgress?: (fraction: number) => void,
): Float64Array {
  const [height, width] = [a.length / rows, b.length / rows];
  const strips = stripsOf(height, width);
  const doubles = operandSize(height) + operandSize(width) + stripsSize(strips);
  return withParallelKernel(doubles, millisecondsFor(strips, rows), (kernel) => {
    const products = multiply(
      kernel,
      operand(kernel, a, height, {}),
      operand(kernel, b, width, {}),
      rows,
      strips,
      onProgress,
    );
    const product = new Float64Array(height * width);
    for (let row = 0; row < height; row++) {
      const start = (row % STRIP_HEIGHT) * padded(width);
      product.set(products[Math.floor(row / STRIP_HEIGHT)].subarray(start, start + width), row * width);
    }
    return product;
  });
}
