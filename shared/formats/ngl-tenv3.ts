// NGL tenv3: in metres, between blanks or commas, with three more fields (latitude, longitude, height) in newer files.
// Each coordinate is a whole part plus a remainder, both signed. North is the meridian arc from the equator, and
// east the arc of the parallel from the reference longitude.
import { sigmasToCovariance } from '../geodesy/covariance';
import { latitudeOfMeridianArc, metresPerDegreeOfLongitude, toGeocentric } from '../geodesy/ellipsoid';
import type { Format } from './format';
import { nextNglRow, openNglTable, readNglEpoch } from './ngl';
import { SeriesBuilder } from './series-builder';
import { numbersByName } from './table/named-fields';

// biome-ignore format: a line for each group of fields
const FIELDS = [
  'site', 'date', 'year', 'MJD', 'week', 'day',
  'reflon', 'e0', 'east', 'n0', 'north', 'u0', 'up', 'antenna',
  'sE', 'sN', 'sU', 'rEN', 'rEU', 'rNU',
] as const;
const FIELD_COUNTS = [FIELDS.length, FIELDS.length + 3];

export const nglTenv3: Format = {
  id: 'tenv3',
  name: 'NGL tenv3',
  read(file) {
    const table = openNglTable(file, FIELD_COUNTS);
    if (!table) return null;
    const number = numbersByName(table.rows, FIELDS);
    const mm = (name: (typeof FIELDS)[number]): number => 1000 * number(name);
    const builder = new SeriesBuilder(table.rows, 'local');
    const zeros = new Map<string, Zero>();
    while (nextNglRow(table)) {
      const station = builder.stationIn(0).toUpperCase();
      const epochMs = readNglEpoch(table.rows);
      const [north, east, up] = [mm('n0') + mm('north'), mm('e0') + mm('east'), mm('u0') + mm('up')];
      const reflon = number('reflon');
      if (!zeros.has(station) && !Number.isNaN(north + east + up + reflon)) {
        const latitudeDegrees = latitudeOfMeridianArc(north / 1000);
        const mmPerDegree = 1000 * metresPerDegreeOfLongitude(latitudeDegrees);
        zeros.set(station, { north, east, up, reflon, mmPerDegree });
        const longitudeDegrees = reflon + east / mmPerDegree;
        builder.place(station, {
          originMetres: toGeocentric({ latitudeDegrees, longitudeDegrees, heightMetres: up / 1000 }),
        });
      }
      const zero = zeros.get(station);
      if (zero) {
        const turnDegrees = ((reflon - zero.reflon + 540) % 360) - 180;
        const eastOfZero = east - zero.east + (reflon === zero.reflon ? 0 : turnDegrees * zero.mmPerDegree);
        builder.position.set([north - zero.north, eastOfZero, up - zero.up]);
      } else {
        builder.position.fill(Number.NaN);
      }
      builder.covariance.set([mm('sN'), mm('sE'), mm('sU'), number('rEN'), number('rNU'), number('rEU')]);
      sigmasToCovariance(builder.covariance);
      builder.add(station, epochMs);
    }
    return builder;
  },
};

/** A station's first whole row, in mm, from which its displacements count. */
interface Zero {
  readonly north: number;
  readonly east: number;
  readonly up: number;
  readonly reflon: number;
  readonly mmPerDegree: number;
}
