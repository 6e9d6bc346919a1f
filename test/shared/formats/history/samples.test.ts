// Counts are those of the files' rows, and single entries were read from the files.
import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { isCatalogue, readHistory, UnknownHistory } from '../../../../shared/formats/history/registry';
import { TextFile } from '../../../../shared/formats/text/text-file';
import { withHistory } from '../../../../shared/history/match';
import { needsSamples } from '../../../support/needs';
import { sample } from '../../../support/paths';
import { told, when } from './made-up';

needsSamples();

const bytesOf = (path) => (path.endsWith('.gz') ? gunzipSync(readFileSync(sample(path))) : readFileSync(sample(path)));

function entriesOf(path, format, content = bytesOf(path)) {
  const history = readHistory(path, content);
  expect(history).toMatchObject({ format, warnings: [] });
  return history.entries;
}

const logOf = (name) => entriesOf(`../solutions/site-logs/${name}`, 'IGS site log');
const at = (entries, code, day) => entries.filter((one) => one.station.startsWith(code) && when(one).startsWith(day));
const ofKind = (entries, kind) => entries.filter((entry) => entry.kind === kind);

describe('site logs', () => {
  const pots = () => entriesOf('europe/pots_20210215.log', 'IGS site log');

  test('POTS changed its antenna four times, twice for another of the same type', () => {
    expect(ofKind(pots(), 'antenna').map(told)).toEqual([
      'POTS 1995-10-03T08:00 antenna: antenna changed, AOAD/M_T NONE no. 261 > AOAD/M_T NONE no. 235',
      'POTS 2009-04-15T13:15 antenna: antenna changed, AOAD/M_T NONE no. 235 > AOAD/M_T NONE no. 354-U',
      'POTS 2011-02-15T17:00 antenna: antenna changed, AOAD/M_T NONE > JAV_RINGANT_G3T NONE',
      'POTS 2018-07-17T10:00 antenna: antenna changed, JAV_RINGANT_G3T NONE > JAVRINGANT_G5T NONE',
    ]);
    expect(at(pots(), 'POTS', '2011-02-15')).toMatchObject([
      { note: 'antenna height from 0.0460 m to 0.1206 m', source: 'pots_20210215.log' },
      { kind: 'receiver', from: 'SEPT POLARX2', to: 'JAVAD TRE_G3TH DELTA' },
    ]);
    expect(at(pots(), 'POTS', '2021-02').map(told)).toEqual([
      'POTS 2021-02-08 equipment: local disturbance began',
      'POTS 2021-02-12 equipment: local disturbance ended',
    ]);
  });

  test("POTS's step file has the days of its log, and the two first installations", () => {
    const steps = entriesOf('europe/POTS.step', 'step file');
    const logged = pots().filter(({ what }) => !what.includes('disturbance'));
    expect(steps).toHaveLength(32);
    expect(steps.map(when)).toEqual(['1994-10-01', '1994-10-28', ...logged.map((one) => when(one).slice(0, 10))]);
  });

  test("the IGS's SINEX of 2016 tells the same changes of POTS as its log", () => {
    const sinex = at(entriesOf('../solutions/reference-frames/IGS16P26.snx.gz', 'SINEX'), 'POTS', '');
    const logged = pots().filter((entry) => when(entry) < '2016-07');
    const height = 'POTS 2011-02-15T17:00 antenna: antenna height changed, 0.0460 m > 0.1206 m';
    expect(sinex.map(told).sort()).toEqual([...logged.map(told), height].sort());
  });

  test('CRAL is Latin-1, has nine characters in its title, and kept its antenna', () => {
    const entries = entriesOf('europe/cral00fra_20231110.log', 'IGS site log');
    expect(['antenna', 'receiver', 'firmware'].map((kind) => ofKind(entries, kind).length)).toEqual([0, 4, 6]);
    expect(told(entries[9])).toBe('CRAL00FRA 2023-11-08T11:51 firmware: firmware changed, 5.37 > 5.44');
  });

  test('every entry of every log but its first receiver and antenna is one change', () => {
    for (const name of readdirSync(sample('../solutions/site-logs'))) {
      const numbered = bytesOf(`../solutions/site-logs/${name}`)
        .toString('latin1')
        .match(/^[34]\.\d+ /gm);
      const changes = logOf(name).filter(({ what }) => !/began|ended/.test(what));
      expect([name, changes.length]).toEqual([name, numbered.length - 2]);
    }
  });

  test('versions 1 and 2 of a log agree', () => {
    const [first, second] = ['budp_20240812.log', 'budp00dnk_20240812.log'].map((name) => logOf(name).map(told));
    expect(second).toEqual(first.map((line) => line.replace('BUDP', 'BUDP00DNK')));
  });

  test('a gap, a radome and felled trees', () => {
    const gope = logOf('gope_20150625.log');
    expect(at(gope, 'GOPE', '2006-01')).toMatchObject([
      { atMs: Date.UTC(2006, 0, 24, 11), note: expect.stringContaining('removed on 2006-01-20') },
    ]);
    expect(at(gope, 'GOPE', '2001-12-17')).toMatchObject([{ what: 'signal obstruction ended', note: 'TREES' }]);
    expect(told(logOf('mopi_20160301.log')[0])).toBe('MOPI 1997-02-02T10:00 antenna: radome changed, NONE > DOME');
  });
});

