import { createHash } from 'node:crypto';
import { closeSync, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../shared/errors';
import type { ReadOptions } from '../../shared/formats/format';
import { MAX_FILE_BYTES, TOO_LARGE } from '../../shared/formats/limits';
import { unreadable } from '../file-faults';
import { isProjectFolder } from '../project/location';
import { isZip } from '../unpack/zip';
import { checkLargeFile, LARGE_BYTES } from './large-file';
import { unpacked } from './packed';
import { withWorkbook } from './workbooks';

/** A path on this computer, or a file that a browser sent. */
export interface Source {
  readonly name: string;
  readonly content?: Uint8Array;
  /** What the import preview settled for this file, in place of the options of all files. */
  readonly read?: ReadOptions;
  /** For a file that was not given as series to analyse. */
  readonly role?: 'history' | 'subtracted';
}

/** A file that was read, as it lay on the disk. */
export interface InputFile {
  readonly name: string;
  readonly bytes: number;
  readonly sha256: string;
}

/** Replaces folders by the files under them, hidden ones and projects aside, in name order. No file is listed twice. */
export function listFiles(sources: readonly Source[]): { files: Source[]; problems: string[]; warnings: string[] } {
  const files: Source[] = [];
  const problems: string[] = [];
  const warnings: string[] = [];
  const seen = new Set<string>();
  const visit = (source: Source, isGiven: boolean): void => {
    const { name } = source;
    try {
      const stats = statSync(name);
      // A pipe has no real path.
      const identity = stats.isFile() || stats.isDirectory() ? realpathSync(name) : name;
      if (seen.has(identity)) return;
      seen.add(identity);
      if (isProjectFolder(name)) {
        warnings.push(`${name}: this project is left out; name it by itself to open it`);
      } else if (stats.isDirectory()) {
        const entries = readdirSync(name).filter((entry) => !entry.startsWith('.'));
        if (isGiven && entries.length === 0) throw new InputError(name, null, 'the folder is empty');
        for (const entry of entries.sort()) visit({ ...source, name: join(name, entry) }, false);
      } else if (stats.isFile() || (isGiven && !stats.isCharacterDevice() && !stats.isBlockDevice())) {
        files.push(source);
      } else {
        throw new InputError(name, null, 'this is not a regular file');
      }
    } catch (error) {
      problems.push(unreadable(name, error).message);
    }
  };
  for (const source of sources) {
    if (source.content) files.push(source);
    else visit(source, true);
  }
  return { files, problems, warnings };
}

/** A file's bytes as they are stored. */
export function storedBytesOf({ name, content }: Source): Uint8Array {
  try {
    if (content) return content;
    const stats = statSync(name);
    if (stats.size > MAX_FILE_BYTES) throw new InputError(name, null, TOO_LARGE);
    if (stats.size > LARGE_BYTES) checkLargeFile(name, stats.size);
    return stats.isFile() ? readFileSync(name) : readPipe(name);
  } catch (error) {
    throw unreadable(name, error);
  }
}

export function describeInput(name: string, stored: Uint8Array): InputFile {
  return { name, bytes: stored.length, sha256: createHash('sha256').update(stored).digest('hex') };
}

/** A file's bytes, unpacked if they are gzip or .Z. A workbook gives one of its sheets, as text between tabs. */
export function contentOf(source: Source, sheet = source.read?.sheet): Uint8Array {
  const bytes = unpackedBytesOf(source);
  if (isZip(bytes)) return withWorkbook(source.name, bytes, (workbook) => workbook.text(sheet));
  // Not a Buffer, whose subarray and slice are slower and differ.
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The names of a workbook's sheets, and none for another file. */
export function sheetsOf(source: Source): string[] {
  const bytes = unpackedBytesOf(source);
  return isZip(bytes) ? withWorkbook(source.name, bytes, ({ sheetNames }) => sheetNames) : [];
}

function unpackedBytesOf(source: Source): Uint8Array {
  try {
    return unpacked(source.name, storedBytesOf(source));
  } catch (error) {
    throw unreadable(source.name, error);
  }
}

/** A pipe does not say beforehand how much will come. */
function readPipe(name: string): Uint8Array {
  const descriptor = openSync(name, 'r');
  try {
    const chunks: Buffer[] = [];
    const chunk = Buffer.allocUnsafe(1 << 20);
    for (let length = 0; length <= MAX_FILE_BYTES; ) {
      const read = readSync(descriptor, chunk);
      if (read === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(chunk.subarray(0, read)));
      length += read;
    }
    throw new InputError(name, null, TOO_LARGE);
  } finally {
    closeSync(descriptor);
  }
}
