import { quote } from '../../errors';
import { count } from '../../wording';
import { MAX_ROWS } from '../limits';
import { hasPoint, parsePlainNumber, parseTypedNumber } from './numbers';
import type { Line, TextFile } from './text-file';

/** A blank stands for any run of blanks and tabs. */
export const SEPARATORS = ['\t', ';', ',', '|', ' '] as const;
export type Separator = (typeof SEPARATORS)[number];

const [TAB, BLANK, QUOTE, HASH, DIGIT_ZERO, CAPITAL_A, END_OF_FILE_MARK] = [...'\t "#0A\x1a'].map((text) =>
  text.charCodeAt(0),
);
const COMMENT_MARKS = /^[ \t]*[#%*]+/;
const MAYBE_THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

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
  /** For each decimal mark met so far: a number in which it could as well set off thousands, or '' if none. */
  private readonly marks: { '.'?: string; ','?: string } = {};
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

  /** The fields of one line, which may stand behind a `#`, without the empty ones at its end. */
  static fieldsOf(file: TextFile, line: Line, separator: Separator): string[] {
    const rows = new Rows(file, separator, line);
    rows.advance();
    rows.split(line.start + (COMMENT_MARKS.exec(line.text)?.[0].length ?? 0));
    const fields = Array.from({ length: rows.length }, (_, field) => rows.text(field));
    return fields.slice(0, fields.findLastIndex((field) => field !== '') + 1);
  }

  /** A second cursor whose first `next()` arrives at this row. */
  fork(): Rows {
    return new Rows(this.file, this.separator, { number: this.line, start: this.lineStart });
  }

  /** A second cursor whose first `next()` arrives at this one's first row. */
  fromStart(): Rows {
    return new Rows(this.file, this.separator, this.from);
  }

  /** An upper bound on the rows that this cursor visits. */
  countRows(): number {
    const lines = this.fromStart();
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
      const isRemark = first === 0 && bytes[start] === HASH && bytes[start - 1] !== QUOTE;
      if (!isRemark && bytes[start] !== END_OF_FILE_MARK) return true;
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
    const fast = this.parse(field, parsePlainNumber);
    const typed = Number.isNaN(fast) ? parseTypedNumber(this.text(field)) : undefined;
    if (typed === null) this.fail(`${name} is not a number: ${quote(this.text(field))}`);
    const mark = typed ? typed.decimalMark : this.parse(field, hasPoint) && '.';
    if (mark) this.checkDecimalMark(mark, field, name);
    return typed ? typed.value : fast;
  }

  /** Hands a field's bytes to a parser. */
  parse<T>(field: number, parser: (bytes: Uint8Array, start: number, end: number) => T): T {
    return parser(this.file.bytes, this.starts[field], this.ends[field]);
  }

  /** Makes one field of this and the next, as of a date and its time of day between blanks. */
  joinWithNext(field: number): void {
    this.ends.splice(field, 1);
    this.starts.splice(field + 1, 1);
    this.length--;
  }

  /** A field too few or too many would shift the rest, so only empty cells may follow the expected ones. */
  expectFields(expected: number): void {
    let filled = this.length;
    while (filled > expected && this.isEmpty(filled - 1)) filled--;
    const isUnfinished = this.lineEnd === this.file.bytes.length;
    if (filled !== expected) {
      const hint = filled < expected && isUnfinished ? '; the file seems to be cut short' : '';
      this.fail(`the row has ${count(filled, 'field')} where ${expected} are expected${hint}`);
    }
    // A cut inside the very last number leaves a row that still reads.
    const lastField = this.ends[this.length - 1] - this.starts[this.length - 1];
    if (
      isUnfinished &&
      this.length === expected &&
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

  startsWithDigit(field: number): boolean {
    const digit = this.file.bytes[this.starts[field]] - DIGIT_ZERO;
    return field < this.length && digit >= 0 && digit <= 9;
  }

  wholeLine(): string {
    return this.file.decode(this.lineStart, this.lineEnd).trim();
  }

  guessesEncoding(field: number): boolean {
    return this.file.guessesEncoding(this.starts[field], this.ends[field]);
  }

  fail(cause: string): never {
    return this.file.fail(this.line, cause);
  }

  /** Beside numbers like 5.5, the comma of 1,234 may mean either thing. */
  private checkDecimalMark(mark: '.' | ',', field: number, name: string): void {
    const { marks } = this;
    if (!marks[mark]) {
      const mayGroup = this.file.bytes[this.ends[field] - 4] < DIGIT_ZERO && MAYBE_THOUSANDS.test(this.text(field));
      marks[mark] = mayGroup ? this.text(field) : '';
    }
    const doubtful = marks['.'] !== undefined && marks[','] !== undefined && (marks[','] || marks['.']);
    if (doubtful)
      this.fail(`with ${name} the file has both decimal points and commas, so ${quote(doubtful)} is ambiguous`);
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

/** For the lines above a table's rows. */
export function isComment({ text }: Line): boolean {
  return COMMENT_MARKS.test(text.trimStart());
}

/** Whether a line is a row of numbers rather than a title or a heading. A garbled row still counts as one. */
export function looksLikeData(line: Line): boolean {
  if (isComment(line)) return false;
  const words = line.text.split(/[\s,;|"]+/).filter((word) => word !== '');
  const numbers = words.filter((word) => /^[+-]?\.?\d/.test(word)).length;
  return numbers >= 2 && numbers > words.length / 2;
}
