// Projects made, changed and looked at through the real program.
import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import Libsql from 'libsql';
import { onTestFinished } from 'vitest';
import { clientOf, startServer } from './browser';
import { folderWith } from './command';
import { ROOT } from './paths';

/** `posun serve ARGS` in a folder, until the test ends. */
export async function serving(args, cwd) {
  const server = await startServer(['serve', ...args], {}, cwd);
  onTestFinished(server.stop);
  return { ...server, ...clientOf(server.address) };
}

/** A copy of the stored project of format version 1. Returns its folder. */
export function storedProject() {
  const folder = join(folderWith(), 'site');
  cpSync(join(ROOT, 'test/electron/project/version-1'), folder, { recursive: true });
  return folder;
}

export const reviewNamed = (id, note = '') => ({
  type: 'review',
  id,
  station: 'SIMA',
  event: { onset: '2021-01-01T12:00:00Z', kind: 'jump', size: { north: 1, east: 2, up: null } },
  status: 'confirmed',
  kind: null,
  note,
  reviewedAt: '2024-01-01T00:00:00Z',
});

/** Runs SQL on a project as any other program would, and gives the rows of the last statement. */
export function sql(folder, ...statements) {
  const database = new Libsql(join(folder, 'posun.db'));
  try {
    database.exec(['PRAGMA busy_timeout = 10000', ...statements.slice(0, -1)].join(';'));
    return database.prepare(statements.at(-1)).raw().all();
  } finally {
    database.close();
  }
}

export const sha256Of = (content) => createHash('sha256').update(content).digest('hex');

/** Changes if anything in the folder is written, made or removed, even for a moment. */
export const fingerprintOf = (folder) => [
  statSync(folder).mtimeMs,
  ...readdirSync(folder).map((name) => {
    const path = join(folder, name);
    return [name, statSync(path).mtimeMs, sha256Of(readFileSync(path))];
  }),
];
