import { quote } from '../../errors';
import { COMPONENTS } from '../../geodesy/local-frame';

export const MM_PER_UNIT = { mm: 1, cm: 10, m: 1000 } as const;
export type LengthUnit = keyof typeof MM_PER_UNIT;

/** Each list is in the order of a position or of a packed covariance. */
export const LOCAL_SIGMAS = ['snorth', 'seast', 'sup'] as const;
export const AXES = ['x', 'y', 'z'] as const;
export const AXIS_SIGMAS = ['sx', 'sy', 'sz'] as const;
export const COVARIANCES = ['cxx', 'cyy', 'czz', 'cxy', 'cxz', 'cyz'] as const;
export const EPOCH_COLUMNS = ['epoch', 'time', 'mjd', 'year'] as const;

export const COLUMN_NAMES = [
  'station',
  ...EPOCH_COLUMNS,
  ...COMPONENTS,
  ...LOCAL_SIGMAS,
  ...AXES,
  ...AXIS_SIGMAS,
  ...COVARIANCES,
  '-',
] as const;
export type ColumnName = (typeof COLUMN_NAMES)[number];

export interface Column {
  /** `-` for a column that is not read. */
  readonly name: ColumnName;
  /** As the heading spells it. */
  readonly label: string;
  /** What the heading has in brackets or after the name, in lower case. */
  readonly unit?: string;
}

const VALUE_ALIASES = {
  north: ['north', 'n', 'dn', 'dnorth', 'northing'],
  east: ['east', 'e', 'de', 'deast', 'easting'],
  up: ['up', 'u', 'du', 'dup', 'vertical', 'height'],
  x: ['x'],
  y: ['y'],
  z: ['z'],
};
const SIGMA_WORDS = ['s', 'sig', 'sigma', 'sd', 'std', 'stddev', 'stddeviation', 'err', 'error', 'σ'];

const ALIASES = new Map<string, ColumnName>([
  ...COLUMN_NAMES.map((name) => [name, name] as const),
  ...['site', 'sta', 'id', 'name', 'code', 'marker', 'stationid', 'stationname', 'siteid'].map(
    (alias) => [alias, 'station'] as const,
  ),
  ...['date', 'datetime', 'timestamp', 'utc'].map((alias) => [alias, 'epoch'] as const),
  ['decimalyear', 'year'],
  ...(['cyx', 'czx', 'czy'] as const).map((alias, rank) => [alias, COVARIANCES[3 + rank]] as const),
  ...Object.entries(VALUE_ALIASES).flatMap(([name, aliases]) =>
    aliases.flatMap((alias) => [
      [alias, name as ColumnName] as const,
      ...SIGMA_WORDS.flatMap((word) =>
        [word + alias, alias + word].map((sigma) => [sigma, `s${name}` as ColumnName] as const),
      ),
    ]),
  ),
]);

const WITH_UNIT = /^(.*?)(?:\s*[([](.*)[)\]]|[\s_/]+([cm]?m\^?[2²]?))$/;

/** Reads a heading such as `north`, `East [mm]`, `sigma_up_m` or `North Std. Deviation (mm)`. */
export function columnOf(label: string): Column {
  const lower = label.normalize('NFKC').toLowerCase();
  const [, bare = lower, bracketed, suffix] = WITH_UNIT.exec(lower) ?? [];
  const name = ALIASES.get(bare.replace(/[^\p{L}\d]/gu, '')) ?? '-';
  return { name, label, unit: (bracketed ?? suffix)?.trim() };
}

export function hasColumn(columns: readonly Column[], names: readonly ColumnName[]): boolean {
  return columns.some(({ name }) => names.includes(name));
}

/** Why these columns do not make a series, or null when they do. */
export function faultOfColumns(columns: readonly Column[]): string | null {
  const named = columns.filter(({ name }) => name !== '-');
  for (const column of named) {
    const twin = named.find((other) => other !== column && other.name === column.name);
    if (twin) return `columns ${quote(column.label)} and ${quote(twin.label)} both mean ${column.name}`;
  }
  if (!hasColumn(columns, EPOCH_COLUMNS)) return 'there is no epoch column';
  const lacking = (names: readonly ColumnName[]): ColumnName[] => names.filter((name) => !hasColumn(columns, [name]));
  if (lacking(AXES).length > 0) {
    return hasColumn(columns, COMPONENTS) ? null : 'there are no north, east, up columns, nor all of x, y, z';
  }
  const partial = [COVARIANCES.slice(0, 3), COVARIANCES.slice(3), AXIS_SIGMAS].find(
    (group) => hasColumn(columns, group) && lacking(group).length > 0,
  );
  return partial ? `the covariance lacks ${lacking(partial).join(', ')}` : null;
}

/** Reads the value of `--columns`. */
export function parseColumnList(list: string): ColumnName[] {
  const columns = list.split(',').map((label) => columnOf(label.trim()));
  const unknown = columns.find(({ name, label, unit }) => (name === '-' && label !== '-') || unit !== undefined);
  if (unknown) throw new Error(`${quote(unknown.label)} is no column name; use ${COLUMN_NAMES.join(', ')}`);
  const fault = faultOfColumns(columns);
  if (fault) throw new Error(fault);
  return columns.map(({ name }) => name);
}
