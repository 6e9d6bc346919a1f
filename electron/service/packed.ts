// Gzip and .Z in memory, held to the limits. To unpack 500 MB takes seconds, so a large file is first judged by its start.
import { constants, gunzipSync } from 'node:zlib';
import { InputError } from '../../shared/errors';
import { FREELY_UNPACKED_BYTES, MAX_FILE_BYTES, MAX_PACKING_RATIO, TOO_LARGE } from '../../shared/formats/limits';
import { LzwDecoder } from '../../shared/unpack/lzw';
import { codeOf } from '../file-faults';

const SAMPLE_BYTES = FREELY_UNPACKED_BYTES / MAX_PACKING_RATIO;
/** The rest of a file may pack this much worse than its start. */
const SAMPLE_MARGIN = 1.15;
/** Nor does the whole of a series pack this much better than its start. */
const MOST_SURPRISE = 4;
const TOO_TIGHT = `once unpacked, the file is larger than the limit of ${FREELY_UNPACKED_BYTES / 1e6} MB for one that packs more tightly than any series; if it is one, unpack it first`;

/** Null if there are more than `mostBytes`. A file's start may end anywhere. */
type Unpack = (name: string, packed: Uint8Array, mostBytes: number, isStart: boolean) => Uint8Array | null;

/** Other content passes unchanged. */
export function unpacked(name: string, stored: Uint8Array): Uint8Array {
  let bytes = stored;
  // A server may pack a .gz file once more.
  for (let layer = 0; layer < 2 && bytes[0] === 0x1f; layer++) {
    if (bytes[1] === 0x8b) bytes = withinLimits(name, bytes, gunzip, statedBytes(bytes));
    else if (bytes[1] === 0x9d) bytes = withinLimits(name, bytes, uncompress, 0);
  }
  return bytes;
}

function withinLimits(name: string, packed: Uint8Array, unpack: Unpack, stated: number): Uint8Array {
  const refuse = (cause: string): never => {
    throw new InputError(name, null, cause);
  };
  const tooLarge = `once unpacked, ${TOO_LARGE}`;
  let mostBytes = Math.min(MAX_FILE_BYTES, Math.max(FREELY_UNPACKED_BYTES, MAX_PACKING_RATIO * packed.length));
  if (packed.length > SAMPLE_BYTES) {
    const sample = unpack(name, packed.subarray(0, SAMPLE_BYTES), FREELY_UNPACKED_BYTES, true) ?? refuse(TOO_TIGHT);
    const expected = (packed.length * sample.length) / SAMPLE_BYTES;
    // The size that gzip states may be that of a last member, or any four bytes of a cut file.
    const isCredible = stated > expected / 2 && stated < 2 * expected;
    if ((isCredible ? stated : expected / SAMPLE_MARGIN) > MAX_FILE_BYTES) refuse(tooLarge);
    mostBytes = Math.min(mostBytes, Math.max(FREELY_UNPACKED_BYTES, Math.ceil(MOST_SURPRISE * expected)));
  }
  return unpack(name, packed, mostBytes, false) ?? refuse(mostBytes < MAX_FILE_BYTES ? TOO_TIGHT : tooLarge);
}

function statedBytes(gzip: Uint8Array): number {
  return gzip.subarray(-4).reduceRight((sum, byte) => 256 * sum + byte, 0);
}

const uncompress: Unpack = (name, packed, mostBytes, isStart) => {
  const decoder = new LzwDecoder(name);
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (const chunk of decoder.push(packed)) {
    length += chunk.length;
    if (length > mostBytes) return null;
    chunks.push(chunk);
  }
  if (!isStart) decoder.finish();
  return Buffer.concat(chunks);
};

const gunzip: Unpack = (name, packed, mostBytes, isStart) => {
  const finishFlush = isStart ? constants.Z_SYNC_FLUSH : constants.Z_FINISH;
  try {
    return gunzipSync(packed, { maxOutputLength: mostBytes, chunkSize: 1 << 20, finishFlush });
  } catch (error) {
    if (codeOf(error) === 'ERR_BUFFER_TOO_LARGE') return null;
    if (codeOf(error) === 'Z_DATA_ERROR') throw new InputError(name, null, 'the gzip data are damaged');
    if (codeOf(error) !== 'Z_BUF_ERROR' || isStart) throw error;
    const readable = gunzip(name, packed, mostBytes, true) ?? new Uint8Array();
    let line = 1;
    for (let at = readable.indexOf(10); at >= 0; at = readable.indexOf(10, at + 1)) line++;
    throw new InputError(name, line, 'the gzip data end here; the file is cut short');
  }
};
