// Unix compress (.Z): three bytes of header, then LZW codes packed from the lowest bit up.
import { InputError } from '../errors';

const HEADER_BYTES = 3;
const BLOCK_MODE = 0x80;
const FIRST_WIDTH = 9;
const MOST_WIDTH = 16;
const CLEAR = 256;
const ENTRIES = 1 << MOST_WIDTH;
const OUTPUT_BYTES = 1 << 18;

export class LzwDecoder {
  // An entry's string is held in pieces of four bytes, to be written four at a time. Each entry is two words, side by
  // side for the cache: the last piece, which may be shorter; and length × 65536 + the entry of all that comes before.
  private readonly table = new Int32Array(2 * ENTRIES);
  /** With room for the longest string beyond its nominal size. */
  private readonly output = new Uint8Array(OUTPUT_BYTES + ENTRIES + 4);
  private readonly view = new DataView(this.output.buffer);
  private written = 0;
  private readonly header: number[] = [];
  private width = FIRST_WIDTH;
  private nextEntry = 0;
  private previous = -1;
  private bits = 0;
  private bitCount = 0;
  /** Codes come in groups of eight, and the rest of a group is padding when the width changes. */
  private codesInGroup = 0;
  private paddingBytes = 0;

  constructor(private readonly name: string) {
    for (let byte = 0; byte < 256; byte++) this.table.set([byte, 1 << 16], 2 * byte);
  }

  *push(chunk: Uint8Array): Generator<Uint8Array> {
    let at = 0;
    while (this.header.length < HEADER_BYTES && at < chunk.length) this.readHeader(chunk[at++]);
    while (at < chunk.length) {
      const skipped = Math.min(this.paddingBytes, chunk.length - at);
      this.paddingBytes -= skipped;
      at = this.decode(chunk, at + skipped);
      if (this.written < OUTPUT_BYTES && at < chunk.length) continue;
      if (this.written > 0) yield this.output.slice(0, this.written);
      this.written = 0;
    }
  }

  /** A whole file ends with its last code, filled up to a byte with zeros. */
  finish(): void {
    if (this.header.length < HEADER_BYTES || this.bitCount >= 8 || this.bits !== 0) {
      this.fail('the .Z data end inside a code; the file is cut short');
    }
  }

  private readHeader(byte: number): void {
    if (this.header.push(byte) < HEADER_BYTES) return;
    const mostWidth = byte & 31;
    if (mostWidth < FIRST_WIDTH || mostWidth > MOST_WIDTH) {
      this.fail(`the .Z data are damaged: they claim codes of ${mostWidth} bits`);
    }
    this.nextEntry = byte & BLOCK_MODE ? CLEAR + 1 : CLEAR;
  }

  /** Decodes until the chunk ends, the output is full or the width changes. Returns how far it has read. */
  private decode(chunk: Uint8Array, start: number): number {
    const { table, output, view, width } = this;
    let { bits, bitCount, nextEntry, previous, written, codesInGroup } = this;
    const mostWidth = this.header[2] & 31;
    const clear = this.header[2] & BLOCK_MODE ? CLEAR : -1;
    const mask = (1 << width) - 1;
    const fullAt = OUTPUT_BYTES;
    let newWidth = 0;
    let at = start;
    while (written < fullAt && newWidth === 0) {
      for (; bitCount < width && at < chunk.length; bitCount += 8) bits |= chunk[at++] << bitCount;
      if (bitCount < width) break;
      const code = bits & mask;
      bits >>>= width;
      bitCount -= width;
      codesInGroup = (codesInGroup + 1) & 7;
      if (code === clear) {
        nextEntry = CLEAR + 1;
        previous = -1;
        newWidth = FIRST_WIDTH;
        break;
      }
      if (code > nextEntry || (code === nextEntry && previous < 0)) this.fail('the .Z data are damaged');
      // The entry that is about to be made is the previous string and its own first byte.
      let piece = code === nextEntry ? previous : code;
      const length = table[2 * piece + 1] >>> 16;
      for (let offset = (length - 1) & ~3; offset >= 0; offset -= 4) {
        view.setInt32(written + offset, table[2 * piece], true);
        piece = table[2 * piece + 1] & 0xffff;
      }
      const firstByte = output[written];
      written += length;
      if (code === nextEntry) output[written++] = firstByte;
      if (previous >= 0 && nextEntry <= mask) {
        const link = table[2 * previous + 1];
        const inTail = (link >>> 16) & 3;
        table[2 * nextEntry] = inTail === 0 ? firstByte : table[2 * previous] | (firstByte << (8 * inTail));
        table[2 * nextEntry + 1] = (inTail === 0 ? (link & ~0xffff) | previous : link) + 0x10000;
        nextEntry++;
        if (nextEntry > mask && width < mostWidth) newWidth = width + 1;
      }
      previous = code;
    }
    if (newWidth !== 0) {
      this.paddingBytes = (((8 - codesInGroup) & 7) * width - bitCount) >> 3;
      this.width = newWidth;
      bits = bitCount = codesInGroup = 0;
    }
    Object.assign(this, { bits, bitCount, nextEntry, previous, written, codesInGroup });
    return at;
  }

  private fail(cause: string): never {
    throw new InputError(this.name, null, cause);
  }
}
