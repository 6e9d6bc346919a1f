// The other series of the Nevada Geodetic Laboratory, in metres. The number of fields tells the daily ones apart.
import type { Format } from '../format';
import { openNglTable, readNglEpoch } from '../ngl';
import type { Column } from '../table/columns';
import { findHeading } from '../table/heading';
import { findLabels } from '../table/named-fields';
import type { TextFile } from '../text/text-file';
import { readByConvention, unitBySize } from './common/convention';
import { columnsFrom, columnsLabelled, type Fields } from './common/fields';
import { type NamedTable, readNamed } from './common/read-named';
import { decimalsOf, hasExtension, isYear, mostRows } from './common/top';
import { secondsFromJ2000 } from './jpl-series';

const DATE: Fields = { site: 'station', date: 'epoch', year: '-' };
const DAY_NUMBERS: Fields = { MJD: '-', week: '-', day: '-' };
// biome-ignore format: a line for each group of fields
const DISPLACEMENTS: Fields = {
  E: 'east', N: 'north', U: 'up', antenna: '-',
  sE: 'seast', sN: 'snorth', sU: 'sup', rEN: 'rne', rEU: 'reu', rNU: 'rnu',
};
const TENV = [{}, { reflon: '-' } as Fields].map((newer) =>
  columnsFrom({ ...DATE, ...DAY_NUMBERS, ...newer, ...DISPLACEMENTS }),
);

/** Note that rYZ comes before rXZ. */
// biome-ignore format: a line for each group of fields
const TXYZ2 = columnsFrom({
  ...DATE, X: 'x', Y: 'y', Z: 'z',
  sX: 'sx', sY: 'sy', sZ: 'sz', rXY: 'rxy', rYZ: 'ryz', rXZ: 'rxz', antenna: '-',
});

// biome-ignore format: a line for each group of fields
const LLH = columnsFrom({
  ...DATE, Latitude: 'latitude', Longitude: 'longitude', Height: 'height',
  'sigma(Lat)': 'snorth', 'sigma(Long)': 'seast', 'sigma(h)': 'sup', antenna: '-',
}).map((column) => (column.name === 'snorth' || column.name === 'seast' ? { ...column, unit: 'deg' } : column));

const TENU = columnsFrom({ site: 'station', year: 'year', E: 'east', N: 'north', U: 'up' });

// biome-ignore format: a line for each group of fields
const KENV: Fields = {
  SITE: 'station', 'SEC-J2000': 'epoch',
  '___E-REF(M)': 'east', '___N-REF(M)': 'north', '___V-REF(M)': 'up',
  'SIG_E(M)': 'seast', 'SIG_N(M)': 'snorth', 'SIG_V(M)': 'sup',
};

/** ABCD.IGS08.tenv, or with a plate: ABCD.NA.tenv. */
const FRAME_IN_NAME = /^\w{4}\.(IG[Sb]\d\d|[A-Z]{2}(?:\d\d)?)\.t(?:env|xyz)/;

function dailyTable(file: TextFile, layouts: readonly Column[][]): NamedTable | null {
  const fields = openNglTable(
    file,
    layouts.map(({ length }) => length),
  )?.fields;
  const columns = layouts.find(({ length }) => length === fields);
  const frame = FRAME_IN_NAME.exec(file.baseName)?.[1];
  return columns ? { columns, unit: 'm', epochOf: readNglEpoch, describe: () => ({ frame }) } : null;
}

export const nglTenv: Format = {
  id: 'tenv',
  name: 'NGL tenv',
  read(file, options) {
    const table = dailyTable(file, TENV);
    return table && readByConvention(file, options, table, { name: 'NGL tenv' });
  },
};

export const nglTxyz2: Format = {
  id: 'txyz2',
  name: 'NGL txyz2',
  read(file, options) {
    const table = dailyTable(file, [TXYZ2]);
    return table && readNamed(file, options, table);
  },
};

export const nglLlh: Format = {
  id: 'llh',
  name: 'NGL llh',
  read(file, options) {
    const table = dailyTable(file, [LLH]);
    return table && mostRows(file, (row) => decimalsOf(row[3]) >= 7) ? readNamed(file, options, table) : null;
  },
};

export const tenu: Format = {
  id: 'tenu',
  name: 'tenu',
  read(file, options) {
    const fits = (row: readonly string[]): boolean =>
      row.length === TENU.length && /^\w{4,9}$/.test(row[0]) && isYear(row[1]) && decimalsOf(row[1]) > 0;
    if (!mostRows(file, fits) || findHeading(file)) return null;
    if (options.columns && !hasExtension(file, 'tenu') && options.format !== 'tenu') return null;
    return readByConvention(file, options, { columns: TENU, unit: unitBySize(file, 4) }, { name: 'tenu' });
  },
};

/** Positions every five minutes, in GPS time, from the station's reference position. */
export const nglKenv: Format = {
  id: 'kenv',
  name: 'NGL kenv',
  read(file, options) {
    const heading = findLabels(file, Object.keys(KENV));
    if (!heading) return null;
    const epochOf = secondsFromJ2000(heading.labels.indexOf('SEC-J2000'));
    return readNamed(file, options, {
      columns: columnsLabelled(heading.labels, KENV),
      unit: 'm',
      timeScale: 'gps',
      epochOf,
    });
  },
};
