import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { clientOf, startServer } from '../../support/browser';
import { folderWith, jumpCsv } from '../../support/command';
import { filesIn } from '../../support/downloads';
import { FINAL, LOGS, potsAtNgl, STEPS, sampleBytes, startMirror } from '../../support/mirror';
import { needsSamples } from '../../support/needs';

needsSamples();

async function windowOn({ env }) {
  const server = await startServer(['serve', join(folderWith({ a: jumpCsv('AAAA') }), 'a')], env);
  onTestFinished(server.stop);
  const { call } = clientOf(server.address);
  const fetch = (provider, codes, refresh = false) => call('providers.fetch', { provider, codes, refresh });
  const open = () => call('providers.open').then(() => call('workspace.get'));
  return { call, fetch, open };
}

const potsLines = () =>
  gunzipSync(sampleBytes('europe/POTS.tenv3.gz'))
    .toString()
    .split(/(?<=\n)/);
const own = (origin) => ({ providers: { own: { series: [`${origin}/{STATION}.tenv3`] } } });

test('stations come with their history, once, and a catalogue serves all stations and providers', async () => {
  const mirror = await startMirror({
    ...potsAtNgl(),
    [`${FINAL}/SAJU.tenv3`]: sampleBytes('ngl-misc/SAJU.csv.gz'),
    '/gps_timeseries/IGS20/rapids/IGS20/POTS.tenv3': potsLines().slice(-60).join(''),
  });
  const { call, fetch, open } = await windowOn(mirror);
  expect((await call('providers.list')).defaultName).toBe('ngl');
  expect(await call('providers.cached', { provider: 'ngl' })).toEqual([]);
  expect(mirror.asked()).toEqual([]);

  const outcome = await fetch('ngl', ['pots', 'SAJU', 'NONE']);
  expect(outcome).toEqual({
    codes: ['POTS', 'SAJU'],
    problems: [expect.stringMatching(/^ngl has no station NONE: http:.*NONE\.tenv3: the server answers 404/)],
    warnings: [expect.stringMatching(/^a history file of SAJU is lacking: /)],
  });
  const series = ['NONE', 'POTS', 'SAJU'].map((code) => `${FINAL}/${code}.tenv3`);
  expect(mirror.asked().sort()).toEqual([STEPS, ...series, `${LOGS}/`, `${LOGS}/pots00deu_20210215.log`]);
  const workspace = await open();
  expect(workspace.stations.map(({ id, epochs }) => [id, epochs])).toEqual([
    ['POTS', 9164],
    ['SAJU', 6201],
  ]);
  expect(workspace.problems).toEqual(outcome.problems);
  expect(workspace.history.map(({ source }) => source)).toEqual(['POTS.log', 'steps.txt']);

  expect((await fetch('ngl', ['POTS', 'SAJU'])).warnings).toEqual(outcome.warnings);
  expect(mirror.asked()).toEqual([]);
  const cached = await call('providers.cached', { provider: 'ngl' });
  expect(cached.find(({ code }) => code === 'POTS').lastEpochMs).toBe(Date.UTC(2021, 5, 5, 12));

  await fetch('ngl-rapid', ['POTS']);
  expect(mirror.asked()).toEqual(['/gps_timeseries/IGS20/rapids/IGS20/POTS.tenv3']);
  expect((await open()).stations.map(({ id, epochs }) => [id, epochs])).toEqual([['POTS', 9164]]);
});

