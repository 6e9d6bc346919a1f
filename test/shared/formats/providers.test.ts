import { describe, expect, test } from 'vitest';
import { toGeodetic } from '../../../shared/geodesy/ellipsoid';
import { toIso } from '../../../shared/geodesy/time';
import { positionAt } from '../../../shared/series/series';
import { GAGE_CSV, TENV3, TXYZ2 } from '../../support/fixtures';
import { needsSamples } from '../../support/needs';
import { expectClose, expectWithin } from '../../support/numbers';
import { readSample } from '../../support/samples';
import { readText } from '../../support/series';

test('GAGE csv names its station, frame and place', () => {
  const { format, network, warnings } = readText(GAGE_CSV);
  expect({ format, network, warnings }).toMatchObject({
    format: 'GAGE csv',
    network: [{ station: 'TST1', referenceFrame: 'IGS14' }],
    warnings: [],
  });
  expectClose(network[0].positionsMm, [0, 0, 0, 1.25, -0.5, -8]);
  expectClose(network[0].covariancesMm2.slice(6), [4, 2.25, 49, 0, 0, 0]);
  expectWithin(network[0].originMetres, [6378146.7, 0.2, -0.1], 1e-6);
});

test('GAGE csv that ends before its header says is flagged', () => {
  const cut = GAGE_CSV.slice(0, GAGE_CSV.lastIndexOf('2020-01-03'));
  expect(readText(cut).warnings).toEqual([expect.stringMatching(/line 13: the rows end on 2020-01-01 .* cut short/)]);
});

test('the short GAGE csv is named by the second part of its file name, and has no sigmas', () => {
  const { network } = readText('Date,North (mm),East (mm)\n2020-01-01,1.00,2.00\n', {}, 'position.tst4.cwu.nam14.csv');
  expect(network).toMatchObject([{ station: 'TST4', covariancesMm2: null, referenceFrame: 'NAM14' }]);
  expect([...network[0].positionsMm]).toEqual([1, 2, Number.NaN]);
});

test('txyz2 has rYZ before rXZ, and two-digit years', () => {
  const [series] = readText(TXYZ2).network;
  expect([...series.epochsMs].map(toIso)).toEqual(['1999-12-31T12:00:00Z', '2000-01-01T12:00:00Z']);
  expectWithin(positionAt(series, 1), [1, 2, 3], 1e-5);
  // Here north is Z, east Y and up X: ne = 0.2·1·2, nu = 0.3·1·3, eu = 0.1·2·3.
  expectClose(series.covariancesMm2.slice(6), [1, 4, 9, 0.4, 0.9, 0.6]);
});

test.each([
  ['blanks', TENV3],
  ['commas and no heading', TENV3.replace(/^.*\n/, '').replace(/ +/g, ',')],
  ['two files pasted together', TENV3 + TENV3],
])('tenv3 with %s adds whole part and remainder, and has east before north', (_name, content) => {
  const [series] = readText(content).network;
  expectWithin(series.positionsMm, [0, 0, 0, 1, 2, -3], 1e-5);
  // ne = 0.1·1·2, nu = 0.3·1·3, eu = 0.2·2·3.
  expectClose(series.covariancesMm2.slice(6), [1, 4, 9, 0.2, 0.9, 1.2]);
});

test('a damaged first row is an error, not a title', () => {
  expect(() => readText(TXYZ2.replace('99DEC31', '99DEX31'))).toThrow('line 1: the date "99DEX31"');
  expect(() => readText(TXYZ2.replace(' 0.1 ', ' '))).toThrow('line 1: the row has 12 fields');
});

describe('real files', () => {
  needsSamples();
  const bare = { columns: ['epoch', 'north', 'east', 'up', 'snorth', 'seast', 'sup'], unit: 'mm' };

  test.each([
    ['europe/POTS.tenv3.gz', 'POTS', 9164, '1995-05-18', '2021-06-05'],
    ['ngl-misc/SAJU.csv.gz', 'SAJU', 6201, '2008-03-28', '2026-03-07'],
    ['ngl-misc/AREQ.IGS08.txyz2.gz', 'AREQ', 7759, '1996-01-01', '2019-03-16'],
    ['gage-mendocino-2026/P157.cwu.igs14.csv.gz', 'P157', 7095, '2006-05-11', '2026-03-29'],
    ['gage-california-2d/position.P570.cwu.nam14.csv.gz', 'P570', 6492, '2006-08-03', '2024-05-21'],
    ['gage-norcal-oregon/P157.gz', 'P157', 5385, '2006-05-11', '2021-06-19'],
  ])('%s has the station, epochs and span that its notes list', (path, id, epochs, first, last) => {
    const { station, epochsMs } = readSample(path, bare);
    expect([station, epochsMs.length, toIso(epochsMs[0]), toIso(epochsMs.at(-1))]).toEqual([
      id,
      epochs,
      `${first}T12:00:00Z`,
      `${last}T12:00:00Z`,
    ]);
  });

  test("Posun's rotation of POTS from txyz2 meets NGL's own in tenv3", () => {
    const [local, rotated] = [readSample('europe/POTS.tenv3.gz'), readSample('europe/POTS.txyz2.gz')];
    const largestDifference = (a, b) => a.reduce((most, value, at) => Math.max(most, Math.abs(value - b[at])), 0);
    expect(largestDifference(rotated.positionsMm, local.positionsMm)).toBeLessThan(0.5);
    expectWithin(rotated.covariancesMm2.slice(0, 600), local.covariancesMm2.slice(0, 600), 0.02);
    expectWithin(local.originMetres, rotated.originMetres, 0.002);
  });

  test('two analysis centres put the first epoch of P067 within 2 cm of each other', () => {
    const [gage, ngl] = [readSample('gage-misc-2026/P067.cwu.igs14.csv.gz'), readSample('ngl-misc/P067.csv.gz')];
    expectWithin(gage.originMetres, ngl.originMetres, 0.02);
    expectWithin(toGeodetic(ngl.originMetres).latitudeDegrees, 35.5517510366, 1e-8);
  });
});
