// Columns of numbers as they lie in the database.
import { endianness } from 'node:os';

/** Little-endian, and a copy: the native library takes no shared memory. */
export function blobOf(column: Float64Array): Buffer {
  const bytes = Buffer.from(new Uint8Array(column.buffer, column.byteOffset, column.byteLength));
  return endianness() === 'LE' ? bytes : bytes.swap64();
}

export function numbersOf(blob: ArrayBuffer): Float64Array {
  if (endianness() === 'BE') Buffer.from(blob).swap64();
  return new Float64Array(blob);
}
