import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, renameSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import Libsql from 'libsql';
import { describe, expect, onTestFinished, test } from 'vitest';
import { publish } from '../../../electron/project/create';
import { Database } from '../../../electron/project/database';
import { imported } from '../../../electron/project/imported';
import { Project } from '../../../electron/project/project';
import { MIGRATIONS } from '../../../electron/project/schema';
import { checkSettingsFile } from '../../../electron/project/settings-file';
import { projectNameSchema } from '../../../shared/calls/opening';
import { Notebook } from '../../../shared/notebook/notebook';
import { sliceEpochs } from '../../../shared/series/series';
import { folderWith } from '../../support/command';
import { fingerprintOf, reviewNamed, sha256Of, sql, storedProject } from '../../support/project';
import { dayIso, whiteSeries } from '../../support/series';
import { ENTRIES, GEOCENTRIC_CSV, localCsv, localRow, OPTIONS } from './version-1';

function opened(folder, access = 'write') {
  const project = Project.open(folder, access);
  onTestFinished(() => project.database.close());
  return project;
}

const emptyProject = () => new Project(Database.temporary('draft'));

test('the stored project of version 1 opens with all that it was given', () => {
  const project = opened(storedProject(), 'read');
  const inputs = Object.entries({ 'simulated-a.csv': localCsv(0, 1100), 'simulated-b.csv': GEOCENTRIC_CSV });
  expect(project.describe()).toMatchObject({
    stations: ['SIMA', 'SIMB'],
    inputs: inputs.map(([name, text]) => ({ name, bytes: text.length, sha256: sha256Of(text) })),
    options: OPTIONS,
    isSimulated: true,
    problems: [],
  });
  expect(project.load()).toEqual(ENTRIES);

  const days = Array.from({ length: 1100 }, (_, day) => day);
  const local = project.seriesOf('SIMA');
  expect([...local.epochsMs]).toEqual(days.map((day) => Date.parse(dayIso(day))));
  expect([...local.positionsMm]).toEqual(days.flatMap(localRow));
  expect([local.covariancesMm2, local.originMetres]).toEqual([null, null]);

  const { originMetres, covariancesMm2 } = project.seriesOf('SIMB');
  expect(originMetres).toEqual([6378137, -0.0015, 0]);
  expect([...covariancesMm2.slice(-6)]).toEqual([1, 4, 9, 1, 0, 0].map((value) => expect.closeTo(value, 6)));
});

describe('series', () => {
  test('come back bit for bit, whatever their length, name and numbers', () => {
    const lengths = fc.oneof(fc.constantFrom(1, 1023, 1024, 1025, 2048), fc.integer({ min: 1, max: 3000 }));
    const numbers = fc.array(fc.double(), { minLength: 1 });
    const names = fc.string({ unit: 'grapheme', minLength: 1 });
    const project = emptyProject();
    fc.assert(
      fc.property(lengths, numbers, names, fc.boolean(), (epochs, values, station, isPlaced) => {
        const column = (width) => new Float64Array(width * epochs).map((_, at) => values[at % values.length]);
        const series = {
          station,
          epochsMs: column(1),
          positionsMm: column(3),
          covariancesMm2: isPlaced ? column(6) : null,
          originMetres: isPlaced ? [4033469.9276, 23673.1031, 4924301.4359] : null,
          referenceFrame: null,
        };
        project.putSeries(imported(series, 'a.csv', 'table'));
        expect(project.seriesOf(station)).toMatchObject(series);
      }),
      { numRuns: 30 },
    );
  });

  test('added in parts, in any order, equal the whole, and an appended epoch rewrites one chunk', () => {
    const whole = imported(whiteSeries(1, 3001), 'a.csv', 'table');
    const project = emptyProject();
    const add = (start, end) => project.addFiles([sliceEpochs(whole, start, end)], []);
    expect([add(1500, 2500), add(0, 1500), add(2490, 3000)]).toEqual([
      [],
      [],
      ['TEST: 10 repeated epochs across files; the last file wins'],
    ]);
    const rowIds = () => project.database.all('SELECT rowid AS id FROM chunks ORDER BY first_row').map(({ id }) => id);
    const before = rowIds();
    add(3000, 3001);
    expect(rowIds().map((id, rank) => id === before[rank])).toEqual([true, true, false]);
    expect(project.seriesOf('TEST')).toEqual(whole);
  });

  test('in another reference frame are kept apart, and later files find their own', () => {
    const part = (referenceFrame, start) =>
      imported({ ...sliceEpochs(whiteSeries(1, 30), start, start + 10), referenceFrame }, referenceFrame, 'pos');
    const project = emptyProject();
    project.addFiles([part('IGS14', 0)], []);
    expect(project.addFiles([part('NAM14', 10)], [])).toEqual([expect.stringContaining('kept apart as TEST/2')]);
    project.addFiles([part('NAM14', 20)], []);
    const { stations } = project.describe();
    expect(stations.map((station) => [station, project.seriesOf(station).epochsMs.length])).toEqual([
      ['TEST', 10],
      ['TEST/2', 20],
    ]);
  });
});

