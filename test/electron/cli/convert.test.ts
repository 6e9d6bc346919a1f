import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, jumpCsv, posun } from '../../support/command';
import { POSUN } from '../../support/paths';
import { reviewNamed, serving } from '../../support/project';
import { offsetsIn, rowsOf } from '../../support/written';

/** 2020-07-19, the day on which `jumpCsv` jumps. */
const JUMP_MJD = 59049;
const read = (folder, name) => readFileSync(join(folder, name), 'utf8');

test('a mom has the found jump, up to a last day, and says which component it is', () => {
  const folder = folderWith({ a: jumpCsv('A') });
  const { status, stdout, stderr } = posun(['convert', 'a', '--to', 'Hector', '--to', '2020-09-30'], folder);
  expect({ status, offsets: offsetsIn(stdout) }).toEqual({ status: 0, offsets: [JUMP_MJD] });
  expect(rowsOf(stdout).at(-1)[0]).toBe('59122.500000');
  expect(stderr).toMatch(/this is east; --component/);

  const north = posun(['convert', 'a', '--to', 'mom', '--component', 'north', '--no-offsets'], folder);
  expect({ stderr: north.stderr, offsets: offsetsIn(north.stdout) }).toEqual({ stderr: '', offsets: [] });
  expect(Math.abs(rowsOf(north.stdout).at(-1)[1] - 20)).toBeLessThan(4);
});

test("a project's rejected jump is no offset, and its unreviewed one is unless only the confirmed count", async () => {
  const folder = folderWith({ a: jumpCsv('A'), b: jumpCsv('B') });
  const server = await serving(['a', 'b'], folder);
  await server.call('project.saveAs', { name: 'site' });
  const event = { onset: '2020-07-19T12:00:00Z', kind: 'jump', size: { north: 20, east: -10, up: 0 } };
  await server.put({ ...reviewNamed('rejected'), station: 'A', event, status: 'rejected' });
  await server.put({ ...reviewNamed('lost'), station: 'B' });
  await server.stop();

  const offsets = (...args) => {
    const { stderr } = posun(['convert', 'site', '--to', 'mom', '-o', 'out', ...args], folder);
    expect(stderr).toContain('no longer found: the confirmed event at B');
    return ['A', 'B'].map((station) => offsetsIn(read(folder, `out/${station}_2.mom`)));
  };
  expect(offsets()).toEqual([[], [JUMP_MJD]]);
  expect(offsets('--jumps', 'confirmed')).toEqual([[], []]);
});

test('a detection whose workers die does not lose the series', () => {
  const dying = `
    // Loading a worker takes a few square roots, and a detection takes many.
    const { isMainThread } = require('node:worker_threads');
    const { sqrt } = Math;
    let calls = 0;
    if (!isMainThread) Math.sqrt = (value) => (++calls > 1000 ? process.exit(1) : sqrt(value));`;
  const cwd = folderWith({ a: jumpCsv('A'), 'dying.cjs': dying });
  const args = ['--require', './dying.cjs', POSUN, 'convert', 'a', '--to', 'neu'];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8', timeout: 120_000 });
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining('the detection failed') });
  expect([rowsOf(stdout).length, offsetsIn(stdout)]).toEqual([300, []]);
});

test('several stations need a folder, where each gets its files, and they read back as one network', () => {
  const folder = folderWith({ a: jumpCsv('A'), b: jumpCsv('../B') });
  expect(posun(['convert', 'a', 'b', '--to', 'neu'], folder)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('give --station or --output FOLDER'),
  });
  expect(posun(['convert', 'a', 'b', '--to', 'mom', '-o', 'new/obs', '--no-offsets'], folder).status).toBe(0);
  expect(readdirSync(join(folder, 'new/obs')).sort()).toEqual(
    ['A', '___B'].flatMap((word) => [0, 1, 2].map((number) => `${word}_${number}.mom`)),
  );
  const valuesOf = (...inputs) =>
    posun(['convert', ...inputs], folder)
      .stdout.replace(/(,[^,\n]*){3}$/gm, '')
      .split('\n');
  expect(valuesOf('new/obs').sort()).toEqual(valuesOf('a', 'b').sort());
});

test('one tenv3 holds several stations, and one that is refused does not stop the others', () => {
  const hourly = 'station,epoch,north,east,up\nH,2020-01-01T01:00Z,1,2,3\nH,2020-01-01T02:00Z,1,2,3\n';
  const folder = folderWith({ a: jumpCsv('A'), b: jumpCsv('B'), h: hourly });
  const { status, stderr } = posun(['convert', 'a', 'h', 'b', '--to', 'tenv3', '-o', 'all.tenv3'], folder);
  expect(status).toBe(1);
  expect(stderr).toMatch(/H cannot be made tenv3: .*--average daily\n.*A, B: the position is not known/);
  const text = read(folder, 'all.tenv3');
  expect([text.match(/^site /gm).length, rowsOf(text).length]).toEqual([1, 600]);

  const averaged = posun(['convert', 'h', '--to', 'tenv3', '--average', 'daily'], folder);
  expect(rowsOf(averaged.stdout).map((row) => row[1])).toEqual(['20JAN01']);
});

test('an input is not overwritten, and then nothing is written', () => {
  const folder = folderWith({ 'in/first': jumpCsv('A'), 'in/B.csv': jumpCsv('B') });
  const { status, stderr } = posun(['convert', 'in/first', 'in/B.csv', '-o', 'in'], folder);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining('B.csv is one of the inputs') });
  expect(readdirSync(join(folder, 'in')).sort()).toEqual(['B.csv', 'first']);
});

test.each([
  ['--to neu --frame geocentric', '--frame is for --to csv'],
  ['--component up', '--component is for --to mom'],
  ['-o a.neu', 'give --to neu'],
])('%s is wrong usage', (args, cause) => {
  const { status, stderr } = posun(['convert', 'a', ...args.split(' ')], folderWith({ a: '' }));
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(cause) });
});
