// CSRS-PPP pos: `HDR` and `NOTE:` lines, a heading whose columns vary between versions, and rows in GPS time.
// DLAT, DLON, DHGT count from each run's own a-priori position, so only the whole position joins one file to the next.
import { quote } from '../errors';
import { toGeocentric } from '../geodesy/ellipsoid';
import { gpsToUtc } from '../geodesy/gps-time';
import type { Format } from './format';
import { SeriesBuilder } from './series-builder';
import { rowsBelow } from './table/heading';
import { findLabels, numbersByName, readDateAndTime } from './table/named-fields';
import type { Rows } from './text/rows';

const NAMES = ['DIR', 'FRAME', 'STN'];
const TIME = ['YEAR-MM-DD', 'HR:MN:SS.SS'];
const LATITUDE = ['LATDD', 'LATMN', 'LATSS'];
const LONGITUDE = ['LONDD', 'LONMN', 'LONSS'];
const HEIGHT = 'HGT(M)';
const SIGMAS = ['SDLAT(95%)', 'SDLON(95%)', 'SDHGT(95%)'];
const NEEDED = [...NAMES, ...TIME, ...LATITUDE, ...LONGITUDE, HEIGHT, ...SIGMAS];

const SIGMAS_IN_95_PERCENT = 1.96;
/** In rising preference: the backward pass has seen all the data. */
const DIRECTIONS = ['FWD', 'BWD'];
const HEADER_LINE = /^(HDR|NOTE:)( |$)/;

export const csrsPpp: Format = {
  id: 'csrs',
  name: 'CSRS-PPP pos',
  read(file) {
    const heading = findLabels(file, NAMES);
    if (!heading) return null;
    const { labels, line } = heading;
    const lacking = NEEDED.filter((label) => !labels.includes(label));
    if (lacking.length > 0) file.fail(line.number, `the CSRS-PPP heading lacks ${lacking.join(', ')}`);
    const [dirField, frameField, stationField, dateField, timeField] = NEEDED.map((label) => labels.indexOf(label));

    const rows = rowsBelow(file, heading);
    const number = numbersByName(rows, labels);
    const builder = new SeriesBuilder(rows, 'geocentric', { hasLocalSigmas: true, preferred: 'the last BWD row' });
    const frames = new Map<string, string>();
    while (nextRow(rows, labels)) {
      const rank = DIRECTIONS.indexOf(rows.text(dirField).toUpperCase());
      if (rank < 0) rows.fail(`DIR is ${quote(rows.text(dirField))}, not FWD or BWD`);
      const station = builder.stationIn(stationField).toUpperCase();
      const frame = rows.text(frameField).toUpperCase();
      const frameAbove = frames.get(station) ?? frame;
      if (frame !== frameAbove) rows.fail(`the frame changes from ${quote(frameAbove)} to ${quote(frame)}`);
      frames.set(station, frame);

      const latitudeDegrees = toDegrees(rows, 'latitude', 90, LATITUDE.map(number));
      const longitudeDegrees = toDegrees(rows, 'longitude', 360, LONGITUDE.map(number));
      builder.position.set(toGeocentric({ latitudeDegrees, longitudeDegrees, heightMetres: number(HEIGHT) }));
      const [north, east, up] = SIGMAS.map((label) => (1000 * number(label)) / SIGMAS_IN_95_PERCENT);
      builder.setSigmas(north, east, up);
      builder.add(station, gpsToUtc(readDateAndTime(rows, dateField, timeField, 'the epoch')), rank);
    }
    if (frames.size === 0) file.fail(line.number, 'the file has a CSRS-PPP heading but no positions below it');
    for (const [station, referenceFrame] of frames) builder.place(station, { referenceFrame });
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

/** The sign is on the degrees alone, which may be -0. */
function toDegrees(rows: Rows, name: string, limit: number, [degrees, minutes, seconds]: number[]): number {
  const size = Math.abs(degrees) + minutes / 60 + seconds / 3600;
  if (Number.isNaN(size)) return size;
  const isWhole = Number.isInteger(degrees) && Number.isInteger(minutes);
  if (!isWhole || minutes < 0 || minutes >= 60 || seconds < 0 || seconds > 60 || size > limit) {
    rows.fail(`${degrees} ${minutes} ${seconds} is no ${name} in degrees, minutes and seconds`);
  }
  return degrees < 0 || Object.is(degrees, -0) ? -size : size;
}
