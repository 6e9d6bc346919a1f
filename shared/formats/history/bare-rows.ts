// A plain table with no heading, whose rows are taken apart around their dates.
//   POTS 2011-02-15 new antenna
//   2011-03-11 05:46; earthquake
import { quote } from '../../errors';
import { HISTORY_KINDS } from '../../history/entry';
import { boundedLines } from '../bernese/lines';
import { Rows, SEPARATORS } from '../text/rows';
import type { Line, TextFile } from '../text/text-file';
import { kindIn } from './description';
import { type DatedCells, splitAtDate } from './table-date';
import { isRow, type TableRow } from './table-row';

interface BareRow extends DatedCells {
  readonly line: number;
  /** Blanks separate the cells, so that they are mere words. */
  readonly isWords: boolean;
}

const CODE = /^[A-Z\d_]{4}(\d\d[A-Z]{3})?$/;

function bareRow(file: TextFile, line: Line): BareRow | null {
  for (const separator of SEPARATORS) {
    if (separator !== ' ' && !line.text.includes(separator)) continue;
    const dated = splitAtDate(Rows.fieldsOf(file, line, separator).filter(Boolean));
    if (!dated) continue;
    // In `POTS 2011-02-15 new antenna, 2011-02-16` the comma is the description's.
    if (separator !== ' ' && splitAtDate(dated.before.join(' ').split(' '))) continue;
    return { ...dated, line: line.number, isWords: separator === ' ' };
  }
  return null;
}

/** Null unless most of the first lines, below any title, have a date. */
export function bareRows(file: TextFile): TableRow[] | null {
  const head = file.head.filter(({ text }) => isRow(text));
  const isDated = head.map((line) => bareRow(file, line) !== null);
  const first = isDated.indexOf(true);
  if (first < 0 || 2 * isDated.filter(Boolean).length < head.length - Math.min(first, 5)) return null;
  for (const { number, text } of head.slice(0, first)) {
    if (/\d\d/.test(text)) file.warn(number, `${quote(text.trim())} has no date, and is taken for a title`);
  }
  const rows: BareRow[] = [];
  for (const line of boundedLines(file, head[first])) {
    if (!isRow(line.text)) continue;
    // A row with no date is refused once the file is known to be no series.
    rows.push(bareRow(file, line) ?? { line: line.number, before: [], date: '', after: [], isWords: true });
  }
  const stationFollows = rows.every(hasStationAfterDate);
  if (stationFollows)
    file.warn(rows[0].line, `${quote(rows[0].after[0])} is read as a station; a heading would settle it`);
  return rows.map((row) => {
    const { station, cells } = stationFollows
      ? { station: row.after[0], cells: row.after.slice(1) }
      : stationBefore(file, row);
    const kind = row.isWords
      ? undefined
      : cells.find((cell) => HISTORY_KINDS.some((one) => one === cell.toLowerCase()));
    const description = cells.filter((cell) => cell !== kind).join(row.isWords ? ' ' : ', ');
    return { line: row.line, dateCells: [row.date], station, kind: kind ?? '', description, unread: '' };
  });
}

/** A code in capitals, or a cell of one word with more cells behind it. */
function hasStationAfterDate({ before, after, isWords }: BareRow): boolean {
  const [name = ''] = after;
  if (before.length > 0 || kindIn(name) || /^(offset|jump|step)$/i.test(name) || !/\p{L}/u.test(name)) return false;
  return CODE.test(name) || (!isWords && after.length > 1 && !name.includes(' '));
}

/** What stands before the date is the station, unless it says what happened. */
function stationBefore(
  file: TextFile,
  { before, after, isWords, line }: BareRow,
): { station: string; cells: string[] } {
  const [first = '', ...others] = before.map((cell) => cell.replace(/[,;:]$/, ''));
  const name = [first, ...others].join(' ');
  const isCoded = CODE.test(first);
  if (kindIn(isWords && !isCoded ? name : first)) return { station: '', cells: [...before, ...after] };
  const isOneName = isWords && (isCoded ? /^\d{5}[MS]\d{3}\w*$/.test(others.join(' ')) : others.length > 0);
  if (!isOneName || others.some((word) => /\d[.,]\d/.test(word)))
    return { station: first, cells: [...others, ...after] };
  if (!isCoded && (after.length === 0 || others.length > 2)) {
    file.fail(
      line,
      `${quote(name)} may be a station or a description; add a heading such as "station,date,description"`,
    );
  }
  return { station: name, cells: after };
}
