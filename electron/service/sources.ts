import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { constants, gunzipSync } from 'node:zlib';
import { InputError } from '../../shared/errors';
import type { ReadOptions } from '../../shared/formats/format';
import { MAX_FILE_BYTES, TOO_LARGE } from '../../shared/formats/limits';
import { ByteWriter } from '../../shared/rinex/bytes';
import { LzwDecoder } from '../../shared/unpack/lzw';
import { codeOf, unreadable } from '../file-faults';
import { isProjectFolder } from '../project/location';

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

const GZIP_CAUSES: Record<string, string> = {
  Z_DATA_ERROR: 'the gzip data are damaged',
  ERR_BUFFER_TOO_LARGE: `once unpacked, ${TOO_LARGE}`,
};

function asInputError(name: string, error: unknown): InputError {
  const cause = GZIP_CAUSES[codeOf(error)];
  return cause ? new InputError(name, null, cause) : unreadable(name, error);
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
      problems.push(asInputError(name, error).message);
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
    if (!content && statSync(name).size > MAX_FILE_BYTES) throw new InputError(name, null, TOO_LARGE);
    return content ?? readFileSync(name);
  } catch (error) {
    throw asInputError(name, error);
  }
}

export function describeInput(name: string, stored: Uint8Array): InputFile {
  return { name, bytes: stored.length, sha256: createHash('sha256').update(stored).digest('hex') };
}

/** A file's bytes, unpacked if they are gzip or .Z. */
export function contentOf(source: Source): Uint8Array {
  const { name } = source;
  try {
    let bytes = storedBytesOf(source);
    // A server may pack a .gz file once more.
    for (let layer = 0; layer < 2 && bytes[0] === 0x1f; layer++) {
      if (bytes[1] === 0x8b) bytes = gunzip(name, bytes);
      else if (bytes[1] === 0x9d) bytes = uncompress(name, bytes);
    }
    // Not a Buffer, whose subarray and slice are slower and differ.
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  } catch (error) {
    throw asInputError(name, error);
  }
}

function uncompress(name: string, packed: Uint8Array): Uint8Array {
  const [decoder, content] = [new LzwDecoder(name), new ByteWriter()];
  for (const chunk of decoder.push(packed)) {
    if (content.length + chunk.length > MAX_FILE_BYTES) throw new InputError(name, null, `once unpacked, ${TOO_LARGE}`);
    content.write(chunk);
  }
  decoder.finish();
  return content.bytes.subarray(0, content.length);
}

function gunzip(name: string, packed: Uint8Array): Uint8Array {
  const options = { maxOutputLength: MAX_FILE_BYTES, chunkSize: 1 << 20 };
  try {
    return gunzipSync(packed, options);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'Z_BUF_ERROR') throw error;
    const readable = gunzipSync(packed, { ...options, finishFlush: constants.Z_SYNC_FLUSH });
    let line = 1;
    for (let at = readable.indexOf('\n'); at >= 0; at = readable.indexOf('\n', at + 1)) line++;
    throw new InputError(name, line, 'the gzip data end here; the file is cut short');
  }
}
