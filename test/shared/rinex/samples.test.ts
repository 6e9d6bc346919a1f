import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readUnpacked } from '../../../electron/unpack/unpack';
import { HOUR_MS } from '../../../shared/geodesy/time';
import { identify } from '../../../shared/rinex/identify';
import { cutSession, readObservations, surveySession } from '../../../shared/rinex/observations';
import { folderWith } from '../../support/command';
import { needs, needsSamples } from '../../support/needs';
import { epochOpening, record, typeRecords } from '../../support/observation-text';
import { onPath } from '../../support/paths';
import { gunzippedSample, RINEX_SAMPLES, rinexSample } from '../../support/unpack';

needsSamples();

const readSample = async (name) => readObservations(await readUnpacked(rinexSample(name)), name);

const KINDS_BY_NAME = [
  ['observations', /\.(\d\d[od]|crx)\b|(MO|CZE|sample)\.rnx/i],
  ['navigation', /\.\d\dn\b|MN\.rnx/],
  ['orbits', /\.(sp3|eph)/i],
  ['erp', /\.erp/i],
  ['antennas', /\.atx/],
];
/** These were cut far shorter than their headers say. */
const CUT_SHORT = /^(ACOR00|BME100|DOUR00|DUTH|KOSG|KUNZ|flrs|npaz|pdel)/;

test('every sample is what its name says, and has the epochs and satellites that a pattern finds', async () => {
  let observationFiles = 0;
  for (const name of readdirSync(RINEX_SAMPLES, { recursive: true }).filter((name) => name.includes('.'))) {
    const bytes = await readUnpacked(rinexSample(name));
    const kind = KINDS_BY_NAME.find(([, names]) => names.test(name))?.[0] ?? null;
    expect(identify(bytes), name).toBe(kind);
    if (kind !== 'observations') continue;
    observationFiles++;
    const file = readObservations(bytes, name);
    const found = Buffer.from(bytes)
      .toString('latin1')
      .matchAll(/\n(?:> \d{4}| \d\d)(?: [ \d]\d){5}\.\d{7} {2}[01]([ \d]{2,3})/g);
    const satellites = file.epochs.map((epoch) => epoch.satellites);
    expect(satellites.join(), name).toBe(Array.from(found, ([, count]) => Number(count)).join());
    expect(file.cutShort !== null, name).toBe(CUT_SHORT.test(basename(name)));
  }
  expect(observationFiles).toBe(88);
});

test.each([
  ['hourly/BRUX00BEL_R_20183101900_01H_30S_MO.rnx', '2018-11-06T19:00Z', 120],
  ['hourly/REYK00ISL_S_20192701000_01H_30S_MO.rnx', '2019-09-27T10:00Z', 115],
  ['hourly/kais329w.18o', '2018-11-25T22:00Z', 3],
  ['geonet-2005-092/07590920.05o', '2005-04-02T00:00Z', 120],
  ['geonet-2005-092/30400920.05o', '2005-04-02T00:00Z', 120],
])('%s has its known epochs in the hour of %s', async (name, hour, epochs) => {
  const survey = surveySession([await readSample(name)], Date.parse(hour), Date.parse(hour) + HOUR_MS);
  expect(survey).toMatchObject({ epochs, expectedEpochs: 120, intervalSeconds: 30 });
});

test('a header in unusual order is read', async () => {
  expect((await readSample('iberia-2008-148/madr1480.08o')).header).toMatchObject({
    version: 2.1,
    marker: 'MADR',
    approximateMetres: [4849202.394, -360328.9929, 4114913.1862],
    intervalSeconds: 30,
    equipment: {
      antenna: 'AOAD/M_T        NONE',
      antennaSerial: '451-U',
      receiver: 'ASHTECH Z-XII3',
      receiverSerial: 'LP03574',
      firmware: 'CC00',
      eccentricityMetres: [0, 0, 0.0254],
    },
  });
});

describe('rnx2rtkp', () => {
  needs(onPath('rnx2rtkp'), 'rnx2rtkp');

  /** Its solution lines, on broadcast orbits. */
  function solve(rover, reference, navigation, ...flags) {
    const settings = 'pos1-posmode=static\npos1-navsys=1\nant1-anttype=*\nant2-anttype=*\nant2-postype=rinexhead\n';
    const cwd = folderWith({ 'a.obs': rover, 'b.obs': reference, 'c.nav': gunzippedSample(navigation), settings });
    execFileSync('rnx2rtkp', ['-k', 'settings', '-o', 'out', ...flags, 'a.obs', 'b.obs', 'c.nav'], {
      cwd,
      stdio: 'ignore',
    });
    return readFileSync(join(cwd, 'out'), 'latin1')
      .match(/^[^%].*/gm)
      .filter((line) => line.trim());
  }

  test.each([
    ['geonet-2005-092', '07590920.05o', '30400920.05o', '07590920.05n', '2005/04/02', '00'],
    ['sandiego-2024-328', 'alab3280.24o', 'sio53280.24d', 'derived/fit3280.24n', '2024/11/23', '05'],
    ['catalonia-2002-030', 'bell0300.02o', 'ebre0300.02o', 'brdc0300.02n', '2002/01/30', '00'],
  ])(
    'gives the same numbers from a cut as from the originals: %s',
    async (folder, rover, reference, orbits, day, hour) => {
      const files = [await readSample(`${folder}/${rover}`), await readSample(`${folder}/${reference}`)];
      const startMs = Date.parse(`${day.replaceAll('/', '-')}T${hour}:00Z`);
      const quarters = (file) =>
        [2, 0, 3, 1]
          .map((quarter) => startMs + quarter * 900_000)
          .map((fromMs) => readObservations(cutSession([file], fromMs, fromMs + 960_000), 'part'));
      const cuts = files.map((file) => cutSession(quarters(file), startMs, startMs + HOUR_MS));
      const span = ['-ts', day, `${hour}:00:00`, '-te', day, `${hour}:59:30`];
      const original = solve(...files.map(({ bytes }) => bytes), `${folder}/${orbits}`, ...span);
      expect(original.length).toBeGreaterThan(100);
      expect(solve(...cuts, `${folder}/${orbits}`)).toEqual(original);
    },
  );

  test('gives the same numbers when one more file makes the session RINEX 3', async () => {
    const [rover, reference] = [
      await readSample('geonet-2005-092/07590920.05o'),
      await readSample('geonet-2005-092/30400920.05o'),
    ];
    const station = rover.header.records.filter(({ label }) => /^(ANT|APPROX)/.test(label));
    // Its one epoch comes after the reference's last, and has no solution.
    const newer = [
      record('     3.04           OBSERVATION DATA    G', 'RINEX VERSION / TYPE'),
      ...station.map(({ content, label }) => record(content, label)),
      ...typeRecords(3, ['S1C']),
      record('', 'END OF HEADER'),
      epochOpening(3, 3600, 0, 1).replace('2020  1  1', '2005  4  2'),
      'G01        40.000\n',
    ];
    const startMs = Date.UTC(2005, 3, 2);
    const mixed = cutSession(
      [readObservations(Buffer.from(newer.join('\n')), 'newer'), rover],
      startMs,
      startMs + 2 * HOUR_MS,
    );
    expect(readObservations(mixed, 'mixed').header.version).toBe(3.04);
    const navigation = 'geonet-2005-092/07590920.05n';
    expect(solve(mixed, reference.bytes, navigation)).toEqual(solve(rover.bytes, reference.bytes, navigation));
  });
});
