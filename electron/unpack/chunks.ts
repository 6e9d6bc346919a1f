import { createReadStream } from 'node:fs';
import { ByteWriter } from '../../shared/rinex/bytes';
import { IDENTIFYING_BYTES } from '../../shared/rinex/identify';
import { unreadable } from '../file-faults';

export type Chunks = AsyncIterable<Uint8Array>;

export const CHUNK_BYTES = 1 << 18;

export async function* fileChunks(path: string): Chunks {
  try {
    yield* createReadStream(path, { highWaterMark: CHUNK_BYTES });
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** The start of the content, and the content itself from its first byte. */
export async function peek(chunks: Chunks) {
  const source = chunks[Symbol.asyncIterator]();
  const close = async () => void (await source.return?.());
  const read = new ByteWriter();
  let next = await source.next();
  for (; !next.done && read.length + next.value.length < IDENTIFYING_BYTES; next = await source.next()) {
    read.write(next.value);
  }
  const before = read.length;
  if (!next.done) read.write(next.value.subarray(0, IDENTIFYING_BYTES - before));
  const start = read.take();
  async function* whole(): Chunks {
    try {
      if (before > 0) yield start.subarray(0, before);
      // Not a Buffer, whose subarray and indexOf are slower.
      for (; !next.done; next = await source.next()) {
        yield new Uint8Array(next.value.buffer, next.value.byteOffset, next.value.length);
      }
    } finally {
      await close();
    }
  }
  return { start, whole: whole(), close };
}

export async function* inSteps(chunks: Chunks, stepBytes: number): Chunks {
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += stepBytes) yield chunk.subarray(at, at + stepBytes);
  }
}
