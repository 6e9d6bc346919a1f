// Broadcast GPS ephemerides, read from RINEX 2, 3 or 4 and written as RINEX 3.
import { InputError } from '../errors';
import { fromCalendar, HOUR_MS } from '../geodesy/time';
import { labelled } from '../rinex/labelled';

export interface Ephemeris {
  readonly prn: number;
  /** The time of its clock, in GPS time. */
  readonly epochMs: number;
  /** Its eight lines in RINEX 3 form. */
  readonly text: string;
}

/** An ephemeris serves this long on either side of its epoch. */
export const EPHEMERIS_REACH_MS = 2 * HOUR_MS;

const RECORD_LINES = 8;
const FIRST_LINE_2 = /^([ \d]\d) ([ \d]\d) ([ \d]\d) ([ \d]\d) ([ \d]\d) ([ \d]\d)([ \d]{3}\.\d)(.{57})/;
const FIRST_LINE_3 = /^G([ \d]\d) (\d{4}) ([ \d]\d) ([ \d]\d) ([ \d]\d) ([ \d]\d) ([ \d]\d)(.{57})/;

/** Other systems, the newer GPS messages and records that are cut short are passed over. */
export function readGpsNavigation(name: string, text: string): Ephemeris[] {
  const lines = text.split(/\r?\n/);
  const headerEnd = lines.findIndex((line) => line.includes('END OF HEADER'));
  if (!lines[0].includes('RINEX VERSION') || headerEnd < 0) {
    throw new InputError(name, 1, 'this is not a RINEX navigation file with a whole header');
  }
  const version = Number.parseInt(lines[0], 10);
  // In RINEX 2, the records of GLONASS and Galileo files begin just as those of GPS do.
  if (version < 3 && lines[0][20] !== 'N') return [];
  const indent = version < 3 ? '   ' : '    ';
  const ephemerides: Ephemeris[] = [];
  for (let at = headerEnd + 1; at + RECORD_LINES <= lines.length; at++) {
    const first = (version < 3 ? FIRST_LINE_2 : FIRST_LINE_3).exec(lines[at]);
    if (!first || (version >= 4 && !/^> EPH G.. LNAV/.test(lines[at - 1]))) continue;
    const orbit = lines.slice(at + 1, at + RECORD_LINES);
    const [prn, year, month, day, hour, minute, second] = first.slice(1, 8).map(Number);
    const dayMs = fromCalendar(year + (year < 80 ? 2000 : year < 100 ? 1900 : 0), month, day);
    if (Number.isNaN(dayMs) || !orbit.every((line) => line.startsWith(indent) && line.trim().length > 10)) continue;
    const epochMs = dayMs + hour * HOUR_MS + minute * 60_000 + Math.round(second) * 1000;
    const time = new Date(epochMs).toISOString().slice(0, 19).replace(/\D/g, ' ');
    const rest = orbit.map((line) => `    ${line.slice(indent.length)}\n`).join('');
    ephemerides.push({ prn, epochMs, text: `G${String(prn).padStart(2, '0')} ${time}${first[8]}\n${rest}` });
  }
  return ephemerides;
}

export function servesSession({ epochMs }: Ephemeris, startMs: number, endMs: number): boolean {
  return epochMs > startMs - EPHEMERIS_REACH_MS && epochMs < endMs + EPHEMERIS_REACH_MS;
}

/** In an order of its own, so that the order of the files cannot change a solution. */
export function navigationText(ephemerides: readonly Ephemeris[]): string {
  const header = [
    labelled('     3.04           N: GNSS NAV DATA    G: GPS', 'RINEX VERSION / TYPE'),
    labelled('', 'END OF HEADER'),
  ];
  return [...header, ...[...new Set(ephemerides.map(({ text }) => text))].sort()].join('');
}
