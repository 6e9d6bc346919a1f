// Projects under real programs, which are killed, and which meet each other.
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync, watch, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { csvLines } from '../../../shared/formats/write-csv';
import { matchReviews } from '../../../shared/notebook/reviews';
import { folderWith, jumpCsv, posun } from '../../support/command';
import { fingerprintOf, reviewNamed, serving, sha256Of, sql, storedProject } from '../../support/project';
import { dayIso, hourlySeries } from '../../support/series';
import { ENTRIES, GEOCENTRIC_CSV, localCsv } from './version-1';

const idsOf = (entries) => entries.map(({ id }) => id);
const expectSound = (folder) => expect(sql(folder, 'PRAGMA integrity_check')).toEqual([['ok']]);

describe('as an input', () => {
  test('a project gives what its files gave, under its options, and no command changes it', async () => {
    const cwd = folderWith({ 'a.csv': jumpCsv('AAAA'), 'b.csv': GEOCENTRIC_CSV });
    const server = await serving(['a.csv', 'b.csv', '--mode', 'live'], cwd);
    await server.call('project.saveAs', { name: 'site' });
    const folder = join(cwd, 'site');
    const storedEvents = () => sql(folder, 'SELECT json FROM events').map(([json]) => JSON.parse(json));
    await expect.poll(storedEvents).not.toEqual([]);
    await server.stop();

    const before = fingerprintOf(folder);
    const output = (...args) => {
      const { status, stdout, stderr } = posun(args, cwd);
      expect([status, stderr]).toEqual([0, '']);
      return stdout;
    };
    const live = output('detect', 'a.csv', 'b.csv', '--json', '--mode', 'live');
    expect(output('detect', 'site', '--json')).toBe(live);
    expect(storedEvents()).toEqual(JSON.parse(live).events);
    expect(JSON.parse(output('detect', 'site/posun.db', '--json', '--mode', 'archive')).events).toMatchObject([
      { station: 'AAAA', onset: dayIso(200), alarm: null },
    ]);
    const geocentric = ['--frame', 'geocentric', '--station', 'SIMB'];
    expect(output('convert', 'site', ...geocentric)).toBe(output('convert', 'b.csv', ...geocentric));
    for (const [command, ...flags] of [
      ['replay', '--epoch', '2020-07-19'],
      ['compare', '--models', 'constant,linear'],
    ]) {
      expect(output(command, 'site', '--station', 'AAAA', ...flags)).toBe(
        output(command, 'a.csv', '--mode', 'live', ...flags),
      );
    }
    expect(fingerprintOf(folder)).toEqual(before);
  });

  test('a project’s edits reach the commands, and its reviews and checksums the report', () => {
    const folder = storedProject();
    const before = fingerprintOf(folder);
    const { events } = JSON.parse(posun(['detect', folder, '--json']).stdout);
    expect(events.map(({ onset }) => onset)).toEqual([dayIso(600), dayIso(900)]);
    const path = join(folder, '../report.html');
    posun(['report', folder, '--output', path]);
    expect(readFileSync(path, 'utf8')).toContain('ľahko viditeľný');
    expect(readFileSync(path, 'utf8')).toContain(sha256Of(GEOCENTRIC_CSV));
    expect(fingerprintOf(folder)).toEqual(before);
  });

  test('files beside a project join it for that run alone; two projects are refused', () => {
    const folder = storedProject();
    const more = join(folderWith({ 'more.csv': localCsv(1100, 50) }), 'more.csv');
    const before = fingerprintOf(folder);
    expect(posun(['convert', folder, more, '--station', 'SIMA']).stdout.trim().split('\n')).toHaveLength(1 + 1150);
    expect(fingerprintOf(folder)).toEqual(before);
    expect(posun(['convert', folder, storedProject()])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('only one project can be open at a time'),
    });
  });

  test.each([
    ['posun.db', (folder) => sql(folder, 'PRAGMA user_version = 99', 'SELECT 1')],
    ['posun.yaml', (folder) => writeFileSync(join(folder, 'posun.yaml'), 'version: 99\n')],
  ])('a newer %s is refused by name, and the project is left untouched', (file, makeNewer) => {
    const folder = storedProject();
    makeNewer(folder);
    const before = fingerprintOf(folder);
    for (const command of ['detect', 'serve']) {
      const { status, stderr } = posun([command, folder]);
      expect(status).toBe(1);
      expect(stderr).toContain(`${join(folder, file)}: a newer Posun wrote this project: its format is version 99`);
    }
    expect(fingerprintOf(folder)).toEqual(before);
  });
});

