// Dates that are written as one number.
import {
  DAY_MS,
  floorDay,
  fromCalendarYear,
  fromDayOfYear,
  fromJulianYear,
  HOUR_MS,
  NOON_MS,
} from '../../geodesy/time';
import type { YearKind } from '../layout';
import type { Rows } from '../text/rows';

/** A whole number that was printed as a real one: 2.0230321e+07 or 20230321.0. */
const PRINTED_AS_REAL = /(?<!\S)(?:(\d)[.,](\d+)e\+?(\d+)|(\d{7,})[.,]0*)(?!\S)/gi;
export const FROM_YEAR = { julian: fromJulianYear, calendar: fromCalendarYear };
/** Finer digits than these are lost in the rounding to a second. */
const MOST_DECIMALS = 8;

/** The right kind of decimal year puts daily epochs at noon. */
export function chooseYearKind(years: readonly number[], first: Rows): YearKind {
  const hoursFromNoon = (toMs: (year: number) => number): number =>
    years.reduce((sum, year) => sum + Math.abs((toMs(year) % DAY_MS) - NOON_MS), 0) / years.length / HOUR_MS;
  const isJulian = hoursFromNoon(fromJulianYear) < Math.min(1.5, hoursFromNoon(fromCalendarYear));
  const [kind, other] = isJulian
    ? ['Julian years of 365.25 days', 'calendar']
    : ['fractions of the calendar year', 'julian'];
  first.file.warn(first.line, `decimal years are read as ${kind}; --years ${other} differs by up to 18 hours`);
  return isJulian ? 'julian' : 'calendar';
}

export function fromYear(kind: YearKind, year: number): number {
  return toWholeSecond(FROM_YEAR[kind](year));
}

/** Four decimals resolve only 53 minutes. Where all of `years` are noons as far as their digits go, this gives the noons. */
export function fromRoundedYears(kind: YearKind, years: readonly number[]): (year: number) => number {
  const decimals = Math.max(3, ...years.map((year) => String(year).split('.')[1]?.length ?? 0));
  const roundingMs = 0.51 * 366 * DAY_MS * 10 ** -Math.min(decimals, MOST_DECIMALS);
  const noonOf = (epochMs: number): number => floorDay(epochMs) + NOON_MS;
  const isNoon = (epochMs: number): boolean => Math.abs(epochMs - noonOf(epochMs)) <= roundingMs;
  const areNoons = years.every((year) => isNoon(fromYear(kind, year)));
  return (year) => {
    const epochMs = fromYear(kind, year);
    return areNoons && isNoon(epochMs) ? noonOf(epochMs) : epochMs;
  };
}

/** 2023.080 is the 80th day where the heading says so, or where the last digit counts by ones. */
export function hasDayAfterPoint(years: readonly number[], label: string): boolean {
  const isDay = (year: number): boolean => Number(year.toFixed(3)) === year && !Number.isNaN(fromDayAfterPoint(year));
  const countsByOnes = years.some((year, rank) => Math.round(1000 * Math.abs(year - years[rank - 1])) === 1);
  return years.every(isDay) && (countsByOnes || /doy|ddd|day/i.test(label));
}

export function fromDayAfterPoint(year: number): number {
  return fromDayOfYear(Math.floor(year), Math.round(1000 * (year % 1)));
}

/** 2.01631E+06 is left as it is: a spreadsheet has rounded its day away. */
export function asWholeNumbers(text: string): string {
  return text.replace(PRINTED_AS_REAL, (real, _first, decimals, exponent, digits) => {
    if (digits) return digits;
    return decimals.length >= +exponent ? String(Number(real.replace(',', '.'))) : real;
  });
}

/** Decimal days and years are seldom printed finely enough to hit the second that they mean. */
export function toWholeSecond(epochMs: number): number {
  return 1000 * Math.round(epochMs / 1000);
}
