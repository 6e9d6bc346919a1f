// The GPS L1 and L2 calibrations of an ANTEX file: satellites and type means, with no dependence on azimuth.
import { InputError } from '../errors';
import { fromCalendar } from '../geodesy/time';
import { labelled } from '../rinex/labelled';

interface PhaseCentre {
  /** North, east and up, or a satellite's X, Y and Z. */
  readonly offsetMm: readonly number[];
  /** Every 5° from the zenith to the horizon. */
  readonly variationsMm: readonly number[];
}

/** L1, and L2 where the antenna has it. */
export type Calibration = readonly PhaseCentre[];

/** By type and radome, with one blank between them. */
export type Calibrations = ReadonlyMap<string, Calibration>;

export interface SatelliteAntenna {
  /** Such as "G01". */
  readonly satellite: string;
  readonly fromMs: number;
  readonly untilMs: number;
  readonly calibration: Calibration;
}

export interface Antennas {
  readonly receivers: Calibrations;
  readonly satellites: readonly SatelliteAntenna[];
}

const STEP_DEGREES = 5;
const FREQUENCIES = ['G01', 'G02'];

export function readAntennas(name: string, text: string): Antennas {
  if (!text.slice(0, 100).includes('ANTEX VERSION')) throw new InputError(name, 1, 'this is not an ANTEX file');
  if (Number.parseFloat(text) >= 2) throw new InputError(name, 1, 'only version 1 of ANTEX can be read');
  const receivers = new Map<string, Calibration>();
  const satellites: SatelliteAntenna[] = [];
  for (let start = text.indexOf('START OF ANTENNA'); start >= 0; start = text.indexOf('START OF ANTENNA', start + 1)) {
    const fail = (cause: string): never => {
      throw new InputError(name, text.slice(0, start).split('\n').length, `the antenna that starts here ${cause}`);
    };
    const end = text.indexOf('END OF ANTENNA', start);
    const entry = end < 0 ? fail('has no end; the file is cut short') : text.slice(start, end);
    const type = contentOf(entry, 'TYPE / SERIAL NO') ?? fail('has no type');
    const serial = type.slice(20, 40).trim();
    // Single antennas and other systems' satellites are passed over.
    if (!/^(G\d\d)?$/.test(serial)) continue;
    const [firstDegrees, , stepDegrees] = numbersOf(contentOf(entry, 'ZEN1 / ZEN2 / DZEN'));
    const calibration = FREQUENCIES.flatMap((frequency): PhaseCentre[] => {
      const at = entry.search(new RegExp(`^   ${frequency} +START OF FREQUENCY`, 'm'));
      if (at < 0) return [];
      const offsetMm = numbersOf(contentOf(entry.slice(at), 'NORTH / EAST / UP'));
      const pattern = numbersOf(/^ {3}NOAZI(.*)/m.exec(entry.slice(at))?.[1]);
      if (offsetMm.length !== 3 || pattern.length === 0 || !(stepDegrees > 0)) fail(`has no readable ${frequency}`);
      return [{ offsetMm, variationsMm: resample(pattern, firstDegrees, stepDegrees) }];
    });
    if (calibration.length === 0) continue;
    const [fromMs = -Infinity, untilMs = Infinity] = [timeOf(entry, 'VALID FROM'), timeOf(entry, 'VALID UNTIL')];
    if (serial === '') receivers.set(antennaName(type.slice(0, 20)), calibration);
    else satellites.push({ satellite: serial, fromMs, untilMs, calibration });
  }
  if (receivers.size + satellites.length === 0) throw new InputError(name, null, 'it holds no antenna for GPS');
  return { receivers, satellites };
}

/** A header that names no radome means none. */
export function antennaName(typeAndRadome: string): string {
  const [type, radome = 'NONE'] = typeAndRadome.trim().toUpperCase().split(/\s+/);
  // Unlike a template, this copies, and so keeps no hold on the text of a whole file.
  return [type, radome].join(' ');
}

/** By the whole name. An unknown radome counts as none, which is the rule of the IGS. */
export function calibrationOf(
  calibrations: Calibrations,
  antenna: string,
): { name: string; calibration: Calibration } | null {
  for (const name of [antennaName(antenna), antennaName(antennaName(antenna).split(' ')[0])]) {
    const calibration = calibrations.get(name);
    if (calibration) return { name, calibration };
  }
  return null;
}

/** The satellites are written with no dates, so give those of one moment. */
export function antennasText(receivers: Calibrations, satellites: readonly SatelliteAntenna[]): string {
  const named = satellites.map(({ satellite, calibration }) => ['GPS'.padEnd(20) + satellite, calibration] as const);
  const fields = (values: readonly number[], width: number): string =>
    values.map((value) => value.toFixed(2).padStart(width)).join('');
  return [
    labelled('     1.4            G', 'ANTEX VERSION / SYST'),
    labelled('A', 'PCV TYPE / REFANT'),
    labelled('', 'END OF HEADER'),
    ...[...receivers, ...named].flatMap(([name, calibration]) => [
      labelled('', 'START OF ANTENNA'),
      labelled(name, 'TYPE / SERIAL NO'),
      labelled('     0.0', 'DAZI'),
      labelled('     0.0  90.0   5.0', 'ZEN1 / ZEN2 / DZEN'),
      labelled(String(calibration.length).padStart(6), '# OF FREQUENCIES'),
      ...calibration.flatMap(({ offsetMm, variationsMm }, at) => [
        labelled(`   ${FREQUENCIES[at]}`, 'START OF FREQUENCY'),
        labelled(fields(offsetMm, 10), 'NORTH / EAST / UP'),
        `   NOAZI${fields(variationsMm, 8)}\n`,
        labelled(`   ${FREQUENCIES[at]}`, 'END OF FREQUENCY'),
      ]),
      labelled('', 'END OF ANTENNA'),
    ]),
  ].join('');
}

function contentOf(entry: string, label: string): string | undefined {
  const at = entry.indexOf(label);
  return at < 0 ? undefined : entry.slice(entry.lastIndexOf('\n', at) + 1, at);
}

function timeOf(entry: string, label: string): number | undefined {
  const fields = contentOf(entry, label)?.trim().split(/\s+/).map(Number);
  if (!fields) return undefined;
  const [year, month, day, hour, minute, second] = fields;
  return fromCalendar(year, month, day) + 1000 * (3600 * hour + 60 * minute + second);
}

function numbersOf(text = ''): number[] {
  return (text.match(/[+-]?\d*\.\d+/g) ?? []).map(Number);
}

/** Beyond its ends, a pattern keeps its last value. */
function resample(pattern: readonly number[], firstDegrees: number, stepDegrees: number): number[] {
  return Array.from({ length: 90 / STEP_DEGREES + 1 }, (_, index) => {
    const at = Math.min(Math.max((STEP_DEGREES * index - firstDegrees) / stepDegrees, 0), pattern.length - 1);
    const below = pattern[Math.floor(at)];
    return below + (at % 1) * (pattern[Math.ceil(at)] - below);
  });
}
