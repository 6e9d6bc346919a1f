// GAGE (formerly PBO) csv: `key, value` lines, a heading, and rows in mm from the first epoch.
//   PBO Station Position Time Series.
//   Reference Frame, IGS14
//   4-character ID, ABCD
//   Offset from source file, 158.17 mm North, -155.73 mm East, -6.75 mm Vertical
//   Reference position, 40.24 North Latitude, -124.30 East Longitude, 695.81 meters elevation
//   Date, North (mm), East (mm), Vertical (mm), North Std. Deviation (mm), …, Quality,
// The short form has the heading alone, and is saved as position.ABCD.cwu.nam14.csv.
import { toGeocentric, type Vector3 } from '../../geodesy/ellipsoid';
import { LocalFrame } from '../../geodesy/local-frame';
import type { Format } from '../format';
import { findHeading } from '../table/heading';
import { parseEpoch } from '../text/dates';
import { checkLastEpoch } from './common/ending';
import { type Header, placeAt } from './common/header';
import { readNamed } from './common/read-named';
import { topOf } from './common/top';
import { PBO_TITLE } from './pbo-pos';

const SHORT_FORM_NAME = /^position\.(\w{4})\.\w+\.(\w+)\./i;

export const gageCsv: Format = {
  id: 'gage',
  name: 'GAGE csv',
  read(file, options) {
    const { header } = topOf(file);
    if (!header.has(PBO_TITLE) && !SHORT_FORM_NAME.test(file.baseName)) return null;
    // PBO pos begins with the same words.
    const heading = findHeading(file);
    if (!heading?.columns.some(({ name, unit }) => name === 'north' && unit === 'mm')) return null;
    const [, stationInName, frameInName] = SHORT_FORM_NAME.exec(file.baseName) ?? [];
    const builder = readNamed(file, options, {
      columns: heading.columns,
      separator: heading.separator,
      station: stationInName?.toUpperCase(),
      opens: PBO_TITLE,
      describe: (lines) => ({
        station: lines.text(/^4-character ID (\S+)/i)?.toUpperCase(),
        frame: (lines.text(/^Reference Frame (\S+)/i) ?? frameInName)?.toUpperCase(),
        originMetres: originOf(lines),
      }),
    });
    return checkLastEpoch(builder, parseEpoch(header.text(/^End Date (.+)/i) ?? ''));
  },
};

/** The rows are the source file's displacements from the reference position, plus the offset. */
function originOf(header: Header): Vector3 | undefined {
  const [latitudeDegrees, longitudeDegrees, heightMetres] = header.numbers(/^Reference position (.+)/i);
  const [north, east, up] = header.numbers(/^Offset from source file (.+)/i);
  const frame = new LocalFrame(toGeocentric({ latitudeDegrees, longitudeDegrees, heightMetres }));
  return placeAt(frame.toGeocentricMetres([-north, -east, -up]));
}
