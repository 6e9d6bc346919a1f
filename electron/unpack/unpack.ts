import { stat } from 'node:fs/promises';
import { InputError } from '../../shared/errors';
import { ByteWriter, textOf } from '../../shared/rinex/bytes';
import { endingCheck } from '../../shared/unpack/ending';
import { HatanakaDecoder, isHatanaka } from '../../shared/unpack/hatanaka';
import { MOST_LAYERS, MOST_UNPACKED_BYTES, tooLarge } from '../../shared/unpack/limits';
import { LzwDecoder } from '../../shared/unpack/lzw';
import type { EndingCheck } from '../../shared/unpack/text-ending';
import { CHUNK_BYTES, type Chunks, fileChunks, peek } from './chunks';
import { gunzip } from './gunzip';

export { MOST_UNPACKED_BYTES };

type Layer = (chunks: Chunks, name: string) => Chunks;

/** Hatanaka is decoded in steps this small, since a byte of it can stand for a whole line. */
const HATANAKA_STEP_BYTES = 1 << 14;
/** A small file may be larger packed than unpacked. */
const PACKING_BYTES = 1 << 16;
/** `readUnpacked` holds no more before it knows that the file is within the limit. */
const UNMEASURED_BYTES = 128_000_000;

const OTHER_PACKINGS = { zip: 'PK\x03\x04', bzip2: 'BZh91AY', xz: '\xfd7zXZ', Zstandard: '\x28\xb5\x2f\xfd' };

/**
 * Removes .Z, gzip and Hatanaka compression, recognised by content. Other content passes unchanged.
 * What was yielded before an error is not to be trusted: a checksum comes last.
 */
export async function* unpack(
  chunks: AsyncIterable<Uint8Array>,
  name: string,
  mostBytes = MOST_UNPACKED_BYTES,
): AsyncGenerator<Uint8Array> {
  let content = chunks;
  let outer: Layer | null = null;
  for (let depth = 0; ; depth++) {
    const { start, whole, close } = await peek(content);
    try {
      const layer = layerOf(start, name);
      if (!layer) {
        const check = outer === uncompress ? endingCheck(start, name) : null;
        yield* limited(check ? checked(whole, check) : whole, name, mostBytes, 0);
        return;
      }
      if (depth === MOST_LAYERS) throw new InputError(name, null, `the file is packed more than ${MOST_LAYERS} times`);
      content = layer(limited(whole, name, mostBytes, PACKING_BYTES), name);
      outer = layer;
    } catch (error) {
      await close();
      throw error;
    }
  }
}

export function unpackFile(path: string, mostBytes?: number): AsyncGenerator<Uint8Array> {
  return unpack(fileChunks(path), path, mostBytes);
}

/** A large file is unpacked twice, first only to measure it, so that one past the limit never fills the memory. */
export async function readUnpacked(path: string, mostBytes?: number): Promise<Uint8Array> {
  const canReadAgain = await stat(path).then(
    (stats) => stats.isFile(),
    () => false,
  );
  const kept: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of unpackFile(path, mostBytes)) {
    length += chunk.length;
    if (length <= UNMEASURED_BYTES || !canReadAgain) kept.push(chunk);
    else kept.length = 0;
  }
  const content = new ByteWriter();
  content.reserve(length);
  for await (const chunk of kept.length > 0 || length === 0 ? kept : unpackFile(path, mostBytes)) content.write(chunk);
  return content.bytes.subarray(0, content.length);
}

function layerOf(start: Uint8Array, name: string): Layer | null {
  const mark = textOf(start, 0, 8);
  if (mark.startsWith('\x1f\x8b') || mark === '\x1f') return gunzip;
  if (mark.startsWith('\x1f\x9d')) return uncompress;
  const [other] = Object.entries(OTHER_PACKINGS).find(([, otherMark]) => mark.startsWith(otherMark)) ?? [];
  if (other) throw new InputError(name, null, `the file is packed with ${other}; Posun unpacks .Z, gzip and Hatanaka`);
  return isHatanaka(start) ? expandHatanaka : null;
}

async function* limited(chunks: Chunks, name: string, mostBytes: number, graceBytes: number): Chunks {
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > mostBytes + graceBytes) throw new InputError(name, null, tooLarge(mostBytes));
    yield chunk;
  }
}

async function* checked(chunks: Chunks, check: EndingCheck): Chunks {
  for await (const chunk of chunks) {
    check.push(chunk);
    yield chunk;
  }
  check.finish();
}

async function* uncompress(chunks: Chunks, name: string): Chunks {
  const decoder = new LzwDecoder(name);
  for await (const chunk of chunks) yield* decoder.push(chunk);
  decoder.finish();
}

async function* expandHatanaka(chunks: Chunks, name: string): Chunks {
  const decoder = new HatanakaDecoder(name);
  const { output } = decoder;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += HATANAKA_STEP_BYTES) {
      decoder.push(chunk.subarray(at, at + HATANAKA_STEP_BYTES));
      if (output.length >= CHUNK_BYTES) yield output.take();
    }
    if (output.length > 0) yield output.take();
  }
  decoder.finish();
}
