import { borrowKernel, type Kernel } from "./kernel.ts";

const PANEL_WIDTH = 4;
/** A strip of 32 panels, 256 rows deep, is 256 KB: it stays in the second-level cache while the others stream by. */
const STRIP_PANELS = 32;
const SLICE_DEPTH = 256;
const PACKING_ROWS = 16;

export interface GramOptions {
  /** Taken from each column first. */
  centre?: Float64Array;
  /** One for each row, none negative. */
  weights?: Float64Array;
  /** Multiplies the result. */
  scale?: number;
  onProgress?(fraction: number): void;
}

const panelsFor = (columns: number): number => Math.ceil(columns / PANEL_WIDTH);

/** Copies a matrix into the kernel as panels of four columns, the last one padded with zeros. */
function pack(kernel: Kernel, matrix: Float64Array, rows: number, columns: number, options: GramOptions = {}): number {
  const packed = kernel.allocate(panelsFor(columns) * PANEL_WIDTH * rows);
  const centre = options.centre ?? new Float64Array(columns);
  const factors = options.weights?.map(Math.sqrt) ?? new Float64Array(rows).fill(1);
  for (let top = 0; top < rows; top += PACKING_ROWS) {
    const bottom = Math.min(rows, top + PACKING_ROWS);
    for (let column = 0; column < columns; column++) {
      const start = (column & ~3) * rows + (column & 3);
      const shift = centre[column];
      for (let row = top; row < bottom; row++) {
        packed[start + PANEL_WIDTH * row] = factors[row] * (matrix[row * columns + column] - shift);
      }
    }
  }
  return packed.byteOffset;
}

/** Fills `strip` with the product of some packed panels. A call per slice lets V8 swap in its optimised code. */
function multiplyStrip(
  kernel: Kernel,
  strip: Float64Array,
  a: number,
  aPanels: number,
  b: number,
  bPanels: number,
  rows: number,
  lowerOnly: boolean,
): void {
  const rowBytes = 8 * PANEL_WIDTH;
  strip.fill(0, 0, aPanels * bPanels * PANEL_WIDTH ** 2);
  for (let top = 0; top < rows; top += SLICE_DEPTH) {
    const [offset, depth] = [top * rowBytes, Math.min(SLICE_DEPTH, rows - top)];
    kernel.routines.multiplyPanels(
      a + offset,
      aPanels,
      b + offset,
      bPanels,
      rows * rowBytes,
      depth,
      strip.byteOffset,
      lowerOnly,
    );
  }
}

/** Copies the strip's rows `first` to `last` below the diagonal, and their mirror image above it. */
function storeSymmetric(
  product: Float64Array,
  size: number,
  strip: Float64Array,
  width: number,
  first: number,
  last: number,
  scale: number,
): void {
  for (let left = 0; left < last; left += PACKING_ROWS) {
    for (let row = Math.max(first, left); row < last; row++) {
      const right = Math.min(row + 1, left + PACKING_ROWS);
      for (let column = left; column < right; column++) {
        product[row * size + column] = product[column * size + row] = scale * strip[(row - first) * width + column];
      }
    }
  }
}

/** scale · Σₜ wₜ (xₜ − c)(xₜ − c)ᵀ over the rows xₜ of a rows × columns matrix. The result is exactly symmetric. */
export function gram(matrix: Float64Array, rows: number, columns: number, options: GramOptions = {}): Float64Array {
  const panels = panelsFor(columns);
  const stripSize = Math.min(STRIP_PANELS, panels) * panels * PANEL_WIDTH ** 2;
  const kernel = borrowKernel(panels * PANEL_WIDTH * rows + stripSize);
  const packed = pack(kernel, matrix, rows, columns, options);
  const strip = kernel.allocate(stripSize);
  const product = new Float64Array(columns * columns);
  for (let start = 0; start < panels; start += STRIP_PANELS) {
    const end = Math.min(panels, start + STRIP_PANELS);
    const first = start * PANEL_WIDTH;
    multiplyStrip(kernel, strip, packed + 8 * first * rows, end - start, packed, end, rows, true);
    const last = Math.min(columns, end * PANEL_WIDTH);
    storeSymmetric(product, columns, strip, end * PANEL_WIDTH, first, last, options.scale ?? 1);
    options.onProgress?.((end / panels) ** 2);
  }
  return product;
}

/** AᵀB, for two matrices with the same number of rows. */
export function crossProduct(a: Float64Array, b: Float64Array, rows: number): Float64Array {
  const [aColumns, bColumns] = [a.length / rows, b.length / rows];
  const [aPanels, bPanels] = [panelsFor(aColumns), panelsFor(bColumns)];
  const stripSize = Math.min(STRIP_PANELS, aPanels) * bPanels * PANEL_WIDTH ** 2;
  const kernel = borrowKernel((aPanels + bPanels) * PANEL_WIDTH * rows + stripSize);
  const [packedA, packedB] = [pack(kernel, a, rows, aColumns), pack(kernel, b, rows, bColumns)];
  const strip = kernel.allocate(stripSize);
  const product = new Float64Array(aColumns * bColumns);
  for (let start = 0; start < aPanels; start += STRIP_PANELS) {
    const end = Math.min(aPanels, start + STRIP_PANELS);
    const first = start * PANEL_WIDTH;
    multiplyStrip(kernel, strip, packedA + 8 * first * rows, end - start, packedB, bPanels, rows, false);
    for (let row = first; row < Math.min(aColumns, end * PANEL_WIDTH); row++) {
      const from = (row - first) * bPanels * PANEL_WIDTH;
      product.set(strip.subarray(from, from + bColumns), row * bColumns);
    }
  }
  return product;
}