test('a review survives new data, other options and a new start', async () => {
  const folder = storedProject();
  const first = await serving([folder]);
  const more = localCsv(1100, 400);
  await first.add('more.csv', more);
  await first.call('workspace.setOptions', { options: { mode: 'live', model: 'constant' } });
  await first.stop();

  const { call } = await serving([folder]);
  const { stations, options, notebook } = await call('workspace.get');
  expect([stations[0].epochs, options.mode]).toEqual([1500, 'live']);
  const { events, lost } = matchReviews((await call('workspace.results')).result.events, notebook.entries, stations);
  expect(events.filter(({ review }) => review)).toMatchObject([{ event: { onset: dayIso(600) }, review: ENTRIES[0] }]);
  expect(lost).toEqual([]);
  expect(sql(folder, 'SELECT name, sha256 FROM inputs ORDER BY id').at(-1)).toEqual(['more.csv', sha256Of(more)]);
});

test('a project that was moved while open says so, and its work can be saved as a copy', async () => {
  const folder = storedProject();
  const cwd = dirname(folder);
  const { call, put } = await serving([folder], cwd);
  const warnings = async () => (await call('workspace.get')).warnings;
  renameSync(folder, join(cwd, 'moved'));
  await call('workspace.setOptions', { options: { method: 'paper' } });
  expect(await warnings()).toEqual([expect.stringContaining('moved or deleted while it was open')]);
  await call('project.saveAs', { name: 'copy' });
  await put(reviewNamed('later'));
  expect(await warnings()).toEqual([]);
  expect(sql(join(cwd, 'copy'), 'SELECT id FROM entries ORDER BY position').flat()).toEqual([
    ...idsOf(ENTRIES),
    'later',
  ]);
});

