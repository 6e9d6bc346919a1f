// For files that do not state their order or unit: a format's convention holds, is told, and can be overruled.
import { COMPONENTS } from '../../../geodesy/local-frame';
import { median } from '../../../statistics/robust';
import type { ReadOptions } from '../../format';
import type { SeriesBuilder } from '../../series-builder';
import { AXES, GEODETIC } from '../../table/column-names';
import { columnsNamed, type LengthUnit } from '../../table/columns';
import type { TextFile } from '../../text/text-file';
import { type NamedTable, readNamed } from './read-named';
import { numberIn, topOf } from './top';

/** As metres this is more than any station scatters, and as millimetres less. */
export const LEAST_SCATTER_IN_MM = 0.1;
const COORDINATES: readonly string[] = [...COMPONENTS, ...GEODETIC, ...AXES];

export interface Convention {
  /** As in "read as a JPL series". */
  readonly name: string;
  /** What the file does state. */
  readonly statesOrder?: boolean;
  readonly statedUnit?: LengthUnit;
}

/** `--columns` with another number of fields, and the `--unit` beside it, are meant for other files of the same call. */
export function hasItsColumns(file: TextFile, { columns }: ReadOptions): boolean {
  return columns !== undefined && columns.length === topOf(file).typical.length;
}

function correctionsFor(file: TextFile, options: ReadOptions): Pick<ReadOptions, 'columns' | 'unit'> {
  return !options.columns || hasItsColumns(file, options) ? options : {};
}

export function readByConvention(
  file: TextFile,
  options: ReadOptions,
  table: NamedTable,
  { name, statesOrder, statedUnit }: Convention,
): SeriesBuilder {
  const given = correctionsFor(file, options);
  const unit = statedUnit ?? given.unit ?? table.unit;
  const order = statesOrder ? undefined : given.columns;
  const corrected = order && { columns: columnsNamed(order), epochOf: undefined, amendRow: undefined };
  const builder = readNamed(file, options, { ...table, ...corrected, unit });

  const assumed = Object.entries({
    ...(!statesOrder && !order && { components: '--columns' }),
    ...(!statedUnit && !given.unit && { unit: '--unit' }),
  });
  if (assumed.length > 0) {
    const [lacking, flags] = [
      assumed.map(([what]) => what).join(' or '),
      assumed.map(([, flag]) => flag).join(' and '),
    ];
    const coordinates = builder.layout?.columns.map((column) => column.name).filter((one) => COORDINATES.includes(one));
    const reading = `${name} (${coordinates?.join(', ')} in ${unit})`;
    file.warn(null, `the file does not state its ${lacking}, so it is read as ${reading}; ${flags} can correct that`);
  }
  return builder;
}

/** Metres or millimetres, by the size of the sigmas in one field, or else of the changes from row to row in another. */
export function unitBySize(file: TextFile, valueField: number, sigmaField = -1): LengthUnit {
  const numbers = (field: number): number[] => topOf(file).rows.map((row) => numberIn(row[field]));
  const changes = numbers(valueField).map((value, row, values) => Math.abs(value - values[row - 1]));
  return (median(numbers(sigmaField)) || median(changes)) >= LEAST_SCATTER_IN_MM ? 'mm' : 'm';
}
