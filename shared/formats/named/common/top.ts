// The top of a file, by which its format is recognised: the lines above the rows, and the first rows.
import { MAX_HEADER_LINES, MAX_LONG_HEADER_LINES } from '../../limits';
import { parseTypedNumber } from '../../text/numbers';
import { looksLikeData, Rows, type Separator, separatorOf } from '../../text/rows';
import type { Line, TextFile } from '../../text/text-file';
import { Header } from './header';

export interface Top {
  readonly header: Header;
  readonly rowLines: readonly Line[];
  readonly rows: readonly (readonly string[])[];
  /** A row with the usual number of fields, so that one damaged row does not decide the layout. Empty if there is none. */
  readonly typical: readonly string[];
}

/** A header's line may be mostly numbers too: `4-character ID, 00NA` or `Position: 1 2 3`. */
const KEY = /^\W*\d-[a-z]{5}|^[^\d]*[a-z][\s,;"]*:/i;

const tops = new WeakMap<TextFile, Top>();

export function topOf(file: TextFile): Top {
  const top = tops.get(file) ?? readTop(file);
  tops.set(file, top);
  return top;
}

function readTop(file: TextFile): Top {
  const hasLongHeader = file.head.length === MAX_HEADER_LINES && file.head.filter(isRow).length < 10;
  const lines = hasLongHeader ? file.firstLines(MAX_LONG_HEADER_LINES) : file.head;
  const rowLines = lines.filter(isRow).slice(0, MAX_HEADER_LINES);
  const rows = rowLines.map((line) => Rows.fieldsOf(file, line, separatorIn(file, line)));
  const alike = rows.map((row) => rows.filter(({ length }) => length === row.length).length);
  const header = new Header(lines.filter(({ number }) => number < (rowLines[0]?.number ?? Infinity)));
  return { header, rowLines, rows, typical: rows[alike.indexOf(Math.max(...alike))] ?? [] };
}

/** A tab that indents a row is a blank, and opens no empty field. */
export function separatorIn(file: TextFile, { start, text }: Line): Separator {
  const separator = separatorOf(text);
  return separator === '\t' && file.decode(start, start + 1) === '\t' ? ' ' : separator;
}

export function isRow(line: Line): boolean {
  return !KEY.test(line.text) && looksLikeData({ ...line, text: line.text.replace(/\bnan\b/gi, '0') });
}

/** Whether at least half of the first rows pass a test. */
export function mostRows(file: TextFile, fits: (fields: readonly string[]) => boolean): boolean {
  const { rows } = topOf(file);
  return rows.length > 0 && 2 * rows.filter(fits).length >= rows.length;
}

/** NaN for what is no number. */
export function numberIn(text = ''): number {
  return parseTypedNumber(text)?.value ?? Number.NaN;
}

export function isYear(text: string): boolean {
  return numberIn(text) >= 1970 && numberIn(text) < 2200;
}

export function isMjd(text: string): boolean {
  return numberIn(text) >= 40_000 && numberIn(text) < 100_000;
}

export function decimalsOf(text = ''): number {
  return /[.,](\d+)$/.exec(text)?.[1].length ?? 0;
}

/** Browsers and packers add endings of their own. */
export function hasExtension(file: TextFile, extension: string): boolean {
  return new RegExp(`\\.${extension}(\\.(txt|csv|gz|z))*$`, 'i').test(file.baseName);
}