test('Bernese STA', () => {
  const euref = entriesOf('../solutions/station-files/EUREF_FULL.STA.gz', 'Bernese STA');
  expect(at(euref, 'POTS', '').map((entry) => told(entry).replace('POTS 14106M003 ', ''))).toEqual([
    '1999-08-20T00:00 receiver: receiver changed, ROGUE SNR-8000 > AOA SNR-8000 ACT',
    '2009-03-30T00:00 receiver: receiver changed, AOA SNR-8000 ACT > SEPT POLARX2',
    '2011-02-15T17:00 antenna: antenna changed, AOAD/M_T NONE > JAV_RINGANT_G3T NONE',
    '2011-02-15T17:00 receiver: receiver changed, SEPT POLARX2 > JAVAD TRE_G3TH DELTA',
    '2018-07-17T10:00 antenna: antenna changed, JAV_RINGANT_G3T NONE > JAVRINGANT_G5T NONE',
    '2018-07-17T10:00 receiver: receiver changed, JAVAD TRE_G3TH DELTA > JAVAD TRE_3',
  ]);
  const other = entriesOf('../solutions/station-files/NEWNRT54.STA.gz', 'Bernese STA');
  expect(at(other, 'ABEP', '2007')).toMatchObject([{ from: 'LEICA SR530 no. 0034297', to: 'LEICA SR530 no. 0080167' }]);
  expect(at(other, 'ABEP', '2010')).toEqual([]);
});

test('SINEX discontinuities', () => {
  const entries = entriesOf('truth/soln.snx.gz', 'SINEX');
  expect(entries).toHaveLength(3497);
  expect(at(entries, '00NA', '').map(told)).toEqual(['00NA 2016-10-28T00:00 antenna: antenna changed']);
  // The velocity breaks at the same time.
  expect(at(entries, 'AB01', '2013')).toMatchObject([
    { atMs: Date.UTC(2013, 7, 30, 16, 25, 3), kind: 'earthquake', magnitude: 7, note: '101 km SW of Atka, Alaska' },
  ]);
  const bareBlock = entriesOf('../solutions/discontinuities/disconts20201205.snx', 'SINEX');
  expect(at(bareBlock, 'ABPO', '').map(told)).toEqual(['ABPO 2018-05-15T07:30 offset: listed offset']);
});

test('NGL steps, joined as NGL serves them, against a thousand stations', () => {
  const joined = Buffer.concat(['equipment', 'earthquakes'].map((part) => bytesOf(`truth/ngl_steps_${part}.txt.gz`)));
  const entries = entriesOf('steps.txt', 'NGL steps', joined);
  expect(entries).toHaveLength(30_581 + 76_031);
  expect(['earthquake', 'processing'].map((kind) => ofKind(entries, kind).length)).toEqual([76_031 + 16, 11_978]);
  expect(at(entries, '0ARJ', '1996-06').map(told)).toEqual(['0ARJ 1996-06-28 antenna: radome changed']);
  expect(at(entries, 'G182', '2025-06-18')[0]).toMatchObject({ distanceKm: 92.892, note: 'USGS us6000ql4i' });

  const stations = [...new Set(entries.map(({ station }) => station))].slice(0, 1000);
  const network = withHistory(
    stations.map((station) => ({ station })),
    entries,
  );
  expect(network.find(({ station }) => station === 'JPLM').history.slice(0, 3)).toMatchObject([
    { magnitude: 6.7, distanceKm: 33.464 },
    { magnitude: 5.9, distanceKm: 30.413 },
    { magnitude: 5.6, distanceKm: 50.071 },
  ]);
});

