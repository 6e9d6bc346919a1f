// NTUA cts: geocentric, in metres, with no header. Each value is followed by its sigma.
// Latitude and longitude are rounded to 1 cm, so the position is X, Y, Z. The sigmas are sN, sE, sU: without their
// correlations, sX, sY, sZ would spread the large vertical error over north and east.
import type { Format } from './format';
import { SeriesBuilder } from './series-builder';
import { numbersByName, readDateAndTime } from './table/named-fields';
import { parseEpoch } from './text/dates';
import { looksLikeData, Rows, separatorOf } from './text/rows';
import type { Line, TextFile } from './text/text-file';

// biome-ignore format: a line for each group of fields
const FIELDS = [
  'date', 'time',
  'X', 'sX', 'Y', 'sY', 'Z', 'sZ',
  'lat', 'sN', 'lon', 'sE', 'h', 'sU',
  'runDate', 'runTime',
] as const;
const RUN = FIELDS.indexOf('runDate');
/** A free label ends the row. More words than this are rather a second row. */
const MAX_LABEL_WORDS = 8;

export const ntuaCts: Format = {
  id: 'cts',
  name: 'NTUA cts',
  read(file) {
    const rows = openRows(file);
    if (!rows) return null;
    const number = numbersByName(rows, FIELDS);
    const station = file.stationFromName;
    const builder = new SeriesBuilder(rows, 'geocentric', { hasLocalSigmas: true, preferred: 'the latest run' });
    while (rows.next()) {
      rows.expectFields(Math.min(Math.max(rows.length, FIELDS.length), FIELDS.length + MAX_LABEL_WORDS));
      const epochMs = readDateAndTime(rows, 0, 1, 'the epoch');
      // A field too few or too many shows here.
      const runMs = readDateAndTime(rows, RUN, RUN + 1, 'the processing time');
      builder.position.set([number('X'), number('Y'), number('Z')]);
      builder.setSigmas(1000 * number('sN'), 1000 * number('sE'), 1000 * number('sU'));
      builder.add(station, epochMs, runMs);
    }
    return builder;
  },
};

/** The file's rows, if they have the two timestamps with twelve fields between them. */
function openRows(file: TextFile): Rows | null {
  const fieldsOf = (line: Line): string[] => Rows.fieldsOf(file, line, separatorOf(line.text));
  const hasTimeAt = (line: Line, field: number): boolean => {
    const [date, time] = fieldsOf(line).slice(field);
    return /^\d\d?:/.test(time ?? '') && !Number.isNaN(parseEpoch(`${date} ${time}`));
  };
  const fitting = file.head.find((line) => hasTimeAt(line, 0) && hasTimeAt(line, RUN));
  if (!fitting) return null;
  // A damaged first row is not to be taken for a title.
  const first = file.head.find((line) => hasTimeAt(line, 0) || (looksLikeData(line) && fieldsOf(line).length > 9));
  return new Rows(file, separatorOf(fitting.text), first ?? fitting);
}
