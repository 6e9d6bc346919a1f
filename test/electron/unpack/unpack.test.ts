import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readUnpacked, unpack } from '../../../electron/unpack/unpack';
import { InputError } from '../../../shared/errors';
import { folderWith, posun } from '../../support/command';
import { needs } from '../../support/needs';
import { compactLines, compactOpening, epochLines, headerLines, textOfLines } from '../../support/observation-text';
import { onPath } from '../../support/paths';
import { chunked, compress, unpacked } from '../../support/unpack';

const EPOCHS = Array.from({ length: 60 }, (_, epoch) =>
  Object.fromEntries(
    [3, 7, 8].map((prn) => [`G0${prn}`, [2e10, 1e11].map((size) => Math.round(size * Math.cos(prn + epoch / 700)))]),
  ),
);
const HEADER = headerLines(3.04, ['C1C', 'L1C']);
const PLAIN = textOfLines([...HEADER, ...EPOCHS.flatMap((epoch, index) => epochLines(3.04, 30 * index, epoch))]);
const COMPACT = textOfLines([...compactOpening(3), ...HEADER, ...compactLines(3.04, EPOCHS, 3)]);
const members = (text) => Buffer.concat([gzipSync(text.slice(0, 999)), gzipSync(''), gzipSync(text.slice(999))]);

/** Counts what is taken of a source, and whether it was closed. */
function watched(chunks) {
  const seen = { bytes: 0, isClosed: false };
  async function* source() {
    try {
      for await (const chunk of chunks) {
        seen.bytes += chunk.length;
        yield chunk;
      }
    } finally {
      seen.isClosed = true;
    }
  }
  return { seen, source: source() };
}

function* endless(first, repeated) {
  yield Buffer.from(first);
  for (;;) yield Buffer.from(repeated);
}

async function drain(chunks) {
  for await (const _ of chunks);
}

test.each(['', 'a', PLAIN.slice(0, 700), 'blanks \r\n\xff\x00', '1.0 2.0\n'])(
  'plain content is unchanged: %#',
  async (text) => {
    expect(await unpacked(text)).toBe(text);
  },
);

test('gzip may have several members and zeros after them, but nothing else', async () => {
  const packed = members(PLAIN);
  for (const sizes of [[1 << 16], [packed.length, 3], [packed.length + 2, 3]]) {
    expect(await unpacked(Buffer.concat([packed, Buffer.alloc(9000)]), { sizes })).toBe(PLAIN);
    for (const tail of [Buffer.from('<html>'), Buffer.concat([Buffer.alloc(9000), packed])]) {
      await expect(unpacked(Buffer.concat([packed, tail]), { sizes })).rejects.toThrow(
        'file: the gzip data are damaged',
      );
    }
  }
});

test('gzip that is cut short or fails its checksum is refused', async () => {
  const packed = gzipSync(PLAIN);
  for (const length of [1, 2, 10, 500, packed.length - 8, packed.length - 1]) {
    await expect(unpacked(packed.subarray(0, length))).rejects.toThrow(
      'the gzip data end early; the file is cut short',
    );
  }
  packed[packed.length - 6] ^= 1;
  await expect(unpacked(packed)).rejects.toThrow('the gzip data are damaged');
});

test('.Z without block mode has no CLEAR, so 256 is its first entry', async () => {
  // By hand: a, b, then 256 = "ab", then 258 = "aba", which is the entry about to be made.
  const bits = [97, 98, 256, 258].reduce((sum, code, index) => sum | (BigInt(code) << BigInt(9 * index)), 0n);
  const codes = Array.from({ length: 5 }, (_, index) => Number((bits >> BigInt(8 * index)) & 255n));
  expect(await unpacked(Buffer.from([0x1f, 0x9d, 16, ...codes]))).toBe('abababa');
});

test.each([
  [[0x1f, 0x9d], 'cut short'],
  [[0x1f, 0x9d, 0x90, 97], 'cut short'],
  [[0x1f, 0x9d, 0x90, 97, 2], 'cut short'],
  [[0x1f, 0x9d, 0x91, 97, 0], 'codes of 17 bits'],
  [[0x1f, 0x9d, 0x90, 1, 1], 'the .Z data are damaged'],
  [[0x1f, 0x9d, 0x90, 97, 4, 2], 'the .Z data are damaged'],
  [[0x50, 0x4b, 3, 4, 20, 0], 'packed with zip'],
])('%j is refused: %s', async (bytes, cause) => {
  await expect(unpacked(Buffer.from(bytes))).rejects.toThrow(cause);
});

describe('limits', () => {
  test('hold to the byte', async () => {
    expect(await unpacked(gzipSync(COMPACT), { mostBytes: PLAIN.length })).toBe(PLAIN);
    await expect(unpacked(gzipSync(COMPACT), { mostBytes: PLAIN.length - 1 })).rejects.toThrow(
      `file: once unpacked, the file is larger than the limit of ${PLAIN.length - 1} bytes`,
    );
  });

  const start = textOfLines([...compactOpening(3), ...HEADER]);
  test.each([
    ['zeros in gzip', '', gzipSync(Buffer.alloc(1e6)), 'limit of 2 MB'],
    ['empty members in gzip', '', gzipSync(Buffer.concat(Array(5000).fill(gzipSync('')))), 'limit of 2 MB'],
    ['a Hatanaka line', start, '1'.repeat(1000), 'line 6: the line is longer'],
    ['skipped Hatanaka lines', start, '&\n'.repeat(9000), 'limit of 2 MB'],
    ['empty Hatanaka lines', start, '\n'.repeat(9000), 'only empty lines'],
  ])('stop %s without end, and close the source', async (_, first, repeated, cause) => {
    const { seen, source } = watched(endless(first, repeated));
    await expect(drain(unpack(source, 'file', 2e6))).rejects.toThrow(cause);
    await expect.poll(() => seen.isClosed).toBe(true);
    expect(seen.bytes).toBeLessThan(2.2e6);
  });

  test('stop a file that is packed again and again', async () => {
    const packed = (times) => (times === 0 ? PLAIN : gzipSync(packed(times - 1)));
    expect(await unpacked(packed(5))).toBe(PLAIN);
    await expect(unpacked(packed(6))).rejects.toThrow('packed more than 5 times');
  });
});