describe('a later format', () => {
  const LATER = [...MIGRATIONS, "ALTER TABLE entries ADD COLUMN author TEXT NOT NULL DEFAULT 'unknown'"];
  const authorsIn = (folder, access, migrations = LATER) => {
    const database = Database.open(join(folder, 'posun.db'), access, migrations);
    onTestFinished(() => database.close());
    expect(new Project(database).load()).toEqual(ENTRIES);
    return database.all('SELECT DISTINCT author FROM entries');
  };

  test('reads an older project without changing it, and upgrades it to write', () => {
    const folder = storedProject();
    const before = fingerprintOf(folder);
    expect(authorsIn(folder, 'read')).toEqual([{ author: 'unknown' }]);
    expect(fingerprintOf(folder)).toEqual(before);
    expect(authorsIn(folder, 'write')).toEqual([{ author: 'unknown' }]);
    expect(sql(folder, 'PRAGMA user_version')).toEqual([[LATER.length]]);
  });

  test('leaves the project as it was if the upgrade fails half way', () => {
    const folder = storedProject();
    const before = readFileSync(join(folder, 'posun.db'));
    expect(() => authorsIn(folder, 'write', [...LATER, 'DROP TABLE absent'])).toThrow('posun.db');
    expect(readFileSync(join(folder, 'posun.db')).equals(before)).toBe(true);
  });

  test('stops an older program that has the project open from writing to it', () => {
    const folder = storedProject();
    const older = opened(folder);
    authorsIn(folder, 'write');
    expect(() => older.put(reviewNamed('late'))).toThrow('a newer Posun wrote this project');
    expect(sql(folder, 'SELECT count(*) FROM entries')).toEqual([[ENTRIES.length]]);
  });
});

describe('a bad database is named, with the cause, and left as it is', () => {
  const overwrite = (path, at, bytes) => writeFileSync(path, readFileSync(path).fill(0x55, at, at + bytes));
  const afterSql = (statement) => (_, folder) => sql(folder, statement, 'SELECT 1');
  test.each([
    ['empty', (path) => truncateSync(path), 'not a Posun project'],
    ['text', (path) => writeFileSync(path, localCsv(0, 9)), 'not a Posun project'],
    ['foreign', afterSql('PRAGMA application_id = 0'), 'another program’s database'],
    ['cut short', (path) => truncateSync(path, 30_000), 'damaged; restore it from a backup'],
    ['a page overwritten', (path) => overwrite(path, 4096, 4096), 'damaged; restore it from a backup'],
    ['a table lost', afterSql('DROP TABLE chunks'), 'damaged.*no such table: chunks'],
    ['a chunk lost', afterSql('DELETE FROM chunks WHERE first_row > 0'), 'epochs of SIMA are missing'],
    [
      'one number changed',
      (path) => overwrite(path, readFileSync(path).indexOf(Buffer.from(Float64Array.from(localRow(700)).buffer)), 8),
      'epochs of SIMA fail their checksum',
    ],
  ])('%s', (_, spoil, cause) => {
    const folder = storedProject();
    spoil(join(folder, 'posun.db'), folder);
    const before = fingerprintOf(folder);
    expect(() => opened(folder).seriesOf('SIMA')).toThrow(new RegExp(`site.posun\\.db: .*${cause}`));
    expect(fingerprintOf(folder)).toEqual(before);
  });

  test('an entry that cannot be read costs no other', () => {
    const folder = storedProject();
    sql(folder, "UPDATE entries SET json = '{' WHERE id = 'step 1'", 'SELECT 1');
    const project = opened(folder);
    expect(project.load()).toEqual(ENTRIES.filter(({ id }) => id !== 'step 1'));
    expect(project.describe().problems).toEqual([expect.stringContaining('the entry "step 1" is left out')]);
  });
});

