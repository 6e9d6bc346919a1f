import { quote } from '../../errors';
import { count } from '../../wording';
import { MAX_LINE_BYTES } from '../limits';
import { Fields, NO_MARK } from './fields';
import { LINE_TOO_LONG } from './line-count';
import { parsePlainNumber, parseTypedNumber } from './numbers';
import type { Line, TextFile } from './text-file';

/** A blank stands for any run of blanks and tabs. */
export const SEPARATORS = ['\t', ';', ',', '|', ' '] as const;
export type Separator = (typeof SEPARATORS)[number];

const END_OF_FILE_MARK = 26;
const QUOTE = 34;
const HASH = 35;
const PERCENT = 37;
const ASTERISK = 42;
const DIGIT_ZERO = 48;
const CAPITAL_A = 65;
const REMEMBERED_TEXTS = 4096;
const COMMENT_MARKS = /^[ \t]*[#%*]+/;
const MAYBE_THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Every format asks for the fields of the same first lines. */
const FIELDS_OF_LINES = new WeakMap<Line, Partial<Record<Separator, readonly string[]>>>();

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
  private lineStart = 0;
  private lineEnd = 0;
  private nextStart: number;
  private readonly bytes: Uint8Array;
  private readonly fields: Fields;
  /** For each decimal mark met so far: a number in which it could as well set off thousands, or '' if none. */
  private readonly marks: { '.'?: string; ','?: string } = {};
  /** The byte of the only decimal mark so far, or NO_MARK. */
  private onlyMark = NO_MARK;
  private hasDoubtfulNumber = false;
  private remembered?: { start: number; length: number; text: string }[];
  private shortestLastField = MAX_LINE_BYTES;

  /** The first `next()` arrives at the line `from`. */
  constructor(
    readonly file: TextFile,
    readonly separator: Separator,
    private readonly from: Pick<Line, 'number' | 'start'>,
  ) {
    this.bytes = file.bytes;
    this.fields = new Fields(file.bytes, separator.charCodeAt(0));
    this.line = from.number - 1;
    this.nextStart = from.start;
  }

  /** The fields of one line, which may stand behind a `#`, as a rule without the empty ones at its end. */
  static fieldsOf(file: TextFile, line: Line, separator: Separator, keepsEmpty = false): string[] {
    const known = FIELDS_OF_LINES.get(line) ?? {};
    known[separator] ??= new Rows(file, separator, line).fieldsBehindMarks(line);
    FIELDS_OF_LINES.set(line, known);
    const fields = known[separator];
    return fields.slice(0, keepsEmpty ? fields.length : fields.findLastIndex((field) => field !== '') + 1);
  }

  /** The number of fields in this row. */
  get length(): number {
    return this.fields.length;
  }

  /** A second cursor whose first `next()` arrives at this row. */
  fork(): Rows {
    return new Rows(this.file, this.separator, { number: this.line, start: this.lineStart });
  }

  /** A second cursor whose first `next()` arrives at this one's first row. */
  fromStart(): Rows {
    return new Rows(this.file, this.separator, this.from);
  }

  next(): boolean {
    while (this.nextStart < this.bytes.length) {
      this.line++;
      this.split(this.nextStart);
      let first = 0;
      while (first < this.length && this.isEmpty(first)) first++;
      if (first === this.length) continue;
      const { bytes } = this;
      const start = this.fields.starts[first];
      const isRemark = first === 0 && bytes[start] === HASH && bytes[start - 1] !== QUOTE;
      if (!isRemark && bytes[start] !== END_OF_FILE_MARK) return true;
    }
    return false;
  }

  text(field: number): string {
    if (field >= this.length) return '';
    const text = this.file.decode(this.fields.starts[field], this.fields.ends[field]);
    return (this.bytes[this.fields.starts[field] - 1] === QUOTE ? text.replaceAll('""', '"') : text).trim();
  }

  /** NaN when the cell is empty or says NaN. Anything else that is no number is an error. */
  number(field: number, name: string): number {
    const { numbers } = this.fields;
    // By way of the array, which spares the engine a boxed number for each field.
    if (Number.isNaN(numbers[field])) numbers[field] = this.typedNumber(field, name);
    return numbers[field] ?? Number.NaN;
  }

  /** As `text`, for a column such as the station's, whose few texts are better looked up than decoded. */
  repeatedText(field: number): string {
    const { bytes } = this;
    const start = this.fields.starts[field];
    const length = field < this.length ? this.fields.ends[field] - start : 0;
    let slot = 0;
    for (let at = start; at < start + length; at++) slot = (37 * slot + bytes[at]) & (REMEMBERED_TEXTS - 1);
    this.remembered ??= new Array(REMEMBERED_TEXTS);
    const known = this.remembered[slot];
    if (known?.length === length) {
      let same = 0;
      while (same < length && bytes[start + same] === bytes[known.start + same]) same++;
      if (same === length) return known.text;
    }
    const text = this.text(field);
    this.remembered[slot] = { start, length, text };
    return text;
  }

  /** Hands a field's bytes to a parser. */
  parse<T>(field: number, parser: (bytes: Uint8Array, start: number, end: number) => T): T {
    return parser(this.bytes, this.fields.starts[field], this.fields.ends[field]);
  }

  /** Makes one field of this and the next, as of a date and its time of day between blanks. */
  joinWithNext(field: number): void {
    this.fields.joinWithNext(field);
  }

  /** A field too few or too many would shift the rest, so only empty cells may follow the expected ones. */
  expectFields(expected: number): void {
    let filled = this.length;
    while (filled > expected && this.isEmpty(filled - 1)) filled--;
    const isUnfinished = this.lineEnd === this.bytes.length;
    if (filled !== expected) {
      const hint = filled < expected && isUnfinished ? '; the file seems to be cut short' : '';
      this.fail(`the row has ${count(filled, 'field')} where ${expected} are expected${hint}`);
    }
    // A cut inside the very last number leaves a row that still reads.
    const lastField = this.fields.ends[this.length - 1] - this.fields.starts[this.length - 1];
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
    return field < this.length && this.bytes[this.fields.starts[field]] >= CAPITAL_A;
  }

  /** A quick sign of a row of data: two of its fields begin and end as numbers do. */
  looksNumeric(): boolean {
    const { bytes } = this;
    const { starts, ends } = this.fields;
    if (bytes[starts[0]] === PERCENT || bytes[starts[0]] === ASTERISK) return false;
    let numbers = 0;
    for (let field = this.length - 1; field >= 0 && numbers < 2; field--) {
      const last = bytes[ends[field] - 1] - DIGIT_ZERO;
      if (bytes[starts[field]] < CAPITAL_A && last >= 0 && last <= 9) numbers++;
    }
    return numbers === 2;
  }

  wholeLine(): string {
    return this.file.decode(this.lineStart, this.lineEnd).trim();
  }

  guessesEncoding(field: number): boolean {
    return this.file.guessesEncoding(this.fields.starts[field], this.fields.ends[field]);
  }

  fail(cause: string): never {
    return this.file.fail(this.line, cause);
  }

  private fieldsBehindMarks({ start, text }: Line): string[] {
    this.line++;
    this.split(start + (COMMENT_MARKS.exec(text)?.[0].length ?? 0));
    return Array.from({ length: this.length }, (_, field) => this.text(field));
  }

  private typedNumber(field: number, name: string): number {
    if (field >= this.length || this.isEmpty(field)) return Number.NaN;
    const { bytes, onlyMark } = this;
    const end = this.fields.ends[field];
    const plain = parsePlainNumber(bytes, this.fields.starts[field], end, onlyMark);
    if (!Number.isNaN(plain) && (this.hasDoubtfulNumber || bytes[end - 4] !== onlyMark)) return plain;
    const text = this.text(field);
    const typed = parseTypedNumber(text) ?? this.fail(`${name} is not a number: ${quote(text)}`);
    if (typed.decimalMark) this.checkDecimalMark(typed.decimalMark, text, name);
    return typed.value;
  }

  /** Beside numbers like 5.5, the comma of 1,234 may mean either thing. */
  private checkDecimalMark(mark: '.' | ',', text: string, name: string): void {
    const { marks } = this;
    marks[mark] ||= MAYBE_THOUSANDS.test(text) ? text : '';
    const doubtful = marks[','] || marks['.'];
    const hasBoth = marks['.'] !== undefined && marks[','] !== undefined;
    if (hasBoth && doubtful) {
      this.fail(`with ${name} the file has both decimal points and commas, so ${quote(doubtful)} is ambiguous`);
    }
    this.onlyMark = hasBoth ? NO_MARK : mark.charCodeAt(0);
    this.hasDoubtfulNumber = Boolean(doubtful);
    this.fields.expectNumbers(this.onlyMark, !doubtful);
  }

  private isEmpty(field: number): boolean {
    return this.fields.starts[field] === this.fields.ends[field];
  }

  private split(from: number): void {
    this.lineStart = from;
    this.lineEnd = this.fields.split(from);
    if (this.lineEnd - from > MAX_LINE_BYTES) this.fail(LINE_TOO_LONG);
    this.nextStart = this.file.startOfNextLine(this.lineEnd);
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
