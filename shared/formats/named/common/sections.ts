// Files pasted one after another bring their headers along, and each header speaks for the rows below it.
import { isComment } from '../../text/rows';
import type { Line, TextFile } from '../../text/text-file';
import { Header } from './header';
import { isRow } from './top';

const MAX_LINES_OF_HEADERS = 200_000;
const [BLANK, TAB, QUOTE, DIGIT_ZERO, DIGIT_NINE] = [...' \t"09'].map((character) => character.charCodeAt(0));

/** Comments are header lines in any format. */
export interface HeaderMarks {
  /** The first line of a header that is no comment. */
  readonly opens?: RegExp;
  /** The last line of a header that may have lines of numbers. Without it, a header ends at the next row. */
  readonly closes?: RegExp;
}

export interface Sections {
  readonly headers: readonly Header[];
  readonly firstRow: Line | undefined;
}

export function sectionsOf(file: TextFile, { opens, closes }: HeaderMarks): Sections {
  const { bytes } = file;
  const blocks: Line[][] = [[]];
  let firstRow: Line | undefined;
  let [isOpen, kept, lastKept] = [true, 0, 0];
  for (let start = 0, end = 0, number = 1; start < bytes.length; start = file.startOfNextLine(end), number++) {
    end = file.endOfLine(start, number);
    let at = start;
    while (at < end && (bytes[at] === BLANK || bytes[at] === TAB || bytes[at] === QUOTE)) at++;
    if (at === end) {
      if (lastKept === number - 1) lastKept = number;
      continue;
    }
    // Rows are passed over undecoded. Comment marks sort before the digits, and letters after them.
    if (!isOpen && firstRow && bytes[at] >= DIGIT_ZERO && (bytes[at] <= DIGIT_NINE || !opens)) continue;
    const line = { number, start, text: file.decode(at, end) };
    isOpen = opens?.test(line.text) || (isOpen && (closes !== undefined || !isRow(line)));
    if (!isOpen && !isComment(line)) {
      if (/\w/.test(line.text)) firstRow ??= line;
      continue;
    }
    if (++kept > MAX_LINES_OF_HEADERS) file.fail(number, `the limit is ${MAX_LINES_OF_HEADERS} header lines a file`);
    if (firstRow && lastKept < number - 1) blocks.push([]);
    blocks[blocks.length - 1].push(line);
    lastKept = number;
    if (closes?.test(line.text)) isOpen = false;
  }
  return { headers: blocks.map((lines) => new Header(lines)), firstRow };
}
