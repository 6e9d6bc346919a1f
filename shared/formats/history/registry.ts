import { quote } from '../../errors';
import type { HistoryEntry } from '../../history/entry';
import type { ReadOptions } from '../format';
import { TextFile } from '../text/text-file';
import { type Catalogue, entriesFrom, UnknownHistory } from './catalogue';
import { fodits } from './fodits';
import { gageOffsets } from './gage-offsets';
import { nglSteps } from './ngl-steps';
import { readPlainTable, stepFile } from './plain-table';
import { sinexHistory } from './sinex-history';
import { siteLog } from './site-log';
import { spotginsEvents } from './spotgins-events';
import { stationInformation } from './station-information';

const CATALOGUES: readonly Catalogue[] = [
  siteLog,
  stationInformation,
  sinexHistory,
  fodits,
  gageOffsets,
  spotginsEvents,
  nglSteps,
  stepFile,
];

export { UnknownHistory };

export interface HistoryFile {
  readonly format: string;
  /** In time order. */
  readonly entries: HistoryEntry[];
  readonly warnings: string[];
}

/** Whether a file is of a named kind that holds history alone. A plain table is not: a series might look like one. */
export function isCatalogue(file: TextFile): boolean {
  return CATALOGUES.some((catalogue) => catalogue.recognises(file) && !catalogue.mayHoldPositions?.(file));
}

/** Reads uncompressed content of any known kind. */
export function readHistory(name: string, content: Uint8Array, options: ReadOptions = {}): HistoryFile {
  const file = new TextFile(name, content, options.encoding);
  const catalogue = CATALOGUES.find(({ recognises }) => recognises(file));
  const logged = catalogue?.read(file, options) ?? readPlainTable(file, options) ?? refuse(file);
  return { format: catalogue?.name ?? 'plain table', entries: entriesFrom(file, logged), warnings: file.warnings };
}

function refuse(file: TextFile): never {
  const { number, text } = file.head[0];
  const kinds = CATALOGUES.map(({ name }) => name).join(', ');
  const advice = `Posun reads ${kinds}, and a table with rows like "POTS 2011-02-15 new antenna"`;
  throw new UnknownHistory(file.name, number, `no station history is recognised at ${quote(text.trim())}. ${advice}`);
}