describe('SIGKILL', () => {
  /** Kills the server at the first change in a folder that finds `isTime` true. */
  async function killWhen(server, folder, isTime, work) {
    const watcher = watch(folder, () => isTime() && server.child.kill('SIGKILL'));
    await work().catch((error) => expect(error.message).toMatch(/fetch failed|terminated/));
    watcher.close();
    await server.stop();
  }
  const longCsv = () => [...csvLines([hourlySeries(1, 150_000)], 'local')].join('');

  test('during the saving of reviews loses none that was confirmed', async () => {
    const folder = storedProject();
    const isSaving = () => existsSync(join(folder, 'posun.db-journal'));
    const confirmed = [...ENTRIES];
    // A kill that leaves the journal behind came in the middle of a transaction.
    for (let round = 0, hits = 0; ; round++) {
      const server = await serving([folder]);
      expect(await server.entries()).toEqual(expect.arrayContaining(confirmed));
      expectSound(folder);
      if (hits === 3) break;
      const enough = confirmed.length + 3 + round;
      const write = async (writer) => {
        for (let rank = 0; ; rank++) {
          const review = reviewNamed(`${round} ${writer} ${rank}`, String(rank).padEnd(10_000, 'ž'));
          await server.put(review);
          confirmed.push(review);
        }
      };
      const isTime = () => confirmed.length >= enough && isSaving();
      await killWhen(server, folder, isTime, () => Promise.all([0, 1, 2, 3].map(write)));
      if (isSaving()) hits++;
    }
  });

  // On a busy machine the kill may come when the work is done. Then it is tried again.
  test('while added files are half written leaves the project as it was', async () => {
    const text = longCsv();
    let folder = '';
    do {
      folder = storedProject();
      const server = await serving([folder]);
      await server.put(reviewNamed('last'));
      const hasGrown = () => statSync(join(folder, 'posun.db')).size > 500_000;
      await killWhen(server, folder, hasGrown, () => server.add('long.csv', text));
    } while (!existsSync(join(folder, 'posun.db-journal')));
    expect(posun(['convert', folder]).stdout).toBe(posun(['convert', storedProject()]).stdout);
    expect(await (await serving([folder])).entries()).toEqual([...ENTRIES, reviewNamed('last')]);
    expectSound(folder);
  });

  test('while a new project is half written leaves none, and the name can be used again', async () => {
    const cwd = folderWith({ 'long.csv': longCsv(), 'site/posun.yaml': '', 'a.csv': jumpCsv('AAAA') });
    const folder = join(cwd, 'site');
    const hasBegun = () => readdirSync(folder).length > 1;
    do {
      rmSync(join(folder, 'posun.db'), { force: true });
      const server = await serving(['long.csv'], cwd);
      await killWhen(server, folder, hasBegun, () => server.call('project.saveAs', { name: 'site' }));
    } while (existsSync(join(folder, 'posun.db')));
    expect(posun(['detect', folder]).stderr).toContain('the project holds no series yet');
    await (await serving(['a.csv'], cwd)).call('project.saveAs', { name: 'site' });
    expect(readdirSync(folder).filter((name) => name !== 'posun.db-journal')).toEqual(['posun.db', 'posun.yaml']);
  });
});

describe('two programs on one project', () => {
  test('write reviews and data at once, lose nothing, and see each other’s', async () => {
    const folder = storedProject();
    const servers = await Promise.all([serving([folder]), serving([folder])]);
    const reviews = ['a', 'b'].map((name) => Array.from({ length: 40 }, (_, rank) => reviewNamed(`${name} ${rank}`)));
    await Promise.all(
      servers.flatMap((server, which) => [
        ...reviews[which].map(server.put),
        server.add(`${which}.csv`, localCsv(1100 + 700 * which, 700)),
      ]),
    );
    const all = idsOf([...ENTRIES, ...reviews.flat()]).sort();
    for (const server of servers) await expect.poll(async () => idsOf(await server.entries()).sort()).toEqual(all);
    expectSound(folder);
    const whole = join(folderWith({ 'whole.csv': localCsv(0, 2500) }), 'whole.csv');
    expect(posun(['convert', folder, '--station', 'SIMA']).stdout).toBe(posun(['convert', whole]).stdout);
  });

  test('Undo in one does not erase what the other has said since, and new data are announced', async () => {
    const folder = storedProject();
    const [one, other] = await Promise.all([serving([folder]), serving([folder])]);
    await one.put(reviewNamed('shared', 'first'));
    await other.put(reviewNamed('shared', 'second'));
    await one.call('notebook.undo');
    expect(sql(folder, "SELECT json ->> 'note' FROM entries WHERE id = 'shared'")).toEqual([['second']]);
    await other.add('more.csv', localCsv(1100, 5));
    await expect
      .poll(async () => (await one.call('workspace.get')).warnings)
      .toEqual([expect.stringContaining('another program has added data')]);
  });
});

test('a server with unsaved reviews ends only on a second Ctrl+C', async () => {
  const server = await serving(['a.csv'], folderWith({ 'a.csv': jumpCsv('AAAA') }));
  await server.put(reviewNamed('unsaved'));
  server.child.kill('SIGINT');
  expect(String(await once(server.child.stderr, 'data'))).toContain('not saved: 1 review');
  expect(await server.entries()).toHaveLength(1);
  server.child.kill('SIGINT');
  expect(await once(server.child, 'exit')).toEqual([0, null]);
});
