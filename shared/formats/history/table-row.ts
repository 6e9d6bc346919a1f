import { type Line, TextFile } from '../text/text-file';

/** A row of a plain table, taken apart. Texts are empty where it gives none. */
export interface TableRow {
  readonly line: number;
  /** One for each of the date's columns. */
  readonly dateCells: readonly string[];
  readonly station: string;
  readonly kind: string;
  readonly description: string;
  /** The cells of columns that are not read. */
  readonly unread: string;
}

/** Rows are comments behind `#` or `%`, and are empty if they hold nothing but separators. */
export function isRow(text: string): boolean {
  return !/^\s*[#%]/.test(text) && /[\p{L}\d]/u.test(text);
}

const OPEN_CELL = /(^|[,;\t|])"([^"]|"")*$/;
const CLOSING_LINE = /^([^"]|"")*"([,;\t|]|$)/;
const MOST_LINES_OF_CELL = 20;

/** These lines with plain blanks, and with a cell that a spreadsheet wrote over several lines joined on its first. */
export function tidied(file: TextFile, lines: Iterable<Line>): TextFile {
  const texts: string[] = [];
  let open: number | null = null;
  for (const { number, text } of lines) {
    while (texts.length < number - 1) texts.push('');
    texts.push(text.replace(/\p{Zs}/gu, ' '));
    if (open !== null && number - open > MOST_LINES_OF_CELL) open = null;
    if (!text.includes('"')) continue;
    const first: number = open !== null && CLOSING_LINE.test(text) ? open : number - 1;
    texts[first] = texts.slice(first).join(' ');
    texts.fill('', first + 1);
    // The quotes of a whole row come in pairs.
    open = texts[first].split('"').length % 2 === 0 && OPEN_CELL.test(texts[first]) ? first : null;
  }
  return textFileOf(file.name, texts);
}

export function textFileOf(name: string, lines: readonly string[]): TextFile {
  return new TextFile(name, new TextEncoder().encode(lines.join('\n')));
}
