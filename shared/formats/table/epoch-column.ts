import { quote } from '../../errors';
import { gpsToUtc } from '../../geodesy/gps-time';
import {
  DAY_MS,
  floorDay,
  fromCalendar,
  fromDayOfYear,
  fromGpsWeek,
  fromMjd,
  HOUR_MS,
  MINUTE_MS,
  NOON_MS,
  WEEK_MS,
} from '../../geodesy/time';
import type { Layout, TimeScale, YearKind } from '../layout';
import {
  DAY_AND_MONTH,
  type DateOrder,
  fullYear,
  monthNumber,
  NGL_DATE,
  parseClock,
  parseEpoch,
  parsePlainIso,
  SHORT_DATE,
} from '../text/dates';
import type { Rows } from '../text/rows';
import { CLOCK_PARTS, EPOCH_PARTS } from './column-names';
import { type Column, type ColumnName, EPOCH_COLUMNS, settleColumns } from './columns';
import {
  asWholeNumbers,
  chooseYearKind,
  fromDayAfterPoint,
  fromRoundedYears,
  fromYear,
  hasDayAfterPoint,
  toWholeSecond,
} from './numeric-dates';

const DECIMAL_YEAR = /^(19|20)\d\d([.,]\d*)?$/;
/** From 1990 on. */
const UNMISTAKABLE_MJD = /^(4[89]|[5-8]\d)\d{3}([.,]\d*)?$/;
/** The years 1990 to 2031, as a spreadsheet counts days from 1900. As MJD they would lie before 1990. */
const SPREADSHEET_DAY = /^(3[3-9]|4[0-7])\d{3}([.,]\d*)?$/;
const MJD_OF_SPREADSHEET_ZERO = 15_018;
const UNFINISHED_DATE = /^(\d\d?\.?( *\d\d?\.?| +[a-z]+\.?)?|[a-z]{3,9}\.?( +\d\d?,?)?|\d{4}\.?( +\w\w?\.?)?)$/i;
const YEAR_AND_DAY = /^(\d{4})[-/:](\d{1,3})$/;
const CLOCK_WORD = /^([+-]?\d\d?:\d\d|[ap]m$|utc$|gmt$|z$)/i;
const SAMPLED_ROWS = 1000;
const FIRST_EPOCH_MS = Date.UTC(1900, 0, 1);
const LAST_EPOCH_MS = Date.UTC(2200, 0, 1);

export type EpochParser = (rows: Rows) => number;

/** What is known beforehand of a table's epochs. */
export interface EpochOptions {
  readonly dateOrder?: DateOrder;
  /** With `gps`, epochs are shifted to UTC. */
  readonly timeScale?: TimeScale;
  /** If not given, decimal years are told by their fractions, with a warning. */
  readonly years?: YearKind;
  /** Whether decimal years that are noons to their last digit become noons. */
  readonly roundsToNoon?: boolean;
  /** A format's own reading of a row's epoch, before any shift to UTC. NaN if it is no valid one. */
  readonly epochOf?: EpochParser;
}

/** Reads a table's epochs. The first row settles how they are spelled; later rows settle what it leaves open. */
export class EpochColumn {
  readonly field: number;
  /** How the epochs were understood, once a row has been read. */
  readonly spelling: { -readonly [Key in 'timeScale' | 'dateOrder' | 'years']: Layout[Key] } = {
    timeScale: 'utc',
    dateOrder: undefined,
    years: undefined,
  };
  private readonly columns: readonly Column[];
  private readonly name: ColumnName;
  /** The column of the time of day, where that stands apart from the date. */
  private readonly clockField: number;
  private parse: EpochParser | null = null;

  constructor(
    columns: readonly Column[],
    private readonly options: EpochOptions = {},
  ) {
    this.columns = settleColumns(columns);
    this.name = EPOCH_COLUMNS.find((name) => this.fieldOf(name) >= 0) ?? 'epoch';
    this.field = this.fieldOf(this.name);
    this.clockField = this.name === 'time' ? -1 : this.fieldOf('time');
  }

