// What the series of the Nevada Geodetic Laboratory share: rows start with the site and a date like 07JUN06,
// and the number of fields tells the layouts apart.
import { quote } from '../errors';
import { NOON_MS } from '../geodesy/time';
import { fullYear, MONTHS, startOfDay, twoDigitsAt } from './text/dates';
import { looksLikeData, Rows, separatorOf } from './text/rows';
import type { Line, TextFile } from './text/text-file';

const DATE = /^\d\d[a-z]{3}\d\d$/i;
const MONTH_KEYS = MONTHS.map((month) => keyOfLetters(new TextEncoder().encode(month), 0));

export interface NglTable {
  readonly rows: Rows;
  readonly fields: number;
}

/** The file's rows, if they have one of these numbers of fields. */
export function openNglTable(file: TextFile, fieldCounts: readonly number[]): NglTable | null {
  const fieldsOf = (line: Line): string[] => Rows.fieldsOf(file, line, separatorOf(line.text));
  const dated = file.head.filter((line) => DATE.test(fieldsOf(line)[1] ?? ''));
  const fitting = dated.filter((line) => fieldCounts.includes(fieldsOf(line).length));
  // Going by most rows keeps one damaged row from deciding the layout, or from being taken for a title.
  if (fitting.length === 0 || 2 * fitting.length < dated.length) return null;
  const first = file.head.find((line) => line === dated[0] || (looksLikeData(line) && fieldsOf(line).length > 9));
  const rows = new Rows(file, separatorOf(fitting[0].text), first ?? dated[0]);
  return { rows, fields: fieldsOf(fitting[0]).length };
}

/** Moves to the next row, past the heading that each of several pasted files brings along. */
export function nextNglRow({ rows, fields }: NglTable): boolean {
  while (rows.next()) {
    if (rows.startsWithLetter(1) && rows.text(1).toUpperCase() === 'YYMMMDD') continue;
    rows.expectFields(fields);
    return true;
  }
  return false;
}

export function readNglEpoch(rows: Rows): number {
  const epochMs = rows.parse(1, parseDate);
  return Number.isNaN(epochMs) ? rows.fail(`the date ${quote(rows.text(1))} is not one like 07JUN06`) : epochMs;
}

function parseDate(bytes: Uint8Array, start: number, end: number): number {
  const month = end - start === 7 ? MONTH_KEYS.indexOf(keyOfLetters(bytes, start + 2)) + 1 : 0;
  return startOfDay(fullYear(twoDigitsAt(bytes, start)), month, twoDigitsAt(bytes, start + 5)) + NOON_MS;
}

/** Three letters as one number, whatever their case. */
function keyOfLetters(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2] | 0x202020;
}
