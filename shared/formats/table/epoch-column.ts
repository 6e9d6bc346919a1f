import { quote } from '../../errors';
import { DAY_MS, fromCalendarYear, fromJulianYear, fromMjd, HOUR_MS, NOON_MS } from '../../geodesy/time';
import { DAY_AND_MONTH, type DateOrder, parseEpoch, parsePlainIso } from '../text/dates';
import type { Rows } from '../text/rows';
import { type Column, type ColumnName, EPOCH_COLUMNS } from './columns';

const DECIMAL_YEAR = /^(19|20)\d\d[.,]\d+$/;
/** From 1990 on. Smaller day numbers could as well be a spreadsheet's count from 1900. */
const UNMISTAKABLE_MJD = /^(4[89]|[5-8]\d)\d{3}([.,]\d*)?$/;
const CLOCK_WORD = /^(\d\d?:\d\d|[ap]m$|utc$)/i;
const SAMPLED_ROWS = 1000;
const FIRST_EPOCH_MS = Date.UTC(1900, 0, 1);
const LAST_EPOCH_MS = Date.UTC(2200, 0, 1);

/** Reads a table's epochs. The first row settles how they are spelled; later rows settle what it leaves open. */
export class EpochColumn {
  readonly field: number;
  /** The column of the time of day, where that stands apart from the date. */
  private readonly clockField: number;
  private readonly name: ColumnName;
  private parse: ((rows: Rows) => number) | null = null;

  constructor(
    columns: readonly Column[],
    private dateOrder: DateOrder | undefined,
  ) {
    const fieldOf = (name: ColumnName): number => columns.findIndex((column) => column.name === name);
    this.name = EPOCH_COLUMNS.find((name) => fieldOf(name) >= 0) ?? 'epoch';
    this.field = fieldOf(this.name);
    this.clockField = this.name === 'epoch' ? fieldOf('time') : -1;
  }

  /** Where blanks separate the columns, a time of day has been split from its date. */
  rejoin(rows: Rows): void {
    const last = this.clockField >= 0 ? this.clockField : this.field;
    while (rows.separator === ' ' && CLOCK_WORD.test(rows.text(last + 1))) rows.joinWithNext(last);
  }

  read(rows: Rows): number {
    this.parse ??= this.chooseParser(rows);
    const epochMs = this.parse(rows);
    if (epochMs >= FIRST_EPOCH_MS && epochMs < LAST_EPOCH_MS) return epochMs;
    return rows.fail(`the epoch ${quote(this.text(rows))} is not a valid date; write it like 2024-12-05T12:00:00Z`);
  }

  private text(rows: Rows): string {
    const date = rows.text(this.field);
    return this.clockField < 0 ? date : `${date} ${rows.text(this.clockField)}`.trim();
  }

  private chooseParser(first: Rows): (rows: Rows) => number {
    const text = this.text(first);
    if (this.name === 'mjd' || UNMISTAKABLE_MJD.test(text)) {
      // Whole day numbers are bare dates.
      const offsetMs = this.hasOnlyWholeNumbers(first) ? NOON_MS : 0;
      return (rows) => toWholeSecond(fromMjd(rows.number(this.field, 'the MJD'))) + offsetMs;
    }
    if (DECIMAL_YEAR.test(text)) {
      const fromYear = this.chooseYearConvention(first);
      return (rows) => toWholeSecond(fromYear(rows.number(this.field, 'the decimal year')));
    }
    if (DAY_AND_MONTH.test(text)) this.dateOrder ??= this.findDateOrder(first);
    return (rows) => rows.parse(this.field, parsePlainIso) || parseEpoch(this.text(rows), this.dateOrder);
  }

  private hasOnlyWholeNumbers(first: Rows): boolean {
    for (const rows = first.fork(); rows.next(); ) {
      if (/[.,]\d*[1-9]/.test(rows.text(this.field)) && rows.number(this.field, 'the MJD') % 1 !== 0) return false;
    }
    return true;
  }

  private sample(first: Rows): number[] {
    const values: number[] = [];
    for (const rows = first.fork(); values.length < SAMPLED_ROWS && rows.next(); ) {
      if (this.field < rows.length) values.push(rows.number(this.field, 'the epoch'));
    }
    return values;
  }

  /** The right kind of decimal year puts daily epochs at noon. */
  private chooseYearConvention(first: Rows): (year: number) => number {
    const years = this.sample(first);
    const hoursFromNoon = (fromYear: (year: number) => number): number =>
      years.reduce((sum, year) => sum + Math.abs((fromYear(year) % DAY_MS) - NOON_MS), 0) / years.length / HOUR_MS;
    const isJulian = hoursFromNoon(fromJulianYear) < Math.min(1.5, hoursFromNoon(fromCalendarYear));
    const kind = isJulian ? 'Julian years of 365.25 days' : 'fractions of the calendar year';
    first.file.warn(first.line, `decimal years are read as ${kind}; the other kind differs by up to 18 hours`);
    return isJulian ? fromJulianYear : fromCalendarYear;
  }

  private findDateOrder(first: Rows): DateOrder {
    for (const rows = first.fork(); rows.next(); ) {
      const [, a = '', b = ''] = DAY_AND_MONTH.exec(rows.text(this.field)) ?? [];
      if (+a > 12) return 'dmy';
      if (+b > 12) return 'mdy';
    }
    const date = quote(first.text(this.field));
    return first.fail(`day and month cannot be told apart in ${date}; give --date-order dmy or mdy`);
  }
}

/** Decimal days and years are seldom printed finely enough to hit the second that they mean. */
function toWholeSecond(epochMs: number): number {
  return 1000 * Math.round(epochMs / 1000);
}
