import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { beforeEach } from 'vitest';
import { readSeries } from '../../shared/formats/registry';
import { OUTSIDE, sample } from './paths';

/** Skips the tests of this suite, with the reason, when something they need is absent. In CI they fail instead. */
export function needs(isPresent, what) {
  beforeEach(({ skip }) => {
    if (isPresent) return;
    if (process.env.CI === 'true') throw new Error(`CI lacks ${what}`);
    skip(`needs ${what}`);
  });
}

export const HAS_SAMPLES = existsSync(OUTSIDE);
export const needsSamples = () => needs(HAS_SAMPLES, 'the sample data in ../shared');

export function readSample(path, options = {}) {
  const bytes = readFileSync(sample(path));
  return readSeries(path, path.endsWith('.gz') ? gunzipSync(bytes) : bytes, options).network[0];
}
