// Bernese KIN: a position for every epoch of each kinematic station, in GPS time and with no sigmas.
//  STATION NAME     WEEK  SECONDS        X (M)          Y (M)          Z (M)    F
//
//  GUNG GUNG        1882  345600.   -3322225.5387   5225842.3668   1522954.2702 K
import { gpsToUtc } from '../../geodesy/gps-time';
import { fromGpsWeek, WEEK_MS } from '../../geodesy/time';
import { count } from '../../wording';
import type { Format } from '../format';
import { columnsAfterName, type Fields, layoutOf } from '../named/common/fields';
import { SeriesBuilder } from '../series-builder';
import { hasPoint } from '../text/numbers';
import { Rows } from '../text/rows';
import { nameKey, stationIds } from './names';
import { readDatumLine } from './station-list';

const TITLES = /^\s*STATION\sNAME\s+WEEK\s+SECONDS\s+X\s\(M\)/i;
const FIELDS: Fields = { WEEK: 'week', SECONDS: 'sow', X: 'x', Y: 'y', Z: 'z', F: '-' };
/** Any other epoch was filled in, or is a priori. */
const ESTIMATED = 'K';

export const berneseKin: Format = {
  id: 'kin',
  name: 'Bernese KIN',
  read(file, { timeScale = 'gps' }) {
    const titles = file.head.find(({ text }) => TITLES.test(text));
    if (!titles) return null;
    const referenceFrame = readDatumLine(file, titles).frame || null;
    const rows = new Rows(file, ' ', titles);
    rows.next();
    const builder = new SeriesBuilder(rows, 'geocentric');
    const ids = idsByName(rows.fork());
    for (const id of ids.values()) builder.place(id, { referenceFrame });
    let unestimated = 0;
    while (rows.next()) {
      const week = weekField(rows);
      if (rows.text(week + 5).toUpperCase() !== ESTIMATED) {
        unestimated++;
        continue;
      }
      builder.position.set([rows.number(week + 2, 'X'), rows.number(week + 3, 'Y'), rows.number(week + 4, 'Z')]);
      builder.setSigmas(Number.NaN, Number.NaN, Number.NaN);
      builder.layout ??= layoutOf(columnsAfterName(week, FIELDS), 'm', timeScale);
      const epochMs = readEpoch(rows, week);
      builder.add(ids.get(nameOf(rows, week)) as string, timeScale === 'gps' ? gpsToUtc(epochMs) : epochMs);
    }
    if (unestimated > 0) file.warn(null, `${count(unestimated, 'row')} left out as not estimated (no flag K)`);
    return builder;
  },
};

/** A name may hold blanks, so fields are counted back from Z, the last with a decimal point. */
function weekField(rows: Rows): number {
  let z = rows.length - 1;
  while (z >= 0 && !rows.parse(z, hasPoint)) z--;
  if (z < 5) rows.fail('expected a station, a GPS week, seconds and X, Y, Z; the row may be cut short');
  return z - 4;
}

function nameOf(rows: Rows, words: number): string {
  return nameKey(Array.from({ length: words }, (_, field) => rows.text(field)).join(' '));
}

function idsByName(fromTitles: Rows): Map<string, string> {
  const found = new Set<string>();
  fromTitles.next();
  while (fromTitles.next()) found.add(nameOf(fromTitles, weekField(fromTitles)));
  const names = [...found];
  return new Map(stationIds(names).map((id, at) => [names[at], id]));
}

function readEpoch(rows: Rows, field: number): number {
  const [week, seconds] = [rows.number(field, 'the week'), rows.number(field + 1, 'the seconds')];
  if (!(Number.isInteger(week) && week >= 0 && week < 10_000 && seconds >= 0 && 1000 * seconds <= WEEK_MS)) {
    rows.fail(`${week} ${seconds} is no GPS week and second of that week`);
  }
  return fromGpsWeek(week, seconds);
}