  /** Where blanks separate the columns, they have also split `21. 3. 2023 12:00` into words. */
  rejoin(rows: Rows): void {
    if (rows.separator !== ' ' || this.options.epochOf) return;
    const joinsNext = (field: number, test: () => boolean): void => {
      while (field >= 0 && field + 1 < rows.length && rows.length > this.columns.length && test()) {
        rows.joinWithNext(field);
      }
    };
    const { field, clockField } = this;
    const joinClock = (at: number): void => joinsNext(at, () => CLOCK_WORD.test(rows.text(at + 1)));
    if (clockField < field) joinClock(clockField);
    if (this.name === 'epoch' || this.name === 'time') {
      joinsNext(field, () => UNFINISHED_DATE.test(asWholeNumbers(rows.text(field))));
    }
    if (clockField < 0 || clockField > field) joinClock(Math.max(field, clockField));
  }

  read(rows: Rows): number {
    this.parse ??= this.inUtc(this.options.epochOf ?? this.chooseParser(rows), rows);
    const epochMs = this.parse(rows);
    if (epochMs >= FIRST_EPOCH_MS && epochMs < LAST_EPOCH_MS) return epochMs;
    const names: readonly ColumnName[] = [...EPOCH_COLUMNS, ...EPOCH_PARTS];
    const text = this.columns.flatMap(({ name }, field) => (names.includes(name) ? rows.text(field) : [])).join(' ');
    return rows.fail(`the epoch ${quote(text.trim())} is not a valid date; write it like 2024-12-05T12:00:00Z`);
  }

  private fieldOf(name: ColumnName): number {
    return this.columns.findIndex((column) => column.name === name);
  }

  /** Sessions keep their GPS clock reading, so a table that says GPS time is shifted only if it is kinematic. */
  private inUtc(parse: EpochParser, first: Rows): EpochParser {
    const saysGps = [this.field, this.clockField].some((field) => {
      const { name, label = '', unit = '' } = this.columns[field] ?? {};
      return name === 'week' || /gps/i.test(label + unit);
    });
    const isKinematic = (): boolean => {
      const epochsMs = [...new Set(this.sample(first, parse))].sort((a, b) => a - b);
      return epochsMs.some((epochMs, rank) => epochMs - epochsMs[rank - 1] < HOUR_MS / 2);
    };
    this.spelling.timeScale = this.options.timeScale ?? (saysGps && isKinematic() ? 'gps' : 'utc');
    return this.spelling.timeScale === 'gps' ? (rows) => gpsToUtc(parse(rows)) : parse;
  }

  private chooseParser(first: Rows): EpochParser {
    const text = asWholeNumbers(first.text(this.field));
    const number = (rows: Rows): number => rows.number(this.field, this.columns[this.field].label);
    if (this.name === 'week') return this.weekParser();
    const isFromSpreadsheet = this.name !== 'mjd' && SPREADSHEET_DAY.test(text);
    if (isFromSpreadsheet) first.file.warn(first.line, `${quote(text)} is read as a spreadsheet's days from 1900`);
    if (this.name === 'mjd' || UNMISTAKABLE_MJD.test(text) || isFromSpreadsheet) {
      const zero = isFromSpreadsheet ? MJD_OF_SPREADSHEET_ZERO : 0;
      const mjd: EpochParser = (rows) => toWholeSecond(fromMjd(zero + number(rows)));
      // Whole day numbers are bare dates.
      return this.hasOnlyWholeNumbers(first) ? this.withClock(mjd) : mjd;
    }
    return this.name === 'year' || DECIMAL_YEAR.test(text)
      ? this.yearParser(first, number)
      : this.dateParser(first, text);
  }

