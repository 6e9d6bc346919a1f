import { quote } from '../errors';
import type { Series } from '../series/series';
import { berneseKin } from './bernese/kin';
import { bernesePlt } from './bernese/plt';
import type { Format, ReadOptions } from './format';
import { headedCsv } from './headed-csv';
import { headerlessTable } from './headerless-table';
import type { Layout } from './layout';
import { col } from './named/col';
import { hasItsColumns } from './named/common/convention';
import { csrsPpp } from './named/csrs-ppp';
import { earthScopeGeoCsv } from './named/earthscope-geocsv';
import { gageCsv } from './named/gage-csv';
import { geonetPos } from './named/geonet-pos';
import { geonetTilde } from './named/geonet-tilde';
import { hectorMom } from './named/hector-mom';
import { igsSeries } from './named/igs-series';
import { japaneseCsv } from './named/japanese-csv';
import { jplSeries, tseries } from './named/jpl-series';
import { neu } from './named/neu';
import { nglKenv, nglLlh, nglTenv, nglTxyz2, tenu } from './named/ngl-tables';
import { ntuaCts } from './named/ntua-cts';
import { pboPos } from './named/pbo-pos';
import { rtklibPos } from './named/rtklib-pos';
import { sinexTms } from './named/sinex-tms';
import { spotgins } from './named/spotgins';
import { nglTenv3 } from './ngl-tenv3';
import { refuse, refuseLookAlike } from './refusal';
import type { SeriesBuilder } from './series-builder';
import { TextFile } from './text/text-file';

export { UnknownFormat } from './refusal';

/** The first that recognises a file reads it, so the particular ones come before the general. */
// biome-ignore format: known by a title or heading, by the rows, by a convention, and any table
const FORMATS: readonly Format[] = [
  gageCsv, pboPos, sinexTms, spotgins, geonetPos, csrsPpp, berneseKin, japaneseCsv, col, tseries, nglKenv,
  earthScopeGeoCsv, geonetTilde,
  nglTenv3, nglTxyz2, nglTenv, nglLlh, ntuaCts, jplSeries, rtklibPos, bernesePlt, igsSeries,
  hectorMom, neu, tenu,
  headedCsv, headerlessTable,
];

/** With `--columns` that fit, these are plain tables: scripts rely on the values and station names that this gives. */
const YIELDING: readonly Format[] = [pboPos, spotgins, nglKenv, hectorMom];

export const FORMAT_CHOICES: readonly { id: string; name: string }[] = FORMATS.map(({ id, name }) => ({ id, name }));

const SHOWN_ROWS = 10;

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
  if (!chosen) refuseLookAlike(file);
  const offered = hasItsColumns(file, options) ? FORMATS.filter((format) => !YIELDING.includes(format)) : FORMATS;
  for (const format of chosen ? [chosen] : offered) {
    const builder = format.read(file, options);
    if (!builder) continue;
    const network = builder.finish();
    for (const doubt of network.map((series) => format.doubt?.(series))) if (doubt) file.warn(null, doubt);
    const { layout = { columns: [], unit: null, timeScale: 'utc' } } = builder;
    return {
      format: format.name,
      formatId: format.id,
      layout,
      rows: firstRows(builder),
      network,
      warnings: file.warnings,
    };
  }
  if (chosen) file.fail(file.head[0].number, `this is not laid out as ${chosen.name}`);
  return refuse(
    file,
    FORMATS.map((format) => format.name),
  );
}

function firstRows(builder: SeriesBuilder): string[][] {
  const shown: string[][] = [];
  for (const rows = builder.rows.fromStart(); shown.length < SHOWN_ROWS && rows.next(); ) {
    const fields = Array.from({ length: rows.length }, (_, field) => rows.text(field));
    // A heading or a closing line has no field that starts as a number does.
    if (fields.some((field) => /^[+-]?\.?\d/.test(field))) shown.push(fields);
  }
  return shown;
}
