// A zip archive of a station's daily files, as NGL keeps its five-minute positions.
import { unzipSync } from 'fflate';
import { InputError } from '../../shared/errors';
import { MAX_FILE_BYTES, TOO_LARGE } from '../../shared/formats/limits';
import { textOf } from '../../shared/rinex/bytes';
import { contentOf } from '../service/sources';

const LF = 10;
/** Ten years of days. */
const MOST_MEMBERS = 3660;

/** A workbook is a zip archive too, but its readers take it whole. */
export function isArchive(content: Uint8Array): boolean {
  return textOf(content, 0, 4) === 'PK\x03\x04' && !Buffer.from(content).includes('[Content_Types].xml');
}

/** The members one after another, in the order of their names, under the heading of the first. */
export function joinedMembers(name: string, archive: Uint8Array): Buffer {
  const parts: Buffer[] = [];
  let [heading, bytes]: [Buffer | undefined, number] = [undefined, 0];
  for (const [, content] of Object.entries(membersOf(name, archive)).sort(([a], [b]) => (a < b ? -1 : 1))) {
    const text = Buffer.from(contentOf({ name, content }));
    bytes += text.length;
    if (bytes > MAX_FILE_BYTES) throw new InputError(name, null, `once unpacked, ${TOO_LARGE}`);
    if (text.length === 0) continue;
    const firstLine = text.subarray(0, text.indexOf(LF) + 1);
    parts.push(heading?.equals(firstLine) ? text.subarray(firstLine.length) : text);
    if (text.at(-1) !== LF) parts.push(Buffer.of(LF));
    heading ??= firstLine;
  }
  return Buffer.concat(parts);
}

function membersOf(name: string, archive: Uint8Array): Record<string, Uint8Array> {
  let [members, bytes] = [0, 0];
  try {
    return unzipSync(archive, {
      filter({ originalSize }) {
        bytes += originalSize;
        if (bytes > MAX_FILE_BYTES) throw new InputError(name, null, `once unpacked, ${TOO_LARGE}`);
        if (++members > MOST_MEMBERS) throw new InputError(name, null, `it holds more than ${MOST_MEMBERS} files`);
        return originalSize > 0;
      },
    });
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(name, null, 'the zip archive is damaged or cut short');
  }
}
