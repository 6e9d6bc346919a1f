import { join } from 'node:path';
import manifest from '../../package.json';
import { type Corrections, correctionsSchema } from '../../shared/corrections/corrections';
import { type DetectionOptions, detectionOptions, detectionOptionsSchema } from '../../shared/detection/options';
import type { DetectionResult } from '../../shared/detection/result';
import { quote } from '../../shared/errors';
import type { HistoryEntry } from '../../shared/history/entry';
import { withHistory } from '../../shared/history/match';
import { withoutSources } from '../../shared/history/sources';
import { type Entry, entrySchema } from '../../shared/notebook/entries';
import type { EntryStore } from '../../shared/notebook/notebook';
import type { InputFile } from '../service/sources';
import { Database } from './database';
import { goesBy, type ImportedSeries, joinImported } from './imported';
import { parsed } from './json';
import { DATABASE_FILE } from './location';
import { withStoredCross, writeCrossTables } from './stored-cross';
import { writeHistory } from './stored-history';
import { listSeries, readSeries, writeSeries } from './stored-series';
import { readSubtracted, writeSubtracted } from './stored-subtracted';

/** The rows of `settings`. */
interface Settings {
  readonly options: DetectionOptions;
  readonly corrections: Corrections;
  readonly isSimulated: boolean;
  /** Rises whenever epochs are added. */
  readonly seriesRevision: number;
  /** The run that the `events` are from. */
  readonly lastRun: { readonly at: string; readonly version: string; readonly options: DetectionOptions };
}

/** What is done to the series on their way into the analysis. */
export interface Correcting {
  readonly corrections: Corrections;
  readonly subtracted: readonly ImportedSeries[];
}

/** All that a project says of its series. */
export interface Description {
  readonly stations: readonly string[];
  readonly inputs: readonly InputFile[];
  readonly options: DetectionOptions;
  readonly corrections: Corrections;
  readonly isSimulated: boolean;
  readonly seriesRevision: number;
  /** What is stored but cannot be used. It is left as it is. */
  readonly problems: readonly string[];
}

/** What `posun.db` holds. Each method is one transaction. */
export class Project implements EntryStore {
  constructor(readonly database: Database) {}

  static open(folder: string, access: 'read' | 'write'): Project {
    const path = join(folder, DATABASE_FILE);
    // A damaged project is left as it is, so the upgrade is first tried on a copy.
    if (access === 'write' && Database.isOlder(path)) Project.open(folder, 'read').readThrough();
    return new Project(Database.open(path, access));
  }

  describe(): Description {
    const { database } = this;
    return database.read(() => {
      const options = parsed(detectionOptionsSchema, this.settingJson('options') ?? '{}');
      const corrections = parsed(correctionsSchema, this.settingJson('corrections') ?? '{}');
      const faults = this.entryRows().flatMap(({ id, entry }) => (entry ? [] : `the entry ${quote(id)} is left out`));
      if (!options) faults.push('the default options are used');
      if (!corrections) faults.push('no correction is applied');
      return {
        stations: listSeries(database).map(({ station }) => station),
        inputs: database.all<InputFile>('SELECT name, bytes, sha256 FROM inputs ORDER BY id'),
        options: options ?? detectionOptions(),
        corrections: corrections ?? {},
        isSimulated: this.setting('isSimulated') ?? false,
        seriesRevision: this.setting('seriesRevision') ?? 0,
        problems: faults.map((fault) => `${database.name}: ${fault}, because what is stored cannot be read`),
      };
    });
  }

  seriesOf(station: string): ImportedSeries {
    return this.database.read(() => readSeries(this.database, station));
  }

  subtracted(): ImportedSeries[] {
    return this.database.read(() => readSubtracted(this.database));
  }

  withCrossCovariances(network: readonly ImportedSeries[]): ImportedSeries[] {
    return this.database.read(() => withStoredCross(this.database, network));
  }

  get seriesRevision(): number {
    return this.database.read(() => this.setting('seriesRevision') ?? 0);
  }

  /** Stores a series as it is, under its name. */
  putSeries(series: ImportedSeries): void {
    this.writeData([], () => writeSeries(this.database, series));
  }

  putCrossCovariances(network: readonly ImportedSeries[]): void {
    this.database.write(() => writeCrossTables(this.database, network));
  }

  putOrigin(inputs: readonly InputFile[], isSimulated: boolean): void {
    this.writeData(inputs, () => this.set('isSimulated', isSimulated));
  }

