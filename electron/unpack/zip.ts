// The entries of a zip archive, found through its central directory (PKWARE's APPNOTE, sections 4.3 and 4.5.3).
import { gunzipSync, gzipSync } from 'node:zlib';

const SIGNATURES = { entry: 0x02014b50, end: 0x06054b50, end64: 0x06064b50 };
const METHODS = { stored: 0, deflated: 8 };
/** The true value of a field that says this is in the ZIP64 records. */
const IN_ZIP64 = 0xffff_ffff;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0);

export interface ZipEntry {
  readonly path: string;
  /** Unpacked, as the archive claims. `read` holds it to that. */
  readonly bytes: number;
  /** Throws if the entry is damaged, encrypted or packed by another method than deflate. */
  read(): Uint8Array;
}

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] <= 5 && bytes[3] === bytes[2] + 1;
}

/** Throws if the archive is damaged or cut short. */
export function zipEntries(bytes: Uint8Array): ZipEntry[] {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const entries: ZipEntry[] = [];
  for (let at = startOfDirectory(zip); zip.readUInt32LE(at) === SIGNATURES.entry; ) {
    const [pathBytes, extraBytes, commentBytes] = [28, 30, 32].map((field) => zip.readUInt16LE(at + field));
    const extraStart = at + 46 + pathBytes;
    const wide = zip64Values(zip.subarray(extraStart, extraStart + extraBytes));
    const [size, packedSize, header] = [24, 20, 42]
      .map((field) => zip.readUInt32LE(at + field))
      .map((value) => (value === IN_ZIP64 ? (wide.shift() ?? value) : value));
    const [method, checksum] = [zip.readUInt16LE(at + 10), zip.readUInt32LE(at + 16)];
    const read = (): Uint8Array => {
      const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
      return unpackEntry(zip.subarray(start, start + packedSize), method, checksum, size);
    };
    entries.push({ path: zip.toString('utf8', at + 46, extraStart), bytes: size, read });
    at = extraStart + extraBytes + commentBytes;
  }
  return entries;
}

function startOfDirectory(zip: Buffer): number {
  // A comment of up to 64 kB may follow the closing record.
  const tail = zip.subarray(-70_000);
  const find = (signature: number): number => tail.lastIndexOf(new Uint8Array(Uint32Array.of(signature).buffer));
  if (find(SIGNATURES.end) < 0) throw new Error('no central directory');
  const start = tail.readUInt32LE(find(SIGNATURES.end) + 16);
  return start === IN_ZIP64 ? Number(tail.readBigUInt64LE(find(SIGNATURES.end64) + 48)) : start;
}

function zip64Values(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    const length = extra.readUInt16LE(at + 2) >> 3;
    return Array.from({ length }, (_, rank) => Number(extra.readBigUInt64LE(at + 4 + 8 * rank)));
  }
  return [];
}

/** Gzip has the same checksum, so zlib verifies an entry that is dressed as gzip. */
function unpackEntry(packed: Buffer, method: number, checksum: number, size: number): Uint8Array {
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(checksum);
  trailer.writeUInt32LE(size, 4);
  if (method === METHODS.deflated) {
    return gunzipSync(Buffer.concat([GZIP_HEADER, packed, trailer]), { maxOutputLength: size + 1 });
  }
  if (method === METHODS.stored && gzipSync(packed, { level: 0 }).subarray(-8).equals(trailer)) return packed;
  throw new Error('the entry cannot be unpacked');
}
