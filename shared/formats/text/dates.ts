import { DAY_MS, fromCalendar, fromDayOfYear, HOUR_MS, NOON_MS } from '../../geodesy/time';

export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);

/** 1 to 12 for an English month name or its first three or more letters, and 0 otherwise. */
export function monthNumber(name: string): number {
  return name.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

/** Day and month between slashes, dashes or blanks, where only the rest of the file can tell which comes first. */
export const DAY_AND_MONTH = /^(\d\d?)[-/ ](\d\d?)[-/ ](\d{4})/;
/** Any of the three could be the year. */
export const SHORT_DATE = /^(\d\d?)(?:[-/]|\. ?)(\d\d?)(?:[-/]|\. ?)(\d\d)(?!\d)/;

/** As NGL writes it, with the year first. */
export const NGL_DATE = /^(\d\d)([a-z]{3})(\d\d)(?!\d)/i;

type DateReader = (parts: RegExpExecArray, order: DateOrder | undefined) => number;

const DATE_SPELLINGS: readonly (readonly [RegExp, DateReader])[] = [
  [/^(\d{4})(?:[-/]|\. ?| +)(\d\d?)(?:[-/]|\. ?| +)(\d\d?)\.?/, ([, y, m, d]) => fromCalendar(+y, +m, +d)],
  [/^(\d{4})(\d\d)(\d\d)(?=\d{4}$|\d{6}$|\D|$)/, ([, y, m, d]) => fromCalendar(+y, +m, +d)],
  [/^(\d{4})(?:[-:/_]| +)?(\d{3})(?!\d)/, ([, y, day]) => fromDayOfYear(+y, +day)],
  [/^(\d\d):(\d{3})(?!\d)/, ([, y, day]) => fromDayOfYear(fullYear(+y), +day)],
  [/^(\d\d?)\. *(\d\d?)\. *(\d{4})\.?/, ([, a, b, y], order) => inOrder(+y, +a, +b, order ?? 'dmy')],
  [DAY_AND_MONTH, ([, a, b, y], order) => inOrder(+y, +a, +b, order)],
  [SHORT_DATE, ([, a, b, y], order) => inOrder(fullYear(+y), +a, +b, order)],
  [/^(\d\d?)\.?[ /-]*([a-z]+)\.?[ /-]*(\d{4})/i, ([, d, m, y]) => fromCalendar(+y, monthNumber(m), +d)],
  [/^(\d\d?)-([a-z]+)-(\d\d)(?!\d)/i, ([, d, m, y]) => fromCalendar(fullYear(+y), monthNumber(m), +d)],
  [NGL_DATE, ([, y, m, d]) => fromCalendar(fullYear(+y), monthNumber(m), +d)],
  [/^(\d{4})[ /-]([a-z]+)[ /-](\d\d?)/i, ([, y, m, d]) => fromCalendar(+y, monthNumber(m), +d)],
  [/^([a-z]+)\.? +(\d\d?),? +(\d{4})/i, ([, m, d, y]) => fromCalendar(+y, monthNumber(m), +d)],
];

/** Two-digit years from 80 on are 19xx: GPS time begins in 1980. */
export function fullYear(year: number): number {
  return year >= 100 ? year : year + (year >= 80 ? 1900 : 2000);
}

function inOrder(year: number, first: number, second: number, order: DateOrder | undefined): number {
  if (order === undefined) return Number.NaN;
  return order === 'dmy' ? fromCalendar(year, second, first) : fromCalendar(year, first, second);
}

const CLOCK =
  /^(?:T|_|,?\s*)(\d\d?):?(\d\d)(?::?(\d\d(?:[.,]\d+)?))?\s*([ap]m)?\s*(?:Z|UTC|GMT)?(?:([+-])(\d\d):?(\d\d)?)?$/i;
/** As in SINEX: 2023:080:43200. */
const SECONDS_OF_DAY = /^:([0-7]\d{4}|8[0-5]\d{3}|86[0-3]\d\d|86400)$/;

/** Milliseconds after midnight UTC. A time with no zone is UTC: never the local time of this computer. */
export function parseClock(text: string): number {
  if (SECONDS_OF_DAY.test(text)) return 1000 * Number(text.slice(1));
  const parts = CLOCK.exec(text);
  if (!parts) return Number.NaN;
  const [, hourText, minute, secondText = '0', halfDay, zoneSign, zoneHour = '0', zoneMinute = '0'] = parts;
  const hour = halfDay ? (+hourText % 12) + (halfDay.toLowerCase() === 'pm' ? 12 : 0) : +hourText;
  const second = Number(secondText.replace(',', '.'));
  const clockMs = hour * HOUR_MS + +minute * 60_000 + Math.round(second * 1000);
  if (+minute > 59 || second >= 61 || clockMs > DAY_MS || (halfDay && +hourText > 12) || +zoneHour > 14)
    return Number.NaN;
  return clockMs - (zoneSign === '-' ? -1 : 1) * (+zoneHour * HOUR_MS + +zoneMinute * 60_000);
}

/** A date with an optional time of day, or NaN. A bare date means `bareClockMs` into that day. */
export function parseEpoch(text: string, order?: DateOrder, bareClockMs = NOON_MS): number {
  for (const [pattern, read] of DATE_SPELLINGS) {
    const parts = pattern.exec(text);
    if (!parts) continue;
    const rest = text.slice(parts[0].length);
    // Only 20230321 runs on into its time of day. After any other spelling, a digit is a slip.
    if (/^\d/.test(rest) && !/^\d{8}$/.test(parts[0])) return Number.NaN;
    return read(parts, order) + (rest === '' ? bareClockMs : parseClock(rest));
  }
  return Number.NaN;
}

const ZERO = 48;

/** Two digits as a number, or NaN. */
export function twoDigitsAt(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? 10 * tens + ones : Number.NaN;
}

const lastMonth = { year: 0, month: 0, startMs: Number.NaN, days: 0 };

/** As `fromCalendar`, which is slow beside the rest of a row; but most rows are of the same month as the row above. */
export function startOfDay(year: number, month: number, day: number): number {
  if (year !== lastMonth.year || month !== lastMonth.month) {
    lastMonth.year = year;
    lastMonth.month = month;
    lastMonth.startMs = fromCalendar(year, month, 1);
    lastMonth.days = (Date.UTC(year, month, 1) - lastMonth.startMs) / DAY_MS;
  }
  return day >= 1 && day <= lastMonth.days ? lastMonth.startMs + (day - 1) * DAY_MS : Number.NaN;
}

const DASH = 45;
const COLON = 58;
const LETTER_T = 84;
const LETTER_Z = 90;

/** The fast path for 2024-12-05 and 2024-12-05T12:00:00Z, as Posun writes it; NaN for anything else. */
export function parsePlainIso(bytes: Uint8Array, start: number, end: number): number {
  const length = end - start;
  if ((length !== 10 && length !== 20) || bytes[start + 4] !== DASH || bytes[start + 7] !== DASH) return Number.NaN;
  const year = 100 * twoDigitsAt(bytes, start) + twoDigitsAt(bytes, start + 2);
  const dayMs = startOfDay(year, twoDigitsAt(bytes, start + 5), twoDigitsAt(bytes, start + 8));
  if (length === 10) return dayMs + NOON_MS;
  const hour = twoDigitsAt(bytes, start + 11);
  const minute = twoDigitsAt(bytes, start + 14);
  const second = twoDigitsAt(bytes, start + 17);
  const hasColons = bytes[start + 13] === COLON && bytes[start + 16] === COLON;
  const isClock = bytes[start + 10] === LETTER_T && hasColons && bytes[start + 19] === LETTER_Z;
  return isClock && hour < 24 && minute < 60 && second < 60
    ? dayMs + 1000 * (3600 * hour + 60 * minute + second)
    : Number.NaN;
}