test('a change that cannot be stored is refused, and does not seem to have been made', () => {
  const folder = storedProject();
  const notebook = new Notebook(opened(folder));
  renameSync(folder, `${folder}-moved`);
  expect(() => notebook.put(reviewNamed('lost'))).toThrow('moved or deleted while it was open');
  expect(notebook.state).toEqual({ entries: ENTRIES, undo: null, redo: null });
  renameSync(`${folder}-moved`, folder);
  notebook.put(reviewNamed('kept'));
  expect(opened(folder).load().at(-1).id).toBe('kept');
});

test('a new project overwrites nothing, and keeps a posun.yaml that is there', () => {
  const settings = '# mine\nstations: [HERS]\n';
  const parent = folderWith({ 'full/a.csv': 'x', file: 'x', 'planned/posun.yaml': settings });
  const save = (name) => publish(emptyProject().database, join(parent, name));
  expect(() => save('full')).toThrow('this folder holds other files');
  expect(() => save('file')).toThrow('a file has this name');
  expect(existsSync(join(parent, 'full/posun.db'))).toBe(false);
  save('planned');
  expect(() => save('planned')).toThrow('a project is already there');
  expect(readdirSync(join(parent, 'planned'))).toEqual(['posun.db', 'posun.yaml']);
  expect(readFileSync(join(parent, 'planned/posun.yaml'), 'utf8')).toBe(settings);
});

test('posun.yaml is version 1 unless it says otherwise, and a fault in it has its line', () => {
  const check = (text) => () => checkSettingsFile(folderWith({ 'posun.yaml': text }));
  for (const text of ['', '# none\n', 'stations: [HERS]', 'version: 1']) expect(check(text)).not.toThrow();
  expect(check('version: 2')).toThrow(/posun\.yaml: a newer Posun wrote this project: its format is version 2/);
  expect(check('a: 1\nversion: two')).toThrow('posun.yaml, line 2: version must be a whole number');
  expect(check('a: 1\nb: 2\n\tc: 3')).toThrow(/posun\.yaml, line [23]: this is not valid YAML/);
});

test('the name that a browser gives a project is never a path', () => {
  const isTaken = (name) => projectNameSchema.safeParse(name).success;
  expect(['Modra 2024', 'Štrbské_Pleso-1.2'].map(isTaken)).toEqual([true, true]);
  expect(['', '.', '..', '../a', 'a/b', 'a\\b', '/a', 'C:a', '.a', 'a.', 'a\n', 'nul'].filter(isTaken)).toEqual([]);
});

test('opening a project again, as the window does beside its monitor, keeps the lock on a change in the making', () => {
  const folder = storedProject();
  const { database } = opened(folder);
  const beginWriting =
    "new (require('libsql'))(process.argv[1], { timeout: 0 }).exec('PRAGMA busy_timeout = 0; BEGIN IMMEDIATE')";
  const otherProgram = () =>
    spawnSync(process.execPath, ['-e', beginWriting, join(folder, 'posun.db')], { encoding: 'utf8' });
  database.write(() => {
    expect(Database.isOlder(join(folder, 'posun.db'))).toBe(false);
    expect(otherProgram().stderr).toContain('database is locked');
  });
  expect(otherProgram().status).toBe(0);
});

test('a look at a project while another program commits leaves no lock behind', () => {
  const folder = storedProject();
  const project = opened(folder);
  const other = new Libsql(join(folder, 'posun.db'));
  onTestFinished(() => other.close());
  project.database.othersVersion();
  other.exec('PRAGMA busy_timeout = 0; BEGIN EXCLUSIVE');
  expect(project.database.othersVersion()).toBe(null);
  other.exec('COMMIT');
  expect(project.load()).toEqual(ENTRIES);
  expect(() => other.exec('BEGIN EXCLUSIVE; COMMIT')).not.toThrow();
  expect(project.database.othersVersion()).toEqual(expect.any(Number));
});
