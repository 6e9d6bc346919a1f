import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { loadPresets } from '../../../electron/download/presets';
import { pruneDownloads } from '../../../electron/download/prune';
import { DAY_MS } from '../../../shared/geodesy/time';
import { folderWith } from '../../support/command';
import {
  at,
  downloaderOf,
  epochsIn,
  fetchStation,
  filesIn,
  NO_PRODUCTS,
  navigation,
  observations,
  rinexSample,
} from '../../support/downloads';
import { needs, needsSamples } from '../../support/needs';
import { onPath } from '../../support/paths';

const HOUR = observations('AAAA', at(1));
const STORED = 'data/observations/2024-328/AAAA_20243280100_01H_MO.rnx';
const holding = (files) => ({ url: folderWith(files) });

describe('observations', () => {
  test.each([
    'aaaa328b.24o',
    'AAAA328B.24O.gz',
    'aaaa328b.24O.GZ',
    'AAAA00SVK_R_20243280100_01H_30S_MO.rnx.gz',
    'AAAA00SVK_S_20243280100_01H_15S_GO.rnx',
    'aaaa00svk_u_20243280100_01h_01s_mo.rnx.gz',
  ])('%s is stored under the one standard name', async (name) => {
    const project = folderWith();
    const source = holding({
      [name]: /gz$/i.test(name) ? gzipSync(HOUR) : HOUR,
      'aaaa328c.24o': '',
      'aaaa328b.24g': '',
    });
    const outcome = await fetchStation(source, { project });
    const file = { path: join(project, STORED), origin: join(source.url, name), isNew: true };
    expect(outcome).toMatchObject({ status: 'present', files: [file], warnings: [] });
    expect(filesIn(project)).toEqual([STORED, `${STORED}.json`]);
    expect(readFileSync(file.path, 'latin1')).toBe(HOUR);
  });

  test('an id of nine characters takes a short name, but not the file of another receiver', async () => {
    const other = { 'AAAA01SVK_R_20243280100_01H_30S_MO.rnx': HOUR };
    const station = 'AAAA00SVK';
    expect((await fetchStation(holding(other), { station })).status).toBe('missing');
    expect((await fetchStation(holding({ ...other, 'aaaa328b.24o': HOUR }), { station })).files[0].origin).toMatch(
      /24o$/,
    );
  });

  test.each(['0523', 'Dam crest', 'AAAA00XXX', ''])('the marker %j is no other station', async (marker) => {
    const source = holding({ 'AAAA00SVK_R_20243280100_01H_30S_MO.rnx': observations(marker, at(1)) });
    expect(epochsIn(await fetchStation(source))).toBe(120);
  });

  test('a stored file needs no source, and one that is deleted or spoilt is fetched again', async () => {
    const [project, source] = [folderWith(), holding({ 'aaaa328b.24o': HOUR })];
    await fetchStation(source, { project });
    expect((await fetchStation(holding({}), { project })).files[0].isNew).toBe(false);
    truncateSync(join(project, STORED), 100);
    const downloader = downloaderOf(project, source);
    const fetch = async () => (await downloader.fetchHour(at(1), ['AAAA'], NO_PRODUCTS)).observations.get('AAAA');
    expect(epochsIn(await fetch())).toBe(120);
    rmSync(join(project, 'data'), { recursive: true });
    expect(epochsIn(await fetch())).toBe(120);
  });

  test('pieces are joined, and an hour that lacks one is short until it comes', async () => {
    const piece = (minute) => [`aaaa328b${minute}.24o`, observations('AAAA', at(1, Number(minute)), 15)];
    const [project, source] = [folderWith(), holding(Object.fromEntries(['00', '15', '45'].map(piece)))];
    const first = await fetchStation(source, { project });
    expect([first.isShort, epochsIn(first)]).toEqual([true, 90]);
    writeFileSync(join(source.url, piece('30')[0]), piece('30')[1]);
    const second = await fetchStation(source, { project });
    expect([second.isShort, epochsIn(second)]).toEqual([undefined, 120]);
  });

  test('a daily file is fetched once, and cut into hours', async () => {
    const [project, source] = [folderWith(), holding({ 'aaaa3280.24o': observations('AAAA', at(0), 180) })];
    expect(epochsIn(await fetchStation(source, { project }))).toBe(120);
    expect((await fetchStation(source, { project, hourMs: at(3) })).status).toBe('missing');
    expect(epochsIn(await fetchStation(holding({}), { project, hourMs: at(2) }))).toBe(120);
  });

  test('a file that ends early is short, is not fetched again unchanged, and is replaced when whole', async () => {
    const [project, source] = [folderWith(), holding({ 'aaaa328b.24o': observations('AAAA', at(1), 20) })];
    const warnings = [expect.stringContaining('only up to 01:20:00')];
    expect(await fetchStation(source, { project })).toMatchObject({ isShort: true, warnings });
    expect((await fetchStation(source, { project })).files[0].isNew).toBe(false);
    writeFileSync(join(source.url, 'aaaa328b.24o'), HOUR);
    expect(epochsIn(await fetchStation(source, { project }))).toBe(120);
  });

  test('a missing station and a missing folder are named', async () => {
    const root = folderWith({ '328/01/bbbb328b.24o': '' });
    const source = { url: join(root, '{doy}/{hh}') };
    expect(await fetchStation(source)).toEqual({ status: 'missing', reason: `no file of AAAA in ${root}/328/01/` });
    expect((await fetchStation(source, { hourMs: at(2) })).reason).toContain('328/02/ (no such folder)');
  });
});

