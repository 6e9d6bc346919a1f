import { accessSync, constants, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type Libsql from 'libsql';
import { damaged, projectFault, tooNew } from './faults';
import { versionInHeader } from './header';
import { APPLICATION_ID, MIGRATIONS } from './schema';

/** How long to wait for another program's transaction. */
const BUSY_MS = 10_000;

/**
 * Each takes its lock at once. A prepared statement that meets another program's lock stays active in libsql until it
 * is collected, and the next read's lock would stay with it.
 */
const BEGIN = { reading: 'BEGIN; SELECT 1 FROM sqlite_schema LIMIT 0', writing: 'BEGIN IMMEDIATE' };

type Value = string | number | Uint8Array | null;

/**
 * A project's SQLite file. It has a rollback journal, not a write-ahead log: so it is one file at rest, which can be
 * copied or read from a read-only disk, its header tells its version, and no lock is held between transactions.
 */
export class Database {
  private readonly connection: Libsql.Database;
  private readonly statements = new Map<string, Libsql.Statement>();
  private scratchFolder: string | null = null;

  /** `name` is for messages. */
  private constructor(
    readonly name: string,
    file: string,
    private readonly migrations: readonly string[],
  ) {
    // The native library is loaded only when a project is used.
    const Connection: typeof Libsql = require('libsql');
    this.connection = new Connection(file);
    // EXTRA also syncs the folder once the journal is deleted, which is the moment of the commit.
    this.connection.exec(`PRAGMA busy_timeout = ${BUSY_MS}; PRAGMA synchronous = EXTRA; PRAGMA trusted_schema = OFF`);
  }

  /** To read an older file is to upgrade a copy of it; to write one is to upgrade it, unless it is read-only. */
  static open(path: string, access: 'read' | 'write', migrations = MIGRATIONS): Database {
    let database: Database | undefined;
    try {
      const version = versionInHeader(path);
      if (version > migrations.length) throw tooNew(path, version, migrations.length);
      database = new Database(path, resolve(path), migrations);
      if (database.check() < migrations.length) {
        if (access === 'read' || !isWritable(path)) database = database.intoScratchCopy();
        database.upgrade();
      }
      if (access === 'read' || database.scratchFolder) database.connection.exec('PRAGMA query_only = ON');
      return database;
    } catch (error) {
      database?.close();
      throw projectFault(path, error);
    }
  }

  static isOlder(path: string): boolean {
    try {
      return versionInHeader(path) < MIGRATIONS.length;
    } catch (error) {
      throw projectFault(path, error);
    }
  }

  /** An empty project that is nowhere until `copyTo` puts it there. */
  static temporary(name: string): Database {
    const database = new Database(name, '', MIGRATIONS);
    database.upgrade();
    return database;
  }

  /** Sees one state of the file, whatever other programs do. */
  read<T>(work: () => T): T {
    return this.transaction(BEGIN.reading, work);
  }

  /** All of the work is on the disk when this returns, and none of it when this throws. */
  write<T>(work: () => T): T {
    return this.transaction(BEGIN.writing, work);
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.statement(sql).all(values) as Row[];
  }

  run(sql: string, ...values: Value[]): void {
    this.statement(sql).run(values);
  }

  /** Changes when another program commits. Null while one is doing so: this never waits. */
  othersVersion(): number | null {
    this.connection.exec('PRAGMA busy_timeout = 0');
    try {
      return this.read(() => this.pragma<number>('data_version'));
    } catch {
      return null;
    } finally {
      this.connection.exec(`PRAGMA busy_timeout = ${BUSY_MS}`);
    }
  }

  /** Leaves the copy closed, which `close` does not promise: libsql holds a file until its statements are collected. */
  copyTo(path: string): void {
    this.run('VACUUM INTO ?', resolve(path));
  }

  close(): void {
    this.statements.clear();
    this.connection.close();
    if (this.scratchFolder) rmSync(this.scratchFolder, { recursive: true, force: true });
  }

  private transaction<T>(begin: string, work: () => T): T {
    try {
      this.connection.exec(begin);
      // A newer Posun may have upgraded the file since it was opened.
      const version = this.pragma<number>('user_version');
      if (version > this.migrations.length) throw tooNew(this.name, version, this.migrations.length);
      const value = work();
      this.connection.exec('COMMIT');
      return value;
    } catch (error) {
      if (this.connection.inTransaction) this.connection.exec('ROLLBACK');
      // A statement that has failed repeats its error on its next use.
      this.statements.clear();
      throw projectFault(this.name, error);
    }
  }

  /** Returns the version. */
  private check(): number {
    return this.read(() => {
      if (this.pragma<string>('quick_check(1)') !== 'ok') throw damaged(this.name, 'its pages do not fit together');
      return this.pragma<number>('user_version');
    });
  }

  private upgrade(): void {
    this.write(() => {
      for (const sql of this.migrations.slice(this.pragma<number>('user_version'))) this.connection.exec(sql);
      this.connection.exec(
        `PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${this.migrations.length}`,
      );
    });
  }

  private intoScratchCopy(): Database {
    const folder = mkdtempSync(join(tmpdir(), 'posun-'));
    this.copyTo(join(folder, 'copy'));
    const copy = new Database(this.name, join(folder, 'copy'), this.migrations);
    copy.scratchFolder = folder;
    this.close();
    return copy;
  }

  /** Many pragmas are answered as they are prepared, so their statements are not kept. */
  private pragma<T>(name: string): T {
    return (this.connection.prepare(`PRAGMA ${name}`).raw().all() as T[][])[0][0];
  }

  private statement(sql: string): Libsql.Statement {
    const statement = this.statements.get(sql) ?? this.connection.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }
}

/** The journal lies beside the file. */
function isWritable(path: string): boolean {
  try {
    for (const each of [path, dirname(path)]) accessSync(each, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
