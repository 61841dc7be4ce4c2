import { isDay } from "./dates";

// Nearly every cell of a large file is a plain number or an ISO date. These read them straight from the bytes.

const ZERO = 48;
const MINUS = 45;
const COLON = 58;
/** Up to here the digits and the power of ten are exact, so one division rounds correctly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

export const POINT = 46;
export const COMMA = 44;

/** The latest number that `scan` accepted. */
export class PlainNumber {
  value = 0.5;
  /** The byte between whole and fraction, or 0 for an integer. */
  mark = 0;
  /** Whether the mark could as well separate thousands, as in 1.234. */
  couldGroup = false;

  scan(bytes: Uint8Array, start: number, end: number): boolean {
    const first = bytes[start] === MINUS ? start + 1 : start;
    if (first === end || end - first > EXACT_DIGITS) return false;
    let digits = 0;
    let markAt = end;
    for (let at = first; at < end; at++) {
      const byte = bytes[at];
      if (byte >= ZERO && byte <= ZERO + 9) digits = digits * 10 + (byte - ZERO);
      else if ((byte === POINT || byte === COMMA) && markAt === end && at > first && at < end - 1) markAt = at;
      else return false;
    }
    const leadingZero = bytes[first] === ZERO;
    if (leadingZero && markAt - first > 1) return false;
    const size = markAt === end ? digits : digits / POWERS_OF_TEN[end - markAt - 1];
    this.value = first === start ? size : 0 - size;
    this.mark = markAt === end ? 0 : bytes[markAt];
    this.couldGroup = end - markAt === 4 && markAt - first <= 3 && !leadingZero;
    return true;
  }
}

/** Two digits as a number; anything else as one too large for any part of a date. */
function pair(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? 10 * tens + ones : 10_000;
}

/** Whether a cell is `2024-02-29` or `2024-02-29 23:45:10`, which is how dates are stored. */
export function isStoredDate(bytes: Uint8Array, start: number, end: number): boolean {
  const size = end - start;
  if ((size !== 10 && size !== 19) || bytes[start + 4] !== MINUS || bytes[start + 7] !== MINUS) return false;
  const year = 100 * pair(bytes, start) + pair(bytes, start + 2);
  if (year > 9999 || !isDay(year, pair(bytes, start + 5), pair(bytes, start + 8))) return false;
  if (size === 10) return true;
  const punctuated = bytes[start + 10] === 32 && bytes[start + 13] === COLON && bytes[start + 16] === COLON;
  return punctuated && pair(bytes, start + 11) < 24 && pair(bytes, start + 14) < 60 && pair(bytes, start + 17) < 60;
}
