import { linkSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import manifest from '../../../package.json';
import { csvLines } from '../../../shared/formats/write-csv';
import { folderWith, jumpCsv, posun } from '../../support/command';
import { reviewOf } from '../../support/events';
import { hourlyNetwork } from '../../support/network';
import { serving, sha256Of } from '../../support/project';
import { hourlySeries, seriesOf } from '../../support/series';

function reportOn(files, ...args) {
  const folder = folderWith(files);
  const { status, stdout, stderr } = posun(['report', ...Object.keys(files), '--output', 'out.html', ...args], folder);
  const page = readFileSync(join(folder, 'out.html'), 'utf8');
  const text = page.replace(/<style>[^<]*|<[^>]*>/g, ' ').replace(/\s+/g, ' ');
  return { folder, status, stdout, stderr, page, text };
}

test('the report has the numbers of detect, the settings, the version and the checksum of the file as stored', () => {
  const packed = gzipSync(jumpCsv('S001'));
  const flags = ['--mode', 'live', '--model', 'linear', '--sigma-scale', '1.25'];
  const { folder, status, stdout, stderr, page, text } = reportOn({ 'a b.csv.gz': packed }, ...flags);
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(readdirSync(folder).sort()).toEqual(['a b.csv.gz', 'out.html']);

  const [{ size, sigma }] = JSON.parse(posun(['detect', 'a b.csv.gz', '--json', ...flags], folder).stdout).events;
  for (const part of [
    `1 S001 2020-07-19 12:00 jump +${size.north.toFixed(1)} ± ${sigma.north.toFixed(1)} ${size.east.toFixed(1)}`,
    'Alarm 2020-07-',
    `Posun ${manifest.version}`,
    'posun report &#39;a b.csv.gz&#39; --output out.html --mode live',
    'Mode live',
    'Model linear',
    'Sigma scale 1.25',
    `a b.csv.gz ${packed.length} ${sha256Of(packed)}`,
  ])
    expect(text).toContain(part);
  expect(page.match(/<svg class="chart"/g)).toHaveLength(2);
  expect(page).not.toMatch(/<script|<link|<img|url\(|https?:|href="[^#]|NaN|undefined|Simulated/);
});

test('a bad file is named, in the report too, the others are reported, and the status is 1', () => {
  const { status, stderr, text } = reportOn({ 'a.csv': jumpCsv('A'), 'bad.csv': 'no series', 'b.csv': jumpCsv('B') });
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/^posun: bad\.csv/) });
  expect(text).toMatch(/Left out of this report bad\.csv.* 2 stations, 600 epochs.* 2 jumps/);
});

test('a jump of a reference with no rows gets a close-up at another station', () => {
  const reference = [{ epoch: 300, sizeMm: [25, -20, 0] }];
  const network = hourlyNetwork(1, 450, undefined, { stations: 5, reference });
  const { text } = reportOn({ 'net.csv': [...csvLines(network, 'local')].join('') }, '--reference', 'GOPE');
  expect(text).toMatch(/1 reference jump.* The reference, GOPE .* As seen at S1, .* Reference test χ²/);
});

test.each([[[]], [['--method', 'paper']]])('one epoch, no noise or no height leave no hole in a chart: %j', (flags) => {
  const rows = (days, up) => Array.from({ length: days }, (_, day) => [day, 0, 0, up]);
  const network = Object.entries({ ONE: rows(1, 0), STILL: rows(50, 0), FLAT: rows(50, Number.NaN) });
  const files = network.map(([station, all]) => [
    station,
    [...csvLines([{ ...seriesOf(all), station }], 'local')].join(''),
  ]);
  const { status, page, text } = reportOn(Object.fromEntries(files), ...flags);
  expect(status).toBe(0);
  expect(text).toContain('No events were found.');
  expect(page).not.toMatch(/NaN|Infinity|undefined/);
});

test('the size does not grow with the number of epochs', () => {
  const series = hourlySeries(1, 80_000);
  const csv = [...csvLines([series], 'local')].join('');
  const { page, text } = reportOn({ 'long.csv': csv }, '--method', 'paper', '--alpha', '0');
  expect(text).toContain(`${series.epochsMs.length} epochs`);
  expect(page.length).toBeLessThan(250_000);
});

test('an input is never overwritten, by whichever name', () => {
  const files = { 'in/a.csv': jumpCsv('A'), 'in/bad.html': 'unreadable', 'm.yaml': 'terms: [{ kind: position }]' };
  const folder = folderWith(files);
  symlinkSync('in', join(folder, 'alias'));
  linkSync(join(folder, 'in/a.csv'), join(folder, 'twin.html'));
  for (const output of ['in/a.csv', 'alias/a.csv', 'twin.html', 'in/bad.html', 'm.yaml']) {
    const { status, stderr } = posun(['report', 'in', '--model', 'm.yaml', '--output', output], folder);
    expect({ status, stderr }).toEqual({
      status: 2,
      stderr: expect.stringContaining(`${output} is one of the inputs`),
    });
  }
  for (const [name, content] of Object.entries(files)) expect(readFileSync(join(folder, name), 'utf8')).toBe(content);
});

test('a project gives its reviews to detect and to a report, with the checksums of its imports, and is not overwritten', async () => {
  const folder = folderWith({ 'a.csv': jumpCsv('A') });
  const { call, stop } = await serving(['a.csv'], folder);
  const [event] = (await call('workspace.results', {})).result.events;
  await call('notebook.put', { entry: reviewOf(event, { status: 'confirmed', note: 'New antenna' }) });
  await call('project.saveAs', { name: 'site' });
  await stop();

  expect(JSON.parse(posun(['detect', 'site', '--json'], folder).stdout).events).toMatchObject([
    { onset: event.onset, review: { status: 'confirmed', kind: 'jump', note: 'New antenna' } },
  ]);
  expect(posun(['report', 'site', '-o', 'site/posun.db'], folder).status).toBe(2);
  expect(posun(['report', 'site', '-o', 'site/out.html'], folder)).toMatchObject({ status: 0, stderr: '' });
  const page = readFileSync(join(folder, 'site/out.html'), 'utf8');
  for (const part of ['1 confirmed', 'New antenna', sha256Of(jumpCsv('A'))]) expect(page).toContain(part);
});

test('an older report is replaced by rename, and stays as it was when nothing can be read', () => {
  const folder = folderWith({ 'a.csv': jumpCsv('A'), 'out.html': 'old' });
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  linkSync(join(folder, 'out.html'), join(folder, 'held'));
  expect(posun(['report', 'absent', '-o', 'out.html'], folder).status).toBe(1);
  expect(read('out.html')).toBe('old');
  expect(posun(['report', 'a.csv', '-o', 'out.html'], folder).status).toBe(0);
  expect([read('out.html').slice(0, 15), read('held')]).toEqual(['<!doctype html>', 'old']);
});

test.each([
  [['a.csv'], 2, /--output/],
  [['--output', 'x.html'], 2, /missing required argument/],
  [['a.csv', '--output', ''], 2, /names no file/],
  [['a.csv', '--output', 'no/x.html'], 1, /no\/x\.html: cannot be written: its folder does not exist/],
  [['a.csv', '--output', '.'], 1, /not a regular file/],
])('report %j ends with status %i', (args, status, message) => {
  const folder = folderWith({ 'a.csv': jumpCsv('A') });
  expect(posun(['report', ...args], folder)).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect(readdirSync(folder)).toEqual(['a.csv']);
});
