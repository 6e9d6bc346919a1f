import { MAX_LINE_BYTES } from '../limits';
import { EXACT_POWERS_OF_TEN } from './numbers';

const TAB = 9;
const LF = 10;
const CR = 13;
const BLANK = 32;
const QUOTE = 34;
const MINUS = 45;
const LOWER_E = 101;
export const NO_MARK = -1;

/** The fields of one line. Reading spends most of its time here, so one pass finds them, their numbers and the line's end. */
export class Fields {
  length = 0;
  starts: Int32Array = new Int32Array(32);
  ends: Int32Array = new Int32Array(32);
  /** Of the fields that are spelled like 7 or -12.5. NaN for the others, which may still be numbers. */
  numbers: Float64Array = new Float64Array(32);
  private decimalMark = NO_MARK;
  private leavesThousands = true;

  /** A blank as `separator` stands for any run of blanks and tabs. */
  constructor(
    private readonly bytes: Uint8Array,
    private readonly separator: number,
  ) {}

  /** `leavesThousands` leaves a number like 1.234, whose mark may set off thousands, to the caller. */
  expectNumbers(decimalMark: number, leavesThousands: boolean): void {
    this.decimalMark = decimalMark === this.separator ? NO_MARK : decimalMark;
    this.leavesThousands = leavesThousands;
    this.numbers.fill(Number.NaN);
  }

  /** Returns where the line ends, or a place just past the longest line that is allowed. */
  split(from: number): number {
    const { bytes, separator, decimalMark } = this;
    const limit = Math.min(bytes.length, from + MAX_LINE_BYTES + 1);
    let length = 0;
    for (let at = from; ; at++) {
      let byte = at < limit ? bytes[at] : LF;
      while (byte === BLANK || (byte === TAB && separator !== TAB)) byte = ++at < limit ? bytes[at] : LF;
      if (length === this.starts.length) this.grow();

      const start = at;
      const isNegative = byte === MINUS;
      const first = at + +isNegative;
      // The digits are the bytes 0x30 to 0x39.
      let digits = 0;
      for (at = first; at < limit && (bytes[at] ^ 0x30) <= 9; at++) digits = 10 * digits + (bytes[at] & 15);
      let decimals = 0;
      let figures = at - first;
      if (at < limit && bytes[at] === decimalMark) {
        const point = at++;
        for (; at < limit && (bytes[at] ^ 0x30) <= 9; at++) digits = 10 * digits + (bytes[at] & 15);
        decimals = at - point - 1;
        figures += decimals;
      }
      // An exponent such as that of 2.5e-7, which small covariances are written with.
      if (at + 2 < limit && bytes[at] === LOWER_E && bytes[at + 1] === MINUS && (bytes[at + 2] ^ 0x30) <= 9) {
        let exponent = 0;
        for (at += 2; at < limit && (bytes[at] ^ 0x30) <= 9; at++) exponent = 10 * exponent + (bytes[at] & 15);
        decimals += exponent;
      }
      byte = at < limit ? bytes[at] : LF;
      const mayGroup = decimals === 3 && this.leavesThousands && digits >= 1e3 && digits < 1e6;
      const isWhole = byte === separator || byte === LF || byte === CR;
      const isExact = digits < Number.MAX_SAFE_INTEGER && decimals < EXACT_POWERS_OF_TEN.length;
      // Of two exact doubles, the quotient is rounded just as `Number` rounds it.
      if (isWhole && figures > 0 && isExact && !mayGroup) {
        this.numbers[length] = ((1 - 2 * +isNegative) * digits) / EXACT_POWERS_OF_TEN[decimals];
        this.starts[length] = start;
        this.ends[length++] = at;
      } else {
        at = this.takeText(length, start, at, limit);
        byte = at < limit ? bytes[at] : LF;
        if (at > start || separator !== BLANK) length++;
      }
      if (byte === LF || byte === CR) {
        this.length = length;
        return at;
      }
    }
  }

  /** Makes one field of this and the next. */
  joinWithNext(field: number): void {
    this.ends.copyWithin(field, field + 1, this.length);
    this.starts.copyWithin(field + 1, field + 2, this.length);
    this.numbers.copyWithin(field + 1, field + 2, this.length)[field] = Number.NaN;
    this.length--;
  }

  /** Notes a field without its padding and quotes, and returns where it stops, which is not before `from`. */
  private takeText(field: number, start: number, from: number, limit: number): number {
    const { bytes, separator } = this;
    const otherSeparator = separator === BLANK ? TAB : separator;
    const closingQuote = start < limit && bytes[start] === QUOTE ? this.closingQuote(start, limit) : -1;
    let stop = Math.max(from, closingQuote);
    for (; stop < limit; stop++) {
      const byte = bytes[stop];
      if (byte === separator || (byte <= CR && (byte === otherSeparator || byte === LF || byte === CR))) break;
    }
    let end = stop;
    while (end > start && (bytes[end - 1] === BLANK || bytes[end - 1] === TAB)) end--;
    const quotes = closingQuote === end - 1 && end > start ? 1 : 0;
    this.starts[field] = start + quotes;
    this.ends[field] = end - quotes;
    this.numbers[field] = Number.NaN;
    return stop;
  }

  private closingQuote(opening: number, limit: number): number {
    const { bytes } = this;
    for (let at = opening + 1; at < limit && bytes[at] !== LF && bytes[at] !== CR; at++) {
      if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) return at - 1;
    }
    return -1;
  }

  private grow(): void {
    this.starts = Int32Array.of(...this.starts, ...this.starts);
    this.ends = Int32Array.of(...this.ends, ...this.ends);
    this.numbers = Float64Array.of(...this.numbers, ...this.numbers);
  }
}