describe('a bad file', () => {
  needs(onPath('compress'), 'ncompress');
  const half = (bytes) => Buffer.from(bytes).subarray(0, (bytes.length >> 1) + 5);
  const megabyte = gzipSync(' '.repeat(1e6));

  test.each([
    ['half of a gzip file', () => half(gzipSync(HOUR)), /cut short/],
    ['half of a .Z file', () => half(execFileSync('compress', { input: HOUR })), /cut short/],
    ['half of a plain file', () => half(HOUR), /cut short/],
    ['an empty file', () => '', /empty/],
    ['a web page', () => '<!DOCTYPE html><html>Oops</html>', /web page/],
    ['navigation', () => navigation(2), /holds RINEX navigation, not RINEX observations/],
    ['another station', () => observations('BBBB', at(1)), /marker is "BBBB", and its name says AAAA/],
    [
      'the hour before',
      () => observations('AAAA', at(0), 60.5),
      /of 2024-11-23 00:00, and its name says 2024-11-23 01:00/,
    ],
    [
      'past the limit',
      () => Buffer.concat([gzipSync(HOUR), ...Array(301).fill(megabyte)]),
      /limit.*300 MB|300 MB.*limit/,
    ],
  ])('%s is refused, and nothing is kept', async (_, content, reason) => {
    const project = folderWith();
    const outcome = await fetchStation(holding({ 'aaaa328b.24o.gz': content() }), { project });
    expect(outcome).toEqual({ status: 'damaged', reason: expect.stringMatching(reason) });
    expect(outcome.reason).toContain('aaaa328b.24o.gz');
    expect(filesIn(project)).toEqual([]);
  });

  test('is made good by the next source, with a warning', async () => {
    const outcome = await fetchStation([holding({ 'aaaa328b.24o': half(HOUR) }), holding({ 'aaaa328b.24o': HOUR })]);
    expect([epochsIn(outcome), outcome.warnings]).toEqual([120, [expect.stringContaining('cut short')]]);
  });
});

