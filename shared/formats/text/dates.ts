import { DAY_MS, fromCalendar, fromDayOfYear, HOUR_MS, NOON_MS } from '../../geodesy/time';

export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

const MONTHS = 'january february march april may june july august september october november december'.split(' ');

/** 1 to 12 for an English month name or its first three or more letters, and 0 otherwise. */
export function monthNumber(name: string): number {
  return name.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

/** Day and month between slashes or dashes, where only the rest of the file can tell which comes first. */
export const DAY_AND_MONTH = /^(\d\d?)[/-](\d\d?)[/-](\d{4})/;

type DateReader = (parts: RegExpExecArray, order: DateOrder | undefined) => number;

const DATE_SPELLINGS: readonly (readonly [RegExp, DateReader])[] = [
  [/^(\d{4})[-/.](\d\d?)[-/.](\d\d?)/, ([, y, m, d]) => fromCalendar(+y, +m, +d)],
  [/^(\d{4})(\d\d)(\d\d)(?!\d)/, ([, y, m, d]) => fromCalendar(+y, +m, +d)],
  [/^(\d{4})[-:/]?(\d{3})(?!\d)/, ([, y, day]) => fromDayOfYear(+y, +day)],
  [/^(\d\d?)\. ?(\d\d?)\. ?(\d{4})/, ([, a, b, y], order) => inOrder(+y, +a, +b, order ?? 'dmy')],
  [DAY_AND_MONTH, ([, a, b, y], order) => inOrder(+y, +a, +b, order)],
  [/^(\d\d?)\.?[ -]([a-z]+)\.?[ -](\d{4})/i, ([, d, m, y]) => fromCalendar(+y, monthNumber(m), +d)],
  [/^([a-z]+)\.? (\d\d?),? (\d{4})/i, ([, m, d, y]) => fromCalendar(+y, monthNumber(m), +d)],
];

function inOrder(year: number, first: number, second: number, order: DateOrder | undefined): number {
  if (order === undefined) return Number.NaN;
  return order === 'dmy' ? fromCalendar(year, second, first) : fromCalendar(year, first, second);
}

const CLOCK =
  /^(?:T|,?\s+)(\d\d?):?(\d\d)(?::?(\d\d(?:[.,]\d+)?))?\s*([ap]m)?\s*(?:Z|UTC|GMT)?(?:([+-])(\d\d):?(\d\d)?)?$/i;

/** Milliseconds after midnight UTC. A time with no zone is UTC: never the local time of this computer. */
function parseClock(text: string): number {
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
    return read(parts, order) + (rest === '' ? bareClockMs : parseClock(rest));
  }
  return Number.NaN;
}

const PLAIN_ISO = [...'0000-00-00T00:00:00Z'].map((character) => character.charCodeAt(0));
const ZERO = PLAIN_ISO[0];

/** The fast path for the one spelling that Posun writes, 2024-12-05T12:00:00Z; NaN for anything else. */
export function parsePlainIso(bytes: Uint8Array, start: number, end: number): number {
  if (end - start !== PLAIN_ISO.length) return Number.NaN;
  for (let at = 0; at < PLAIN_ISO.length; at++) {
    const above = bytes[start + at] - PLAIN_ISO[at];
    if (above < 0 || above > (PLAIN_ISO[at] === ZERO ? 9 : 0)) return Number.NaN;
  }
  const pair = (at: number): number => 10 * (bytes[start + at] - ZERO) + bytes[start + at + 1] - ZERO;
  if (pair(11) > 23 || pair(14) > 59 || pair(17) > 59) return Number.NaN;
  return fromCalendar(100 * pair(0) + pair(2), pair(5), pair(8)) + 1000 * (3600 * pair(11) + 60 * pair(14) + pair(17));
}
