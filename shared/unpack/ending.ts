// A .Z file has no length, end mark or checksum, so only its text can show that it is cut short.
import { InputError } from '../errors';
import { textOf } from '../rinex/bytes';
import { EpochWalker } from '../rinex/epoch-walker';
import { identify } from '../rinex/identify';
import { NavigationEnding } from './navigation-ending';
import { cutShort, type EndingCheck, TextEnding } from './text-ending';

/** Null for content whose proper end is not known. */
export function endingCheck(start: Uint8Array, name: string): EndingCheck | null {
  const kind = identify(start);
  if (kind === 'observations') return observationsCheck(name);
  if (kind === 'navigation') return new NavigationEnding(name);
  if (kind === 'erp') return new TableEnding(name);
  if (kind === 'orbits') return new ClosingLine(name, 'EOF', /^#/);
  if (kind === 'antennas') return new ClosingLine(name, 'END OF ANTENNA', /^(?!$|.*COMMENT$)/);
  return textOf(start, 0, 5) === '%=SNX' ? new ClosingLine(name, '%ENDSNX', /^%=SNX/) : null;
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

class ClosingLine extends TextEnding {
  private isClosed = false;

  /** After a line that matches `reopening`, another closing line is due. */
  constructor(
    name: string,
    private readonly closing: string,
    private readonly reopening: RegExp,
  ) {
    super(name);
  }

  protected readText(line: string): void {
    if (line.trimStart() === this.closing) this.isClosed = true;
    else if (this.isClosed && this.reopening.test(line)) this.isClosed = false;
  }

  protected fault(): string | null {
    return this.isClosed ? null : `without its closing line, ${this.closing}`;
  }
}

/** Earth rotation parameters: a heading, then rows of one length that start with an MJD. */
class TableEnding extends TextEnding {
  private heading = '';
  private rowBefore = '';
  private row = '';
  private last = '';

  protected readText(line: string): void {
    this.last = line;
    if (/^\s*MJD\b/.test(line)) this.heading = line;
    if (/^\s*\d{5}\.\d/.test(line)) [this.rowBefore, this.row] = [this.row, line];
  }

  protected fault(lacksLineEnd: boolean): string | null {
    const { heading, rowBefore, row, last } = this;
    if (!row) return 'before its first row';
    const words = (line: string) => line.trim().split(/\s+/).length;
    const isWholeRow = last === row && (rowBefore ? row.length >= rowBefore.length : words(row) >= words(heading));
    return lacksLineEnd && !isWholeRow ? 'inside a line' : null;
  }
}
