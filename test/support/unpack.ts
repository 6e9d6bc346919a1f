import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { unpack } from '../../electron/unpack/unpack';
import { OUTSIDE } from './paths';

export const RINEX_SAMPLES = join(OUTSIDE, 'data/rinex');

/** A sample may lie gzipped although a list names it without `.gz`. */
export function rinexSample(name) {
  const path = join(RINEX_SAMPLES, name);
  return existsSync(path) ? path : `${path}.gz`;
}

/** By zlib alone. */
export function gunzippedSample(name) {
  const path = rinexSample(name);
  return path.endsWith('.gz') ? gunzipSync(readFileSync(path)) : readFileSync(path);
}

/** By the system's `compress`. */
export const compress = (input, ...flags) => execFileSync('compress', ['-cf', ...flags], { input, maxBuffer: 1 << 30 });

/** Chunks of these sizes, in turn. */
export async function* chunked(content, sizes = [1 << 16]) {
  const bytes = typeof content === 'string' ? Buffer.from(content, 'latin1') : content;
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const size = sizes[turn % sizes.length];
    yield bytes.subarray(at, at + size);
    at += size;
  }
}

export async function unpacked(content, { sizes, mostBytes } = {}) {
  const parts = [];
  for await (const part of unpack(chunked(content, sizes), 'file', mostBytes)) parts.push(part);
  return Buffer.concat(parts).toString('latin1');
}
