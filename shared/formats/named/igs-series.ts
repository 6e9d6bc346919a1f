// The IGS's combined daily positions, as IGN serves them in ABCD_igs.xyz and ABCD_igs.plh, with no header.
// The third field is the MJD; from the fifth on come the position, its sigmas and their correlations.
import type { Format } from '../format';
import { readByConvention } from './common/convention';
import { columnsFrom, type Fields } from './common/fields';
import { placeAt } from './common/header';
import { decimalsOf, isMjd, mostRows, numberIn, topOf } from './common/top';

const START: Fields = { 'field 1': '-', 'field 2': '-', MJD: 'mjd', 'field 4': '-' };
const XYZ = columnsFrom({
  ...START,
  X: 'x',
  Y: 'y',
  Z: 'z',
  sX: 'sx',
  sY: 'sy',
  sZ: 'sz',
  rXY: 'rxy',
  rXZ: 'rxz',
  rYZ: 'ryz',
});
// biome-ignore format: a line for each group of fields
const PLH = columnsFrom({
  ...START, lat: 'latitude', lon: 'longitude', h: 'height',
  sLat: 'snorth', sLon: 'seast', sH: 'sup', rNE: 'rne', rNU: 'rnu', rEU: 'reu',
}).map((column) => (/^sL/.test(column.label) ? { ...column, unit: 'deg' } : column));
/** About a metre. */
const LARGEST_SIGMA_DEGREES = 1e-5;

const isXyz = (row: readonly string[]): boolean =>
  placeAt(row.slice(4, 7).map((field) => numberIn(field))) !== undefined;
const isPlh = (row: readonly string[]): boolean =>
  decimalsOf(row[4]) >= 8 && decimalsOf(row[5]) >= 8 && numberIn(row[7]) < LARGEST_SIGMA_DEGREES;

export const igsSeries: Format = {
  id: 'igs',
  name: 'IGS xyz and plh',
  read(file, options) {
    const { header, typical } = topOf(file);
    if (header.lines.length > 0 || typical.length < XYZ.length || !mostRows(file, (row) => isMjd(row[2]))) return null;
    const columns = mostRows(file, isXyz) ? XYZ : mostRows(file, isPlh) ? PLH : null;
    const table = {
      unit: 'm',
      fieldCounts: [typical.length, typical.length],
      station: file.stationFromName.replace(/(?<=.)_IGS$/, ''),
    } as const;
    return columns && readByConvention(file, options, { ...table, columns }, { name: 'an IGS series' });
  },
};
