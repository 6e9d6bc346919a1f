// A worksheet as text between tabs. Line n is the sheet's row n, so that messages point to the right row.
import { quote } from '../../errors';
import { DAY_MS, toIso } from '../../geodesy/time';
import { MAX_SHEET_CELLS, MAX_SHEET_COLUMNS, MAX_SHEET_ROWS } from '../limits';
import type { NumberKind } from './styles';
import { RichText, WorkbookFault, walkXml } from './xml';

/** A long remark must not make its row exceed the limit of a line. */
const LONGEST_CELL = 500;
/** 9999-12-31. */
const LAST_DAY = 2_958_465;

/** What the sheets of one workbook share. */
export interface SheetContext {
  readonly strings: readonly string[];
  readonly styles: readonly NumberKind[];
  /** The instant that a date's days count from. */
  readonly dayZeroMs: number;
}

/** Text, or the epoch of a date cell. */
type Cell = string | number;

interface Row {
  readonly number: number;
  /** The filled ones, by column. */
  readonly cells: Map<number, Cell>;
}

export function sheetText(xml: string, context: SheetContext): string {
  const { rows, columnsWithClock } = readRows(xml, context);
  const ofTable = rows.filter(({ cells }) => cells.size > 1);
  // Empty columns to the left of the table are dropped, also below a title that stands in one of them.
  const firstOf = ({ cells }: Row): number => Math.min(...cells.keys());
  const left = (ofTable.length > 0 ? ofTable : rows).reduce((least, row) => Math.min(least, firstOf(row)), Infinity);
  const width = rows.reduce((most, row) => Math.max(most, endOf(row) - left), 0);
  checkCells(rows.length * width);

  const textOf = (cell: Cell | undefined, column: number): string => {
    if (typeof cell !== 'number') return cell ?? '';
    return columnsWithClock.has(column) ? toIso(cell) : toIso(cell).slice(0, 10);
  };
  const lines = rows.map((row, rank) => {
    const first = Math.min(left, firstOf(row));
    const fields = Array.from({ length: width }, (_, field) => textOf(row.cells.get(first + field), first + field));
    return '\n'.repeat(row.number - (rows[rank - 1]?.number ?? 1)) + fields.join('\t');
  });
  return `${lines.join('')}\n`;
}

function readRows(xml: string, context: SheetContext): { rows: Row[]; columnsWithClock: Set<number> } {
  const rows: Row[] = [];
  // Where one date has a time of day, midnight is one too, and no bare date.
  const columnsWithClock = new Set<number>();
  const inline = new RichText();
  let row: Row = { number: 0, cells: new Map() };
  let cell = { column: -1, type: '', kind: 'number' as NumberKind, value: '', isFormula: false };
  let spanned = 0;

  const addCell = (): void => {
    const { column, type, kind, value, isFormula } = cell;
    const content = isFormula && value === '' && type !== 'str' ? 'a formula with no saved value' : value;
    const read = content === value ? cellOf(value, type, kind, context) : content;
    if (read === '') return;
    if (column >= MAX_SHEET_COLUMNS) {
      throw new WorkbookFault(`row ${row.number} has a cell beyond the limit of ${MAX_SHEET_COLUMNS} columns`);
    }
    if (typeof read === 'number' && (kind === 'dateAndClock' || read % DAY_MS !== 0)) columnsWithClock.add(column);
    if (row.cells.size === 0) rows.push(row);
    row.cells.set(column, read);
  };

  walkXml(xml, {
    open(element, attribute) {
      if (element === 'row') {
        const number = Number(attribute('r') ?? row.number + 1);
        if (number > MAX_SHEET_ROWS) throw new WorkbookFault(`the limit is ${MAX_SHEET_ROWS} rows a sheet`);
        if (!(number > row.number)) throw new WorkbookFault(`the workbook is damaged after row ${row.number}`);
        spanned += endOf(row);
        checkCells(spanned);
        row = { number, cells: new Map() };
        cell.column = -1;
      } else if (element === 'c') {
        const [column, type] = [columnOf(attribute('r')) ?? cell.column + 1, attribute('t') ?? 'n'];
        const kind = context.styles[Number(attribute('s') ?? 0)] ?? 'number';
        cell = { column, type, kind, value: '', isFormula: false };
      } else {
        inline.open(element);
      }
    },
    close(element, text) {
      if (element === 'v') cell.value = text;
      else if (element === 'f') cell.isFormula = true;
      else if (element === 'is') cell.value = inline.take();
      else if (element === 'c' && row.number > 0) addCell();
      else inline.close(element, text);
    },
  });
  return { rows, columnsWithClock };
}

function endOf({ cells }: Row): number {
  return Math.max(-1, ...cells.keys()) + 1;
}

function checkCells(cells: number): void {
  if (cells > MAX_SHEET_CELLS)
    throw new WorkbookFault(`the limit is ${MAX_SHEET_CELLS} cells a sheet, empty ones included`);
}

/** Counts from 0: the 27 of AB5. */
function columnOf(reference: string | undefined): number | undefined {
  const letters = /^[A-Z]+/.exec(reference ?? '')?.[0];
  return letters ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1 : undefined;
}

function cellOf(value: string, type: string, kind: NumberKind, { strings, dayZeroMs }: SheetContext): Cell {
  if (value.trim() === '') return '';
  if (type === 's') {
    const text = strings[Number(value)];
    if (text === undefined) throw new WorkbookFault(`the workbook is damaged: it lacks its text ${quote(value)}`);
    return asField(text);
  }
  if (type === 'b') return value === '0' ? 'FALSE' : 'TRUE';
  // In quotes, lest #N/A in the first column turn its row into a comment.
  if (type === 'e') return `"${asField(value)}"`;
  if (type === 'd') {
    const epochMs = /^\d{4}-\d\d-\d\d(T[\d:.]+)?Z?$/.test(value) ? isoToMs(value) : Number.NaN;
    return Number.isNaN(epochMs) ? asField(value) : epochMs;
  }
  const days = Number(value);
  if (type !== 'n' || Number.isNaN(days)) return asField(value);
  if (kind === 'number' || days < 0 || days > LAST_DAY) return String(days);
  const epochMs = dayZeroMs + Math.round(days * DAY_MS);
  return kind === 'clock' && days < 1 ? toIso(epochMs).slice(11, -1) : epochMs;
}

/** `Date.parse` would take a time with no zone for the local time of this computer. */
function isoToMs(iso: string): number {
  return Date.parse(iso.includes('T') && !iso.endsWith('Z') ? `${iso}Z` : iso);
}

function asField(text: string): string {
  const field = text
    .slice(0, LONGEST_CELL)
    .replace(/\p{Cc}+/gu, ' ')
    .trim();
  return field.startsWith('"') ? `"${field.replaceAll('"', '""')}"` : field;
}
