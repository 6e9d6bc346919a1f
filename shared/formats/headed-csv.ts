// Posun's own two layouts, and any table whose heading uses the usual names for the same columns.
//   station,epoch,x,y,z,cxx,cyy,czz,cxy,cxz,cyz       m and m²
//   station,epoch,north,east,up,snorth,seast,sup      mm
import { quote } from '../errors';
import { COMPONENTS } from '../geodesy/local-frame';
import type { Format, ReadOptions } from './format';
import { EPOCH_COLUMNS, EPOCH_PARTS } from './table/column-names';
import { type Column, coordinatesOf, faultOfColumns, hasColumn, type LengthUnit, settleColumns } from './table/columns';
import { findHeading, type Heading, rowsBelow } from './table/heading';
import { skipperOf } from './table/other-lines';
import { readTable } from './table/read-table';
import { isComment, Rows } from './text/rows';
import type { TextFile } from './text/text-file';

export const headedCsv: Format = {
  id: 'csv',
  name: 'CSV with a heading',
  read(file, options) {
    const heading = findHeading(file);
    if (!heading) return null;
    const { columns, line } = heading;
    // A comment may only look like a heading, so --columns overrules one that is no plain line of the table.
    if (options.columns && (isComment(line) || faultOfColumns(columns))) return null;
    const unread = unreadOf(columns).map(({ label }) => quote(label));
    if (unread.length > 0) file.warn(line.number, `columns not read: ${unread.join(', ')}`);
    if (options.columns)
      file.warn(line.number, 'the file has a heading, so --columns does not apply to it without --format table');
    const rows = rowsBelow(file, heading);
    return readTable({
      ...options,
      rows,
      roundsToNoon: true,
      skipsRow: skipperOf(rows, columns),
      fieldCounts: [columns.length, widthOf(file, heading)],
      columns,
      headingLine: line.number,
      station: file.stationFromName,
      unit: unitOfBareColumns(file, heading, options),
    });
  },
};

/** A second spelling of the epoch is no loss. */
function unreadOf(columns: readonly Column[]): Column[] {
  const settled = settleColumns(columns);
  const isTime = (column: Column): boolean => hasColumn([column], [...EPOCH_COLUMNS, ...EPOCH_PARTS]);
  return columns.filter((column, field) => settled[field].name === '-' && column.label !== '' && !isTime(column));
}

/** A spreadsheet pads its heading out to any remarks beside the table. A surplus comma is rather a decimal one. */
function widthOf(file: TextFile, { line, separator, columns }: Heading): number {
  if (separator !== '\t' && separator !== ';') return columns.length;
  const [filled, padded] = [false, true].map((keepsEmpty) => Rows.fieldsOf(file, line, separator, keepsEmpty).length);
  return columns.length + padded - filled;
}

function unitOfBareColumns(file: TextFile, { columns, line }: Heading, options: ReadOptions): LengthUnit | undefined {
  const components = settleColumns(columns).filter(({ name }) => COMPONENTS.some((component) => component === name));
  const hasOwnNames = components.every(({ name, label }) => label.toLowerCase() === name);
  const isOwnLayout = hasOwnNames && columns.some(({ label }) => /^(epoch|snorth)$/i.test(label));
  // Together with --columns, the unit is meant for the other files of the same call.
  if (options.unit && !(options.columns && isOwnLayout)) return options.unit;
  if (coordinatesOf(columns) !== COMPONENTS) return 'm';
  if (components.every(({ unit }) => unit)) return undefined;
  // Only Posun's own names imply a unit.
  if (!hasOwnNames) return undefined;
  if (!isOwnLayout)
    file.warn(line.number, 'the heading states no unit, so values are read as mm; --unit names another');
  return 'mm';
}
