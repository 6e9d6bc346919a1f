// A table of one's own: a date, and perhaps a station, a time, a kind and a description.
import { EVERY_STATION } from '../../history/match';
import { boundedLines } from '../bernese/lines';
import type { ReadOptions } from '../format';
import { MAX_HEADER_LINES } from '../limits';
import { type Column, columnsNamed } from '../table/columns';
import { findHeading } from '../table/heading';
import type { TextFile } from '../text/text-file';
import { bareRows } from './bare-rows';
import { type Catalogue, type Happening, type Logged, UnknownHistory } from './catalogue';
import { described, kindIn } from './description';
import { findHistoryHeading, headedRows } from './headed-rows';
import { readDates, splitAtDate } from './table-date';
import { isRow, type TableRow, tidied } from './table-row';

const STATION_AND_YEAR = /^\s*(?=\d*[a-z])\w+\s+(19|20)\d\d\.\d+\s*$/i;
const NUMBER = /^([+\-−]?[.,]?\d[\d.,]*(e[+-]?\d+)?|nan)$/i;

/** Rows of `site year` are a plain table that no series can be mistaken for. */
export const stepFile: Catalogue = {
  name: 'step file',
  recognises(file) {
    const rows = file.head.filter(({ text }) => isRow(text));
    return rows.length > 0 && rows.every(({ text }) => STATION_AND_YEAR.test(text));
  },
  read: (file, options) => readPlainTable(file, options) ?? [],
};

/** Null for a file that is no table of dates. */
export function readPlainTable(written: TextFile, options: ReadOptions): Logged[] | null {
  const coordinates = findHeading(written);
  if (coordinates) refuseSeries(written, coordinates.line.number, 'the heading names coordinates');
  // The first lines turn a long series away at once.
  if (written.head.length === MAX_HEADER_LINES && !tableIn(tidied(written, written.head))) return null;
  const file = tidied(written, boundedLines(written));
  const table = tableIn(file);
  if (!table) return null;
  const { dateColumns, rows } = table;
  if (rows.length === 0) file.fail(file.head[file.head.length - 1].number, 'no rows follow the heading');
  const whens = readDates(file, dateColumns, rows, options);
  const twice = rows.find(({ description }) => splitAtDate(description.split(/,? /, 1)));
  if (twice) file.warn(twice.line, 'only the first date of a row is read; give each date a row of its own');
  written.warnings.push(...file.warnings);
  return rows.map((row, rank) => {
    const isForAll = /^(|\*|-|all( stations| sites)?)$/i.test(row.station);
    return { station: isForAll ? EVERY_STATION : row.station, ...whens[rank], ...happeningIn(row) };
  });
}

function tableIn(file: TextFile): { dateColumns: Column[]; rows: TableRow[] } | null {
  const heading = findHistoryHeading(file);
  const { dateColumns, rows } = heading
    ? headedRows(file, heading)
    : { dateColumns: columnsNamed(['epoch']), rows: bareRows(file) };
  if (!rows) return null;
  const measured = rows.filter(holdsMeasurements);
  if (measured.length > 0 && 2 * measured.length >= rows.length) {
    refuseSeries(file, measured[0].line, 'the rows hold numbers');
  }
  return { dateColumns, rows };
}

function refuseSeries(file: TextFile, line: number, sign: string): never {
  throw new UnknownHistory(file.name, line, `${sign}, so this is a series rather than a station's history`);
}

/** A description may mention a number, as in "earthquake 6.7", but a series has little else. */
function holdsMeasurements({ station, kind, description, unread }: TableRow): boolean {
  const cells = `${description} ${unread}`
    .split(/[\s;|]+|,(?!\d+\b(?![.,]))/)
    .filter((cell) => /[\p{L}\d]/u.test(cell));
  const numbers = cells.filter((cell) => NUMBER.test(cell)).length;
  if (NUMBER.test(station) && /\D/.test(station)) return true;
  if (kindIn(`${kind} ${description}`)) return numbers >= 3 && 2 * numbers > cells.length;
  return numbers > 0 && (2 * numbers >= cells.length || NUMBER.test(cells[0]));
}

function happeningIn({ kind, description }: TableRow): Happening {
  const stated = kindIn(kind) ?? (/^offset$/i.test(kind) ? 'offset' : null);
  if (stated) return described(description || kind, stated);
  return described([kind, description].filter(Boolean).join(': '));
}
