// One monitor to a project. The lock is SQLite's own on an empty file, so the system lifts it when its holder dies.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type Libsql from 'libsql';
import { InputError } from '../../shared/errors';
import { projectFault } from '../project/faults';

const LOCK_FILE = '.posun-monitor.lock';
/** Long enough to outlast another program's look at the lock. */
const PATIENCE_MS = 500;
const SQLITE_BUSY = 5;

/** Returns what releases it. */
export function lockProject(folder: string): () => void {
  const release = tryLock(folder, `PRAGMA busy_timeout = ${PATIENCE_MS}; PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE`);
  if (!release) throw new InputError(folder, null, 'another monitor is running on this project; stop that one first');
  return release;
}

export function isMonitored(folder: string): boolean {
  if (!existsSync(join(folder, LOCK_FILE))) return false;
  try {
    const release = tryLock(folder, 'PRAGMA busy_timeout = 0; BEGIN; SELECT count(*) FROM sqlite_schema');
    release?.();
    return release === null;
  } catch {
    return false;
  }
}

function tryLock(folder: string, sql: string): (() => void) | null {
  const Connection: typeof Libsql = require('libsql');
  let connection: Libsql.Database | undefined;
  try {
    connection = new Connection(resolve(folder, LOCK_FILE));
    connection.exec(sql);
  } catch (error) {
    connection?.close();
    if ((error as { rawCode?: number }).rawCode === SQLITE_BUSY) return null;
    throw projectFault(join(folder, LOCK_FILE), error);
  }
  const holder = connection;
  return () => {
    holder.exec('ROLLBACK');
    holder.close();
  };
}
