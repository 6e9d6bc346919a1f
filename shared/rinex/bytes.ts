// RINEX counts its columns in bytes, so its text is taken as Latin-1: one character a byte.
import { parsePlainNumber } from '../formats/text/numbers';

export const LF = 10;
export const CR = 13;
/** DOS ends a text with it. */
export const END_OF_TEXT = 26;
export const BLANK = 32;
export const ZERO = 48;

/** For a line or so: each byte is an argument. */
export function textOf(bytes: Uint8Array, start = 0, end = bytes.length): string {
  return Reflect.apply(String.fromCharCode, null, bytes.subarray(start, end));
}

/** Drops the mark that a Windows editor puts first. */
export function withoutByteOrderMark(text: string): string {
  return text.replace(/^\xef\xbb\xbf/, '');
}

/** Where the text ends without its trailing blanks. */
export function trimmedEnd(bytes: Uint8Array, start: number, end: number): number {
  let last = end;
  while (last > start && bytes[last - 1] === BLANK) last--;
  return last;
}

/** The number in a field, `blank` when it is empty, and NaN when it holds anything else. */
export function numberIn(bytes: Uint8Array, start: number, end: number, blank: number): number {
  let first = start;
  while (first < end && bytes[first] === BLANK) first++;
  return first >= end ? blank : parsePlainNumber(bytes, first, trimmedEnd(bytes, first, end));
}

/** Bytes that are written at their end. */
export class ByteWriter {
  bytes = new Uint8Array(1 << 12);
  view = new DataView(this.bytes.buffer);
  length = 0;

  /** Makes room for so many more, which may replace `bytes` and `view`. */
  reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const larger = new Uint8Array(Math.max(this.length + more, Math.ceil(1.5 * this.bytes.length)));
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }

  write(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  writeText(text: string): void {
    this.reserve(text.length);
    for (let index = 0; index < text.length; index++) this.bytes[this.length++] = text.charCodeAt(index);
  }

  /** Drops the line's trailing blanks and ends it. */
  endLine(): void {
    this.length = trimmedEnd(this.bytes, 0, this.length);
    this.reserve(1);
    this.bytes[this.length++] = LF;
  }

  /** Hands over a copy of what is written, and starts afresh. */
  take(): Uint8Array {
    const written = this.bytes.slice(0, this.length);
    this.length = 0;
    return written;
  }
}
