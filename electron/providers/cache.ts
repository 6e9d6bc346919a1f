// A folder for each address as it is written, and in it CODE.ENDING with a record CODE.ENDING.json beside it.
// An edited address thus starts afresh, and providers that name the same catalogue share it.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { codeFor, parseFileAddress } from '../../shared/providers/address';
import { unwritable } from '../file-faults';
import { namesIn } from '../folder-names';
import { writeWhole } from '../output-file';

const copySchema = z.object({
  /** With the fields filled in. */
  url: z.string(),
  edition: z.object({ tag: z.string().optional(), modified: z.string().optional() }),
  /** When the server last sent or confirmed it. */
  checkedMs: z.number(),
  bytes: z.number(),
  /** Epochs, or entries of history. */
  rows: z.number(),
  lastEpochMs: z.number(),
});
const absenceSchema = z.object({ cause: z.string(), checkedMs: z.number() });

export type Copy = z.output<typeof copySchema>;
type Absence = z.output<typeof absenceSchema>;

const RECORD = '.json';
const ABSENCE = '.absent';
const REFUSED = '.refused';
/** Windows keeps these for devices, whatever follows the dot. A dot in front does not change the station's name. */
const DEVICE = /^(COM|LPT)\d$/;

/** The place of one address's file for one station, or for all. */
export class Slot {
  readonly path: string;

  /** `code` has passed `codesSchema`. No other part of the path is a user's or a server's free text. */
  constructor(
    cacheFolder: string,
    readonly template: string,
    readonly code: string,
  ) {
    const { parts, ending } = parseFileAddress(template);
    const own = codeFor(template, code);
    const stem = own || (/^[a-z\d][\w-]{3,40}/i.exec(parts[parts.length - 1])?.[0] ?? 'history');
    const guard = process.platform === 'win32' && DEVICE.test(stem) ? '.' : '';
    this.path = join(folderOf(cacheFolder, template), guard + stem + ending);
  }

  /** A file counts only with a record of its size, which a kill or another writer may have spoilt. */
  get copy(): Copy | undefined {
    const copy = recordAt(this.path + RECORD, copySchema);
    return copy && copy.bytes === statSync(this.path, { throwIfNoEntry: false })?.size ? copy : undefined;
  }

  /** The server's last word, if that was that it has no such file. */
  get absence(): Absence | undefined {
    return recordAt(this.path + ABSENCE, absenceSchema);
  }

  put(copy: Copy, content?: Uint8Array): void {
    if (content) writeWithFolders(this.path, content);
    writeWithFolders(this.path + RECORD, JSON.stringify(copy));
    for (const outdated of [ABSENCE, REFUSED]) rmSync(this.path + outdated, { force: true });
  }

  noteAbsence(absence: Absence): void {
    writeWithFolders(this.path + ABSENCE, JSON.stringify(absence));
  }

  /** Keeps what could not be read, for a person to look at. Returns its path. */
  setAside(content: Uint8Array): string {
    writeWithFolders(this.path + REFUSED, content);
    return this.path + REFUSED;
  }
}

/** The codes under which something was stored from this address. */
export function storedCodes(cacheFolder: string, template: string): string[] {
  return namesIn(folderOf(cacheFolder, template)).flatMap((name) => /^\.?(\w{4}|\w{9})\./.exec(name)?.[1] ?? []);
}

export function writeWithFolders(path: string, content: string | Uint8Array): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
  } catch (error) {
    throw unwritable(path, error);
  }
  writeWhole(path, content);
}

function folderOf(cacheFolder: string, template: string): string {
  const host = parseFileAddress(template).server.host.replace(/[^\w.-]/g, '-');
  return join(cacheFolder, `${host}-${createHash('sha256').update(template).digest('hex').slice(0, 12)}`);
}

function recordAt<T>(path: string, schema: z.ZodType<T>): T | undefined {
  try {
    return schema.parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    return undefined;
  }
}
