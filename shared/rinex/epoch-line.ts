import { fromCalendar } from '../geodesy/time';
import { BLANK, numberIn, ZERO } from './bytes';

// Offsets count from 0. After the year, both layouts have the same fields:
//  18  1  1  0  0 30.0000000  0  8G03G07…      RINEX 2
// > 2018 01 01 00 00 30.0000000  0  8          RINEX 3 and 4
export const RINEX_2 = { mark: BLANK, month: 3, flag: 28, satellites: 32, clock: 68, clockDecimals: 9 };
export const RINEX_3 = { mark: 62, month: 6, flag: 31, satellites: 41, clock: 41, clockDecimals: 12 };
export type EpochLayout = typeof RINEX_2;

/** RINEX 2 wraps its list of satellites, and their observations. */
export const SATELLITES_A_LINE = 12;
export const FIELDS_A_LINE = 5;
/** A value, then its loss-of-lock and strength flags. */
export const FIELD_WIDTH = 16;
export const VALUE_WIDTH = 14;
export const CYCLE_SLIP_FLAG = 6;

export interface EpochLine {
  /** On the file's own clock. NaN for an event that gives no time. */
  readonly tagMs: number;
  /** 0 and 1 for observations, 2 to 6 for events. */
  readonly flag: number;
  /** Of satellites, or of an event's lines. */
  readonly count: number;
}

export function layoutOf(version: number): EpochLayout {
  return version < 3 ? RINEX_2 : RINEX_3;
}

/** Null when the line is no epoch line. */
export function readEpochLine(bytes: Uint8Array, start: number, end: number, layout: EpochLayout): EpochLine | null {
  if (end - start <= layout.flag || bytes[start] !== layout.mark) return null;
  const field = (offset: number, width: number, blank = Number.NaN) =>
    numberIn(bytes, start + offset, Math.min(end, start + offset + width), blank);
  const flag = bytes[start + layout.flag] === BLANK ? 0 : bytes[start + layout.flag] - ZERO;
  const count = field(layout.flag + 1, 3, flag > 1 ? 0 : Number.NaN);
  if (!(flag >= 0 && flag <= CYCLE_SLIP_FLAG && count >= 0 && Number.isInteger(count))) return null;
  const at = layout.month;
  const tagMs = timeOf(
    field(1, at - 1),
    field(at, 3),
    field(at + 3, 3),
    field(at + 6, 3),
    field(at + 9, 3),
    field(at + 12, 11),
  );
  const mayLackTime = flag > 1 && field(1, at - 1, 0) === 0;
  return Number.isNaN(tagMs) && !mayLackTime ? null : { tagMs, flag, count };
}

/** NaN when there is no such time. Some receivers write 60 seconds, or 24 hours, for the start of the next. */
export function timeOf(year: number, month: number, day: number, hour: number, minute: number, second: number): number {
  if (!(year >= 0 && hour >= 0 && hour <= 24 && minute >= 0 && minute <= 60 && second >= 0 && second < 61)) {
    return Number.NaN;
  }
  const fullYear = year >= 100 ? year : year + (year >= 80 ? 1900 : 2000);
  return fromCalendar(fullYear, month, day) + 60_000 * (60 * hour + minute) + Math.round(1000 * second);
}

/** Whether three bytes name a satellite, such as "G07", "G 7" or " 07". */
export function isSatellite(bytes: Uint8Array, at: number): boolean {
  const isDigit = (byte: number) => byte >= ZERO && byte <= ZERO + 9;
  const isSystem = bytes[at] === BLANK || (bytes[at] >= 65 && bytes[at] <= 90);
  return isSystem && (bytes[at + 1] === BLANK || isDigit(bytes[at + 1])) && isDigit(bytes[at + 2]);
}
