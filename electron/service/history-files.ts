// Files of station history: reading one, which runs in a worker, and giving their entries to the series.
import { InputError } from '../../shared/errors';
import type { ReadOptions } from '../../shared/formats/format';
import { readHistory, UnknownHistory } from '../../shared/formats/history/registry';
import { readSeries } from '../../shared/formats/registry';
import type { HistoryEntry } from '../../shared/history/entry';
import { withHistory } from '../../shared/history/match';
import type { Series } from '../../shared/series/series';
import { aboutFiles } from '../../shared/solutions/runs';

export interface HistoryFile {
  readonly name: string;
  readonly format: string;
  readonly entries: readonly HistoryEntry[];
  readonly warnings: readonly string[];
}

/** A series file gives the offsets that it declares. */
export function readHistoryFile(name: string, content: Uint8Array, options: ReadOptions): HistoryFile {
  // Columns, unit and format describe the series of the same call.
  const { dateOrder, encoding } = options;
  try {
    return { name, ...readHistory(name, content, { dateOrder, encoding }) };
  } catch (error) {
    const network = error instanceof UnknownHistory ? seriesOrNull(name, content, options) : null;
    if (!network) throw error;
    const entries = network.flatMap(({ history = [] }) => history);
    if (entries.length > 0) return { name, format: 'offsets declared in a series', entries, warnings: [] };
    throw new InputError(name, null, 'this is a series with no declared offset, and so no station history');
  }
}

function seriesOrNull(name: string, content: Uint8Array, options: ReadOptions): Series[] | null {
  try {
    return readSeries(name, content, options).network;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

export function entriesIn(files: readonly HistoryFile[]): HistoryEntry[] {
  return files.flatMap(({ entries }) => entries);
}

/** Names the files that say nothing of these stations, which would otherwise pass for used. */
export function idleFiles(network: readonly Series[], files: readonly HistoryFile[]): string[] {
  const bare = network.map((series) => ({ ...series, history: undefined }));
  const idle = files.filter(
    ({ entries }) => !withHistory<Series>(bare, entries).some(({ history }) => history?.length),
  );
  return aboutFiles(
    idle.map(({ name }) => name),
    'no change or earthquake at any of these stations is listed there',
  );
}
