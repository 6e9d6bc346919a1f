import { quote } from '../../errors';
import { sigmasToCovariance } from '../../geodesy/covariance';
import { COMPONENTS } from '../../geodesy/local-frame';
import { SeriesBuilder } from '../series-builder';
import type { DateOrder } from '../text/dates';
import type { Rows } from '../text/rows';
import {
  AXES,
  AXIS_SIGMAS,
  COVARIANCES,
  type Column,
  type ColumnName,
  faultOfColumns,
  hasColumn,
  type LengthUnit,
  LOCAL_SIGMAS,
  MM_PER_UNIT,
} from './columns';
import { EpochColumn } from './epoch-column';

export interface Table {
  readonly rows: Rows;
  readonly columns: readonly Column[];
  /** The line to blame for a fault in the columns. */
  readonly headingLine: number;
  /** For a table with no station column. */
  readonly station: string;
  /** For columns that state no unit. X, Y and Z default to metres, which the Earth's radius then checks. */
  readonly unit: LengthUnit | undefined;
  readonly dateOrder: DateOrder | undefined;
}

/** Where one number of a row comes from, and the factor to the builder's unit. */
interface Cell {
  readonly slot: number;
  readonly field: number;
  readonly label: string;
  readonly factor: number;
}

export function isGeocentric(columns: readonly Column[]): boolean {
  return AXES.every((axis) => hasColumn(columns, [axis]));
}

/** Reads the rows of any table whose columns are known, from a heading or from `--columns`. */
export function readTable(table: Table): SeriesBuilder {
  const { rows, columns } = table;
  const fault = faultOfColumns(columns);
  if (fault) rows.file.fail(table.headingLine, fault);

  const geocentric = isGeocentric(columns);
  const givesCovariances = geocentric && hasColumn(columns, ['cxx']);
  const values = geocentric ? AXES : COMPONENTS;
  const errors = givesCovariances ? COVARIANCES : geocentric ? AXIS_SIGMAS : LOCAL_SIGMAS;
  const valueCells = cellsOf(table, values, values, 1);
  const errorCells = cellsOf(table, errors, values, givesCovariances ? 2 : 1);
  const epochs = new EpochColumn(columns, table.dateOrder);
  const stationField = columns.findIndex(({ name }) => name === 'station');

  const builder = new SeriesBuilder(rows, geocentric ? 'geocentric' : 'local');
  const { position, covariance } = builder;
  const { field: firstField, label: firstLabel } = valueCells[0];
  const repeatsHeading = (): boolean =>
    rows.startsWithLetter(firstField) && rows.text(firstField).toLowerCase() === firstLabel.toLowerCase();
  while (rows.next()) {
    // Files pasted one after another bring their headings along.
    if (repeatsHeading()) continue;
    epochs.rejoin(rows);
    rows.expectFields(columns.length);
    position.fill(Number.NaN);
    covariance.fill(Number.NaN, 0, 3).fill(0, 3);
    const epochMs = epochs.read(rows);
    for (const { slot, field, label, factor } of valueCells) position[slot] = rows.number(field, label) * factor;
    for (const { slot, field, label, factor } of errorCells) covariance[slot] = rows.number(field, label) * factor;
    if (!givesCovariances) sigmasToCovariance(covariance);
    builder.add(stationField < 0 ? table.station : builder.stationIn(stationField), epochMs);
  }
  return builder;
}

function cellsOf(table: Table, names: readonly ColumnName[], values: readonly ColumnName[], power: number): Cell[] {
  const { rows, columns, headingLine } = table;
  const geocentric = isGeocentric(columns);
  return names.flatMap((name, slot) => {
    const field = columns.findIndex((column) => column.name === name);
    if (field < 0) return [];
    const { label, unit: stated } = columns[field];
    // A sigma with no unit of its own has that of its value.
    const inherited = columns.find((column) => column.name === values[slot % 3])?.unit;
    const unit = (stated ?? inherited ?? table.unit ?? (geocentric ? 'm' : undefined))?.replace(/\^?[2²]$/, '');
    if (unit === undefined) return rows.file.fail(headingLine, `${quote(label)} has no unit; give --unit mm, cm or m`);
    if (!Object.hasOwn(MM_PER_UNIT, unit)) return rows.file.fail(headingLine, `${quote(label)} is not in mm, cm or m`);
    const factor = (MM_PER_UNIT[unit as LengthUnit] / (geocentric ? MM_PER_UNIT.m : 1)) ** power;
    return [{ slot, field, label, factor }];
  });
}
