import { quote } from '../../errors';
import { count } from '../../wording';
import { MAX_ROWS } from '../limits';
import { parsePointedNumber, parseTypedNumber } from './numbers';
import type { Line, TextFile } from './text-file';

/** A blank stands for any run of blanks and tabs. */
export const SEPARATORS = ['\t', ';', ',', '|', ' '] as const;
export type Separator = (typeof SEPARATORS)[number];

const [TAB, BLANK, QUOTE, HASH, CAPITAL_A, END_OF_FILE_MARK] = [...'\t "#A\x1a'].map((text) => text.charCodeAt(0));

/** The separator of a row of data, for files with no heading to tell it by. */
export function separatorOf(row: string): Separator {
  const text = row.trim();
  const unmistakable = (['\t', ';', '|'] as const).find((separator) => text.includes(separator));
  // Tabs that only pad columns are blanks.
  if (unmistakable) return unmistakable === '\t' && /\t[\t ]| \t/.test(text) ? ' ' : unmistakable;
  const words = text.split(/ +/);
  const onlyDecimalCommas = words.length > 2 && words.every((word) => /^[^,]*(\d,\d[^,]*)?$/.test(word));
  return text.includes(',') && !onlyDecimalCommas ? ',' : ' ';
}

/** A cursor over the rows of a table. It passes over empty rows and `#` comments, and reads fields from the bytes. */
export class Rows {
  line = 0;
  /** The number of fields in this row. */
  length = 0;
  private lineStart = 0;
  private lineEnd = 0;
  private nextStart: number;
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly separatorByte: number;
  private decimalMark: '.' | ',' | null = null;
  private shortestLastField = Infinity;

  /** The first `next()` arrives at the line `from`. */
  constructor(
    readonly file: TextFile,
    readonly separator: Separator,
    private readonly from: Pick<Line, 'number' | 'start'>,
  ) {
    this.separatorByte = separator.charCodeAt(0);
    this.line = from.number - 1;
    this.nextStart = from.start;
  }

