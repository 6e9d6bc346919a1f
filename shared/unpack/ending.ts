// A .Z file has no length, end mark or checksum, so only its text can show that it is cut short.
import { InputError } from '../errors';
import { BLANK, textOf } from '../rinex/bytes';
import { EpochWalker } from '../rinex/epoch-walker';
import { LABELS } from '../rinex/header-records';
import { identify } from '../rinex/identify';
import { LineReader } from '../rinex/lines';

/** Is shown a whole text, and then throws if it is cut short. */
export interface EndingCheck {
  push(chunk: Uint8Array): void;
  finish(): void;
}

/** Null for content whose proper end is not known. */
export function endingCheck(start: Uint8Array, name: string): EndingCheck | null {
  const kind = identify(start);
  if (kind === 'observations') return observationsCheck(name);
  if (kind === 'navigation') return new NavigationEnding(name);
  if (kind === 'erp') return new TableEnding(name);
  if (kind === 'orbits') return new ClosingLine(name, 'EOF');
  if (kind === 'antennas') return new ClosingLine(name, 'END OF ANTENNA');
  return textOf(start, 0, 5) === '%=SNX' ? new ClosingLine(name, '%ENDSNX') : null;
}

function cutShort(where: string): string {
  return `the text ends ${where}; the .Z file is cut short`;
}

function observationsCheck(name: string): EndingCheck {
  let walker: EpochWalker | null = new EpochWalker(name);
  // A fault in the text is no fault of its packing. It is for the reader of the text to report.
  const whileSound = <Result>(step: (walker: EpochWalker) => Result): Result | null => {
    try {
      return walker && step(walker);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      walker = null;
      return null;
    }
  };
  return {
    push: (chunk) => whileSound((sound) => sound.push(chunk)),
    finish() {
      const cut = whileSound((sound) => sound.finish());
      if (cut) throw new InputError(name, cut.line, cutShort(`inside ${cut.inside}`));
    },
  };
}

/** Reads the lines that are not blank as text, and the last one too if it has no line end. */
abstract class TextEnding extends LineReader implements EndingCheck {
  protected abstract readText(line: string): void;
  /** Where the text ends, if too early. */
  protected abstract fault(lacksLineEnd: boolean): string | null;

  protected readLine(bytes: Uint8Array, start: number, end: number): void {
    let last = end;
    while (last > start && bytes[last - 1] <= BLANK) last--;
    if (last > start) this.readText(textOf(bytes, start, last));
  }

  finish(): void {
    const rest = this.unfinishedLine;
    this.readLine(rest, 0, rest.length);
    const where = this.fault(rest.some((byte) => byte >= BLANK));
    if (where) this.fail(cutShort(where), this.lineNumber + Math.sign(rest.length));
  }
}

class ClosingLine extends TextEnding {
  private isClosed = false;

  constructor(
    name: string,
    private readonly closing: string,
  ) {
    super(name);
  }

  protected readText(line: string): void {
    // An antenna file closes after each antenna; anything may follow the closing line of the others.
    if (line.endsWith(this.closing)) this.isClosed = true;
    else if (line.endsWith('START OF ANTENNA') || (this.closing.endsWith('ANTENNA') && !line.endsWith('COMMENT')))
      this.isClosed = false;
  }

  protected fault(): string | null {
    return this.isClosed ? null : `without its closing line, ${this.closing}`;
  }
}

/** Earth rotation parameters: a heading, then rows of one length that start with an MJD. */
class TableEnding extends TextEnding {
  private rows = 0;
  private last = '';
  private before = '';

  protected readText(line: string): void {
    [this.before, this.last] = [this.last, line];
    if (/^\s*\d{5}\.\d/.test(line)) this.rows++;
  }

  protected fault(lacksLineEnd: boolean): string | null {
    if (this.rows === 0) return 'before its first row';
    return lacksLineEnd && (this.rows === 1 || this.last.length !== this.before.length) ? 'inside a line' : null;
  }
}

/** The least number of lines in an ephemeris, by the system's letter, or in RINEX 2 by the file's. */
const SHORT_EPHEMERIS = { lines: 4, systems: 'RS', rinex2Types: 'GH' };
const EPHEMERIS_LINES = 8;
const NUMBER_WIDTH = 19;

class NavigationEnding extends TextEnding {
  private first = '';
  private last = '';
  private isInHeader = true;
  private linesDue = 0;

  protected readText(line: string): void {
    this.first ||= line;
    this.last = line;
    if (this.isInHeader) this.isInHeader = !line.endsWith(LABELS.end);
    else if (line.startsWith('   ')) this.linesDue--;
    else this.linesDue = this.linesOfRecord(line) - 1;
  }

  private linesOfRecord(opening: string): number {
    // RINEX 4 announces each record, and those that are no ephemeris have from one line up.
    if (opening.startsWith('>')) return 2;
    const { lines, systems, rinex2Types } = SHORT_EPHEMERIS;
    const isShort = /^[A-Z]/.test(opening) ? systems.includes(opening[0]) : rinex2Types.includes(this.first[20]);
    return isShort ? lines : EPHEMERIS_LINES;
  }

  protected fault(lacksLineEnd: boolean): string | null {
    if (this.isInHeader) return 'inside its header';
    if (this.linesDue > 0) return 'inside a record';
    const indent = Number.parseFloat(this.first) < 3 ? 3 : 4;
    return lacksLineEnd && (this.last.length - indent) % NUMBER_WIDTH !== 0 ? 'inside a line' : null;
  }
}
