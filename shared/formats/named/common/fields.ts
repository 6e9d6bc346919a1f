import type { Layout, TimeScale } from '../../layout';
import type { Column, ColumnName, LengthUnit } from '../../table/columns';

/** A row's fields in their order: the format's own label, and what it is read as. */
export type Fields = Readonly<Record<string, ColumnName>>;

export function columnsFrom(fields: Fields): Column[] {
  return Object.entries(fields).map(([label, name]) => ({ label, name }));
}

/** For a format whose heading gives the order. `meanings` is keyed in upper case. */
export function columnsLabelled(labels: readonly string[], meanings: Fields): Column[] {
  return labels.map((label) => ({
    label,
    name: Object.hasOwn(meanings, label.toUpperCase()) ? meanings[label.toUpperCase()] : '-',
  }));
}

export function layoutOf(columns: readonly Column[], unit: LengthUnit, timeScale: TimeScale = 'utc'): Layout {
  return { columns, unit, timeScale };
}

/** For Bernese, whose station names may be several words. */
export function columnsAfterName(words: number, fields: Fields): Column[] {
  const name = Array.from({ length: words }, (_, word): Column => ({ label: 'name', name: word ? '-' : 'station' }));
  return [...name, ...columnsFrom(fields)];
}
