import { createGunzip } from 'node:zlib';
import { InputError } from '../../shared/errors';
import { inSteps } from './chunks';

/** Older versions of Node unpack all that one write holds, which may be a thousand times its size. */
const STEP_BYTES = 1 << 16;
const CAUSES: Record<string, string> = {
  Z_BUF_ERROR: 'the gzip data end early; the file is cut short',
  Z_DATA_ERROR: 'the gzip data are damaged',
};

/** Unpacks each gzip member in turn, no faster than the output is taken. */
export async function* gunzip(chunks: AsyncIterable<Uint8Array>, name: string): AsyncGenerator<Uint8Array> {
  const zlib = createGunzip({ chunkSize: 1 << 18 });
  // A write that fails is never called back.
  let wake = () => {};
  zlib.on('close', () => wake());
  const write = (chunk: Uint8Array) =>
    new Promise<void>((resolve) => {
      wake = resolve;
      zlib.write(chunk, () => resolve());
    });

  const feed = async () => {
    let isPadding = false;
    for await (const chunk of inSteps(chunks, STEP_BYTES)) {
      if (zlib.destroyed && !isPadding) return;
      const readBefore = zlib.bytesWritten;
      if (!isPadding) await write(chunk);
      if (zlib.destroyed && !zlib.readableEnded) return;
      // zlib stops at a zero after a member, and would drop all that follows in silence.
      const unread = chunk.subarray(zlib.bytesWritten - readBefore);
      isPadding ||= unread.length > 0;
      if (unread.some((byte) => byte !== 0)) throw new InputError(name, null, CAUSES.Z_DATA_ERROR);
    }
    zlib.end();
  };
  const feeding = feed();
  feeding.catch((error) => zlib.destroy(error));
  try {
    yield* zlib;
    await feeding;
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
    throw cause ? new InputError(name, null, cause) : error;
  }
}
