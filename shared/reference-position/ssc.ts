// The tables of positions and velocities that the ITRF and the EPN publish as SSC. Each interval takes two lines:
//   DOMES     SITE NAME  TECH. ID   X Y Z     three sigmas   [SOLN DATA_START DATA_END [REF. EPOCH]]
//   DOMES                           Vx Vy Vz  three sigmas
// The columns differ from one release to the next, so the fields are told apart by their form.
import { isSameStation } from '../engines/station-id';
import type { Line, TextFile } from '../formats/text/text-file';
import type { Vector3 } from '../geodesy/ellipsoid';
import { DAY_MS, fromCalendarYear, fromDayOfYear } from '../geodesy/time';
import type { MotionInterval, ReferenceModel } from './model';
import { isOnTheGround } from './schema';

const DOMES = /^\d{5}[MS]\d{3}/;
const SIX_NUMBERS = String.raw`((?:(?:\s+-?|-)\d*\.\d+){6})`;
const TIME = String.raw`\s+(\d\d:\d{3}:\d{5})`;
const POSITION_LINE = new RegExp(
  String.raw`^.{9}.*?\s(\w{4}|\w{9})${SIX_NUMBERS}(?:\s+\d+${TIME}${TIME}(?:${TIME})?)?\s*$`,
);
const VELOCITY_LINE = new RegExp(String.raw`^.{9}${SIX_NUMBERS}\s*$`);
const OPEN = '00:000:00000';

/** The EPN ends an interval at its last observation, 23:59:30. */
const LAST_SAMPLE_MS = 30_000;
/** A station with data this near the end of a cumulative solution was still working then. */
const STILL_WORKING_MS = 60 * DAY_MS;

interface Entry extends MotionInterval {
  readonly id: string;
  readonly domes: string;
}

export function isSsc(start: string): boolean {
  return /^\s*DOMES\s+NB/m.test(start);
}

export function readSsc(file: TextFile, station: string): ReferenceModel {
  refuseOthers(file);
  const title = file.head.filter(({ text }) => !DOMES.test(text.trim())).map(({ text }) => text.replace(/\s+/g, ' '));
  const [, year] = /AT EPOCH(?: OF)?\s+(\d{4}\.\d+)/.exec(title.join('\n')) ?? [];
  const [, frame = null] = /(?:REFERENCE FRAME:\s*|\b(?=[IE]TRF\d))(\w+)/.exec(title.join('\n')) ?? [];
  const entries = readEntries(file, year ? fromCalendarYear(Number(year)) : null);
  const intervals = entriesOf(file, entries, station);

  // An EPN table ends where its data end, which is no discontinuity: the last interval goes on.
  const dataEndMs = entries.reduce((latest, { endMs }) => Math.max(latest, endMs), -Infinity);
  const last = intervals[intervals.length - 1];
  if (last.endMs >= dataEndMs - STILL_WORKING_MS) intervals[intervals.length - 1] = { ...last, endMs: Infinity };
  return { station, source: file.baseName, frame, intervals };
}

function refuseOthers(file: TextFile): void {
  const has = (pattern: RegExp): boolean => file.head.some(({ text }) => pattern.test(text));
  const instead = 'give an EPN or ITRF SSC table, or write position, velocity and epoch as numbers';
  if (has(/^%=SNX/)) file.fail(null, `this is a SINEX file, which cannot give the reference position yet; ${instead}`);
  if (has(/^LOCAL GEODETIC DATUM/)) {
    file.fail(null, `this is a Bernese CRD or VEL file, which cannot give the reference position yet; ${instead}`);
  }
  if (!file.head.some(({ text }) => isSsc(text)))
    file.fail(null, `this is no SSC table: it lacks the heading "DOMES NB."; ${instead}`);
}

function readEntries(file: TextFile, titleEpochMs: number | null): Entry[] {
  const lines = [...stationLines(file)];
  const entries: Entry[] = [];
  for (let at = 0; at < lines.length; at += 2) {
    const [{ text, number }, next] = [lines[at], lines.at(at + 1)];
    const domes = text.slice(0, 9);
    const [, id, position, start = OPEN, end = OPEN, epoch] =
      POSITION_LINE.exec(text) ?? file.fail(number, 'this is not a station’s id, position, sigmas and interval');
    const [, velocity] =
      (next?.text.startsWith(domes) && VELOCITY_LINE.exec(next.text)) ||
      file.fail(number + 1, `the velocity of ${id} is missing or cut short`);
    const time = (field: string): number => {
      const ms = timeMs(field);
      return Number.isNaN(ms) ? file.fail(number, `${field} is not a time`) : ms;
    };
    const endMs = end === OPEN ? Infinity : time(end);
    entries.push({
      id: id.toUpperCase(),
      domes,
      startMs: start === OPEN ? -Infinity : time(start),
      endMs: end.endsWith(':86370') ? endMs + LAST_SAMPLE_MS : endMs,
      positionMetres: firstThree(position),
      velocityMetresPerYear: firstThree(velocity),
      epochMs: epoch
        ? time(epoch)
        : (titleEpochMs ?? file.fail(number, 'neither this line nor the title has an epoch')),
    });
    if (!isOnTheGround(firstThree(position))) file.fail(number, `the position of ${id} is not on the ground`);
  }
  return entries;
}

function* stationLines(file: TextFile): Generator<Line> {
  for (let start = 0, number = 1; start < file.bytes.length; number++) {
    const end = file.endOfLine(start, number);
    const text = file.decode(start, end).trim().replace(/\s+/g, ' ');
    if (DOMES.test(text)) yield { number, start, text };
    start = file.startOfNextLine(end);
  }
}

function entriesOf(file: TextFile, entries: readonly Entry[], station: string): MotionInterval[] {
  const own = entries.filter(({ id }) => isSameStation(id, station));
  if (own.length === 0) {
    file.fail(null, `${station} is not among its ${new Set(entries.map(({ id }) => id)).size} stations`);
  }
  own.sort((a, b) => a.startMs - b.startMs || a.endMs - b.endMs);
  const clash = own.findIndex(
    (entry, at) => at > 0 && entry.domes !== own[at - 1].domes && entry.startMs < own[at - 1].endMs,
  );
  if (clash > 0) {
    const markers = `${own[clash - 1].domes} and ${own[clash].domes}`;
    file.fail(null, `${station} names two markers at once, ${markers}; write the position of yours as numbers`);
  }
  return own;
}

function firstThree(numbers: string): Vector3 {
  const [x, y, z] = (numbers.match(/-?\d*\.\d+/g) ?? []).map(Number);
  return [x, y, z];
}

/** YY:DDD:SSSSS, as in SINEX. ITRF2008 has a day 0 for the start of a year. */
function timeMs(text: string): number {
  const [year, day, second] = text.split(':').map(Number);
  return second > 86_400
    ? Number.NaN
    : fromDayOfYear(year + (year > 50 ? 1900 : 2000), Math.max(1, day)) + 1000 * second;
}
