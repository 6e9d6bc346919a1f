// The rows of a catalogue that a program has written, one event a line.
import { quote } from '../../errors';
import { count } from '../../wording';
import { boundedLines, isBlank } from '../bernese/lines';
import type { Line, TextFile } from '../text/text-file';
import type { Logged } from './catalogue';

/** The entries of one row, or why it cannot be read. */
export type RowReader = (words: string[], line: Line) => Logged[] | string;

const MOST_ROWS_NAMED = 5;

export function wordsOf(text: string): string[] {
  return text.trim().split(/\s+/);
}

/** One faulty row among a provider's many thousands is left out with a warning, so that it does not cost the rest. */
export function readListing(file: TextFile, from: Line | undefined, read: RowReader): Logged[] {
  const entries: Logged[] = [];
  const rows: Line[] = [];
  let faults = 0;
  for (const line of boundedLines(file, from)) {
    if (isBlank(line.text) || line.text.trimStart().startsWith('#')) continue;
    const result = read(wordsOf(line.text), line);
    rows.push(line);
    if (typeof result !== 'string') entries.push(...result);
    else if (++faults <= MOST_ROWS_NAMED) file.warn(line.number, `${result}; the row is left out`);
  }
  if (faults > MOST_ROWS_NAMED) file.warn(null, `${faults} of ${count(rows.length, 'row')} are left out`);
  warnOfCut(file, rows);
  return entries;
}

/** Whole files may lack their last line's end too, but then that row lines up with the one above, or ends like another. */
function warnOfCut(file: TextFile, rows: readonly Line[]): void {
  const [last, above] = [rows.at(-1), rows.at(-2)];
  const shapeOf = (row?: Line): string | undefined => row?.text.replace(/\S/g, 'x');
  if (!last) file.warn(null, 'the file has no rows, and may be cut short');
  else if (file.endOfLine(last.start, last.number) === file.bytes.length && shapeOf(last) !== shapeOf(above)) {
    const ending = ` ${wordsOf(last.text).at(-1)}`;
    if (!rows.some((row) => row !== last && row.text.trimEnd().endsWith(ending))) {
      file.warn(last.number, 'the last line has no end; the file may be cut short');
    }
  }
}

/** NaN for anything but a plain number. */
export function numberIn(word = ''): number {
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d\d?)?$/i.test(word) ? Number(word) : Number.NaN;
}

export function notLike(example: string, { text }: Line): string {
  return `${quote(text.trim())} is not like "${example}"`;
}
