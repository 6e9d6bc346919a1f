// A database's header is read without SQLite, which may write to a file, or beside it, just by opening it.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { InputError } from '../../shared/errors';
import { APPLICATION_ID } from './schema';

/** https://www.sqlite.org/fileformat.html, section 1.3. */
const HEADER = { bytes: 100, magic: 'SQLite format 3\0', userVersionAt: 60, applicationIdAt: 68 };

/** Under POSIX, closing a file drops every lock that the process has on it, as in the monitor's thread. So these stay open. */
const keptOpen = new Map<string, number>();

export function versionInHeader(path: string): number {
  const header = headerOf(path);
  if (header.toString('latin1', 0, HEADER.magic.length) !== HEADER.magic) {
    throw new InputError(path, null, 'this is not a Posun project, or its start is damaged');
  }
  if (header.readUInt32BE(HEADER.applicationIdAt) !== APPLICATION_ID) {
    throw new InputError(path, null, 'this is another program’s database, not a Posun project');
  }
  return header.readUInt32BE(HEADER.userVersionAt);
}

function headerOf(path: string): Buffer {
  const { dev, ino } = statSync(path, { bigint: true });
  const file = keptOpen.get(`${dev} ${ino}`) ?? openSync(path, 'r');
  try {
    const header = Buffer.alloc(HEADER.bytes);
    readSync(file, header, 0, HEADER.bytes, 0);
    return header;
  } finally {
    if (process.platform === 'win32') closeSync(file);
    else keptOpen.set(`${dev} ${ino}`, file);
  }
}
