/** Every power of ten that a double holds exactly. */
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const [MINUS, PLUS, ZERO, LETTER_E] = [45, 43, 48, 101];
/** Below this, one more digit keeps an integer under 2⁵³. */
const ROOM_FOR_A_DIGIT = 9e14;
/** Relative error allowed for in a quotient's correction, far above its true error. */
const TIE_MARGIN = 1e-9;

/**
 * The correctly rounded value of `[-]digits[mark digits][e±digits]` in bytes[start, end), with no string made.
 * An exact integer over an exact power of ten rounds once (Clinger's fast path).
 * NaN means that the cell needs the general parser.
 */
export function plainNumber(bytes: Uint8Array, start: number, end: number, mark: number): number {
  const negative = bytes[start] === MINUS;
  const first = negative ? start + 1 : start;
  let leading = 0;
  let trailing = 0;
  let trailingDigits = 0;
  let markAt = -1;
  let at = first;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) {
      if (digit !== mark - ZERO || markAt >= 0) break;
      markAt = at;
    } else if (leading < ROOM_FOR_A_DIGIT) {
      leading = leading * 10 + digit;
    } else {
      trailing = trailing * 10 + digit;
      trailingDigits++;
    }
  }
  if (at - first <= (markAt < 0 ? 0 : 1)) return NaN;
  let decimals = markAt < 0 ? 0 : at - markAt - 1;
  if (at < end) decimals -= exponentAt(bytes, at, end);
  if (!(decimals >= 0 && decimals < POWERS_OF_TEN.length) || trailingDigits > 5) return NaN;
  const size =
    trailingDigits === 0
      ? leading / POWERS_OF_TEN[decimals]
      : longQuotient(leading, POWERS_OF_TEN[trailingDigits], trailing, POWERS_OF_TEN[decimals]);
  return negative ? -size : size;
}

function exponentAt(bytes: Uint8Array, start: number, end: number): number {
  const sign = bytes[start + 1];
  let at = sign === MINUS || sign === PLUS ? start + 2 : start + 1;
  if ((bytes[start] | 32) !== LETTER_E || at >= end) return NaN;
  let exponent = 0;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) return NaN;
    exponent = exponent * 10 + digit;
  }
  return sign === MINUS ? -exponent : exponent;
}

/**
 * (leading × scale + trailing) / divisor, for the 17 to 20 digits that programs print: a first quotient, corrected by
 * its remainder in double-double arithmetic. NaN where the result is too near a tie to be sure of.
 */
function longQuotient(leading: number, scale: number, trailing: number, divisor: number): number {
  const high = leading * scale;
  const low = productError(leading, scale) + trailing;
  const quotient = high / divisor;
  const correction = (high - quotient * divisor - productError(quotient, divisor) + low) / divisor;
  const result = quotient + correction * (1 + TIE_MARGIN);
  return result === quotient + correction * (1 - TIE_MARGIN) ? result : NaN;
}

/** a × b − fl(a × b), exactly, by Dekker's split into halves of 26 bits. */
function productError(a: number, b: number): number {
  const splitter = 2 ** 27 + 1;
  const aHigh = splitter * a - (splitter * a - a);
  const bHigh = splitter * b - (splitter * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}