  private yearParser(first: Rows, number: (rows: Rows) => number): EpochParser {
    const years = this.sample(first, number);
    const areWhole = years.every(Number.isInteger);
    if (this.name === 'year' && areWhole && (this.hasParts() || !this.options.years)) return this.partsParser(first);
    if (areWhole && !this.options.years) return () => Number.NaN;
    if (!this.options.years && hasDayAfterPoint(years, this.columns[this.field].label)) {
      return this.withClock((rows) => fromDayAfterPoint(number(rows)));
    }
    const kind = this.options.years ?? chooseYearKind(years, first);
    this.spelling.years = kind;
    if (!this.options.roundsToNoon) return (rows) => fromYear(kind, number(rows));
    const epochOf = fromRoundedYears(kind, years);
    return (rows) => epochOf(number(rows));
  }

  private hasParts(): boolean {
    return this.fieldOf('day') >= 0 || this.fieldOf('doy') >= 0;
  }

  private dateParser(first: Rows, firstText: string): EpochParser {
    const { field, clockField } = this;
    if (YEAR_AND_DAY.test(firstText) && this.hasDaysOfYear(first)) {
      return this.withClock((rows) => {
        const [, year, day] = YEAR_AND_DAY.exec(rows.text(field)) ?? [];
        return fromDayOfYear(+year, +day);
      });
    }
    const order = this.chooseDateOrder(first, firstText);
    if (NGL_DATE.test(firstText)) first.file.warn(first.line, `${quote(firstText)} is read as year, month, day`);
    const isReal = firstText !== first.text(field);
    const date = (rows: Rows): string => (isReal ? asWholeNumbers(rows.text(field)) : rows.text(field));
    if (clockField < 0 && this.fieldOf('hour') < 0) {
      return (rows) => rows.parse(field, parsePlainIso) || parseEpoch(date(rows), order);
    }
    const onItsDay = this.withClock((rows) => floorDay(parseEpoch(date(rows), order, 0)));
    // A date that has its own time of day only repeats it in the other columns.
    return (rows) => {
      const ownMs = parseEpoch(date(rows), order, 0);
      if (ownMs === floorDay(ownMs)) return onItsDay(rows);
      return clockField < 0 || onItsDay(rows) === ownMs ? ownMs : Number.NaN;
    };
  }

  /** 2023-3 could be March, unless the heading or a larger number says otherwise. */
  private hasDaysOfYear(first: Rows): boolean {
    const days = this.sample(first, (rows) => Number(YEAR_AND_DAY.exec(rows.text(this.field))?.[2]));
    const isStated = /doy|ddd|of.year/i.test(this.columns[this.field].label);
    return !days.some(Number.isNaN) && (isStated || days.some((day) => day > 12));
  }

  private chooseDateOrder(first: Rows, text: string): DateOrder | undefined {
    const { label, unit = '' } = this.columns[this.field];
    // As in `Date (dd/mm/yyyy)`.
    const stated = /\b(?:(dd?\W+mm?)|mm?\W+dd?)\W+yy/i.exec(`${label} ${unit}`);
    const known = this.options.dateOrder ?? (stated ? (stated[1] ? 'dmy' : 'mdy') : undefined);
    if (SHORT_DATE.test(text) && !known) {
      first.fail(`day, month and year cannot be told apart in ${quote(text)}; give --date-order dmy or mdy`);
    }
    if (DAY_AND_MONTH.test(text)) this.spelling.dateOrder = known ?? this.findDateOrder(first);
    else if (/^\d\d?[-/.] *\d\d?[-/.]/.test(text)) this.spelling.dateOrder = known ?? 'dmy';
    return known ?? this.spelling.dateOrder;
  }

