import { InputError, place } from '../../errors';
import { MAX_FILE_BYTES, MAX_HEADER_LINES, MAX_LINE_BYTES, TOO_LARGE } from '../limits';
import { countFilledLines, LINE_TOO_LONG } from './line-count';

export interface Line {
  /** Counts from 1. */
  readonly number: number;
  /** Where it starts in the file's bytes. */
  readonly start: number;
  readonly text: string;
}

const LF = 10;
const CR = 13;
const SNIFF_BYTES = 4096;
/** No header has so many blank lines. From here on, the whole file is held to the limits before the search goes on. */
const MANY_LINES = 10_000;

const BYTE_ORDER_MARKS = [
  { encoding: 'utf-8', mark: [0xef, 0xbb, 0xbf] },
  { encoding: 'utf-16le', mark: [0xff, 0xfe] },
  { encoding: 'utf-16be', mark: [0xfe, 0xff] },
];

const BINARY_KINDS = [
  { mark: [0x50, 0x4b, 3, 4], cause: 'this is a zip archive or a workbook, where text is expected' },
  { mark: [0xd0, 0xcf, 0x11, 0xe0], cause: 'this is an old or encrypted Excel workbook; save it as .xlsx or CSV' },
  { mark: [0x1f, 0x9d], cause: 'this file is packed by Unix compress (.Z); unpack it first' },
];

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

/** A file's text, kept as bytes in an encoding that agrees with ASCII, and the warnings raised while reading it. */
export class TextFile {
  readonly bytes: Uint8Array;
  /** The first lines that are not blank, by which a format is recognised. */
  readonly head: readonly Line[];
  readonly warnings: string[] = [];
  private readonly codePage: string;
  private filledLines?: number;

  constructor(
    readonly name: string,
    content: Uint8Array,
    readonly encoding?: string,
  ) {
    if (content.length > MAX_FILE_BYTES) this.fail(null, TOO_LARGE);
    this.codePage = encoding ?? 'windows-1252';
    this.bytes = withoutWideEncoding(content);
    const startOfFile = this.bytes.subarray(0, SNIFF_BYTES);
    const binaryKind = BINARY_KINDS.find(({ mark }) => startsWith(content, mark));
    if (binaryKind) this.fail(1, binaryKind.cause);
    const control = startOfFile.findIndex((byte) => byte < 9 || (byte > CR && byte < 26));
    if (control >= 0) {
      const line = 1 + startOfFile.subarray(0, control).filter((byte) => byte === LF).length;
      this.fail(line, 'this is binary data, not text');
    }
    this.head = this.firstLines(MAX_HEADER_LINES);
    if (this.head.length === 0) this.fail(1, 'the file is empty');
  }

  /** The file's name without its folders. */
  get baseName(): string {
    return this.name.slice(Math.max(this.name.lastIndexOf('/'), this.name.lastIndexOf('\\')) + 1);
  }

  /** The id of a station that the content does not name. */
  get stationFromName(): string {
    return (this.baseName.split('.').find((part) => part !== '') ?? 'station').toUpperCase();
  }

  /** An upper bound on its rows. Refuses a file that is past a limit. */
  countRows(): number {
    this.filledLines ??= countFilledLines(this.bytes, (line, cause) => this.fail(line, cause));
    return this.filledLines;
  }

  /** Where the line that starts at `start` ends, whether by LF, CR LF or CR. */
  endOfLine(start: number, lineNumber: number): number {
    const { bytes } = this;
    const limit = Math.min(bytes.length, start + MAX_LINE_BYTES + 1);
    let end = start;
    while (end < limit && bytes[end] !== LF && bytes[end] !== CR) end++;
    if (end - start > MAX_LINE_BYTES) this.fail(lineNumber, LINE_TOO_LONG);
    return end;
  }

  startOfNextLine(end: number): number {
    return end + (this.bytes[end] === CR && this.bytes[end + 1] === LF ? 2 : 1);
  }

  /** UTF-8 where the bytes are valid as that, and the code page otherwise. */
  decode(start: number, end: number): string {
    let ascii = '';
    for (let at = start; at < end; at++) {
      if (this.bytes[at] > 127) {
        const bytes = this.bytes.subarray(start, end);
        // Without `stream`, some Node versions read windows-1252 as Latin-1 and lose Š and Ž.
        return (asUtf8(bytes) ?? new TextDecoder(this.codePage).decode(bytes, { stream: true })).normalize();
      }
      ascii += String.fromCharCode(this.bytes[at]);
    }
    return ascii;
  }

  /** Whether these bytes could be read only by assuming a code page. */
  guessesEncoding(start: number, end: number): boolean {
    return this.encoding === undefined && asUtf8(this.bytes.subarray(start, end)) === null;
  }

  warn(line: number | null, cause: string): void {
    this.warnings.push(`${place(this.name, line)}: ${cause}`);
  }

  fail(line: number | null, cause: string): never {
    throw new InputError(this.name, line, cause);
  }

  /** The first lines that are not blank. */
  firstLines(most: number): Line[] {
    const head: Line[] = [];
    for (let start = 0, number = 1; start < this.bytes.length && head.length < most; number++) {
      if (number === MANY_LINES) this.countRows();
      const end = this.endOfLine(start, number);
      const text = this.decode(start, end);
      if (text.trim() !== '') head.push({ number, start, text });
      start = this.startOfNextLine(end);
    }
    return head;
  }
}

/** All of a short file, in UTF-8, UTF-16 or else Windows' western code page. */
export function wholeText(content: Uint8Array): string {
  const bytes = withoutWideEncoding(content);
  return asUtf8(bytes) ?? new TextDecoder('windows-1252').decode(bytes, { stream: true });
}

function asUtf8(bytes: Uint8Array): string | null {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return null;
  }
}

function startsWith(bytes: Uint8Array, mark: readonly number[]): boolean {
  return mark.every((byte, at) => bytes[at] === byte);
}

/** Drops a byte-order mark, and turns UTF-16 into UTF-8. */
function withoutWideEncoding(content: Uint8Array): Uint8Array {
  const marked = BYTE_ORDER_MARKS.find(({ mark }) => startsWith(content, mark));
  const body = content.subarray(marked?.mark.length ?? 0);
  const encoding = marked?.encoding ?? unmarkedEncoding(body.subarray(0, SNIFF_BYTES));
  return encoding === 'utf-8' ? body : new TextEncoder().encode(new TextDecoder(encoding).decode(body));
}

/** In UTF-16 text that is mostly digits, every second byte is zero. */
function unmarkedEncoding(sample: Uint8Array): string {
  const zeroShare = (parity: number): number =>
    sample.filter((byte, at) => byte === 0 && at % 2 === parity).length / (sample.length / 2);
  const [even, odd] = [zeroShare(0), zeroShare(1)];
  if (odd > 0.8 && even < 0.1) return 'utf-16le';
  return even > 0.8 && odd < 0.1 ? 'utf-16be' : 'utf-8';
}
