// For files that do not state their order or unit: a format's convention holds, is told, and can be overruled.
import { COMPONENTS } from '../../../geodesy/local-frame';
import { median } from '../../../statistics/robust';
import type { ReadOptions } from '../../format';
import type { SeriesBuilder } from '../../series-builder';
import { columnsNamed, type LengthUnit } from '../../table/columns';
import type { TextFile } from '../../text/text-file';
import { type NamedTable, readNamed } from './read-named';
import { numberIn, topOf } from './top';

/** As metres this is more than any station scatters, and as millimetres less. */
const LEAST_SCATTER_IN_MM = 0.1;

export interface Convention {
  /** As in "read as a JPL series". */
  readonly name: string;
  /** What the file does state. */
  readonly statesOrder?: boolean;
  readonly statedUnit?: LengthUnit;
}

/** `--columns` with another number of fields, and the `--unit` beside it, are meant for other files of the same call. */
export function correctionsFor(file: TextFile, { columns, unit }: ReadOptions): Pick<ReadOptions, 'columns' | 'unit'> {
  return !columns || columns.length === topOf(file).typical.length ? { columns, unit } : {};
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

  const coordinates = table.columns.map((column) => column.name).filter((one) => COORDINATES.includes(one));
  const assumed = [
    ...(statesOrder || order ? [] : [{ lacking: 'components', taken: coordinates.join(', '), flag: '--columns' }]),
    ...(statedUnit || given.unit ? [] : [{ lacking: 'unit', taken: `in ${unit}`, flag: '--unit' }]),
  ];
  if (assumed.length > 0) {
    const list = (key: 'lacking' | 'taken' | 'flag', word: string): string => assumed.map((one) => one[key]).join(word);
    const reading = `it is read as ${name} (${list('taken', ' ')})`;
    file.warn(
      null,
      `the file does not state its ${list('lacking', ' or ')}, so ${reading}; ${list('flag', ' and ')} can correct that`,
    );
  }
  return builder;
}

const COORDINATES: readonly string[] = [...COMPONENTS, 'latitude', 'longitude', 'height', 'x', 'y', 'z'];

/** Metres or millimetres, by the size of the sigmas in one field, or else of the changes from row to row in another. */
export function unitBySize(file: TextFile, valueField: number, sigmaField = -1): LengthUnit {
  const numbers = (field: number): number[] => topOf(file).rows.map((row) => numberIn(row[field]));
  const changes = numbers(valueField).map((value, row, values) => Math.abs(value - values[row - 1]));
  return (median(numbers(sigmaField)) || median(changes)) >= LEAST_SCATTER_IN_MM ? 'mm' : 'm';
}
