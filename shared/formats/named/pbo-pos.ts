// PBO pos 1.0 and 1.1, as GAGE, GLOBK and the EPN write it: `key : value` lines, and rows in metres.
//   PBO Station Position Time Series. Reference Frame : IGS14
//   4-character ID: ABCD
//   XYZ Reference position :  -4073662.34092  4712064.72162 -1367874.39898 (IGS14)
// The position is X, Y, Z, since some writers' dN and dE are not to scale. The errors are the local ones, since three
// decimals of the strong correlations between X, Y and Z lose the horizontal.
import type { Format } from '../format';
import { AXES } from '../table/columns';
import { parseEpoch } from '../text/dates';
import { checkLastEpoch } from './common/ending';
import { columnsFrom } from './common/fields';
import { placeAt } from './common/header';
import { readNamed } from './common/read-named';
import { isMjd, mostRows, topOf } from './common/top';

// biome-ignore format: a line for each group of fields
const COLUMNS = columnsFrom({
  YYYYMMDD: 'epoch', HHMMSS: 'time', MJD: '-',
  X: '-', Y: '-', Z: '-', Sx: '-', Sy: '-', Sz: '-', Rxy: '-', Rxz: '-', Ryz: '-',
  NLat: '-', Elong: '-', Height: '-',
  dN: 'north', dE: 'east', dU: 'up', Sn: 'snorth', Se: 'seast', Su: 'sup', Rne: 'rne', Rnu: 'rnu', Reu: 'reu',
  Soln: '-',
});
const X_FIELD = 3;
/** For rows that have lost their header. */
const GEOCENTRIC_COLUMNS = COLUMNS.map((column, field) => ({ ...column, name: AXES[field - X_FIELD] ?? column.name }));
const ORIGIN = /^XYZ Reference position ?:(.*)/i;
/** The last field may be blank, or a few words. */
const FIELD_COUNTS = [COLUMNS.length - 1, COLUMNS.length + 3] as const;

export const PBO_TITLE = /^\W*PBO Station Position Time Series/i;

export const pboPos: Format = {
  id: 'pos',
  name: 'PBO pos',
  read(file, options) {
    const { header } = topOf(file);
    const hasItsRows = mostRows(
      file,
      (row) => row.length >= FIELD_COUNTS[0] && /^\d{8}$/.test(row[0]) && isMjd(row[2]),
    );
    if (!hasItsRows && !(header.has(PBO_TITLE) && header.has(ORIGIN))) return null;
    const builder = readNamed(file, options, {
      columns: header.has(ORIGIN) ? COLUMNS : GEOCENTRIC_COLUMNS,
      unit: 'm',
      fieldCounts: FIELD_COUNTS,
      opens: PBO_TITLE,
      describe: (lines) => ({
        station: lines.text(/^\d-character ID ?: ?(\S+)/i),
        frame: lines.text(/Reference Frame ?: ?(\S+)/i),
        originMetres: placeAt(lines.numbers(ORIGIN)),
      }),
      amendRow({ rows, position }, origin) {
        const [x, y, z] = [0, 1, 2].map((axis) => rows.number(X_FIELD + axis, COLUMNS[X_FIELD + axis].label));
        if (!origin || Number.isNaN(x + y + z)) return;
        position.set(origin.toLocalMm(placeAt([x, y, z]) ?? rows.fail("X, Y, Z are not on the Earth's surface")));
      },
    });
    return checkLastEpoch(builder, parseEpoch(header.text(/^Last Epoch ?: ?(\d+)/i) ?? ''));
  },
};