  /** Joins files to the series as they are stored now, whoever stored them. Returns the warnings. */
  addFiles(added: readonly ImportedSeries[], inputs: readonly InputFile[]): string[] {
    const { database } = this;
    return this.writeData(inputs, () => {
      const stored = listSeries(database)
        .filter((name) => added.some(({ station }) => goesBy(name, station)))
        .map(({ station }) => readSeries(database, station));
      const { network, warnings } = joinImported(stored, added);
      for (const series of network) writeSeries(database, series);
      writeCrossTables(database, added);
      return warnings;
    });
  }

  load(): Entry[] {
    return this.database.read(() => this.entryRows().flatMap(({ entry }) => entry ?? []));
  }

  put(...entries: Entry[]): void {
    const sql = 'INSERT INTO entries (id, json) VALUES (?, ?) ON CONFLICT (id) DO UPDATE SET json = excluded.json';
    this.database.write(() => {
      for (const entry of entries) this.database.run(sql, entry.id, JSON.stringify(entry));
    });
  }

  remove(id: string): void {
    this.database.write(() => this.database.run('DELETE FROM entries WHERE id = ?', id));
  }

  putOptions(options: DetectionOptions): void {
    this.database.write(() => this.set('options', options));
  }

  /** What is not given stays as it is. */
  putCorrections({ corrections, subtracted }: Partial<Correcting>, inputs: readonly InputFile[] = []): void {
    this.database.write(() => {
      this.putInputs(inputs);
      if (corrections) this.set('corrections', corrections);
      if (subtracted) writeSubtracted(this.database, subtracted);
    });
  }

  /** At every stored station, whichever of them are open. */
  changeHistory(
    removedSources: readonly string[],
    added: readonly HistoryEntry[],
    inputs: readonly InputFile[] = [],
  ): void {
    const { database } = this;
    database.write(() => {
      this.putInputs(inputs);
      const stored = listSeries(database).map(({ station }) => readSeries(database, station, 1));
      for (const { station, history = [] } of withHistory(withoutSources(stored, removedSources), added))
        writeHistory(database, station, history);
    });
  }

  /** Replaces the events, unless epochs have been added since those that the result is of. */
  putResult({ events }: DetectionResult, options: DetectionOptions, seriesRevision: number): void {
    const { database } = this;
    database.write(() => {
      if (this.setting('seriesRevision') !== seriesRevision) return;
      database.run('DELETE FROM events');
      for (const event of events) {
        const { station, onset, kind } = event;
        database.run('INSERT INTO events VALUES (?, ?, ?, ?)', station, onset, kind, JSON.stringify(event));
      }
      this.set('lastRun', { at: new Date().toISOString(), version: manifest.version, options });
    });
  }

  /** For a change to the series. */
  writeData<T>(inputs: readonly InputFile[], work: () => T): T {
    return this.database.write(() => {
      this.putInputs(inputs);
      this.set('seriesRevision', (this.setting('seriesRevision') ?? 0) + 1);
      return work();
    });
  }

  private putInputs(inputs: readonly InputFile[]): void {
    for (const { name, bytes, sha256 } of inputs) {
      this.database.run('INSERT OR IGNORE INTO inputs (name, bytes, sha256) VALUES (?, ?, ?)', name, bytes, sha256);
    }
  }

  private readThrough(): void {
    try {
      for (const station of this.describe().stations) this.seriesOf(station);
    } finally {
      this.database.close();
    }
  }

  private entryRows(): { id: string; entry: Entry | undefined }[] {
    return this.database
      .all<{ id: string; json: string }>('SELECT id, json FROM entries ORDER BY position')
      .map(({ id, json }) => ({ id, entry: parsed(entrySchema, json) }));
  }

  private settingJson(name: keyof Settings): string | undefined {
    return this.database.all<{ json: string }>('SELECT json FROM settings WHERE name = ?', name)[0]?.json;
  }

  /** Inside a transaction, like `set`. */
  setting<Name extends keyof Settings>(name: Name): Settings[Name] | null {
    return JSON.parse(this.settingJson(name) ?? 'null');
  }

  set<Name extends keyof Settings>(name: Name, value: Settings[Name]): void {
    this.database.run('INSERT OR REPLACE INTO settings VALUES (?, ?)', name, JSON.stringify(value));
  }
}