  /** The fields of one line, which may stand behind a `#`. */
  static fieldsOf(file: TextFile, line: Line, separator: Separator): string[] {
    const rows = new Rows(file, separator, line);
    rows.advance();
    rows.split(line.start + (/^[ \t]*[#%*]+/.exec(line.text)?.[0].length ?? 0));
    return Array.from({ length: rows.length }, (_, field) => rows.text(field));
  }

  /** A second cursor whose first `next()` arrives at this row. */
  fork(): Rows {
    return new Rows(this.file, this.separator, { number: this.line, start: this.lineStart });
  }

  /** An upper bound on the rows that this cursor visits. */
  countRows(): number {
    const lines = new Rows(this.file, this.separator, this.from);
    let rows = 0;
    while (lines.advance()) {
      if (lines.lineEnd > lines.lineStart && ++rows > MAX_ROWS) lines.fail(`the limit is ${MAX_ROWS} rows a file`);
    }
    return rows;
  }

  next(): boolean {
    while (this.advance()) {
      this.split(this.lineStart);
      let first = 0;
      while (first < this.length && this.isEmpty(first)) first++;
      if (first === this.length) continue;
      const { bytes } = this.file;
      const start = this.starts[first];
      const isComment = first === 0 && bytes[start] === HASH && bytes[start - 1] !== QUOTE;
      if (!isComment && bytes[start] !== END_OF_FILE_MARK) return true;
    }
    return false;
  }

  text(field: number): string {
    if (field >= this.length) return '';
    const text = this.file.decode(this.starts[field], this.ends[field]);
    return (this.file.bytes[this.starts[field] - 1] === QUOTE ? text.replaceAll('""', '"') : text).trim();
  }

  /** NaN when the cell is empty or says NaN. Anything else that is no number is an error. */
  number(field: number, name: string): number {
    const fast = parsePointedNumber(this.file.bytes, this.starts[field], this.ends[field]);
    const typed = Number.isNaN(fast) ? parseTypedNumber(this.text(field)) : undefined;
    if (typed === null) this.fail(`${name} is not a number: ${quote(this.text(field))}`);
    const mark = typed ? typed.decimalMark : '.';
    if (mark !== null && mark !== this.decimalMark) {
      if (this.decimalMark !== null) {
        this.fail(
          `${name} is ${quote(this.text(field))}, but earlier numbers have "${this.decimalMark}" as decimal mark`,
        );
      }
      this.decimalMark = mark;
    }
    return typed ? typed.value : fast;
  }

  /** Makes one field of this and the next, as of a date and its time of day between blanks. */
  joinWithNext(field: number): void {
    this.ends.splice(field, 1);
    this.starts.splice(field + 1, 1);
    this.length--;
  }

  /** Demands `least` fields, and nothing but empty cells after `most`. */
  expectFields(least: number, most = least): void {
    let filled = this.length;
    while (filled > most && this.isEmpty(filled - 1)) filled--;
    const isUnfinished = this.lineEnd === this.file.bytes.length;
    if (filled < least || filled > most) {
      const hint = filled < least && isUnfinished ? '; the file seems to be cut short' : '';
      this.fail(`the row has ${count(filled, 'field')} where ${most} are expected${hint}`);
    }
    // A cut inside the very last number leaves a row that still reads.
    const lastField = this.ends[this.length - 1] - this.starts[this.length - 1];
    if (
      isUnfinished &&
      this.length === least &&
      lastField < this.shortestLastField &&
      this.line > this.from.number + 2
    ) {
      this.file.warn(this.line, 'the last value is shorter than all above it; the file may be cut short');
    }
    this.shortestLastField = Math.min(this.shortestLastField, lastField);
  }

  startsWithLetter(field: number): boolean {
    return field < this.length && this.file.bytes[this.starts[field]] >= CAPITAL_A;
  }

  guessesEncoding(field: number): boolean {
    return this.file.guessesEncoding(this.starts[field], this.ends[field]);
  }

  fail(cause: string): never {
    return this.file.fail(this.line, cause);
  }

  private isEmpty(field: number): boolean {
    return this.starts[field] === this.ends[field];
  }

  private advance(): boolean {
    if (this.nextStart >= this.file.bytes.length) return false;
    this.lineStart = this.nextStart;
    this.lineEnd = this.file.endOfLine(this.lineStart, ++this.line);
    this.nextStart = this.file.startOfNextLine(this.lineEnd);
    return true;
  }

  private split(from: number): void {
    const { bytes } = this.file;
    const { lineEnd, separatorByte } = this;
    const byBlanks = separatorByte === BLANK;
    const tabPads = separatorByte !== TAB;
    this.length = 0;
    for (let at = from; at <= lineEnd; at++) {
      while (at < lineEnd && (bytes[at] === BLANK || (tabPads && bytes[at] === TAB))) at++;
      if (byBlanks && at === lineEnd) return;
      const start = at;
      const closingQuote = bytes[at] === QUOTE ? this.closingQuote(at) : -1;
      at = Math.max(at, closingQuote);
      while (at < lineEnd && bytes[at] !== separatorByte && !(byBlanks && bytes[at] === TAB)) at++;
      let end = at;
      while (end > start && (bytes[end - 1] === BLANK || bytes[end - 1] === TAB)) end--;
      const quotes = closingQuote === end - 1 && end > start ? 1 : 0;
      this.starts[this.length] = start + quotes;
      this.ends[this.length++] = end - quotes;
    }
  }

  private closingQuote(opening: number): number {
    const { bytes } = this.file;
    for (let at = opening + 1; at < this.lineEnd; at++) {
      if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) return at - 1;
    }
    return -1;
  }
}

/** Whether a line is a row of numbers rather than a title or a heading. A garbled row still counts as one. */
export function looksLikeData({ text }: Line): boolean {
  if (/^\s*[#%*]/.test(text)) return false;
  const words = text.split(/[\s,;|"]+/).filter((word) => word !== '');
  const numbers = words.filter((word) => /^[+-]?\.?\d/.test(word)).length;
  return numbers >= 2 && numbers > words.length / 2;
}
