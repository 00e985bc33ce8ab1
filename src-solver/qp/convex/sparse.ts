/** A matrix by lines: line i has the entries `start[i]` up to `start[i + 1]`. */
export interface SparseLines {
  start: Int32Array;
  index: Int32Array;
  value: Float64Array;
}

/** The nonzero entries of a dense rows × columns matrix, by row or, transposed, by column. */
export function sparseLines(dense: Float64Array, rows: number, columns: number, transposed: boolean): SparseLines {
  const [lines, length] = transposed ? [columns, rows] : [rows, columns];
  const [lineStep, entryStep] = transposed ? [1, columns] : [columns, 1];
  let count = 0;
  for (let i = 0; i < dense.length; i++) if (dense[i] !== 0) count++;
  const sparse = { start: new Int32Array(lines + 1), index: new Int32Array(count), value: new Float64Array(count) };
  for (let line = 0, next = 0; line < lines; line++) {
    for (let entry = 0; entry < length; entry++) {
      const value = dense[line * lineStep + entry * entryStep];
      if (value === 0) continue;
      sparse.index[next] = entry;
      sparse.value[next++] = value;
    }
    sparse.start[line + 1] = next;
  }
  return sparse;
}

/** target[offset + ·] += factor · line */
export function addLine(target: Float64Array, offset: number, factor: number, lines: SparseLines, line: number): void {
  const { start, index, value } = lines;
  for (let k = start[line], end = start[line + 1]; k < end; k++) target[offset + index[k]] += factor * value[k];
}
