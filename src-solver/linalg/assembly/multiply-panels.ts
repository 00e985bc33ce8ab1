import { multiplyAdd } from "./multiply-add";

function accumulate(row: usize, left: v128, right: v128): void {
  v128.store(row, f64x2.add(v128.load(row), left));
  v128.store(row, f64x2.add(v128.load(row, 16), right), 16);
}

/** Adds aᵀb to a 4 × 4 tile, which stays in eight registers all the way down the two panels. */
function multiplyTile(a: usize, b: usize, depth: i32, tile: usize, rowBytes: usize): void {
  let left0 = f64x2.splat(0);
  let right0 = left0;
  let left1 = left0;
  let right1 = left0;
  let left2 = left0;
  let right2 = left0;
  let left3 = left0;
  let right3 = left0;
  for (const end = a + 32 * <usize>depth; a < end; a += 32, b += 32) {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    const a0 = v128.load64_splat(a, 0);
    left0 = multiplyAdd(a0, left, left0);
    right0 = multiplyAdd(a0, right, right0);
    const a1 = v128.load64_splat(a, 8);
    left1 = multiplyAdd(a1, left, left1);
    right1 = multiplyAdd(a1, right, right1);
    const a2 = v128.load64_splat(a, 16);
    left2 = multiplyAdd(a2, left, left2);
    right2 = multiplyAdd(a2, right, right2);
    const a3 = v128.load64_splat(a, 24);
    left3 = multiplyAdd(a3, left, left3);
    right3 = multiplyAdd(a3, right, right3);
  }
  accumulate(tile, left0, right0);
  accumulate(tile + rowBytes, left1, right1);
  accumulate(tile + 2 * rowBytes, left2, right2);
  accumulate(tile + 3 * rowBytes, left3, right3);
}

/**
 * product += AᵀB over `depth` rows. A panel is four columns stored row after row, and panels lie `panelBytes` apart.
 * With `lowerOnly`, A's panels are the last of B's, and tiles above the diagonal are skipped. `fromZero` clears the product first.
 */
export function multiplyPanels(
  a: usize,
  aPanels: usize,
  b: usize,
  bPanels: usize,
  panelBytes: usize,
  depth: i32,
  product: usize,
  lowerOnly: bool,
  fromZero: bool,
): void {
  const rowBytes = 32 * bPanels;
  if (fromZero) memory.fill(product, 0, 4 * aPanels * rowBytes);
  for (let column: usize = 0; column < bPanels; column++) {
    const firstRow = lowerOnly && column + aPanels > bPanels ? column + aPanels - bPanels : 0;
    for (let row = firstRow; row < aPanels; row++) {
      const tile = product + 4 * row * rowBytes + 32 * column;
      multiplyTile(a + row * panelBytes, b + column * panelBytes, depth, tile, rowBytes);
    }
  }
}
