import { realpathSync } from 'node:fs';
import { InputError } from '../../shared/errors';
import type { ReadOptions } from '../../shared/formats/format';
import { withHistory } from '../../shared/history/match';
import { type Selection, select } from '../../shared/series/select';
import type { Series } from '../../shared/series/series';
import { aboutFiles } from '../../shared/solutions/runs';
import { type ImportedSeries, joinImported } from '../project/imported';
import { isProjectFile, projectFolderOf } from '../project/location';
import { checkSettingsFile } from '../project/settings-file';
import { entriesIn, type HistoryFile, idleFiles } from './history-files';
import type { InputFile, Source } from './sources';

export interface LoadOptions {
  readonly read: ReadOptions;
  readonly selection: Selection;
}

export interface Loaded<Kind extends Series = Series> {
  readonly network: readonly Kind[];
  readonly history: readonly HistoryFile[];
  /** File by file, since models that overlap are all subtracted. */
  readonly subtracted: readonly ImportedSeries[];
  readonly inputs: readonly InputFile[];
  readonly problems: readonly string[];
  readonly warnings: readonly string[];
}

export const NOTHING_LOADED = { network: [], history: [], subtracted: [], inputs: [], problems: [], warnings: [] };

/** Tells the project among the sources, if there is one, from the files. */
export function splitSources(sources: readonly Source[]): { folder: string | null; files: Source[] } {
  const sent = sources.find(({ name, content }) => content && isProjectFile(name));
  if (sent) throw new InputError(sent.name, null, 'a project is opened where it lies; use “Open project…”');
  const folders = sources.map(({ name, content, role }) => (content || role ? null : projectFolderOf(name)));
  const [folder = null, ...others] = folders.filter((one) => one !== null);
  const second = others.find((other) => realpathSync(other) !== realpathSync(folder as string));
  if (second) throw new InputError(second, null, `only one project can be open at a time, and ${folder} is another`);
  if (folder !== null) checkSettingsFile(folder);
  return { folder, files: sources.filter((_, rank) => folders[rank] === null) };
}

/** The chosen part of a project's series and some files together. */
export function assemble(stored: Loaded<ImportedSeries>, read: Loaded<ImportedSeries>, selection: Selection): Loaded {
  const joined = joinImported(stored.network, read.network);
  const network = withHistory(select(joined.network, selection), entriesIn(read.history));
  const problems = [...stored.problems, ...read.problems];
  const ids = new Set(joined.network.map(({ station }) => station.toUpperCase()));
  const absent = selection.stations?.filter((station) => !ids.has(station.toUpperCase())) ?? [];
  if (absent.length > 0) problems.push(`the input has no station ${absent.join(', ')}`);
  if (joined.network.length === 0 && problems.length === 0) {
    const names = read.history.map(({ name }) => name);
    problems.push(...aboutFiles(names, 'this is station history, with no positions; give a series with it'));
  }
  if (network.length === 0 && problems.length === 0) problems.push('the input has no epoch in the chosen span');
  const idle = network.length > 0 ? idleFiles(network, read.history) : [];
  const warnings = [...stored.warnings, ...read.warnings, ...joined.warnings, ...idle];
  const subtracted = read.subtracted.length > 0 ? read.subtracted : stored.subtracted;
  return { network, history: read.history, subtracted, inputs: [...stored.inputs, ...read.inputs], problems, warnings };
}
