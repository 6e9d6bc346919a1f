// Private folders for the time of one piece of work.
import { rmSync } from 'node:fs';
import { mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { writingCause } from '../file-faults';
import { isRunning } from '../processes';
import { digest } from './fingerprint';

/** The name tells the computer and the process, so that what a killed process left can be known and removed. */
const PREFIX = `posun-scratch-${digest(hostname(), 6)}-`;
const REMOVAL = { recursive: true, force: true, maxRetries: 3 };

const inUse = new Set<string>();
let swept: Promise<void> | undefined;

export async function withScratch<T>(work: (folder: string) => Promise<T>): Promise<T> {
  swept ??= sweep();
  await swept;
  const folder = await mkdtemp(join(tmpdir(), `${PREFIX}${process.pid}-`)).catch(unwritable);
  inUse.add(folder);
  try {
    return await work(folder);
  } finally {
    await rm(folder, REMOVAL);
    inUse.delete(folder);
  }
}

export function writeScratch(folder: string, name: string, content: string | Uint8Array): Promise<void> {
  return writeFile(join(folder, name), content, 'latin1').catch(unwritable);
}

function unwritable(error: NodeJS.ErrnoException): never {
  const cause = writingCause(error);
  const variable = process.platform === 'win32' ? 'TEMP' : 'TMPDIR';
  throw new Error(
    `the scratch folder ${tmpdir()} cannot be written: ${cause}; mend that, or set ${variable} to another`,
  );
}

async function sweep(): Promise<void> {
  process.once('exit', () => {
    for (const folder of inUse) rmSync(folder, REMOVAL);
  });
  for (const name of await readdir(tmpdir()).catch(() => [])) {
    if (!name.startsWith(PREFIX) || isRunning(Number.parseInt(name.slice(PREFIX.length), 10))) continue;
    // Another user's folder cannot be removed, and need not be.
    await rm(join(tmpdir(), name), REMOVAL).catch(() => {});
  }
}
