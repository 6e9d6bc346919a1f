// NTUA cts: geocentric, in metres, with no header. Each value is followed by its sigma.
// Latitude and longitude are rounded to 1 cm, so the position is X, Y, Z. The sigmas are sN, sE, sU: without their
// correlations, sX, sY, sZ would spread the large vertical error over north and east.
import type { Format } from '../format';
import { readDateAndTime } from '../table/named-fields';
import { parseEpoch } from '../text/dates';
import { columnsFrom } from './common/fields';
import { readNamed } from './common/read-named';
import { topOf } from './common/top';

// biome-ignore format: a line for each group of fields
const COLUMNS = columnsFrom({
  date: 'epoch', time: 'time',
  X: 'x', sX: '-', Y: 'y', sY: '-', Z: 'z', sZ: '-',
  lat: '-', sN: 'snorth', lon: '-', sE: 'seast', h: '-', sU: 'sup',
  runDate: '-', runTime: '-',
});
const RUN = COLUMNS.length - 2;
/** A free label ends the row. More words than this are rather a second row. */
const MAX_LABEL_WORDS = 8;

export const ntuaCts: Format = {
  id: 'cts',
  name: 'NTUA cts',
  read(file, options) {
    if (!topOf(file).rows.some((row) => hasTimeAt(row, 0) && hasTimeAt(row, RUN))) return null;
    return readNamed(file, options, {
      columns: COLUMNS,
      unit: 'm',
      fieldCounts: [COLUMNS.length, COLUMNS.length + MAX_LABEL_WORDS],
      epochOf: (rows) => readDateAndTime(rows, 0, 1, 'the epoch'),
      ranking: {
        preferred: 'the latest run',
        // A field too few or too many shows here.
        rankOf: (rows) => readDateAndTime(rows, RUN, RUN + 1, 'the processing time'),
      },
    });
  },
};

function hasTimeAt(row: readonly string[], field: number): boolean {
  const [date, time = ''] = row.slice(field);
  return /^\d\d?:/.test(time) && !Number.isNaN(parseEpoch(`${date} ${time}`));
}
