const LINE_FEED = 10;
const RETURN = 13;
const MINUS = 45;

/** The address after the next line feed, which must exist. */
function nextLine(at: usize): usize {
  while (!v128.any_true(i8x16.eq(v128.load(at), i8x16.splat(<i8>LINE_FEED)))) at += 16;
  while (load<u8>(at) != LINE_FEED) at++;
  return at + 1;
}

/** The first `length` of sixteen digit values as one integer, without the one at `point`. */
function integerOf(digits: v128, length: i32, point: i32): u64 {
  // Right-aligned: a negative index selects a zero.
  let from = i8x16.add(
    i8x16(-16, -15, -14, -13, -12, -11, -10, -9, -8, -7, -6, -5, -4, -3, -2, -1),
    i8x16.splat(<i8>length),
  );
  from = i8x16.add(from, i8x16.le_s(from, i8x16.splat(<i8>point)));
  const pairs = i16x8.shr_u(i16x8.mul(i8x16.swizzle(digits, from), i16x8.splat(10 * 256 + 1)), 8);
  const fours = i32x4.dot_i16x8_s(pairs, i32x4.splat((1 << 16) + 100));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), i32x4.splat((1 << 16) + 10000));
  return <u64>i32x4.extract_lane(eights, 0) * 100000000 + <u64>i32x4.extract_lane(eights, 1);
}

/**
 * Reads `count` cells that end a line, each empty (NaN) or [-]digits[mark digits] in under sixteen bytes, and gives the
 * address of the next line, or 0 where they are anything else. An exact integer over an exact power of ten rounds once.
 */
function parseCells(at: usize, count: i32, separator: i32, mark: i32, powers: usize, values: usize): usize {
  for (; count > 0; values += 8) {
    const negative = load<u8>(at) == MINUS;
    at += <usize>negative;
    const digits = i8x16.sub(v128.load(at), i8x16.splat(48));
    const others = i8x16.bitmask(i8x16.gt_u(digits, i8x16.splat(9))) | 0x30000;
    let point = ctz(others);
    let length = point;
    let decimals = 0;
    if (<i32>load<u8>(at + <usize>point) == mark) {
      length = ctz(others & (others - 1));
      decimals = length - point - 1;
    } else point = -1;
    if (length > 15) return 0;
    if (length > <i32>(point >= 0)) {
      const size = <f64>(<i64>integerOf(digits, length, point)) / load<f64>(powers + ((<usize>decimals) << 3));
      store<f64>(values, negative ? -size : size);
    } else if (length == 0 && !negative) store<f64>(values, NaN);
    else return 0;
    at += <usize>length;
    if (--count == 0) break;
    if (<i32>load<u8>(at++) != separator) return 0;
  }
  if (load<u8>(at) == RETURN) at++;
  return load<u8>(at) == LINE_FEED ? at + 1 : 0;
}

/**
 * Reads the whole lines from `start` to `end`, and counts those that have `skipped` cells of any kind and then `count`
 * plain numbers. Each of these adds its numbers to `values`, and to `places` the addresses of the first number and of
 * the next line. `powers` holds 10⁰ to 10¹⁵. Up to sixteen bytes past the end are read, and ignored.
 */
export function parseRows(
  start: usize,
  end: usize,
  skipped: i32,
  count: i32,
  separator: i32,
  mark: i32,
  powers: usize,
  values: usize,
  places: usize,
): i32 {
  let rows = 0;
  while (start < end) {
    let first = start;
    let left = skipped;
    for (; left > 0 && load<u8>(first) != LINE_FEED; first++) left -= <i32>(<i32>load<u8>(first) == separator);
    const next = left == 0 ? parseCells(first, count, separator, mark, powers, values) : 0;
    start = next == 0 ? nextLine(first) : next;
    if (next == 0) continue;
    store<u32>(places, <u32>first);
    store<u32>(places, <u32>next, 4);
    places += 8;
    values += (<usize>count) << 3;
    rows++;
  }
  return rows;
}
