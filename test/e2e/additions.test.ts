// History and a subtracted series on their way from the command line or the window into a project.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { settled } from '../support/browser';
import { folderWith, jumpCsv, posun } from '../support/command';
import { needsSamples } from '../support/needs';
import { chromiumPages, expectAccessible } from '../support/page';
import { sample } from '../support/paths';
import { serving, sql } from '../support/project';
import { rowsXml, STYLE, styled, workbookOf } from '../support/workbook';

const LOG = 'station,date,description\nAAAA,2020-07-19,new antenna\nBBBB,2020-03-01,receiver replaced\n';
const FILES = { 'AAAA.csv': jumpCsv('AAAA'), 'BBBB.csv': jumpCsv('BBBB'), 'log.csv': LOG };

const causesIn = ({ stdout }) => JSON.parse(stdout).events.map(({ station, cause }) => [station, cause?.kind]);

describe('--history', () => {
  test('names a bad file and one that is of other stations, and uses the rest', () => {
    const folder = folderWith({ ...FILES, 'other.csv': 'station,date\nCCCC,2020-02-02\n' });
    const run = posun(
      ['detect', 'AAAA.csv', '--json', '--history', 'log.csv', 'other.csv', 'BBBB.csv', 'gone'],
      folder,
    );
    expect([run.status, causesIn(run)]).toEqual([1, [['AAAA', 'antenna']]]);
    expect(run.stderr).toMatch(/warning: other.csv: no change or earthquake at any of these stations/);
    expect(run.stderr).toMatch(/BBBB.csv: this is a series with no declared offset/);
    expect(run.stderr).toMatch(/posun: gone: /);
  });

  test.each(['detect', 'serve'])('before the inputs of %s is wrong usage, and says why', (command) => {
    const run = posun([command, '--history', 'log.csv', 'AAAA.csv'], folderWith(FILES));
    expect([run.status, run.stderr]).toEqual([2, expect.stringContaining('write the inputs before them')]);
  });

  test('takes the offsets that a series file declares', () => {
    const declaring = '# sampling period 1.0\n# offset 59049.0\n58849.5 1.0\n58850.5 2.0\n58851.5 1.5\n';
    const folder = folderWith({ ...FILES, 'AAAA.mom': declaring });
    const run = posun(['detect', 'AAAA.csv', '--json', '--history', 'AAAA.mom'], folder);
    expect(causesIn(run)).toEqual([['AAAA', 'offset']]);
  });

  test('reads a workbook', () => {
    // 44031 is 2020-07-19 in a spreadsheet's days.
    const rows = rowsXml([
      ['Our log'],
      ['Site', 'Date', 'Event'],
      ['aaaa00svk', styled(STYLE.date, 44031), 'New antenna'],
    ]);
    const folder = folderWith({ ...FILES, 'log.xlsx': workbookOf({ Log: rows }) });
    expect(causesIn(posun(['detect', 'AAAA.csv', '--json', '--history', 'log.xlsx'], folder))).toEqual([
      ['AAAA', 'antenna'],
    ]);
  });

  test('is never overwritten by an output', () => {
    const run = posun(['report', 'AAAA.csv', '--history', 'log.csv', '--output', 'log.csv'], folderWith(FILES));
    expect([run.status, run.stderr]).toEqual([2, expect.stringContaining('log.csv is one of the inputs')]);
  });
});

describe('a site log among the inputs', () => {
  needsSamples();
  const log = sample('europe/pots_20210215.log');

  test('is history beside a series, and an error alone', () => {
    const run = posun(['detect', 'POTS.csv', log, '--json'], folderWith({ 'POTS.csv': jumpCsv('POTS') }));
    expect([run.status, run.stderr]).toEqual([0, expect.stringContaining('taken as station history')]);
    expect(JSON.parse(run.stdout).stations[0].history).toContainEqual(expect.objectContaining({ kind: 'antenna' }));
    expect(posun(['detect', log])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('give a series with it'),
    });
  });

  test('joins the open station when it is opened by itself', async () => {
    const server = await serving(['POTS.csv'], folderWith({ 'POTS.csv': jumpCsv('POTS') }));
    await server.send('/files', 'pots.log', readFileSync(log));
    expect(await server.call('workspace.get')).toMatchObject({ title: 'POTS.csv', history: [{ source: 'pots.log' }] });
  });
});

