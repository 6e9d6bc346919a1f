const MISSING = /^(|[+-]?nan|na|n\/a|#n\/a|null|none|-+|–|—)$/i;
const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** Thousands set off by a blank or apostrophe, or by one mark where the other is the decimal mark or none is left. */
const GROUPED = [
  /^[+-]?\d{1,3}([\s'’])\d{3}(\1\d{3})*([.,]\d*)?$/,
  /^[+-]?\d{1,3}(,)\d{3}((,\d{3})*\.\d*|(,\d{3})+)$/,
  /^[+-]?\d{1,3}(\.)\d{3}((\.\d{3})*,\d*|(\.\d{3})+)$/,
];

export interface TypedNumber {
  /** NaN when the cell says that there is no value. */
  readonly value: number;
  readonly decimalMark: '.' | ',' | null;
}

/** A number as people and spreadsheets write it, or null. `Number` alone would read a blank as 0, and 0x10 as 16. */
export function parseTypedNumber(cell: string): TypedNumber | null {
  const trimmed = cell.normalize('NFKC').trim();
  if (MISSING.test(trimmed)) return { value: Number.NaN, decimalMark: null };
  // A typographic minus, and Fortran's D for the exponent.
  let text = trimmed.replace(/^[−–]/, '-').replace(/(?<=\d)d(?=[+-]\d+$)/i, 'e');
  const groupMark = GROUPED.map((pattern) => pattern.exec(text)?.[1]).find(Boolean);
  if (groupMark) text = text.replaceAll(groupMark, '');
  const pointed = text.replace(',', '.');
  if (!PLAIN.test(pointed) || !Number.isFinite(Number(pointed))) return null;
  return { value: Number(pointed), decimalMark: pointed !== text ? ',' : text.includes('.') ? '.' : null };
}

export const EXACT_POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LOWER_E = 101;
const LONGEST_NUMBER = 40;

/**
 * The fast path for a number such as 7, -12.5 or 0.38E+07, whose decimal mark is the byte `mark`; NaN for anything else.
 * Where digits and power of ten are both exact doubles, their quotient is rounded just as `Number` rounds it.
 */
export function parsePlainNumber(bytes: Uint8Array, start: number, end: number, mark = POINT): number {
  const sign = bytes[start];
  const first = sign === MINUS || sign === PLUS ? start + 1 : start;
  let at = first;
  let digits = 0;
  let point = -1;
  for (; at < end; at++) {
    const byte = bytes[at];
    if (byte >= ZERO && byte <= ZERO + 9) digits = 10 * digits + (byte - ZERO);
    else if (byte === mark && point < 0) point = at;
    else break;
  }
  if (at - first < (point < 0 ? 1 : 2)) return Number.NaN;
  const power = (point < 0 ? 0 : point + 1 - at) + (at < end ? parseExponent(bytes, at, end) : 0);
  if (!(Math.abs(power) < EXACT_POWERS_OF_TEN.length && digits < Number.MAX_SAFE_INTEGER)) {
    return Number.isNaN(power) ? power : parseLongNumber(bytes.subarray(start, end));
  }
  const value = power < 0 ? digits / EXACT_POWERS_OF_TEN[-power] : digits * EXACT_POWERS_OF_TEN[power];
  return sign === MINUS ? -value : value;
}

function parseLongNumber(bytes: Uint8Array): number {
  if (bytes.length > LONGEST_NUMBER) return Number.NaN;
  const value = Number(Reflect.apply(String.fromCharCode, null, bytes).replace(',', '.'));
  return Number.isFinite(value) ? value : Number.NaN;
}

function parseExponent(bytes: Uint8Array, start: number, end: number): number {
  const sign = bytes[start + 1];
  const first = sign === MINUS || sign === PLUS ? start + 2 : start + 1;
  if ((bytes[start] | 0x20) !== LOWER_E || first >= end) return Number.NaN;
  let exponent = 0;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    exponent = digit >= 0 && digit <= 9 ? 10 * exponent + digit : Number.NaN;
  }
  return sign === MINUS ? -exponent : exponent;
}

export function hasPoint(bytes: Uint8Array, start: number, end: number): boolean {
  return bytes.subarray(start, end).includes(POINT);
}
