import { InputError } from '../../errors';
import type { HistoryEntry } from '../../history/entry';
import type { ReadOptions } from '../format';
import type { TextFile } from '../text/text-file';

/** An entry as a reader gives it. `entriesFrom` adds the source. */
export type Logged = Omit<HistoryEntry, 'source'>;

export type When = Pick<Logged, 'atMs' | 'isDayOnly'>;

/** What happened, without the station and the time. */
export type Happening = Omit<Logged, 'station' | keyof When>;

/** A file is of no kind that tells a history. */
export class UnknownHistory extends InputError {}

/** One kind of file that tells stations' histories. */
export interface Catalogue {
  readonly name: string;
  /** By the first lines, and never by the extension. */
  recognises(file: TextFile): boolean;
  /** For a kind whose files may hold positions as well. */
  mayHoldPositions?(file: TextFile): boolean;
  read(file: TextFile, options: ReadOptions): Logged[];
}

const TEXTS = ['station', 'what', 'from', 'to', 'note'] as const;

/** In time order, with the file as their source, and with no control characters for a terminal to obey. */
export function entriesFrom(file: TextFile, logged: readonly Logged[]): HistoryEntry[] {
  const source = file.baseName;
  const entries = logged.map((one) => {
    const entry = { ...one, source };
    for (const key of TEXTS) if (one[key]) entry[key] = one[key].replace(/\p{Cc}/gu, ' ');
    return entry;
  });
  return entries.sort((a, b) => a.atMs - b.atMs);
}
