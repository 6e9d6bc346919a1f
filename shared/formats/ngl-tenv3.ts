// NGL tenv3: in metres, between blanks or commas, with three more fields (latitude, longitude, height) in newer files.
// Each coordinate is a whole part plus a remainder, both signed. North is the meridian arc from the equator, and
// east the arc of the parallel from the reference longitude.
import { sigmasToCovariance } from '../geodesy/covariance';
import { latitudeOfMeridianArc, metresPerDegreeOfLongitude, toGeocentric } from '../geodesy/ellipsoid';
import { gpsToUtc } from '../geodesy/gps-time';
import type { Format } from './format';
import { nextNglRow, openNglTable, readNglEpoch } from './ngl';
import { SeriesBuilder } from './series-builder';
import type { ColumnName } from './table/columns';
import type { Rows } from './text/rows';

// biome-ignore format: a line for each group of fields
const FIELDS = {
  site: 'station', date: 'epoch', year: '-', MJD: '-', week: '-', day: '-',
  reflon: '-', e0: '-', east: 'east', n0: '-', north: 'north', u0: '-', up: 'up', antenna: '-',
  sE: 'seast', sN: 'snorth', sU: 'sup', rEN: 'rne', rEU: 'reu', rNU: 'rnu',
  latitude: '-', longitude: '-', height: '-',
} as const satisfies Record<string, ColumnName>;
const COLUMNS = Object.entries(FIELDS).map(([label, name]) => ({ label, name }));
const FIELD_COUNTS = [COLUMNS.length - 3, COLUMNS.length];

interface Cell {
  readonly field: number;
  readonly label: string;
}

const cellOf = (label: keyof typeof FIELDS): Cell => ({ field: Object.keys(FIELDS).indexOf(label), label });
const REFLON = cellOf('reflon');
/** Each list is in the order of a position or of a packed covariance. */
const WHOLE_PARTS = (['n0', 'e0', 'u0'] as const).map(cellOf);
const REMAINDERS = (['north', 'east', 'up'] as const).map(cellOf);
const SIGMAS = (['sN', 'sE', 'sU'] as const).map(cellOf);
const CORRELATIONS = (['rEN', 'rNU', 'rEU'] as const).map(cellOf);

/** A station's first row, from which its displacements count. */
interface Zero {
  readonly station: string;
  readonly positionMm: readonly number[];
  readonly reflon: number;
  readonly mmPerDegree: number;
}

export const nglTenv3: Format = {
  id: 'tenv3',
  name: 'NGL tenv3',
  read(file, { timeScale = 'utc' }) {
    const table = openNglTable(file, FIELD_COUNTS);
    if (!table) return null;
    const { rows } = table;
    const builder = new SeriesBuilder(rows, 'local');
    const zeros = new Map<string, Zero>();
    while (nextNglRow(table)) {
      const name = builder.stationIn(0);
      const epochMs = readNglEpoch(rows);
      const zero = zeros.get(name) ?? findZero(builder, name, zeros);
      fillRow(builder, zero);
      builder.add(zero.station, timeScale === 'gps' ? gpsToUtc(epochMs) : epochMs);
    }
    builder.layout = { columns: COLUMNS.slice(0, table.fields), unit: 'm', timeScale };
    return builder;
  },
};

function numberIn(rows: Rows, { field, label }: Cell): number {
  return rows.number(field, label);
}

function fillRow({ rows, position, covariance }: SeriesBuilder, zero: Zero): void {
  for (let c = 0; c < 3; c++) {
    position[c] = 1000 * numberIn(rows, WHOLE_PARTS[c]) + 1000 * numberIn(rows, REMAINDERS[c]) - zero.positionMm[c];
    covariance[c] = 1000 * numberIn(rows, SIGMAS[c]);
    covariance[3 + c] = numberIn(rows, CORRELATIONS[c]);
  }
  sigmasToCovariance(covariance);
  const turnDegrees = numberIn(rows, REFLON) - zero.reflon;
  if (turnDegrees !== 0 && zero.mmPerDegree > 0) position[1] += (((turnDegrees + 540) % 360) - 180) * zero.mmPerDegree;
}

/** Makes the present row its station's zero, unless that has one under another letter case. */
function findZero(builder: SeriesBuilder, name: string, zeros: Map<string, Zero>): Zero {
  const station = name.toUpperCase();
  const zero = zeros.get(station) ?? zeroAt(builder, station);
  // A row that lacks a whole part is left out, and the next is tried.
  if (!zero.positionMm.some(Number.isNaN)) zeros.set(name, zero).set(station, zero);
  return zero;
}

function zeroAt(builder: SeriesBuilder, station: string): Zero {
  const { rows } = builder;
  const reflon = numberIn(rows, REFLON);
  // With no reference longitude the station has no place, and its values are displacements already.
  if (Number.isNaN(reflon)) return { station, positionMm: [0, 0, 0], reflon, mmPerDegree: 0 };
  const positionMm = WHOLE_PARTS.map(
    (whole, c) => 1000 * numberIn(rows, whole) + 1000 * (numberIn(rows, REMAINDERS[c]) || 0),
  );
  if (positionMm.some(Number.isNaN))
    return { station, positionMm: positionMm.fill(Number.NaN), reflon, mmPerDegree: 0 };
  const [northMm, eastMm, upMm] = positionMm;
  const latitudeDegrees = latitudeOfMeridianArc(northMm / 1000);
  const mmPerDegree = 1000 * metresPerDegreeOfLongitude(latitudeDegrees);
  const longitudeDegrees = reflon + eastMm / mmPerDegree;
  builder.place(station, {
    originMetres: toGeocentric({ latitudeDegrees, longitudeDegrees, heightMetres: upMm / 1000 }),
  });
  return { station, positionMm, reflon, mmPerDegree };
}
