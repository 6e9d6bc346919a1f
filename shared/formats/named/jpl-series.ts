// JPL's series, in metres and with no header. Epochs are the middle of each day's data, so two can share a date.
// TSAnalyzer's tseries is the same rows, or others, under lines that describe them:
//   # unit: mm
//   # scale: 1000
//   # column_names: east north up east_sigma north_sigma up_sigma year month day hour
//   # columns_index: 1 2 3 4 5 6 11 12 13 14
import { DAY_MS, fromJulianYear } from '../../geodesy/time';
import type { Format } from '../format';
import { type Column, columnOf, type LengthUnit, MM_PER_UNIT } from '../table/columns';
import type { EpochParser } from '../table/epoch-column';
import type { Rows } from '../text/rows';
import type { TextFile } from '../text/text-file';
import { readByConvention } from './common/convention';
import { columnsFrom } from './common/fields';
import { remark, unitRemarked } from './common/remarks';
import { mostRows, numberIn, topOf } from './common/top';

// biome-ignore format: a line for each group of fields
const COLUMNS = columnsFrom({
  year: '-', E: 'east', N: 'north', U: 'up',
  sE: 'seast', sN: 'snorth', sU: 'sup', rEN: 'rne', rEU: 'reu', rNU: 'rnu',
  seconds: 'epoch', Y: '-', M: '-', D: '-', h: '-', m: '-', s: '-',
});
const SECONDS_FIELD = 10;
const J2000_MS = fromJulianYear(2000);

export function secondsFromJ2000(field: number): EpochParser {
  return (rows) => J2000_MS + Math.round(1000 * rows.number(field, 'the seconds'));
}

function agree(year: number, epochMs: number): boolean {
  return Math.abs(fromJulianYear(year) - epochMs) < DAY_MS;
}

/** The seconds and the Julian year must say the same. */
function readEpoch(rows: Rows): number {
  const epochMs = secondsFromJ2000(SECONDS_FIELD)(rows);
  return agree(rows.number(0, 'the year'), epochMs)
    ? epochMs
    : rows.fail('the year and the seconds from 2000 disagree');
}

function hasJplRows(file: TextFile): boolean {
  const fits = (row: readonly string[]): boolean =>
    agree(numberIn(row[0]), J2000_MS + 1000 * numberIn(row[SECONDS_FIELD]));
  return topOf(file).typical.length <= COLUMNS.length && mostRows(file, fits);
}

export const jplSeries: Format = {
  id: 'jpl',
  name: 'JPL series',
  read(file, options) {
    if (!hasJplRows(file)) return null;
    const columns = COLUMNS.slice(0, topOf(file).typical.length);
    return readByConvention(file, options, { columns, unit: 'm', epochOf: readEpoch }, { name: 'a JPL series' });
  },
};

export const tseries: Format = {
  id: 'tseries',
  name: 'tseries',
  read(file, options) {
    const { header, typical } = topOf(file);
    const names = header.text(remark('column_names'))?.split(' ');
    const fields = header.numbers(remark('columns_index'));
    if (!names || fields.length === 0) return null;
    const isJpl = hasJplRows(file) && names.slice(0, 3).join() === 'east,north,up';
    const described = typical.map((_, field): Column => columnOf(names[fields.indexOf(field)] ?? ''));
    // The header leaves out JPL's correlations, minutes and seconds.
    const table = isJpl ? { columns: COLUMNS.slice(0, typical.length), epochOf: readEpoch } : { columns: described };
    return readByConvention(
      file,
      options,
      { ...table, unit: 'm' },
      { name: 'tseries', statesOrder: true, statedUnit: unitOfNumbers(file) },
    );
  },
};

/** The last `unit` is that of the numbers times the last `scale`. */
function unitOfNumbers(file: TextFile): LengthUnit | undefined {
  const { header } = topOf(file);
  const [unit, [scale = 1]] = [unitRemarked(header), header.numbers(remark('scale'))];
  if (!unit) return undefined;
  const units = Object.keys(MM_PER_UNIT) as LengthUnit[];
  const scaled = units.find((one) => Math.abs(MM_PER_UNIT[one] - scale * MM_PER_UNIT[unit]) < 1e-9);
  return scaled ?? file.fail(header.lines[0].number, `${unit} at a scale of ${scale} is not mm, cm or m`);
}
