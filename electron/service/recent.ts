import { randomUUID } from 'node:crypto';
import { basename, resolve } from 'node:path';
import { z } from 'zod';
import { readOptionsSchema } from '../../shared/calls/preview';
import type { ReadOptions } from '../../shared/formats/format';
import type { Source } from './sources';

const MOST_ENTRIES = 10;
/** Files that a browser sent have no path, so the list holds their bytes, up to this many. */
const MOST_HELD_BYTES = 200_000_000;

const storedEntrySchema = z.object({
  paths: z.array(z.string()).min(1),
  /** A headerless table cannot be opened again without them. */
  read: readOptionsSchema,
  /** What was said of each path by itself. Earlier releases stored none. */
  own: z
    .array(z.object({ read: readOptionsSchema.optional(), role: z.enum(['history', 'subtracted']).optional() }))
    .optional(),
});

export type StoredEntry = z.infer<typeof storedEntrySchema>;

/** An entry that is damaged, or that a later release wrote, is left out alone. */
export const storedEntriesSchema = z
  .array(storedEntrySchema.nullable().catch(null))
  .catch([])
  .transform((entries) => entries.filter((entry) => entry !== null));

/** Where the list outlives the program. */
export interface RecentStore {
  load(): readonly StoredEntry[];
  save(entries: readonly StoredEntry[]): void;
}

export interface RecentEntry {
  readonly id: string;
  readonly title: string;
  readonly sources: readonly Source[];
  readonly read: ReadOptions;
}

export function titleOf(all: readonly Source[]): string {
  const sources = all.some(({ role }) => !role) ? all.filter(({ role }) => !role) : all;
  // A browser sends a folder as its files, each named by its path from there.
  const [folder, ...others] = new Set(sources.map(({ name, content }) => content && /^([^/]+)\//.exec(name)?.[1]));
  if (folder && others.length === 0) return folder;
  const first = basename(sources[0].content ? sources[0].name : resolve(sources[0].name));
  return sources.length > 1 ? `${first} and ${sources.length - 1} more` : first;
}

/** What was opened lately, newest first. The window knows an entry by its id, never by a path. */
export class RecentList {
  entries: readonly RecentEntry[];

  constructor(private readonly store?: RecentStore) {
    this.entries = (store?.load() ?? []).map(({ paths, read, own }) =>
      entryOf(
        paths.map((name, rank) => ({ name, ...own?.[rank] })),
        read,
      ),
    );
  }

  add(given: readonly Source[], read: ReadOptions): void {
    const sources = given.map((source) => (source.content ? source : { ...source, name: resolve(source.name) }));
    const namesOf = (list: readonly Source[]): string => list.map(({ name }) => name).join('\n');
    const others = this.entries.filter((entry) => namesOf(entry.sources) !== namesOf(sources));
    let heldBytes = 0;
    this.entries = [entryOf(sources, read), ...others].slice(0, MOST_ENTRIES).filter((entry) => {
      const bytes = entry.sources.reduce((sum, { content }) => sum + (content?.length ?? 0), 0);
      if (heldBytes + bytes > MOST_HELD_BYTES) return false;
      heldBytes += bytes;
      return true;
    });
    const onDisk = this.entries.filter((entry) => entry.sources.every(({ content }) => !content));
    this.store?.save(onDisk.map(storedOf));
  }
}

function entryOf(sources: readonly Source[], read: ReadOptions): RecentEntry {
  return { id: randomUUID(), title: titleOf(sources), sources, read };
}

function storedOf({ sources, read }: RecentEntry): StoredEntry {
  const own = sources.map(({ read, role }) => ({ read, role }));
  const hasOwn = own.some(({ read, role }) => read || role);
  return { paths: sources.map(({ name }) => name), read, ...(hasOwn && { own }) };
}
