import { allocateIndices, type Kernel, type Routines } from "../../linalg/kernel.ts";

/** A matrix by lines, in a kernel's memory: line i has the entries `start[i]` up to `start[i + 1]`. */
export class SparseLines {
  readonly start: Int32Array;
  readonly index: Uint32Array;
  readonly value: Float64Array;
  private readonly routines: Routines;
  private readonly length: number;

  static doubles(nonzeros: number): number {
    return Math.ceil(1.5 * nonzeros);
  }

  /** The `nonzeros` entries of a dense rows × columns matrix, by row or, transposed, by column. */
  constructor(kernel: Kernel, dense: Float64Array, nonzeros: number, [rows, columns]: number[], transposed: boolean) {
    const [lines, length] = transposed ? [columns, rows] : [rows, columns];
    const [lineStep, entryStep] = transposed ? [1, columns] : [columns, 1];
    this.routines = kernel.routines;
    this.length = length;
    this.start = new Int32Array(lines + 1);
    this.index = allocateIndices(kernel, nonzeros);
    this.value = kernel.allocate(nonzeros);
    for (let line = 0, next = 0; line < lines; line++) {
      for (let entry = 0; entry < length; entry++) {
        const value = dense[line * lineStep + entry * entryStep];
        if (value === 0) continue;
        this.index[next] = entry;
        this.value[next++] = value;
      }
      this.start[line + 1] = next;
    }
  }

  /** target[offset + ·] += factor · line, for a target in the same kernel. */
  addTo(target: Float64Array, offset: number, factor: number, line: number): void {
    const first = this.start[line];
    const indices = this.index.byteOffset + 4 * first;
    const values = this.value.byteOffset + 8 * first;
    const count = this.start[line + 1] - first;
    if (count === this.length) this.routines.addScaled(target.byteOffset + 8 * offset, factor, values, count);
    else this.routines.addSparse(target.byteOffset + 8 * offset, factor, indices, values, count);
  }
}
