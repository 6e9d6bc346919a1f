// GAGE (formerly PBO) csv: `key, value` lines, a heading, and rows in mm from the first epoch.
//   PBO Station Position Time Series.
//   Reference Frame, IGS14
//   4-character ID, ABCD
//   Offset from source file, 158.17 mm North, -155.73 mm East, -6.75 mm Vertical
//   Reference position, 40.24 North Latitude, -124.30 East Longitude, 695.81 meters elevation
//   Date, North (mm), East (mm), Vertical (mm), North Std. Deviation (mm), …, Quality,
// The short form has the heading alone, and is saved as position.ABCD.cwu.nam14.csv.
import { toGeocentric, type Vector3 } from '../geodesy/ellipsoid';
import { LocalFrame } from '../geodesy/local-frame';
import { DAY_MS, toIso } from '../geodesy/time';
import type { Format } from './format';
import { findHeading, type Heading, rowsBelow } from './table/heading';
import { readTable } from './table/read-table';
import { parseEpoch } from './text/dates';
import { Rows } from './text/rows';
import type { TextFile } from './text/text-file';

const FIRST_WORDS = /^\W*PBO Station Position Time Series/i;
const SHORT_FORM_NAME = /^position\.(\w{4})\.\w+\.(\w+)\./i;

export const gageCsv: Format = {
  id: 'gage',
  name: 'GAGE csv',
  read(file, { dateOrder }) {
    if (!file.head.some(({ text }) => FIRST_WORDS.test(text)) && !SHORT_FORM_NAME.test(file.baseName)) return null;
    // PBO pos begins with the same words.
    const heading = findHeading(file);
    if (!heading?.columns.some(({ name, unit }) => name === 'north' && unit === 'mm')) return null;
    const header = readHeader(file, heading);
    const [, stationInName, frameInName] = SHORT_FORM_NAME.exec(file.baseName) ?? [];
    const station = (header.get('4-character id')?.[0] || stationInName || file.stationFromName).toUpperCase();
    const rows = rowsBelow(file, heading);
    const { columns, line } = heading;
    const builder = readTable({ rows, columns, headingLine: line.number, station, unit: undefined, dateOrder });
    builder.place(station, {
      originMetres: originOf(header.get('reference position'), header.get('offset from source file')),
      referenceFrame: (header.get('reference frame')?.[0] || frameInName)?.toUpperCase() ?? null,
    });
    const endMs = parseEpoch(header.get('end date')?.[0] ?? '');
    if (builder.lastEpochMs < endMs - DAY_MS) {
      const dates = [builder.lastEpochMs, endMs].map((epochMs) => toIso(epochMs).slice(0, 10));
      file.warn(rows.line, `the rows end on ${dates[0]} but the header says ${dates[1]}; the file may be cut short`);
    }
    return builder;
  },
};

function readHeader(file: TextFile, { line, separator }: Heading): Map<string, string[]> {
  const entries = file.head
    .filter(({ number }) => number < line.number)
    .map((headerLine) => Rows.fieldsOf(file, headerLine, separator));
  return new Map(entries.map(([key = '', ...values]) => [key.toLowerCase(), values]));
}

/** The rows are the source file's displacements from the reference position, plus the offset. */
function originOf(reference: string[] = [], offsetMm: string[] = []): Vector3 | null {
  const leading = (cells: string[]): number[] => [0, 1, 2].map((at) => Number.parseFloat(cells[at]?.replace(',', '.')));
  const [latitudeDegrees, longitudeDegrees, heightMetres] = leading(reference);
  const [north, east, up] = leading(offsetMm);
  const frame = new LocalFrame(toGeocentric({ latitudeDegrees, longitudeDegrees, heightMetres }));
  const origin = frame.toGeocentricMetres([-north, -east, -up]);
  return origin.every(Number.isFinite) ? origin : null;
}
