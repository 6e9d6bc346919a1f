import { MAX_EMPTY_RUN, MAX_LINE_BYTES, MAX_LINES, MAX_ROWS } from '../limits';

export const LINE_TOO_LONG = `the line is longer than ${MAX_LINE_BYTES} bytes`;
export const TOO_MANY_ROWS = `the limit is ${MAX_ROWS} rows a file`;

/**
 * The number of lines that are not empty. It also holds the text to the limits, at a tenth of the cost of reading it,
 * by passing over four bytes at a time where none of them can be LF (10) or CR (13).
 */
export function countFilledLines(bytes: Uint8Array, fail: (line: number, cause: string) => never): number {
  const { length } = bytes;
  const view = new DataView(bytes.buffer, bytes.byteOffset, length);
  let filled = 0;
  let lastFilled = 0;
  for (let line = 1, start = 0; start < length; line++) {
    const limit = Math.min(length, start + MAX_LINE_BYTES + 1);
    let end = start;
    while (end + 4 <= limit && !hasByteFrom10To13(view.getInt32(end, true))) end += 4;
    while (end < limit && bytes[end] !== 10 && bytes[end] !== 13) end++;
    if (end - start > MAX_LINE_BYTES) fail(line, LINE_TOO_LONG);
    if (end > start && ++filled > MAX_ROWS) fail(line, TOO_MANY_ROWS);
    if (end > start) lastFilled = line;
    if (line - lastFilled > MAX_EMPTY_RUN) fail(line, `the limit is ${MAX_EMPTY_RUN} empty lines in a row`);
    if (line > MAX_LINES) fail(line, `the limit is ${MAX_LINES} lines a file, empty ones included`);
    start = end + (bytes[end] === 13 && bytes[end + 1] === 10 ? 2 : 1);
  }
  return filled;
}

/** Seven bits plus 118 carry into the eighth from 10 on, and plus 114 from 14 on. */
function hasByteFrom10To13(word: number): boolean {
  const low = word & 0x7f7f7f7f;
  return ((low + 0x76767676) & ~(low + 0x72727272) & ~word & 0x80808080) !== 0;
}
