/** Spreads factor · (row − centre) over the panels, four entries to each. */
export function packRow(row: usize, centre: usize, factor: f64, target: usize, panels: i32, panelBytes: usize): void {
  const factors = f64x2.splat(factor);
  for (; panels > 0; panels--, row += 32, centre += 32, target += panelBytes) {
    v128.store(target, f64x2.mul(factors, f64x2.sub(v128.load(row), v128.load(centre))));
    v128.store(target, f64x2.mul(factors, f64x2.sub(v128.load(row, 16), v128.load(centre, 16))), 16);
  }
}