describe('navigation', () => {
  const fetch = async (source, hourMs, project = folderWith(), stations = ['AAAA']) =>
    (await downloaderOf(project, source).fetchHour(hourMs, stations, { ...NO_PRODUCTS, navigation: 'required' }))
      .navigation;

  test('the merged file is fetched again only when it does not cover the hour', async () => {
    const [project, source] = [folderWith(), holding({ 'hour3280.24n': navigation(0, 2, 4) })];
    expect((await fetch(source, at(3), project)).files).toMatchObject([{ name: 'BRDC_20243280000_01D_MN.rnx' }]);
    expect((await fetch(source, at(9), project)).status).toBe('missing');
    writeFileSync(join(source.url, 'hour3280.24n'), navigation(0, 2, 4, 6, 8, 10));
    expect((await fetch(source, at(4), project)).files[0].isNew).toBe(false);
    expect(await fetch(source, at(9), project)).toMatchObject({ files: [{ isNew: true }], warnings: [] });
  });

  test('one that ends within a line or a record, or is of another day, is refused', async () => {
    const whole = navigation(2);
    for (const content of [whole.slice(0, -10), whole.slice(0, -80), navigation(50)]) {
      expect((await fetch(holding({ 'brdc3280.24n': content }), at(1))).status).toBe('damaged');
    }
    for (const content of [whole.slice(0, -1), `\ufeff${whole.replaceAll('\n', '\r\n')}\r\n\x1a`]) {
      expect((await fetch(holding({ 'brdc3280.24n': content }), at(1))).status).toBe('present');
    }
  });

  describe('of real files', () => {
    needsSamples();

    test.each([
      ['brdc3280.24n.gz', 'sandiego-2024-328/derived/fit3280.24n.gz', at(0)],
      ['brdc2800.15n.Z', 'hourly/brdc2800.15n.Z', Date.UTC(2015, 9, 7)],
      ['brdc0300.02n.gz', 'catalonia-2002-030/brdc0300.02n.gz', Date.UTC(2002, 0, 30)],
      ['ainp3020.12n.gz', 'hawaii-2012-302/ainp3020.12n.gz', Date.UTC(2012, 9, 28)],
    ])('%s covers each hour of its day', async (name, sample, dayMs) => {
      const [project, source] = [folderWith(), holding({ [name]: rinexSample(sample) })];
      for (let hour = 0; hour < 24; hour++) {
        const outcome = await fetch(source, dayMs + hour * 3_600_000, project);
        expect(outcome, `hour ${hour}`).toMatchObject({ files: [{ isNew: hour === 0 }], warnings: [] });
      }
    });

    test('with no merged file, those of stations serve, the network’s own first', async () => {
      const names = [
        'ALIC00AUS_R_20241460600_01H_MN',
        'JDPR00IND_R_20241460600_01H_30S_MN',
        'WTZZ00DEU_R_20241460600_01H_MN',
      ];
      const source = holding(
        Object.fromEntries(names.map((name) => [`${name}.rnx.gz`, rinexSample(`hourly/${name}.rnx.gz`)])),
      );
      const outcome = await fetch(source, Date.UTC(2024, 4, 25, 6), folderWith(), ['WTZZ', 'AAAA', 'BBBB']);
      expect(outcome.files.map(({ name }) => name.slice(0, 4))).toEqual(['WTZZ', 'ALIC', 'JDPR']);
    });
  });
});

describe('real observations', () => {
  needsSamples();

  test('a Hatanaka file is stored as CRX2RNX gives it', async () => {
    const stem = 'YEBE00ESP_R_20230891800_01H_30S_MO';
    const source = holding({ [`${stem}.crx.gz`]: rinexSample(`crinex/${stem}.crx.gz`) });
    const { files } = await fetchStation(source, { station: 'YEBE', hourMs: Date.UTC(2023, 2, 30, 18) });
    expect(readFileSync(files[0].path).equals(gunzipSync(rinexSample(`crinex/expected/${stem}.rnx.gz`)))).toBe(true);
  });
});

test('pruning goes by the time of download, and takes only what is Posun’s', async () => {
  const foreign = ['data/notes.txt', 'data/observations/2024-328/aaaa328b.24o'];
  const [killed, inTheMaking] = ['data/.posun-99999999-a.part', `data/.posun-${process.pid}-a.part`];
  const project = folderWith(Object.fromEntries([...foreign, inTheMaking].map((name) => [name, ''])));
  await fetchStation(holding({ 'aaaa328b.24o': HOUR }), { project });
  writeFileSync(join(project, killed), '');
  for (const name of foreign) utimesSync(join(project, name), 0, 0);
  expect(pruneDownloads(project, 7, Date.now())).toBe(0);
  expect(filesIn(project)).toEqual([...foreign, inTheMaking, STORED, `${STORED}.json`].sort());
  expect(pruneDownloads(project, 7, Date.now() + 6.9 * DAY_MS)).toBe(0);
  expect(pruneDownloads(project, 7, Date.now() + 7.1 * DAY_MS)).toBe(1);
  expect(filesIn(project)).toEqual(foreign);
});

test('a project’s data-centres.json adds presets and replaces Posun’s own', async () => {
  const mine = { BEV: { sources: [{ url: 'archive/{yyyy}' }] } };
  const project = folderWith({
    'data-centres.json': `\ufeff${JSON.stringify(mine)}`,
    'archive/2024/aaaa328b.24o': HOUR,
  });
  const presets = loadPresets(project);
  expect([presets.bev.sources, 'cddis' in presets]).toEqual([mine.BEV.sources, true]);
  writeFileSync(join(project, 'data-centres.json'), JSON.stringify({ ours: mine.BEV }));
  expect(epochsIn(await fetchStation('Ours', { project }))).toBe(120);
  writeFileSync(join(project, 'data-centres.json'), '{\n"ours": {},\n}');
  expect(() => loadPresets(project)).toThrow(/data-centres.json, line 3: this is not valid JSON/);
});
