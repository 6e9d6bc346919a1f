// The dates of a plain table: where one stands among a row's words, and what they all mean.
import { DAY_MS, floorDay, NOON_MS } from '../../geodesy/time';
import type { ReadOptions } from '../format';
import type { Column } from '../table/columns';
import { EpochColumn } from '../table/epoch-column';
import { parseEpoch } from '../text/dates';
import { Rows } from '../text/rows';
import type { TextFile } from '../text/text-file';
import type { When } from './catalogue';
import { type TableRow, textFileOf } from './table-row';

/** A decimal year, or an MJD from 1990 on. */
const DAY_NUMBER = /^((19|20)\d\d[.,]\d+|(4[89]|[5-8]\d)\d{3}([.,]\d*)?)$/;
/** Perhaps no valid date, which is then an error rather than a description. */
const SHAPE_OF_DATE = /^(\d{4}([-./])\d\d?\2\d\d?|\d\d?([-./])\d\d?\3\d{4})/;
const CLOCK_WORD = /^([+-]?\d\d?:\d\d\S*|[ap]m|utc|gmt|z)$/i;
const MOST_WORDS_OF_DATE = 3;
/** Further to the right, a date is more likely mentioned by the description. */
const MOST_CELLS_BEFORE = 12;

export interface DatedCells {
  readonly before: string[];
  /** With its time of day. */
  readonly date: string;
  readonly after: string[];
}

/** Splits a row at its first date, which may take several cells, as in `21. 3. 2023 12:00`. */
export function splitAtDate(cells: readonly string[]): DatedCells | null {
  const words = cells.slice(0, MOST_CELLS_BEFORE + 8).map((cell) => cell.replace(/[,;:]$/, ''));
  for (let start = 0; start < Math.min(words.length, MOST_CELLS_BEFORE); start++) {
    const length = lengthOfDate(words, start);
    // A station's number may look like an MJD.
    const isStation = /^\d{5}$/.test(words[start]) && SHAPE_OF_DATE.test(words[start + 1] ?? '');
    if (length === 0 || isStation) continue;
    let end = start + length;
    let date = words.slice(start, end).join(' ');
    if (length === MOST_WORDS_OF_DATE && /^\d{4} \d+ \d+ \d\d \d\d$/.test(words.slice(start, end + 2).join(' '))) {
      const parts = /^\d\d$/.test(words[end + 2] ?? '') ? 3 : 2;
      date += ` ${words.slice(end, end + parts).join(':')}`;
      end += parts;
    }
    while (CLOCK_WORD.test(words[end] ?? '') && /:/.test(date + words[end])) date += ` ${words[end++]}`;
    return { before: cells.slice(0, start), date, after: cells.slice(end) };
  }
  return null;
}

function lengthOfDate(words: readonly string[], start: number): number {
  const first = words[start];
  if (DAY_NUMBER.test(first) || (SHAPE_OF_DATE.test(first) && !/\s\D{4}|[,;|]\D/.test(first))) return 1;
  for (let length = 1; length <= MOST_WORDS_OF_DATE; length++) {
    const text = words.slice(start, start + length).join(' ');
    const years = (['dmy', 'mdy'] as const).map((order) => new Date(parseEpoch(text, order)).getUTCFullYear());
    if (years.some((year) => year >= 1900 && year < 2200)) return length;
  }
  return 0;
}

/** The dates are set apart as a table of their own, each on its line, to be read just as those of a series are. */
export function readDates(
  file: TextFile,
  columns: readonly Column[],
  rows: readonly TableRow[],
  options: ReadOptions,
): When[] {
  const lines = Array.from({ length: rows[rows.length - 1].line }, () => '');
  for (const { line, dateCells } of rows) {
    if (!/\d/.test(dateCells.join(''))) file.fail(line, 'the row has no date like 2011-02-15; put # before a comment');
    lines[line - 1] = dateCells.map((cell) => `"${cell.replace(/["\p{Cc}]/gu, '?')}"`).join('\t');
  }
  const dates = textFileOf(file.name, lines);
  const cursor = new Rows(dates, '\t', { number: 1, start: 0 });
  const epochs = new EpochColumn(columns, options);
  const hourField = columns.findIndex(({ name }) => name === 'hour');
  let areAllAtMidnight = true;
  const whens = rows.map(({ dateCells }) => {
    cursor.next();
    const atMs = epochs.read(cursor);
    areAllAtMidnight &&= atMs % DAY_MS === 0;
    const text = dateCells.join(' ').trim();
    const hasClock = hourField >= 0 || /\d:\d\d(?!\d)|\dT\d|^\d{12}/i.test(text);
    // A day given as a number falls on midnight or noon, and a year with three decimals resolves only nine hours.
    const isDayOnly = !hasClock && (atMs % (DAY_MS / 2) === 0 || /^\d{4}[.,]\d{1,3}$/.test(text));
    return { atMs: isDayOnly ? floorDay(atMs) + NOON_MS : atMs, isDayOnly };
  });
  // Decimal years that all hit midnight to the second leave no doubt of their kind.
  if (!areAllAtMidnight) file.warnings.push(...dates.warnings);
  return whens;
}
