// Japanese csv: daily displacements in mm, with no sigmas. Despite the names, `lon` is north and `lat` is east.
//   time,lon,lat,ver,group,year,day_fraction,days,month,day
import { toIso } from '../../geodesy/time';
import type { Series } from '../../series/series';
import { count } from '../../wording';
import type { Format } from '../format';
import type { ColumnName } from '../table/columns';
import { rowsBelow } from '../table/heading';
import { findLabels } from '../table/named-fields';
import { readTable } from '../table/read-table';

const COLUMNS = new Map<string, ColumnName>([
  ['TIME', 'epoch'],
  ['LON', 'north'],
  ['LAT', 'east'],
  ['VER', 'up'],
  ['GROUP', 'station'],
]);
/** Every file has single filled days; from this many in a row, they can pass for a signal. */
const LONG_RUN_EPOCHS = 7;
/** Leaves room for rounding to two decimals. */
const STRAIGHT_MM = 0.011;

export const japaneseCsv: Format = {
  id: 'japan',
  name: 'Japanese csv',
  read(file, options) {
    const heading = findLabels(file, [...COLUMNS.keys()]);
    if (!heading) return null;
    return readTable({
      ...options,
      rows: rowsBelow(file, heading),
      columns: heading.labels.map((label) => ({ name: COLUMNS.get(label) ?? '-', label: label.toLowerCase() })),
      headingLine: heading.line.number,
      station: file.stationFromName,
      unit: 'mm',
    });
  },
  doubt(series) {
    const runs = longStraightRuns(series);
    if (runs.length === 0) return null;
    const { start, length } = runs.reduce((longest, run) => (run.length > longest.length ? run : longest));
    const [from, to] = [start, start + length - 1].map((row) => toIso(series.epochsMs[row]).slice(0, 10));
    const epochs = runs.reduce((sum, run) => sum + run.length, 0);
    const found = `${series.station} has ${epochs} epochs in ${count(runs.length, 'straight run')}`;
    return `${found}, the longest from ${from} to ${to}; they look like filled gaps, but are kept`;
  },
};

/** Runs of epochs that lie, in all three components, on the line between their neighbours. */
function longStraightRuns({ epochsMs, positionsMm }: Series): { start: number; length: number }[] {
  const isOnLine = (row: number): boolean => {
    const share = (epochsMs[row] - epochsMs[row - 1]) / (epochsMs[row + 1] - epochsMs[row - 1]);
    return [3 * row, 3 * row + 1, 3 * row + 2].every((at) => {
      const lineMm = positionsMm[at - 3] + share * (positionsMm[at + 3] - positionsMm[at - 3]);
      return Math.abs(positionsMm[at] - lineMm) < STRAIGHT_MM;
    });
  };
  const runs = [];
  for (let start = 1, row = 1; row < epochsMs.length; row++) {
    if (row < epochsMs.length - 1 && isOnLine(row)) continue;
    if (row - start >= LONG_RUN_EPOCHS) runs.push({ start, length: row - start });
    start = row + 1;
  }
  return runs;
}