describe('a project', () => {
  test('keeps history for all its stations, through added epochs, until it is replaced or removed', async () => {
    const folder = folderWith(FILES);
    const first = await serving(['AAAA.csv', 'BBBB.csv'], folder);
    await first.call('project.saveAs', { name: 'site' });
    await first.stop();

    const server = await serving(['site', '--station', 'AAAA'], folder);
    await server.send('/history/files', 'log.csv', LOG);
    await server.add('more.csv', 'station,epoch,north,east,up,snorth,seast,sup\nAAAA,2020-10-27,20,-10,0,1,1,3\n');
    expect((await server.call('workspace.get')).history).toEqual([{ source: 'log.csv', entries: 2, stations: 2 }]);
    expect(causesIn(posun(['detect', 'site', '--json'], folder))).toEqual([
      ['AAAA', 'antenna'],
      ['BBBB', undefined],
    ]);

    const stored = () => sql(join(folder, 'site'), "SELECT json ->> 'station' FROM history").flat();
    await server.send('/history/files', 'log.csv', 'station,date\nBBBB,2020-07-19\n');
    expect(stored()).toEqual(['BBBB']);
    await server.call('history.remove', { source: 'log.csv' });
    expect([stored(), (await server.call('workspace.get')).history]).toEqual([[], []]);
  });

  test('keeps its series as read and its corrections apart, which a flag overrides for one run', async () => {
    const folder = folderWith({ ...FILES, 'load.csv': jumpCsv('AAAA') });
    const rowsOf = (...args) =>
      posun(['convert', ...args], folder)
        .stdout.trim()
        .split('\n')
        .slice(1);
    const server = await serving(['AAAA.csv', '--average', 'weekly', '--subtract', 'load.csv'], folder);
    await server.call('project.saveAs', { name: 'site' });
    // The series less itself.
    expect(rowsOf('site').map((row) => Math.abs(row.split(',')[2]))).toEqual(Array(44).fill(0));
    expect(rowsOf('site', '--average', 'daily')).toHaveLength(300);
    expect(posun(['export', 'site', '--to', 'crd'], folder).stderr).toMatch(
      /uncorrected series, and these have load.csv/,
    );

    await server.call('corrections.set', { corrections: {} });
    await server.call('corrections.clearSubtracted');
    expect(rowsOf('site')).toEqual(rowsOf('AAAA.csv'));
  });
});

test('files that are subtracted one after the other both count, and the same one twice counts once', async () => {
  const server = await serving(['AAAA.csv'], folderWith(FILES));
  for (const name of ['air.csv', 'water.csv', 'air.csv']) await server.send('/subtracted/files', name, jumpCsv('AAAA'));
  const { result } = await server.call('workspace.results');
  // The jump of +20 mm, less twice itself.
  expect(result.events).toMatchObject([{ size: { north: expect.closeTo(-20, -0.5) } }]);
});

describe('in the window', () => {
  const open = chromiumPages();

  test('history is added and removed in its dialog, and the station stays in view', async () => {
    const folder = folderWith(FILES);
    const page = await open(['AAAA.csv'], { cwd: folder });
    await settled(page);
    await page.getByRole('button', { name: 'Data', exact: true }).click();
    await page.getByRole('menuitem', { name: 'Station history…' }).click();
    const dialog = page.getByRole('dialog', { name: 'Station history' });
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      dialog.getByRole('button', { name: 'Add files…' }).click(),
    ]);
    await chooser.setFiles(join(folder, 'log.csv'));
    await expect.poll(() => dialog.getByRole('cell').allTextContents()).toEqual(['', 'log.csv', '1', '1', 'Remove']);
    const cause = page
      .locator('.analysis')
      .getByText(/new antenna/)
      .first();
    await cause.waitFor({ state: 'attached' });
    await expectAccessible(page);
    await dialog.getByRole('button', { name: 'Remove log.csv' }).click();
    await cause.waitFor({ state: 'detached' });
  });
});