test('the source is read no faster than the output is taken, and closed when the reader leaves', async () => {
  const { seen, source } = watched(endless('', members(PLAIN)));
  for await (const _ of unpack(source, 'file')) {
    await new Promise((resolve) => setTimeout(resolve, 100));
    break;
  }
  await expect.poll(() => seen.isClosed).toBe(true);
  expect(seen.bytes).toBeLessThan(100 * PLAIN.length);
});

test("a source's own error comes through as it is", async () => {
  const dropped = new Error('the connection dropped');
  async function* source() {
    yield* chunked(gzipSync(PLAIN.repeat(9), { level: 0 }).subarray(0, 30_000), [5000]);
    throw dropped;
  }
  await expect(drain(unpack(source(), 'file'))).rejects.toBe(dropped);
});

test('readUnpacked gives a file too large to be held unmeasured, and names one that is missing', async () => {
  const member = gzipSync(Buffer.alloc(1e6, 'abcde'));
  const folder = folderWith({ large: Buffer.concat([...Array(129).fill(member), gzipSync('end')]) });
  const bytes = await readUnpacked(join(folder, 'large'));
  expect(bytes.length).toBe(129e6 + 3);
  expect(String.fromCharCode(...bytes.subarray(0, 2), ...bytes.subarray(-5))).toBe('abdeend');
  await expect(readUnpacked(join(folder, 'none'))).rejects.toThrow(/none: no such file or folder$/);
  await expect(readUnpacked(folder)).rejects.toThrow('this is a folder');
});

describe('in every packing', () => {
  needs(onPath('compress'), 'compress');
  const packings = () =>
    fc.constantFrom(
      ...[Buffer.from(COMPACT), members(COMPACT), gzipSync(PLAIN), compress(COMPACT), compress(PLAIN, '-b', '10')],
      ...[gzipSync(compress(COMPACT)), compress(gzipSync(COMPACT))],
    );
  const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 5000 })), { minLength: 2 });
  /** The text, or null when it is refused in a user's words. */
  const outcome = (bytes) =>
    unpacked(bytes).catch((error) => {
      if (error instanceof InputError) return null;
      throw error;
    });

  test('any chunks give the same bytes', async () => {
    await fc.assert(
      fc.asyncProperty(packings(), sizes, async (packed, sizes) => (await unpacked(packed, { sizes })) === PLAIN),
    );
  });

  test('any cut is refused, or gives whole epochs from the start', async () => {
    await fc.assert(
      fc.asyncProperty(packings(), fc.nat(), async (packed, at) => {
        // Less than the first line cannot be told from another text.
        const text = await outcome(packed.subarray(0, 120 + (at % (packed.length - 120))));
        return text === null || (PLAIN.startsWith(text) && /^\n?(>|$)/.test(PLAIN.slice(text.length)));
      }),
      { numRuns: 500 },
    );
  });

  test("any garbling ends in text or in a user's error, and gzip's checksum lets no wrong text pass", async () => {
    const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(packings(), changes, async (packed, changes) => {
        const garbled = Buffer.from(packed);
        for (const [at, byte] of changes) garbled[2 + (at % (garbled.length - 2))] = byte;
        const text = await outcome(garbled);
        return packed[1] !== 0x8b || text === null || text === PLAIN;
      }),
      { numRuns: 500 },
    );
  });

  test('.Z gives back any bytes, and the longest runs', async () => {
    const run = fc.tuple(fc.uint8Array({ minLength: 1, maxLength: 300, size: 'max' }), fc.nat(3000));
    await fc.assert(
      fc.asyncProperty(fc.array(run), fc.integer({ min: 10, max: 16 }), async (runs, bits) => {
        const bytes = Buffer.concat([Buffer.from('x'), ...runs.map(([fill, length]) => Buffer.alloc(length, fill))]);
        return (await unpacked(compress(bytes, '-b', String(bits)))) === bytes.toString('latin1');
      }),
      { numRuns: 40 },
    );
    expect((await unpacked(compress('a'.repeat(3e6)))) === 'a'.repeat(3e6)).toBe(true);
  });
});

test('posun unpack prints the file, or fails with the cause', () => {
  const folder = folderWith({ 'whole.gz': gzipSync(COMPACT), 'cut.crx': COMPACT.slice(0, -4), 'none.Z': '' });
  expect(posun(['unpack', 'none.Z'], folder)).toMatchObject({
    status: 1,
    stderr: 'posun: none.Z: the file is empty\n',
  });
  expect(posun(['unpack', 'whole.gz'], folder)).toMatchObject({ status: 0, stdout: PLAIN, stderr: '' });
  expect(posun(['unpack', 'cut.crx'], folder)).toMatchObject({
    status: 1,
    stderr: 'posun: cut.crx, line 305: the Hatanaka data end inside an epoch; the file is cut short\n',
  });
});
