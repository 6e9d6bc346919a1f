// A new project appears whole or not at all.
import { randomUUID } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fsyncSync,
  linkSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../shared/errors';
import { Database } from './database';
import { projectFault } from './faults';
import { DATABASE_FILE, SETTINGS_FILE } from './location';
import { checkSettingsFile } from './settings-file';

/** Hidden, so that what a killed program leaves counts as nothing. */
const UNFINISHED = '.posun-unfinished-';
const TAKEN = 'a project is already there, and is never overwritten; choose another name';

/** A project goes into a new or empty folder, or one that has only been given its settings so far. */
export function checkVacant(folder: string): void {
  const refuse = (cause: string): never => {
    throw new InputError(folder, null, cause);
  };
  if (!existsSync(folder)) return;
  if (!statSync(folder).isDirectory()) refuse('a file has this name; choose another');
  checkSettingsFile(folder);
  const names = readdirSync(folder).filter((name) => !name.startsWith('.'));
  if (names.includes(DATABASE_FILE)) refuse(TAKEN);
  // As a project, the folder would no longer stand for the files in it.
  if (names.length > 0 && !names.includes(SETTINGS_FILE)) refuse('this folder holds other files; choose a new name');
}

/** Makes a temporary database the project in a folder. */
export function publish(database: Database, folder: string): void {
  const isNew = !existsSync(folder);
  const unfinished = join(folder, UNFINISHED + randomUUID());
  try {
    checkVacant(folder);
    mkdirSync(folder, { recursive: true });
    database.copyTo(unfinished);
    flush(unfinished, 'r+');
    renameUnlessTaken(unfinished, folder);
    removeUnfinished(folder, UNFINISHED);
    // Windows cannot open a folder, and logs its names by itself.
    if (process.platform !== 'win32') for (const path of [folder, dirname(folder)]) flush(path, 'r');
  } catch (error) {
    if (existsSync(unfinished)) removeUnfinished(folder, basename(unfinished));
    if (isNew && existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
    throw projectFault(folder, error);
  }
}

/** Gives a database to a project that has only its settings so far. */
export function ensureDatabase(folder: string): void {
  const hasDatabase = (): boolean => existsSync(join(folder, DATABASE_FILE));
  if (hasDatabase()) return;
  const empty = Database.temporary(folder);
  try {
    publish(empty, folder);
  } catch (error) {
    // Another program may have been quicker.
    if (!hasDatabase()) throw error;
  } finally {
    empty.close();
  }
}

/** A rename would replace the project of a program that was quicker; a link cannot. */
function renameUnlessTaken(unfinished: string, folder: string): void {
  const path = join(folder, DATABASE_FILE);
  try {
    linkSync(unfinished, path);
  } catch {
    if (existsSync(path)) throw new InputError(folder, null, TAKEN);
    // FAT and some network drives have no links.
    renameSync(unfinished, path);
  }
}

function removeUnfinished(folder: string, prefix: string): void {
  for (const name of readdirSync(folder)) if (name.startsWith(prefix)) rmSync(join(folder, name), { force: true });
}

function flush(path: string, flags: 'r' | 'r+'): void {
  const file = openSync(path, flags);
  try {
    fsyncSync(file);
  } catch (error) {
    // Some file systems cannot sync a folder.
    if (flags === 'r+') throw error;
  } finally {
    closeSync(file);
  }
}