  /** Year, month and day, or year and day of the year, each in its own column. */
  private partsParser(first: Rows): EpochParser {
    const [year, month, day, doy] = (['year', 'month', 'day', 'doy'] as const).map((name) => this.fieldOf(name));
    const yearOf = (rows: Rows): number => fullYear(whole(rows.number(year, 'the year')));
    if (day >= 0) {
      const monthOf = (rows: Rows): number =>
        rows.startsWithLetter(month) ? monthNumber(rows.text(month)) : rows.number(month, 'the month');
      return this.withClock((rows) => fromCalendar(yearOf(rows), monthOf(rows), whole(rows.number(day, 'the day'))));
    }
    if (doy < 0) first.fail('the years are whole, and no column is named month and day, or doy; give --columns');
    const parse: EpochParser = (rows) => toWholeSecond(fromDayOfYear(yearOf(rows), rows.number(doy, 'the day')));
    return this.hasOnlyWholeNumbers(first, doy) ? this.withClock(parse) : parse;
  }

  private weekParser(): EpochParser {
    const [dow, sow] = [this.fieldOf('dow'), this.fieldOf('sow')];
    const at = (rows: Rows, seconds: number): number =>
      seconds >= 0 && seconds <= WEEK_MS / 1000
        ? fromGpsWeek(whole(rows.number(this.field, 'the GPS week')), seconds)
        : Number.NaN;
    if (sow >= 0) return (rows) => at(rows, rows.number(sow, 'the second of the week'));
    return this.withClock((rows) => {
      const day = whole(rows.number(dow, 'the day of the week'));
      return day < 7 ? at(rows, (day * DAY_MS) / 1000) : Number.NaN;
    });
  }

  /** Adds the row's time of day, or noon, to the start of its day. */
  private withClock(dayOf: EpochParser): EpochParser {
    const { clockField } = this;
    const [hour, minute, second] = CLOCK_PARTS.map((name) => this.fieldOf(name));
    if (/^s(ec\w*)?$/.test(this.columns[clockField]?.unit ?? '')) {
      return (rows) => dayOf(rows) + Math.round(1000 * rows.number(clockField, 'the second of the day'));
    }
    if (clockField >= 0) {
      return (rows) => {
        const text = rows.text(clockField);
        // A column named `time` may hold the date as well.
        return dayOf(rows) + (text === '' ? NOON_MS : parseClock(text)) || parseEpoch(text, this.options.dateOrder);
      };
    }
    if (hour < 0) return (rows) => dayOf(rows) + NOON_MS;
    const part = (rows: Rows, field: number, most: number): number => {
      const value = field < 0 ? 0 : rows.number(field, this.columns[field].label);
      return value >= 0 && value <= most ? value : Number.NaN;
    };
    return (rows) =>
      dayOf(rows) +
      Math.round(HOUR_MS * part(rows, hour, 24) + MINUTE_MS * part(rows, minute, 60) + 1000 * part(rows, second, 61));
  }

  /** The rows from `first` on that have all their fields. */
  private *rowsFrom(first: Rows): Generator<Rows> {
    for (const rows = first.fork(); rows.next(); ) {
      this.rejoin(rows);
      // Passes over a repeated heading; a short row is refused when its turn comes.
      if (this.field < rows.length && /\d/.test(rows.text(this.field))) yield rows;
    }
  }

  private sample(first: Rows, parse: EpochParser): number[] {
    const values: number[] = [];
    for (const rows of this.rowsFrom(first)) if (values.push(parse(rows)) === SAMPLED_ROWS) break;
    return values;
  }

  private hasOnlyWholeNumbers(first: Rows, field = this.field): boolean {
    for (const rows of this.rowsFrom(first)) if (rows.number(field, this.columns[field].label) % 1 > 0) return false;
    return true;
  }

  private findDateOrder(first: Rows): DateOrder {
    for (const rows of this.rowsFrom(first)) {
      const [, a = '', b = ''] = DAY_AND_MONTH.exec(rows.text(this.field)) ?? [];
      if (+a > 12) return 'dmy';
      if (+b > 12) return 'mdy';
    }
    const date = quote(first.text(this.field));
    return first.fail(`day and month cannot be told apart in ${date}; give --date-order dmy or mdy`);
  }
}

function whole(value: number): number {
  return Number.isInteger(value) ? value : Number.NaN;
}
