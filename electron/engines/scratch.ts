// Private folders for the time of one piece of work.
import { rmSync } from 'node:fs';
import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { digest } from './digest';

/** The name tells the computer and the process, so that what a killed process left can be known and removed. */
const PREFIX = `posun-scratch-${digest(hostname(), 6)}-`;
const REMOVAL = { recursive: true, force: true, maxRetries: 3 };

const inUse = new Set<string>();
let swept: Promise<void> | undefined;

export async function withScratch<T>(work: (folder: string) => Promise<T>): Promise<T> {
  swept ??= sweep();
  await swept;
  const folder = await mkdtemp(join(tmpdir(), `${PREFIX}${process.pid}-`));
  inUse.add(folder);
  try {
    return await work(folder);
  } finally {
    await rm(folder, REMOVAL);
    inUse.delete(folder);
  }
}

async function sweep(): Promise<void> {
  process.once('exit', () => {
    for (const folder of inUse) rmSync(folder, REMOVAL);
  });
  for (const name of await readdir(tmpdir()).catch(() => [])) {
    if (!name.startsWith(PREFIX) || !hasEnded(Number.parseInt(name.slice(PREFIX.length), 10))) continue;
    // Another user's folder cannot be removed, and need not be.
    await rm(join(tmpdir(), name), REMOVAL).catch(() => {});
  }
}

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}
