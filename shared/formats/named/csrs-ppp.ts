// CSRS-PPP pos: `HDR` and `NOTE:` lines, a heading whose columns vary between versions, and rows in GPS time.
// DLAT, DLON, DHGT count from each run's own a-priori position, so only the whole position joins one file to the next.
import { quote } from '../../errors';
import { toGeocentric } from '../../geodesy/ellipsoid';
import { gpsToUtc } from '../../geodesy/gps-time';
import type { Format } from '../format';
import { SeriesBuilder } from '../series-builder';
import { rowsBelow } from '../table/heading';
import { findLabels, numbersByName, readDateAndTime } from '../table/named-fields';
import type { Rows } from '../text/rows';
import { toDegrees } from './common/degrees';
import { columnsLabelled, type Fields, layoutOf } from './common/fields';

const NAMES = ['DIR', 'FRAME', 'STN'];
const TIME = ['YEAR-MM-DD', 'HR:MN:SS.SS'];
const LATITUDE = ['LATDD', 'LATMN', 'LATSS'];
const LONGITUDE = ['LONDD', 'LONMN', 'LONSS'];
const HEIGHT = 'HGT(M)';
const SIGMAS = ['SDLAT(95%)', 'SDLON(95%)', 'SDHGT(95%)'];
const NEEDED = [...NAMES, ...TIME, ...LATITUDE, ...LONGITUDE, HEIGHT, ...SIGMAS];
// biome-ignore format: a line for each group of fields
const SHOWN_AS: Fields = {
  FRAME: 'frame', STN: 'station', 'YEAR-MM-DD': 'epoch', 'HR:MN:SS.SS': 'time',
  LATDD: 'latitude', LONDD: 'longitude', 'HGT(M)': 'height',
  'SDLAT(95%)': 'snorth', 'SDLON(95%)': 'seast', 'SDHGT(95%)': 'sup',
};

const SIGMAS_IN_95_PERCENT = 1.96;
/** In rising preference: the backward pass has seen all the data. */
const DIRECTIONS = ['FWD', 'BWD'];
const HEADER_LINE = /^(HDR|NOTE:)( |$)/;

export const csrsPpp: Format = {
  id: 'csrs',
  name: 'CSRS-PPP pos',
  read(file, { timeScale = 'gps' }) {
    const heading = findLabels(file, NAMES);
    if (!heading) return null;
    const { labels, line } = heading;
    const lacking = NEEDED.filter((label) => !labels.includes(label));
    if (lacking.length > 0) file.fail(line.number, `the CSRS-PPP heading lacks ${lacking.join(', ')}`);
    const [dirField, frameField, stationField, dateField, timeField] = NEEDED.map((label) => labels.indexOf(label));

    const rows = rowsBelow(file, heading);
    const number = numbersByName(rows, labels);
    const builder = new SeriesBuilder(rows, 'geocentric', { hasLocalSigmas: true, preferred: 'the last BWD row' });
    builder.layout = layoutOf(columnsLabelled(labels, SHOWN_AS), 'm', timeScale);
    while (nextRow(rows, labels)) {
      const rank = DIRECTIONS.indexOf(rows.text(dirField).toUpperCase());
      if (rank < 0) rows.fail(`DIR is ${quote(rows.text(dirField))}, not FWD or BWD`);
      const station = builder.stationIn(stationField).toUpperCase();
      builder.setFrame(rows.text(frameField).toUpperCase());

      const latitudeDegrees = toDegrees(rows, 'latitude', 90, LATITUDE.map(number));
      const longitudeDegrees = toDegrees(rows, 'longitude', 360, LONGITUDE.map(number));
      builder.position.set(toGeocentric({ latitudeDegrees, longitudeDegrees, heightMetres: number(HEIGHT) }));
      const [north, east, up] = SIGMAS.map((label) => (1000 * number(label)) / SIGMAS_IN_95_PERCENT);
      builder.setSigmas(north, east, up);
      const epochMs = readDateAndTime(rows, dateField, timeField, 'the epoch');
      builder.add(station, timeScale === 'gps' ? gpsToUtc(epochMs) : epochMs, rank);
    }
    if (Number.isNaN(builder.lastEpochMs))
      file.fail(line.number, 'the file has a CSRS-PPP heading but no positions below it');
    return builder;
  },
};

/** Moves to the next row, past the header that each of several pasted files brings along. */
function nextRow(rows: Rows, labels: readonly string[]): boolean {
  while (rows.next()) {
    if (HEADER_LINE.test(rows.text(0))) continue;
    if (labels.every((label, field) => rows.text(field).toUpperCase() === label)) continue;
    rows.expectFields(labels.length);
    return true;
  }
  return false;
}
