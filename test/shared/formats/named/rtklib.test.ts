// RTKLIB itself writes one solution in each of its layouts, and all must read as the same series.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { LocalFrame } from '../../../../shared/geodesy/local-frame';
import { toIso } from '../../../../shared/geodesy/time';
import { positionAt } from '../../../../shared/series/series';
import { folderWith } from '../../../support/command';
import { needs, needsSamples } from '../../../support/needs';
import { expectClose, expectWithin } from '../../../support/numbers';
import { OUTSIDE, onPath } from '../../../support/paths';
import { readText } from '../../../support/series';

needsSamples();
needs(onPath('rnx2rtkp'), 'RTKLIB');

const FILES = ['bell0300.02o', 'ebre0300.02o', 'brdc0300.02n'];
const LAYOUTS = [
  [],
  ['-t'],
  ['-t', '-u'],
  ['-g'],
  ['-a'],
  ['-s', ','],
  ['-t', '-g', '-s', ','],
  ['-t', '-a', '-s', ';'],
];

test('every layout, with its header or without, gives the positions and covariances of the geocentric one', () => {
  const unpacked = (name) => gunzipSync(readFileSync(join(OUTSIDE, 'data/rinex/catalonia-2002-030', `${name}.gz`)));
  const cwd = folderWith(Object.fromEntries(FILES.map((name) => [name, unpacked(name)])));
  const solve = (flags) =>
    execFileSync('rnx2rtkp', ['-p', '2', '-te', '2002/01/30', '00:05:00', ...flags, ...FILES], {
      cwd,
      encoding: 'utf8',
      stdio: 'pipe',
    });
  const lastPosition = (series) =>
    new LocalFrame(series.originMetres).toGeocentricMetres(positionAt(series, series.epochsMs.length - 1));

  const geocentric = solve(['-e', '-t']);
  const [expected] = readText(geocentric).network;
  const [date, time, ...numbers] = geocentric.trim().split('\n').at(-1).split(/ +/);
  // GPS time was 13 s ahead of UTC in 2002.
  expect(toIso(expected.epochsMs.at(-1) + 13_000)).toBe(`${date.replaceAll('/', '-')}T${time.replace('.000', '')}Z`);
  expectWithin(lastPosition(expected), numbers.slice(0, 3).map(Number), 1e-6);

  for (const flags of LAYOUTS) {
    const text = solve(flags);
    const isBaseline = flags.includes('-a');
    const texts = isBaseline || flags.includes('-u') ? [text] : [text, text.replace(/^%.*\r?\n/gm, '')];
    for (const { formatId, network } of texts.map((one) => readText(one))) {
      expect([formatId, network[0].epochsMs], flags.join(' ')).toEqual(['rtklib', expected.epochsMs]);
      expectWithin(lastPosition(network[0]), lastPosition(expected), 0.001);
      // A baseline has the axes of its base, 110 km away.
      expectClose(network[0].covariancesMm2.slice(-6), expected.covariancesMm2.slice(-6), isBaseline ? 0.05 : 0.005);
    }
  }
});
