import { BLANK, textOf } from '../rinex/bytes';
import { LineReader } from '../rinex/lines';

/** Is shown a whole text, and then throws if it is cut short. */
export interface EndingCheck {
  push(chunk: Uint8Array): void;
  finish(): void;
}

export function cutShort(where: string): string {
  return `the text ends ${where}; the .Z file is cut short`;
}

/** Judges a text by its lines, taken without their trailing blanks. */
export abstract class TextEnding extends LineReader implements EndingCheck {
  protected abstract readText(line: string): void;
  /** Where the text ends, if too early. A whole file may lack its last line end. */
  protected abstract fault(lacksLineEnd: boolean): string | null;

  protected readLine(bytes: Uint8Array, start: number, end: number): void {
    let last = end;
    while (last > start && bytes[last - 1] <= BLANK) last--;
    this.readText(textOf(bytes, start, last));
  }

  finish(): void {
    const rest = this.unfinishedLine;
    const lacksLineEnd = rest.some((byte) => byte > BLANK);
    if (lacksLineEnd) this.readLine(rest, 0, rest.length);
    const where = this.fault(lacksLineEnd);
    if (where) this.fail(cutShort(where), this.lineNumber + Math.sign(rest.length));
  }
}
