// A file's first rows cut into fields, whether or not any reader knows what they mean.
import { rowsOfTable } from '../../../shared/formats/headerless-table';
import { type ColumnName, columnsNamed } from '../../../shared/formats/table/columns';
import { EpochColumn } from '../../../shared/formats/table/epoch-column';
import { Rows } from '../../../shared/formats/text/rows';
import type { TextFile } from '../../../shared/formats/text/text-file';

const SAMPLED_ROWS = 100;
const SHOWN_BYTES = 400;
const [LF, CR] = [10, 13];

export interface Cut {
  /** Of the line above the rows, if it has one for each field. */
  readonly labels: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** As a plain table is cut. Only known `columns` can tell that a date's words are one field. */
export function cutOf(file: TextFile, columns?: readonly ColumnName[]): Cut {
  const cursor = rowsOfTable(file);
  if (!cursor) return { labels: [], rows: file.head.map(({ text }) => [text]) };
  const above = file.firstLines(cursor.line).findLast(({ number }) => number <= cursor.line);
  const epochs = columns && new EpochColumn(columnsNamed(columns));
  const rows: string[][] = [];
  while (rows.length < SAMPLED_ROWS && cursor.next()) {
    epochs?.rejoin(cursor);
    const fields = Array.from({ length: cursor.length }, (_, field) => cursor.text(field));
    rows.push(fields.slice(0, fields.findLastIndex((field) => field !== '') + 1));
  }
  const labels = above ? Rows.fieldsOf(file, above, cursor.separator) : [];
  return { labels: labels.length === widthOf(rows) ? labels : [], rows };
}

/** That of most rows, so that a damaged one adds no column. */
export function widthOf(rows: Cut['rows']): number {
  return rows.map(({ length }) => length).sort((a, b) => a - b)[rows.length >> 1] ?? 0;
}

/** The text of the line that an error names. */
export function lineNamedIn(fault: string, file: TextFile): string | null {
  const wanted = Number(/^line (\d+)/.exec(fault)?.[1]);
  const { bytes } = file;
  for (let start = 0, line = 1; line <= wanted && start < bytes.length; line++) {
    let end = start;
    while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
    if (line === wanted) return file.decode(start, Math.min(end, start + SHOWN_BYTES));
    start = file.startOfNextLine(end);
  }
  return null;
}
