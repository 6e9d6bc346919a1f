// Posun's own two layouts, and any table whose heading uses the usual names for the same columns.
//   station,epoch,x,y,z,cxx,cyy,czz,cxy,cxz,cyz       m and m²
//   station,epoch,north,east,up,snorth,seast,sup      mm
import { quote } from '../errors';
import { COMPONENTS } from '../geodesy/local-frame';
import type { Format, ReadOptions } from './format';
import type { LengthUnit } from './table/columns';
import { findHeading, type Heading, rowsBelow } from './table/heading';
import { isGeocentric, readTable } from './table/read-table';
import type { TextFile } from './text/text-file';

export const headedCsv: Format = {
  name: 'CSV with a heading',
  recognises: (file) => findHeading(file) !== null,
  read(file, options) {
    const heading = findHeading(file) as Heading;
    const { columns, line } = heading;
    const unread = columns.filter(({ name, label }) => name === '-' && label !== '').map(({ label }) => quote(label));
    if (unread.length > 0) file.warn(line.number, `columns not read: ${unread.join(', ')}`);
    return readTable({
      rows: rowsBelow(file, heading),
      columns,
      headingLine: line.number,
      station: file.stationFromName,
      unit: unitOfBareColumns(file, heading, options),
      dateOrder: options.dateOrder,
    });
  },
};

function unitOfBareColumns(file: TextFile, { columns, line }: Heading, options: ReadOptions): LengthUnit | undefined {
  // Together with --columns, the unit is meant for the headerless files of the same call.
  if (options.unit && !options.columns) return options.unit;
  if (isGeocentric(columns)) return 'm';
  const components = columns.filter(({ name }) => COMPONENTS.some((component) => component === name));
  const stated = new Set(components.map(({ unit }) => unit));
  if (!stated.has(undefined)) return undefined;
  // Only Posun's own names imply a unit.
  if (stated.size > 1 || components.some(({ name, label }) => label.toLowerCase() !== name)) return undefined;
  if (!columns.some(({ label }) => label.toLowerCase() === 'epoch')) {
    file.warn(line.number, 'the heading states no unit, so values are read as mm; --unit names another');
  }
  return 'mm';
}
