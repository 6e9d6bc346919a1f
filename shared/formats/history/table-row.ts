import type { DateCells } from './table-date';

/** A row of a plain table, taken apart. Texts are empty where it gives none. */
export interface TableRow extends DateCells {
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
