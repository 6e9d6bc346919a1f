// What can go wrong with a project's file, in a user's words.
import manifest from '../../package.json';
import { InputError, messageOf } from '../../shared/errors';

const BUSY = 'another program keeps the project locked; try again when it has finished';
const READ_ONLY = 'the project cannot be written: it, its folder or its disk is read-only';
const FULL = 'the disk is full, so the change was not saved';
const DENIED = 'permission is denied';
const DAMAGED = 'the project is damaged; restore it from a backup';

const BY_SYSTEM_CODE: Record<string, string> = {
  EACCES: DENIED,
  EPERM: DENIED,
  EROFS: 'the disk is read-only',
  ENOSPC: FULL,
  EDQUOT: FULL,
  EISDIR: 'this is a folder, not a project’s database',
  ENOENT: 'no such file or folder',
};

const SQLITE_ERROR = 1;

/** SQLite's result codes. An extended code has its primary code in the low byte. */
const BY_SQLITE_CODE: Record<number, string> = {
  5: BUSY,
  8: READ_ONLY,
  10: 'the disk failed to read or write it, and may be full; nothing was changed',
  11: DAMAGED,
  13: FULL,
  14: READ_ONLY,
  26: DAMAGED,
  1032: 'the project was moved or deleted while it was open; save it under a new name',
};

export function projectFault(path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code = '', rawCode = 0 } = error as { code?: string; rawCode?: number };
  // The statements are this program's own, so one that SQLite cannot run has lost its table or column.
  if (rawCode === SQLITE_ERROR) return damaged(path, messageOf(error));
  const cause = BY_SYSTEM_CODE[code] ?? BY_SQLITE_CODE[rawCode] ?? BY_SQLITE_CODE[rawCode & 0xff];
  return new InputError(path, null, cause ?? messageOf(error));
}

export function damaged(path: string, detail: string): InputError {
  return new InputError(path, null, `${DAMAGED} (${detail})`);
}

export function tooNew(path: string, version: number, known: number): InputError {
  const versions = `its format is version ${version}, and Posun ${manifest.version} reads up to version ${known}`;
  return new InputError(path, null, `a newer Posun wrote this project: ${versions}. Update Posun to open it`);
}