test('GAGE offsets', () => {
  const entries = entriesOf('truth/cwu.kalts_nam14.off.gz', 'GAGE offsets');
  expect([entries.length, new Set(entries.map(({ station }) => station)).size]).toEqual([6850, 2292]);
  expect(at(entries, '1LSU', '2008')).toMatchObject([
    {
      atMs: Date.UTC(2008, 5, 20, 18),
      from: 'ASH701945E_M SCIS',
      to: 'TRM57971.00 NONE',
      sizeMm: [3.77, 2.64, -11.42],
    },
  ]);
  expect(at(entries, 'P616', '2019-07-06')).toMatchObject([
    { kind: 'earthquake', note: 'USGS ci38457511', sizeMm: [40.47, -4.28, 5.61] },
  ]);
  expect(at(entries, 'ALAM', '1999-12').map(told)).toEqual([
    'ALAM 1999-12-22T00:00 antenna: radome changed, UNAV > SCIS',
  ]);
  expect(at(entries, 'WALA', '2010-04-01')).toMatchObject([{ kind: 'offset', note: 'Jump before antenna change' }]);
  // Its sigmas are 707 mm.
  expect(at(entries, 'KENI', '2018-01-11').map(({ sizeMm }) => sizeMm)).toEqual([undefined]);
});

test('SPOTGINS events', () => {
  const entries = entriesOf('truth/SPOTGINS_events.dat.gz', 'SPOTGINS events');
  expect(entries).toHaveLength(38_183);
  expect(told(at(entries, 'AJAC', '2012')[0])).toBe('AJAC00FRA 2012-12-05T09:00 antenna: receiver and antenna changed');
  expect(at(entries, 'CABA00CRI', '2012-09-05T14:42')).toMatchObject([{ magnitude: 7.6, note: 'Costa Rica' }]);
});

test('FODITS output', () => {
  const entries = entriesOf('formats/FD_ALP.OUT.gz', 'FODITS output');
  expect(entries).toHaveLength(338);
  expect(at(entries, 'ACOM 12767M001', '')).toMatchObject([
    { atMs: Date.UTC(2007, 4, 8, 15), kind: 'equipment', sizeMm: [-0.29, 0.16, 1.9] },
    { atMs: Date.UTC(2013, 11, 8, 11, 59, 45), kind: 'offset', sizeMm: [-0.44, 0.74, -4.06] },
  ]);
});

test('no series passes as history, and no solution as a catalogue', () => {
  const filesIn = (folder) => readdirSync(sample(folder)).map((name) => `${folder}/${name}`);
  const firstOfEach = readdirSync(sample(''))
    .filter((folder) => !/^(truth|europe|formats|ngl-misc)$/.test(folder))
    .map((folder) => filesIn(folder).at(-1));
  const paths = [...firstOfEach, ...['europe', 'formats', 'ngl-misc'].flatMap(filesIn), 'truth/DataHoldings.txt.gz'];
  for (const path of paths.filter((one) => !/\.(log|step)$|FD_ALP/.test(one))) {
    const content = bytesOf(path).subarray(0, 30_000);
    expect(isCatalogue(new TextFile(path, content)), path).toBe(false);
    expect(() => readHistory(path, content), path).toThrow(UnknownHistory);
  }
  const solutions = ['sinex-other-software', 'sinex-with-matrix', 'dk-crd-cov-52', 'igs-combination-2022'];
  for (const path of solutions.flatMap((folder) => filesIn(`../solutions/${folder}`))) {
    // This one is the IGS's list of equipment, with no coordinates.
    expect(isCatalogue(new TextFile(path, bytesOf(path))), path).toBe(path.includes('test_input_sinex_igs'));
  }
  expect(isCatalogue(new TextFile('soln.snx', bytesOf('truth/soln.snx.gz')))).toBe(true);
});
