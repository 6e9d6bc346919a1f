import type { Equipment } from '../engines/solution';
import { InputError, quote } from '../errors';
import type { Vector3 } from '../geodesy/ellipsoid';
import { utcToGps } from '../geodesy/gps-time';
import { timeOf } from './epoch-line';
import {
  BAD_TYPE_COUNT,
  EVERY_SYSTEM,
  type HeaderRecord,
  isTypeCount,
  KNOWN_LABELS,
  LABELS,
  typeCountOf,
} from './header-records';

/** From each clock's reading to that of GPS. RINEX's GLO is UTC, not Moscow time. */
const TO_GPS = {
  GPS: (ms: number) => ms,
  GAL: (ms: number) => ms,
  QZS: (ms: number) => ms,
  IRN: (ms: number) => ms,
  BDT: (ms: number) => ms + 14_000,
  GLO: utcToGps,
  UTC: utcToGps,
};
export type TimeSystem = keyof typeof TO_GPS;
/** A file of one satellite system need not name its clock. */
const OWN_CLOCKS: Record<string, TimeSystem> = { R: 'GLO', E: 'GAL', J: 'QZS', C: 'BDT', I: 'IRN' };

/** Observation types by the system's letter. */
export type ObservationTypes = ReadonlyMap<string, readonly string[]>;

export interface ObservationHeader {
  readonly version: number;
  readonly marker: string;
  readonly equipment: Equipment;
  /** Null when it is lacking or zero. */
  readonly approximateMetres: Vector3 | null;
  /** As stated, which the epochs need not bear out. */
  readonly intervalSeconds: number | null;
  /** Of the time tags in the file. Every time that Posun gives is on the GPS clock. */
  readonly timeSystem: TimeSystem;
  readonly lastObservationMs: number | null;
  readonly types: ObservationTypes;
  readonly records: readonly HeaderRecord[];
}

export function toGpsClock(tagMs: number, timeSystem: TimeSystem): number {
  return TO_GPS[timeSystem](tagMs);
}

export function typesOf({ version, types }: Pick<ObservationHeader, 'version' | 'types'>, system: string) {
  return types.get(version < 3 ? EVERY_SYSTEM : system) ?? [];
}

export function readHeader(records: readonly HeaderRecord[], name: string): ObservationHeader {
  return interpret(records, readTypes(records, name), name);
}

/** The header as it holds after an event's records. */
export function amendHeader(header: ObservationHeader, event: readonly HeaderRecord[], name: string) {
  const news = event.filter(({ label }) => KNOWN_LABELS.includes(label) && label !== LABELS.version);
  if (news.length === 0) return header;
  const kept = header.records.filter(({ label }) => !news.some((record) => record.label === label));
  return interpret([...kept, ...news], new Map([...header.types, ...readTypes(news, name)]), name);
}

function interpret(records: readonly HeaderRecord[], types: ObservationTypes, name: string): ObservationHeader {
  const find = (label: string) => records.findLast((record) => record.label === label);
  const content = (label: string) => find(label)?.content ?? '';
  // Such text goes on to terminals and mails.
  const text = (label: string, start: number, width = 20) =>
    content(label)
      .slice(start, start + width)
      .replace(/\p{Cc}/gu, ' ')
      .trim();
  const fail = (label: string, cause: string): never => {
    throw new InputError(name, find(label)?.line ?? records[records.length - 1].line, cause);
  };

  const version = Number.parseFloat(content(LABELS.version));
  if (!(version >= 2 && version < 5)) {
    fail(LABELS.version, `RINEX version ${quote(text(LABELS.version, 0, 9))} cannot be read, only 2, 3 and 4`);
  }
  if (version < 3 ? !types.get(EVERY_SYSTEM)?.length : types.size === 0 || types.has(EVERY_SYSTEM)) {
    fail(LABELS.end, `the header lacks its observation types, ${version < 3 ? LABELS.types : LABELS.systemTypes}`);
  }
  const clock =
    /[A-Z]+/.exec(content(LABELS.first).toUpperCase())?.[0] ?? OWN_CLOCKS[text(LABELS.version, 40, 1)] ?? 'GPS';
  if (!Object.hasOwn(TO_GPS, clock)) fail(LABELS.first, `the time system ${quote(clock)} is unknown`);
  const timeSystem = clock as TimeSystem;
  const [up, east, north] =
    threeNumbers(content(LABELS.eccentricity)) ??
    fail(LABELS.eccentricity, `the eccentricity is not three numbers: ${quote(text(LABELS.eccentricity, 0, 60))}`);
  const position = threeNumbers(content(LABELS.position));
  const interval = Number.parseFloat(content(LABELS.interval));
  const [year, month, day, hour, minute, second] = text(LABELS.last, 0, 60).split(/ +/).map(Number.parseFloat);
  const lastMs = timeOf(year, month, day, hour, minute, second);
  return {
    version,
    marker: text(LABELS.marker, 0, 60),
    equipment: {
      antenna: text(LABELS.antenna, 20),
      antennaSerial: text(LABELS.antenna, 0),
      receiver: text(LABELS.receiver, 20),
      receiverSerial: text(LABELS.receiver, 0),
      firmware: text(LABELS.receiver, 40),
      eccentricityMetres: [north, east, up],
    },
    approximateMetres: position?.some((metres) => metres !== 0) ? position : null,
    intervalSeconds: interval > 0 ? interval : null,
    timeSystem,
    lastObservationMs: Number.isNaN(lastMs) ? null : toGpsClock(lastMs, timeSystem),
    types,
    records,
  };
}

/** Three fields of 14 columns, a blank one being zero, or three numbers that an edit has moved out of them. */
function threeNumbers(content: string): Vector3 | null {
  const words = content.trim().split(/\s+/);
  const fields = words.length === 3 ? words : [0, 14, 28].map((start) => content.slice(start, start + 14));
  // Adding 0 turns "-0.0000" into the zero that other headers have.
  const [first, second, third] = fields.map((field) => Number(field) + 0);
  return [first, second, third].every((metres) => Math.abs(metres) < 1e8) ? [first, second, third] : null;
}

function readTypes(records: readonly HeaderRecord[], name: string): ObservationTypes {
  const lists: { system: string; count: number; line: number; types: string[] }[] = [];
  for (const record of records) {
    if (record.label !== LABELS.types && record.label !== LABELS.systemTypes) continue;
    const stated = typeCountOf(record);
    if (stated) lists.push({ ...stated, line: record.line, types: [] });
    lists.at(-1)?.types.push(...(record.content.slice(6).match(/\S+/g) ?? []));
  }
  for (const { count, line, types } of lists) {
    if (!isTypeCount(count)) throw new InputError(name, line, BAD_TYPE_COUNT);
    const garbled = types.find((type) => !/^\w{1,3}$/.test(type));
    if (garbled) throw new InputError(name, line, `${quote(garbled)} is no observation type`);
    if (types.length !== count) {
      throw new InputError(name, line, `${count} observation types are announced, but ${types.length} are listed`);
    }
  }
  return new Map(lists.map(({ system, types }) => [system, types]));
}
