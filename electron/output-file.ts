import { randomUUID } from 'node:crypto';
import {
  accessSync,
  type BigIntStats,
  closeSync,
  constants,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { unwritable } from './file-faults';

const PIECE_CHARACTERS = 1 << 16;

export function statsOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** By whichever name or link. */
export function isAmong(path: string, files: readonly string[]): boolean {
  const own = statsOf(path);
  return own !== undefined && files.map(statsOf).some((other) => other?.dev === own.dev && other.ino === own.ino);
}

/** Fails before the work, and not after it. */
export function checkWritable(path: string): void {
  try {
    if (statsOf(path)?.isFile() === false) throw new Error('it is not a regular file');
    accessSync(`${dirname(path)}/.`, constants.W_OK);
  } catch (error) {
    throw unwritable(path, error);
  }
}

/** It tells its writer, so that what a killed program left can be known. */
export function unfinishedName(): string {
  return `.posun-${process.pid}-${randomUUID()}.part`;
}

/** Lines joined into pieces that are worth a call to the system. */
export function* inPieces(lines: Iterable<string>): Generator<string> {
  let piece = '';
  for (const line of lines) {
    piece += line;
    if (piece.length < PIECE_CHARACTERS) continue;
    yield piece;
    piece = '';
  }
  yield piece;
}

/** A reader finds the old file or the whole new one, whenever the program is stopped. */
export function writeWhole(path: string, content: string | Uint8Array | Iterable<string>): void {
  const unfinished = join(dirname(path), unfinishedName());
  try {
    const file = openSync(unfinished, 'wx', statSync(path, { throwIfNoEntry: false })?.mode);
    try {
      const isOnePiece = typeof content === 'string' || content instanceof Uint8Array;
      for (const piece of isOnePiece ? [content] : inPieces(content)) writeFileSync(file, piece);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renameSync(unfinished, path);
  } catch (error) {
    rmSync(unfinished, { force: true });
    throw unwritable(path, error);
  }
}