test('a good copy outlives whatever the provider sends or fails to send', async () => {
  const lines = potsLines().slice(0, 101);
  let answer = null;
  const mirror = await startMirror(
    { 'POTS.tenv3': lines.join('') },
    { settings: own, answer: (request, response) => answer?.(response, request) },
  );
  const { fetch, open } = await windowOn(mirror);
  await fetch('own', ['POTS']);
  const [folder] = readdirSync(mirror.env.POSUN_CACHE);
  const path = join(mirror.env.POSUN_CACHE, folder, 'POTS.tenv3');
  const record = JSON.parse(readFileSync(`${path}.json`, 'utf8'));
  writeFileSync(`${path}.json`, JSON.stringify({ ...record, checkedMs: Date.now() - 73 * 3600e3 }));

  for (const [send, cause] of [
    [(response) => response.end('<!DOCTYPE html><title>Maintenance</title>'), 'a web page (HTML)'],
    [(response) => response.end(), 'an empty file'],
    [(response) => response.end('No data for this site\n'), 'of no use as series (POTS.tenv3, line 1'],
    [(response) => response.end(lines.slice(0, 51).join('')), '50 epochs in place of 100'],
    [(response) => response.end(lines.join('').replaceAll('POTS', 'WTZR')), 'holds the station "WTZR"'],
    [(response) => response.writeHead(200, { 'content-length': 9e8 }).write('x') || true, 'size limit of 200 MB'],
    [(response) => response.writeHead(404).end(), 'answers 404'],
    [(response) => response.writeHead(503).end(), 'answers 503'],
    [
      (response) =>
        response.writeHead(200, { 'content-length': 9e4 }).write(lines[0], () => response.destroy()) || true,
      'dropped',
    ],
  ]) {
    answer = send;
    const { codes, problems, warnings } = await fetch('own', ['POTS']);
    expect({ codes, problems }).toEqual({ codes: ['POTS'], problems: [] });
    expect(warnings).toEqual([expect.stringContaining('the cached POTS.tenv3, fetched 3 days ago, is used')]);
    expect(warnings[0]).toContain(cause);
    expect(readFileSync(path, 'utf8')).toBe(lines.join(''));
  }

  answer = (response) => response.end(potsLines().slice(0, 111).join(''));
  expect((await fetch('own', ['POTS'])).warnings).toEqual([]);
  expect((await open()).stations[0].epochs).toBe(110);
  expect(filesIn(mirror.env.POSUN_CACHE)).toHaveLength(2);

  answer = (response) => response.end('<html><body>No such station</body></html>');
  expect((await fetch('own', ['WTZR'])).problems).toEqual([expect.stringMatching(/^WTZR could not be .*HTML/)]);
  await expect(open()).rejects.toThrow('no station has been fetched');
});

test('a refresh asks conditionally, a spoilt copy is fetched whole, and an edited address starts afresh', async () => {
  const MODIFIED = 'Sat, 05 Jun 2021 12:00:00 GMT';
  const answer = ({ url, headers }, response) => {
    response.setHeader('etag', '"one"').setHeader('last-modified', MODIFIED);
    return url === '/POTS.tenv3' && headers['if-none-match'] === '"one"' && response.writeHead(304).end();
  };
  const files = { 'POTS.tenv3': potsLines().slice(0, 101).join(''), 'new/POTS': potsLines().slice(0, 21).join('') };
  const mirror = await startMirror(files, { settings: own, answer });
  const { call, fetch, open } = await windowOn(mirror);
  const conditions = () =>
    mirror.server.requests.splice(0).map(({ headers }) => [headers['if-none-match'], headers['if-modified-since']]);
  await fetch('own', ['POTS']);
  expect(await fetch('own', ['POTS'], true)).toEqual({ codes: ['POTS'], problems: [], warnings: [] });
  expect(conditions()).toEqual([
    [undefined, undefined],
    ['"one"', MODIFIED],
  ]);
  const [folder] = readdirSync(mirror.env.POSUN_CACHE);
  writeFileSync(join(mirror.env.POSUN_CACHE, folder, 'POTS.tenv3'), 'spoilt');
  await fetch('own', ['POTS']);
  expect(conditions()).toEqual([[undefined, undefined]]);

  const form = { title: '', credit: '', series: [`${mirror.origin}/new/{STATION}`], history: [] };
  await call('providers.save', { provider: 'own', form });
  await fetch('own', ['POTS']);
  expect((await open()).stations[0].epochs).toBe(20);
  rmSync(mirror.env.POSUN_CACHE, { recursive: true });
  await expect(fetch('own', ['../x'])).rejects.toThrow('is no station code');
  const local = { ...form, series: [join(mirror.root, '{STATION}.tenv3')] };
  await expect(call('providers.save', { provider: 'own', form: local })).rejects.toThrow('starts with https://');
});

