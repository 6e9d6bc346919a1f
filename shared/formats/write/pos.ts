// PBO pos 1.1.0: each epoch as X, Y, Z, as latitude, longitude and height, and as north, east, up from a reference.
import { toGeodetic, type Vector3 } from '../../geodesy/ellipsoid';
import { LocalFrame } from '../../geodesy/local-frame';
import { toIso, toMjd } from '../../geodesy/time';
import { positionAt, type Series } from '../../series/series';
import { timeText } from '../../wording';
import { firstCrowded, movedOnto } from './epochs';
import { field, headerOf, headerText } from './fields';
import { warnOfLacks } from './lacks';
import { codeOf } from './names';
import { Sigmas } from './sigmas';
import type { Writer } from './writer';

/** Programs skip the header by its length, 37 lines, so each field keeps its own. */
const FIELDS = [
  ['YYYYMMDD', 'Date of the epoch'],
  ['HHMMSS', 'Time of day of the epoch'],
  ['JJJJJ.JJJJJ', 'The epoch as a Modified Julian Date'],
  ...['X', 'Y', 'Z'].map((axis) => [axis, `Geocentric ${axis}, m`]),
  ...['x', 'y', 'z'].map((axis) => [`S${axis}`, `Sigma of ${axis.toUpperCase()}, m`]),
  ...['xy', 'xz', 'yz'].map((axes) => [`R${axes}`, `Correlation of ${[...axes.toUpperCase()].join(' with ')}`]),
  ['Nlat', 'Latitude, degrees north'],
  ['Elong', 'Longitude, degrees east'],
  ['Height (Up)', 'Ellipsoidal height, m'],
  ['dN', 'North of the reference, m'],
  ['dE', 'East of the reference, m'],
  ['du', 'Above the reference, m'],
  ...['n', 'e', 'u'].map((axis) => [`S${axis}`, `Sigma of d${axis.toUpperCase()}, m`]),
  ...['ne', 'nu', 'eu'].map((axes) => [`R${axes}`, `Correlation of d${[...axes.toUpperCase()].join(' with d')}`]),
  ['Soln', 'The program that wrote the row'],
];
const HEADING =
  '*YYYYMMDD HHMMSS JJJJJ.JJJJ         X             Y             Z            Sx        Sy       Sz     Rxy   Rxz' +
  '    Ryz            NLat         Elong         Height         dN        dE        dU         Sn       Se       Su' +
  '      Rne    Rnu    Reu  Soln';
const SECONDS = { periodMs: 1000, phaseMs: 0 };
const DECIMALS = { sigma: 5, correlation: 3 };
const NOWHERE: Vector3 = [Number.NaN, Number.NaN, Number.NaN];

export const posWriter: Writer = {
  id: 'pos',
  hasOffsets: false,
  holdsSeveral: false,
  obstacle({ epochsMs }) {
    const crowdedMs = firstCrowded(epochsMs, SECONDS);
    if (crowdedMs === undefined) return null;
    return `pos has one row a second at most, and ${timeText(crowdedMs)} needs another; write csv, neu or mom`;
  },
  write(writing) {
    const { warn, createdMs } = writing;
    const series = { ...writing.series, epochsMs: movedOnto(writing.series.epochsMs, SECONDS, 'whole seconds', warn) };
    const header = headerFor(series, codeOf(writing), createdMs);
    const sigmas = new Sigmas(series, DECIMALS);
    warnOfLacks(writing);
    sigmas.warnOfRaised(warn);
    return [{ ending: '.pos', lines: linesOf(series, header, sigmas) }];
  },
};

function headerFor(
  { station, epochsMs, originMetres, referenceFrame }: Series,
  code: string,
  createdMs: number,
): string {
  const frame = headerText(referenceFrame ?? 'UNKNOWN');
  return headerOf([
    `PBO Station Position Time Series. Reference Frame : ${frame}`,
    'Format Version: 1.1.0',
    `4-character ID: ${code}`,
    `Station name  : ${headerText(station)}`,
    `First Epoch   : ${dateAndTime(epochsMs[0])}`,
    `Last Epoch    : ${dateAndTime(epochsMs[epochsMs.length - 1])}`,
    `Release Date  : ${dateAndTime(createdMs)}`,
    `XYZ Reference position : ${geocentricFields(originMetres ?? NOWHERE)} (${frame})`,
    `NEU Reference position : ${geodeticFields(originMetres ?? NOWHERE)} (${frame}/WGS84)`,
    'Start Field Description',
    ...FIELDS.map(([name, meaning]) => name.padEnd(14) + meaning),
    'End Field Description',
    HEADING,
  ]);
}

function* linesOf(series: Series, header: string, localSigmas: Sigmas): Generator<string> {
  const { epochsMs, originMetres } = series;
  const frame = new LocalFrame(originMetres ?? NOWHERE);
  const geocentricSigmas = new Sigmas(series, DECIMALS, frame);
  yield header;
  for (let index = 0; index < epochsMs.length; index++) {
    const localMm = positionAt(series, index);
    const xyz = frame.toGeocentricMetres(localMm);
    yield ` ${dateAndTime(epochsMs[index])}${field(toMjd(epochsMs[index]), 10, 4)}` +
      `${geocentricFields(xyz)}${sigmaFields(geocentricSigmas.at(index))}   ${geodeticFields(xyz)}  ` +
      `${field(localMm[0] / 1000, 9, 5)}${field(localMm[1] / 1000, 9, 5)}${field(localMm[2] / 1000, 9, 5)}  ` +
      `${sigmaFields(localSigmas.at(index))} posun\n`;
  }
}

function dateAndTime(epochMs: number): string {
  const iso = toIso(epochMs);
  return `${iso.slice(0, 4)}${iso.slice(5, 7)}${iso.slice(8, 10)} ${iso.slice(11, 13)}${iso.slice(14, 16)}${iso.slice(17, 19)}`;
}

function geocentricFields([x, y, z]: Vector3): string {
  return field(x, 14, 5) + field(y, 14, 5) + field(z, 14, 5);
}

/** Longitude runs from 0 to 360. */
function geodeticFields(xyz: Vector3): string {
  const { latitudeDegrees, longitudeDegrees, heightMetres } = toGeodetic(xyz);
  return field(latitudeDegrees, 15, 10) + field((longitudeDegrees + 360) % 360, 15, 10) + field(heightMetres, 10, 5);
}

function sigmaFields(s: Float64Array): string {
  return (
    field(s[0], 8, 5) +
    field(s[1], 8, 5) +
    field(s[2], 8, 5) +
    field(s[3], 6, 3) +
    field(s[4], 6, 3) +
    field(s[5], 6, 3)
  );
}
