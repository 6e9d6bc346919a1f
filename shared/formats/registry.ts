import { InputError, quote } from '../errors';
import type { Series } from '../series/series';
import { berneseKin } from './bernese/kin';
import { csrsPpp } from './csrs-ppp';
import type { Format, ReadOptions } from './format';
import { gageCsv } from './gage-csv';
import { headedCsv } from './headed-csv';
import { headerlessTable } from './headerless-table';
import { japaneseCsv } from './japanese-csv';
import type { Layout } from './layout';
import { nglTenv3 } from './ngl-tenv3';
import { nglTxyz2 } from './ngl-txyz2';
import { ntuaCts } from './ntua-cts';
import { parseEpoch } from './text/dates';
import { looksLikeData, Rows } from './text/rows';
import { type Line, TextFile } from './text/text-file';

/** The first that recognises a file reads it, so the particular ones come before the general. */
const FORMATS: readonly Format[] = [
  gageCsv,
  { id: 'tenv3', ...nglTenv3 },
  nglTxyz2,
  ntuaCts,
  csrsPpp,
  berneseKin,
  japaneseCsv,
  { id: 'csv', ...headedCsv },
  { id: 'table', ...headerlessTable },
];

export const FORMAT_CHOICES: readonly { id: string; name: string }[] = FORMATS.map(({ id = '', name }) => ({
  id,
  name,
}));

const SHOWN_ROWS = 10;

export class UnknownFormat extends InputError {}

export interface SeriesFile {
  readonly format: string;
  readonly formatId: string;
  readonly layout: Layout;
  /** The fields of the first rows, as written. */
  readonly rows: string[][];
  readonly network: Series[];
  readonly warnings: string[];
}

/** Reads uncompressed content in any known format. `name` is for messages, and names a station if nothing else does. */
export function readSeries(name: string, content: Uint8Array, options: ReadOptions = {}): SeriesFile {
  const file = new TextFile(name, content, options.encoding);
  const chosen = FORMATS.find(({ id }) => id === options.format);
  if (options.format !== undefined && !chosen) file.fail(null, `there is no format ${quote(options.format)}`);
  for (const format of chosen ? [chosen] : FORMATS) {
    const builder = format.read(file, options);
    if (!builder) continue;
    const network = builder.finish();
    for (const doubt of network.map((series) => format.doubt?.(series))) if (doubt) file.warn(null, doubt);
    const rows = file.head
      .filter(looksLikeData)
      .slice(0, SHOWN_ROWS)
      .map((line) => Rows.fieldsOf(file, line, builder.rows.separator));
    const layout = builder.layout ?? { columns: [], unit: null, timeScale: 'utc' };
    return { format: format.name, formatId: format.id ?? '', layout, rows, network, warnings: file.warnings };
  }
  if (chosen) file.fail(file.head[0].number, `this is not laid out as ${chosen.name}`);
  return refuse(file);
}

function refuse(file: TextFile): never {
  const row = file.head.find(looksLikeData);
  const { number, text } = row ?? file.head[0];
  if (row && file.head.filter(looksLikeData).every(isBareTime)) {
    file.fail(number, 'the rows hold times but no coordinates, so this is no position series');
  }
  const advice = row
    ? 'If it is a plain table, give --columns (such as epoch,north,east,up,snorth,seast,sup) and --unit'
    : `Posun reads ${FORMATS.map(({ name }) => name).join(', ')}, and solutions as SINEX, CRD with COV, or ADDNEQ2 output`;
  throw new UnknownFormat(file.name, number, `unknown format at ${quote(text.trim())}. ${advice}`);
}

function isBareTime({ text }: Line): boolean {
  return text.includes(':') && !Number.isNaN(parseEpoch(text.trim()));
}
