// RTKLIB pos: `%` lines, the last of which names the time scale and the columns, or the same rows with no header.
//   %  GPST  latitude(deg) longitude(deg)  height(m)   Q  ns   sdn(m)   sde(m)   sdu(m)  sdne(m)  sdeu(m)  sdun(m) …
// sdne, sdeu and sdun are signed square roots of covariances.
import { toGeocentric, type Vector3 } from '../../geodesy/ellipsoid';
import { HOUR_MS } from '../../geodesy/time';
import type { Format } from '../format';
import type { SeriesBuilder } from '../series-builder';
import { AXIS_CORRELATIONS, AXIS_SIGMAS, LOCAL_CORRELATIONS } from '../table/column-names';
import { type Column, hasColumn, LOCAL_SIGMAS } from '../table/columns';
import { EpochColumn, type EpochParser } from '../table/epoch-column';
import { readByConvention } from './common/convention';
import { toDegrees } from './common/degrees';
import { type Header, placeAt } from './common/header';
import { type NamedTable, readNamed } from './common/read-named';
import { mostRows, type Top, topOf } from './common/top';
import { positionColumns, timeColumns, usualLabels } from './rtklib-columns';

const HEADING = /^((?:GPST|UTC|JST) (?:latitude|longitude|x-ecef|e-baseline)\(.* Q .*)/i;
const JST_AHEAD_MS = 9 * HOUR_MS;
/** Half the last digit, for a sigma that is printed as zero. */
const LEAST_SIGMA_METRES = 0.00005;

export const rtklibPos: Format = {
  id: 'rtklib',
  name: 'RTKLIB pos',
  read(file, options) {
    const top = topOf(file);
    const { header, typical } = top;
    const [, clock, headed] = /(\S+) (.*)/.exec(header.text(HEADING) ?? '') ?? [];
    const isBare = !headed && mostRows(file, (row) => usualLabels(row) !== null);
    const labels = isBare ? top.rows.map(usualLabels).find(Boolean) : headed;
    if (!labels) return null;
    const time = top.rows.map(timeColumns).find(Boolean) ?? [];
    const columns = [...time, ...positionColumns(labels)];
    const isGps = (clock ?? 'GPST').toUpperCase() === 'GPST' && !isOneSession(top);
    const table: NamedTable = {
      columns,
      unit: 'm',
      // Some versions add fields that the heading does not name.
      fieldCounts: [columns.length, Math.max(columns.length, typical.length)],
      timeScale: isGps ? 'gps' : 'utc',
      epochOf: /^JST$/i.test(clock) ? japaneseTime(time) : undefined,
      describe: (lines) => ({
        layout: lines.text(HEADING),
        originMetres: hasColumn(columns, ['north']) ? baseOf(lines) : undefined,
      }),
      amendRow: rowReader(columns),
    };
    if (headed) return readNamed(file, options, table);
    const name = `RTKLIB rows${options.timeScale ? '' : ' in GPS time'}`;
    return readByConvention(file, options, table, { name });
  },
};

/** A static run that prints only its final solution. */
function isOneSession({ header, rowLines: [first, second] }: Top): boolean {
  return header.has(/^pos mode ?: ?(ppp.)?static/i) && second?.number !== first?.number + 1;
}

function japaneseTime(time: readonly Column[]): EpochParser {
  const epochs = new EpochColumn(time, { timeScale: 'utc' });
  return (rows) => epochs.read(rows) - JST_AHEAD_MS;
}

/** In degrees, or in degrees, minutes and seconds. */
function baseOf(header: Header): Vector3 | undefined {
  const numbers = header.numbers(/^ref pos ?:(.*)/i);
  const angle = ([degrees, minutes, seconds]: number[]): number =>
    degrees + ((degrees < 0 || Object.is(degrees, -0) ? -1 : 1) * (minutes + seconds / 60)) / 60;
  const [latitudeDegrees, longitudeDegrees, heightMetres] =
    numbers.length === 7 ? [angle(numbers), angle(numbers.slice(3)), numbers[6]] : numbers;
  return placeAt(toGeocentric({ latitudeDegrees, longitudeDegrees, heightMetres }));
}

function rowReader(columns: readonly Column[]): (builder: SeriesBuilder) => void {
  const fieldOf = (name: string): number => columns.findIndex((column) => column.name === name);
  const isGeocentric = hasColumn(columns, ['x']);
  const errorFields = (
    isGeocentric ? [...AXIS_SIGMAS, ...AXIS_CORRELATIONS] : [...LOCAL_SIGMAS, ...LOCAL_CORRELATIONS]
  ).map(fieldOf);
  const perMetre = isGeocentric ? 1 : 1000;
  const hasMinutes = columns.some(({ label }) => label === 'minutes');
  return ({ rows, position, covariance }) => {
    const number = (field: number): number => (field < 0 ? Number.NaN : rows.number(field, columns[field].label));
    if (hasMinutes) {
      const angle = (name: string, limit: number): number =>
        toDegrees(
          rows,
          name,
          limit,
          [0, 1, 2].map((part) => number(fieldOf(name) + part)),
        );
      const [latitudeDegrees, longitudeDegrees] = [angle('latitude', 90), angle('longitude', 360)];
      position.set(toGeocentric({ latitudeDegrees, longitudeDegrees, heightMetres: number(fieldOf('height')) }));
    }
    errorFields.forEach((field, slot) => {
      const root = perMetre * (slot < 3 && number(field) === 0 ? LEAST_SIGMA_METRES : number(field));
      covariance[slot] = root * Math.abs(root);
    });
  };
}
