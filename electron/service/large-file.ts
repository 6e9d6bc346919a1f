// Merely to load a large file takes a good part of a second, so it is first held to the limits in small pieces.
import { closeSync, openSync, readSync } from 'node:fs';
import { InputError } from '../../shared/errors';
import { MAX_ROWS } from '../../shared/formats/limits';
import { countFilledLines, TOO_MANY_ROWS } from '../../shared/formats/text/line-count';

export const LARGE_BYTES = 100_000_000;
const PIECE_BYTES = 8_000_000;

/** Looks at the start, and further only if that promises too many rows. */
export function checkLargeFile(name: string, sizeBytes: number): void {
  const piece = new Uint8Array(PIECE_BYTES);
  const descriptor = openSync(name, 'r');
  try {
    readSync(descriptor, piece);
    // Packed files, workbooks and UTF-16 are judged once they have become text.
    if (piece[0] === 0x1f || piece.subarray(0, 4096).includes(0)) return;
    const refuse = (line: number | null, cause: string): never => {
      throw new InputError(name, line, cause);
    };
    let rows = countFilledLines(piece, refuse);
    if (rows * (sizeBytes / PIECE_BYTES) <= MAX_ROWS) return;
    for (let length = readSync(descriptor, piece); length > 0 && rows > 0; length = readSync(descriptor, piece)) {
      // A row that is cut in two must not count twice.
      rows += rowsIn(piece.subarray(0, length)) - 1;
      if (rows > MAX_ROWS) refuse(null, TOO_MANY_ROWS);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** NaN at any other fault, which is left to the reading, since that knows its line. */
function rowsIn(piece: Uint8Array): number {
  try {
    return countFilledLines(piece, (_, cause) => {
      throw new RangeError(cause);
    });
  } catch {
    return Number.NaN;
  }
}
