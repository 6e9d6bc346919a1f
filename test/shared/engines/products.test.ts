import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { plainText } from '../../../electron/engines/parsed-files';
import { readUnpacked } from '../../../electron/unpack/unpack';
import { antennasText, readAntennas } from '../../../shared/engines/antennas';
import { navigationText, readGpsNavigation } from '../../../shared/engines/gps-navigation';
import { arcFor, orbitsText, readGpsOrbits } from '../../../shared/engines/gps-orbits';
import { InputError } from '../../../shared/errors';
import { needsSamples } from '../../support/needs';
import { rinex } from '../../support/solving';

needsSamples();
const textOf = async (path) => plainText(await readUnpacked(rinex(path)));
const orbitsOf = async (name) => readGpsOrbits(`folder/${name}`, await textOf(`products/${name}.sp3.gz`));
const hourFrom = (time) => [Date.parse(time), Date.parse(time) + 3_600_000];

test.each([
  ['hourly/brdc2800.15n.Z', /^[ \d]\d 15 /gm],
  ['hourly/WTZZ00DEU_R_20241460600_01H_MN.rnx.gz', /^G\d\d 2024/gm],
  ['hourly/KMS300DNK_R_20221591000_01H_MN.rnx.gz', /^> EPH G\d\d LNAV/gm],
])('every GPS ephemeris of %s is read, and written so that it reads the same', async (path, opening) => {
  const text = await textOf(path);
  const ephemerides = readGpsNavigation(path, text);
  expect(ephemerides.length).toBeGreaterThan(10);
  expect(ephemerides).toHaveLength(text.match(opening).length);
  expect(readGpsNavigation(path, navigationText(ephemerides))).toEqual(expect.arrayContaining(ephemerides));
  for (const lineEnd of ['\r\n', '\r']) {
    expect(plainText(Buffer.from(`\ufeff${text.replaceAll('\n', lineEnd)}`))).toBe(text);
  }
});

describe('an arc', () => {
  const best = async (time, ...names) =>
    arcFor(await Promise.all(names.map(orbitsOf)), ...hourFrom(time))?.sources.map(({ name }) => name.slice(7));

  test('is final before rapid before ultra-rapid, and observed before predicted', async () => {
    expect(await best('2011-04-01T12:00Z', 'igu16295_18', 'igr16295', 'igs16295')).toEqual(['igs16295']);
    expect(await best('2011-04-01T12:00Z', 'igu16295_18', 'igr16295')).toEqual(['igr16295']);
    expect(await best('2011-04-01T08:00Z', 'igu16295_00', 'igu16295_12', 'igu16295_06')).toEqual(['igu16295_12']);
  });

  test('is carried past midnight by another file, and is lacking beyond the files', async () => {
    expect(await best('2011-04-01T23:00Z', 'igu16295_18', 'igs16295')).toEqual(['igs16295', 'igu16295_18']);
    expect(await best('2011-04-02T00:00Z', 'igs16295')).toBeUndefined();
  });

  test('is written so that it reads the same', async () => {
    const arc = arcFor([await orbitsOf('igs16295')], ...hourFrom('2011-04-01T12:00Z'));
    expect(readGpsOrbits('arc', orbitsText(arc)).epochs).toEqual(arc.epochs);
  });
});

test('an antenna has the offsets of its lines, and a satellite its dates', async () => {
  const { receivers, satellites } = readAntennas('igs05.atx', await textOf('antex/igs05.atx.gz'));
  expect(receivers.get('LEIAT504GG NONE').map(({ offsetMm }) => offsetMm)).toEqual([
    [0.84, 0.86, 90.32],
    [-0.08, -0.11, 119.06],
  ]);
  const renewed = satellites.find(({ satellite, fromMs }) => satellite === 'G01' && fromMs === Date.UTC(2009, 2, 24));
  expect(renewed.calibration[0].offsetMm).toEqual([0, 0, 700]);
});

test('a damaged product gives a message or is read, and nothing else', async () => {
  const calibration = [{ offsetMm: [1, 2, 90], variationsMm: Array(19).fill(1) }];
  const samples = [
    [readGpsNavigation, (await textOf('hourly/brdc2800.15n.Z')).slice(0, 3000)],
    [readGpsOrbits, (await textOf('products/igs16295.sp3.gz')).slice(0, 8000)],
    [readAntennas, antennasText(new Map([['TEST', calibration]]), [{ satellite: 'G01', calibration }])],
  ];
  fc.assert(
    fc.property(fc.constantFrom(...samples), fc.nat(), fc.nat(90), fc.string(), ([read, text], place, length, junk) => {
      const at = place % text.length;
      try {
        read('file', text.slice(0, at) + junk + text.slice(at + length));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns: 500 },
  );
});
