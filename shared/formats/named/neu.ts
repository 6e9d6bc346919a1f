// neu, of SOPAC, CATS, SONEL and others: a decimal year, north, east, up and their sigmas, under optional `#` lines.
//   # Components : NEU
//   # offset 1999.79178082 7
//   1998.5736  -0.0237  0.0407  0.0029  0.0009  0.0009  0.0037
// SOPAC's own files have the year and its day after the decimal year, and its newer ones correlations and millimetres.
import { floorDay, fromCalendarYear, MINUTE_MS, NOON_MS } from '../../geodesy/time';
import type { Format } from '../format';
import { YEAR_KINDS, type YearKind } from '../layout';
import { type Column, hasColumn } from '../table/columns';
import { findHeading } from '../table/heading';
import { chooseYearKind, FROM_YEAR } from '../table/numeric-dates';
import { Rows } from '../text/rows';
import type { TextFile } from '../text/text-file';
import { readByConvention, unitBySize } from './common/convention';
import { columnsFrom, type Fields } from './common/fields';
import { type Header, lengthUnitOf } from './common/header';
import type { Statements } from './common/read-named';
import {
  declaredOffset,
  epochAsWritten,
  exactEpochs,
  offsetsIn,
  remark,
  remarksOf,
  unitRemarked,
} from './common/remarks';
import { hasExtension, isYear, mostRows, numberIn, topOf } from './common/top';

const DECIMAL_YEAR: Fields = { year: 'year' };
const YEAR_AND_DAY: Fields = { 'decimal year': '-', year: 'year', day: 'doy' };
const ORDERS: Readonly<Record<string, Fields>> = {
  NEU: { N: 'north', E: 'east', U: 'up', sN: 'snorth', sE: 'seast', sU: 'sup', rNE: 'rne', rNU: 'rnu', rEU: 'reu' },
  ENU: { E: 'east', N: 'north', U: 'up', sE: 'seast', sN: 'snorth', sU: 'sup', rEN: 'rne', rEU: 'reu', rNU: 'rnu' },
  XYZ: { X: 'x', Y: 'y', Z: 'z', sX: 'sx', sY: 'sy', sZ: 'sz', rXY: 'rxy', rXZ: 'rxz', rYZ: 'ryz' },
};
const COMPONENTS_REMARK = remark('components', Object.keys(ORDERS).join('|'));

export const neu: Format = {
  id: 'neu',
  name: 'neu',
  read(file, options) {
    const { header, typical } = topOf(file);
    const hasDays = mostRows(file, hasYearAndDay);
    const order = header.text(COMPONENTS_REMARK)?.toUpperCase();
    const hasOffsets = header.has(/^offset \d{4}\.\d* [1-7]$/i);
    const isMarked = hasExtension(file, 'neu') || options.format === 'neu' || order !== undefined || hasOffsets;
    if (!mostRows(file, (row) => isYear(row[0]) && row.length >= 4) || !(isMarked || hasDays)) return null;

    const headed = headedColumns(file, hasDays);
    const columns = headed ?? usualColumns(hasDays ? YEAR_AND_DAY : DECIMAL_YEAR, order, typical.length);
    // Whole years begin a date in several columns, and a heading may name other things: no neu then.
    const hasWholeYears = topOf(file).rows.every(([year]) => Number.isInteger(numberIn(year)));
    if (!columns || (hasWholeYears && !order) || (!isMarked && !headed && findHeading(file))) return null;
    const fieldOf = (name: string): number => columns.findIndex((column) => column.name === name);
    const statedUnit = lengthUnitOf(columns[fieldOf('north')]?.unit) ?? unitRemarked(header);
    const statedYears = YEAR_KINDS.find((kind) => header.has(remark('years', kind)));
    const years = hasDays ? 'calendar' : (options.years ?? statedYears ?? guessYears(file));
    const builder = readByConvention(
      file,
      options,
      {
        columns,
        unit: order === 'XYZ' ? 'm' : unitBySize(file, fieldOf('up'), fieldOf('snorth')),
        years,
        epochOf: statedYears && !hasDays ? exactEpochs(FROM_YEAR[years]) : undefined,
        describe: (lines) => describe(lines, years, statedYears !== undefined),
      },
      { name: 'neu', statesOrder: headed !== null || order !== undefined, statedUnit },
    );
    if (builder.layout && !hasDays) builder.layout = { ...builder.layout, years };
    return builder;
  },
};

function hasYearAndDay(row: readonly string[]): boolean {
  const [decimalYear, year, day] = row.map((field) => numberIn(field));
  return Number.isInteger(year) && Number.isInteger(day) && Math.abs(year + day / 365.25 - decimalYear) < 0.01;
}

/** Values alone, with sigmas, or with correlations too; after those SOPAC may add a χ². */
function usualColumns(epoch: Fields, order: string | undefined, fields: number): Column[] | null {
  const numbers = fields - Object.keys(epoch).length;
  const columns = columnsFrom({ ...epoch, ...ORDERS[order ?? 'NEU'], 'χ²': '-' });
  return [3, 6, 9, 10].includes(numbers) ? columns.slice(0, fields) : null;
}

function headedColumns(file: TextFile, hasDays: boolean): Column[] | null {
  const columns = findHeading(file)?.columns ?? [];
  if (columns.length !== topOf(file).typical.length || !hasColumn(columns, ['north'])) return null;
  const epoch = columnsFrom(hasDays ? YEAR_AND_DAY : DECIMAL_YEAR);
  return columns.map((column, field) => ({ ...column, name: epoch[field]?.name ?? column.name }));
}

function guessYears(file: TextFile): YearKind {
  const { rows, rowLines } = topOf(file);
  const first = new Rows(file, ' ', rowLines[0]);
  first.next();
  return chooseYearKind(rows.map(([year]) => numberIn(year)).filter(Number.isFinite), first);
}

function describe(header: Header, years: YearKind, isStated: boolean): Statements {
  const history = offsetsIn(header)
    .filter(isYear)
    .map((year) => {
      // Dates from a log are written as calendar years of their midnight, even above rows in Julian years.
      const calendarMs = fromCalendarYear(+year) + MINUTE_MS;
      const isDate = !isStated && calendarMs - floorDay(calendarMs) < 2 * MINUTE_MS;
      return declaredOffset(
        isDate ? floorDay(calendarMs) + NOON_MS : epochAsWritten(year, FROM_YEAR[years](+year)),
        isDate,
      );
    });
  const layout = [header.text(COMPONENTS_REMARK), unitRemarked(header)].join('');
  // Geocentric rows bring their own origin.
  return { ...remarksOf(header), ...(/^xyz/i.test(layout) && { originMetres: undefined }), history, layout };
}