test('listings give the newest folder and the nine characters, and a query and a media type reach the server', async () => {
  const cumulative = '/ftp/product/cumulative';
  const answer = ({ url, headers }, response) => {
    if (url === '/data/') return response.writeHead(403).end();
    if (url !== '/api?site=p157&from=' || headers.accept !== 'text/csv') return false;
    return response.end('Date,North (mm),East (mm)\n2020-01-01,1,2\n2020-01-02,3,4\n');
  };
  const settings = (origin) => ({
    providers: { api: { series: [`${origin}/api?site={station}&from=#csv`], accept: 'text/csv' } },
  });
  const mirror = await startMirror(
    {
      [`${cumulative}/C999/pbo/00NA00AUS.pos`]: 'outdated',
      [`${cumulative}/C2385/pbo/00NA00AUS.pos`]: sampleBytes('formats/00NA.pos.gz'),
      '/data/CRAL00FRA/SPOTGINS_CRAL00FRA.enu': sampleBytes('europe/SPOTGINS_CRAL00FRA.enu.gz'),
      '/pub/JPL_GPS_Timeseries/repro2018a/post/point/ONSA.series': sampleBytes('europe/ONSA.series'),
      [`${cumulative}/C2385/pbo/BRUX00BEL.pos`]: 'one monument',
      [`${cumulative}/C2385/pbo/BRUX10BEL.pos`]: 'another',
    },
    { answer, settings },
  );
  const { fetch, open } = await windowOn(mirror);
  const { problems } = await fetch('epn', ['00NA', 'BRUX', 'NONE']);
  expect(problems).toEqual([
    expect.stringContaining('it has BRUX00BEL and BRUX10BEL; give the nine-character code'),
    expect.stringMatching(/^epn has no station NONE: /),
  ]);
  expect((await open()).stations.map(({ id, epochs }) => [id, epochs])).toEqual([['00NA', 2484]]);
  expect((await fetch('spotgins', ['CRAL'])).problems[0]).toContain('give the nine-character code');

  await fetch('spotgins', ['CRAL00FRA']);
  expect((await open()).stations).toMatchObject([{ id: 'CRAL00FRA', epochs: 5426 }]);
  await fetch('jpl', ['ONSA00SWE']);
  expect((await open()).stations).toMatchObject([{ id: 'ONSA', epochs: 25 }]);

  await fetch('api', ['P157']);
  expect((await open()).stations.map(({ id, epochs }) => [id, epochs])).toEqual([['P157', 2]]);
});

test('a station’s parts become one series: components, and the days of an archive', async () => {
  // Simulated. 2025-01-01 00:00 is 9131.5 days after J2000.
  const HEADING =
    'site sec-J2000 __MJD year mm dd doy s-day ___e-ref(m) ___n-ref(m) ___v-ref(m) _e-mean(m) _n-mean(m) _v-mean(m) sig_e(m) sig_n(m) sig_v(m)\n';
  const row = (day, second) =>
    `WGTN ${(9130.5 + day) * 86_400 + second} ${60_675 + day} 2025 1 ${day} ${day} ${second} 0.01 0.02 0.03 0 0 0 0.005 0.005 0.02\n`;
  const days = (...list) =>
    zipSync(Object.fromEntries(list.map((day) => [`${day}.kenv.gz`, gzipSync(HEADING + row(day, 0) + row(day, 300))])));
  const answer = ({ url }, response) => {
    const [, aspect] = /\/1d\/(east|north)\/1995-01-01\/\d{4}-\d\d-\d\d$/.exec(url) ?? [];
    const rows = [1, 2, 3].map((day) => `2025-01-0${day}T11:59:00Z,0.00${day},0.001\n`);
    return aspect && response.end(`timestamp,value,error\n${rows.join('')}`);
  };
  const files = {
    '/gps_timeseries/IGS20/kenv/WGTN/WGTN.2024.kenv.zip': 'outdated',
    '/gps_timeseries/IGS20/kenv/WGTN/WGTN.2025.kenv.zip': days(2, 1),
    '/gps_timeseries/IGS20/rapids_5min/kenv/WGTN/WGTN.2025.kenv.zip': days(2, 3),
    '/gps_timeseries/IGS20/kenv/AUCK/AUCK.2025.kenv.zip': days(1).subarray(0, 99),
  };
  const { fetch, open } = await windowOn(await startMirror(files, { answer }));
  const { problems } = await fetch('ngl-5min', ['WGTN', 'AUCK']);
  expect(problems).toEqual([expect.stringMatching(/^AUCK could not be .*the zip archive is damaged/)]);
  expect((await open()).stations).toMatchObject([{ id: 'WGTN', epochs: 6 }]);

  expect((await fetch('geonet', ['WGTN'])).warnings).toEqual([
    expect.stringMatching(/^WGTN lacks a part of its series: .*\/up\//),
    expect.stringMatching(/^a catalogue of history is lacking: /),
  ]);
  expect((await open()).stations).toMatchObject([{ id: 'WGTN', epochs: 3 }]);
});

test('cancelling hangs up, and leaves nothing in the cache', async () => {
  let isClosed = false;
  const answer = (_, response) => {
    response.on('close', () => {
      isClosed = true;
    });
    return response.write(potsLines()[0]) || true;
  };
  const mirror = await startMirror({}, { settings: own, answer });
  const { call, fetch } = await windowOn(mirror);
  const fetching = fetch('own', ['POTS']).catch((error) => error.message);
  await expect.poll(() => mirror.server.requests.length).toBe(1);
  await call('jobs.cancel');
  expect(await fetching).toBe('cancelled');
  await expect.poll(() => isClosed).toBe(true);
  expect(readdirSync(mirror.home)).toEqual(['providers.yaml']);
});
