import { quote } from '../../errors';
import { COMPONENTS } from '../../geodesy/local-frame';
import {
  AXES,
  AXIS_CORRELATIONS,
  AXIS_SIGMAS,
  CLOCK_PARTS,
  COLUMN_NAMES,
  COVARIANCES,
  type ColumnName,
  EPOCH_COLUMNS,
  GEODETIC,
  LOCAL_CORRELATIONS,
  LOCAL_SIGMAS,
  NAME_OF_WORD,
  sigmaBehind,
} from './column-names';

export { AXES, COLUMN_NAMES, COVARIANCES, type ColumnName, EPOCH_COLUMNS, LOCAL_SIGMAS };

export const MM_PER_UNIT = { mm: 1, cm: 10, m: 1000 } as const;
export type LengthUnit = keyof typeof MM_PER_UNIT;

export interface Column {
  /** `-` for a column that is not read. */
  readonly name: ColumnName;
  /** As the heading spells it. */
  readonly label: string;
  /** What the heading has in brackets or after the name, in lower case: `mm`, `cm`, `m` and `deg` are understood. */
  readonly unit?: string;
}

const UNIT = /(?:(?:milli|centi)?met(?:re|er)s?|[cm]?m)(?:\^?2)?|deg(?:rees?)?|°|utc|gpst?/.source;
const BARE_UNIT = new RegExp(`^(?:${UNIT})$`, 'i');
const WITH_UNIT = new RegExp(`^(.*?)(?:\\s*[([](.*)[)\\]]|[\\s_/,.]+(?:in[\\s_])?(${UNIT}))$`);

/** These give way to another column of the same meaning. */
const VAGUE_LABEL =
  /^(datum|gpst|point|stn|ymd|y{4}[a-z-]*|ns|es|us|s\w*(lat|lon)\w*|sh|dh|h|hgt|alt\w*|elev\w*|vert)(?![a-z])/i;

export function isUnit(word: string): boolean {
  return BARE_UNIT.test(word.normalize('NFKC'));
}

/** The short spelling of a unit such as `[Metres]`. */
export function unitOf(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^[([\s]*(in )?|[)\]\s]*$/g, '')
    .replace(/^(?:(m)illi|(c)enti)?met(?:re|er)s?/, '$1$2m')
    .replace(/^((decimal )?degrees?|°)$/, 'deg');
}

/** Reads a heading such as `north`, `East [mm]`, `sigma_up_m` or `North Std. Deviation (mm)`. */
export function columnOf(label: string): Column {
  const lower = label.normalize('NFKC').toLowerCase();
  const nameOf = (text: string): ColumnName => NAME_OF_WORD.get(text.replace(/[^\p{L}\d]/gu, '')) ?? '-';
  // A label is short, and the pattern is slow on a whole line of blanks.
  const [, bare = lower, bracketed, suffix] = (lower.length < 100 && WITH_UNIT.exec(lower)) || [];
  const unit = bracketed ?? suffix;
  const name = nameOf(bare);
  const isTime = name === 'epoch' || name === 'time';
  if (!isTime && /^(utc|gps)/.test(suffix ?? '')) return { name: '-', label };
  // `Date (MJD)` and `Time [yr]`.
  const kind = isTime ? nameOf(unit ?? '') : '-';
  return kind === 'mjd' || kind === 'year' ? { name: kind, label } : { name, label, unit: unit && unitOf(unit) };
}

/** The columns of a list of names. */
export function columnsNamed(names: readonly ColumnName[]): Column[] {
  return names.map((name) => ({ name, label: name }));
}

/** Reads a heading's labels. Single letters, as in `Y M D h m s`, take their meaning from their neighbours. */
export function columnsOf(labels: readonly string[]): Column[] {
  const columns = labels.map(columnOf);
  const nameAt = (field: number): ColumnName | undefined => columns[field]?.name;
  for (const [field, column] of columns.entries()) {
    const is = (pattern: RegExp): boolean => pattern.test(column.label);
    const rename = (name: ColumnName): void => void columns.splice(field, 1, { ...column, name });
    if (is(/^y$/i) && !hasColumn(columns, ['x', 'z']) && hasColumn(columns, ['month', 'doy'])) rename('year');
    const followsDate = nameAt(field - 1) === 'day' && hasColumn(columns, ['up', 'z']);
    if (is(/^h$/i) && (followsDate || /^(m|mm|mi|min)$/i.test(labels[field + 1] ?? ''))) rename('hour');
    if (is(/^mm?$/i) && nameAt(field - 1) === 'hour') rename('minute');
    if (is(/^s$/i) && nameAt(field - 1) !== 'minute') rename('-');
  }
  // One bare `error` at the end could be that of the whole position.
  const sigmas = labels.map((label, field) => sigmaBehind(nameAt(field - 1) ?? '-', bareWordOf(label)));
  if (sigmas.filter(Boolean).length > 1) {
    for (const [field, name] of sigmas.entries()) if (name) columns[field] = { ...columns[field], name };
  }
  for (const [field, column] of [...columns.entries()].reverse()) {
    const hasTwin = columns.some((other) => other !== column && other.name === column.name);
    if (hasTwin && VAGUE_LABEL.test(column.label)) columns[field] = unread(column);
  }
  return columns;
}

function bareWordOf(label: string): string {
  return label.toLowerCase().replace(/[([].*|\s[cm]?m$|[\s._]/g, '');
}

export function hasColumn(columns: readonly Column[], names: readonly ColumnName[]): boolean {
  return columns.some(({ name }) => names.includes(name));
}

/** The coordinates that are read. Beside north and east, a latitude and longitude only say where the station is. */
export function coordinatesOf(columns: readonly Column[]): typeof AXES | typeof GEODETIC | typeof COMPONENTS {
  if (AXES.every((axis) => hasColumn(columns, [axis]))) return AXES;
  const isGeodetic = hasColumn(columns, ['latitude']) && hasColumn(columns, ['longitude']);
  return isGeodetic && !hasColumn(columns, ['north', 'east']) ? GEODETIC : COMPONENTS;
}

/** The columns as they are read: where a table says a thing in two ways, the lesser is named `-`. */
export function settleColumns(given: readonly Column[]): Column[] {
  let columns = [...given];
  const has = (...names: ColumnName[]): boolean => hasColumn(columns, names);
  const rename = (from: ColumnName, to: ColumnName): void => {
    if (!has(to)) columns = columns.map((column) => (column.name === from ? { ...column, name: to } : column));
  };
  const coordinates = coordinatesOf(columns);
  if (coordinates === COMPONENTS) rename('height', 'up');
  if (coordinates === GEODETIC) rename('up', 'height');

  if (has('week') && !has('year', 'month')) {
    rename('day', 'dow');
    if (!has('hour')) rename('second', 'sow');
  }
  if (has('year') && !has('month', '-')) rename('day', 'doy');
  if (!has('epoch', 'mjd', 'year', 'week')) rename(has('doy') ? 'doy' : 'day', 'epoch');
  if (has('month', 'doy') && columns.filter(({ name }) => name === 'year').length > 1) {
    columns = columns.map((one) => (one.name === 'year' && /dec|frac|\./i.test(one.label) ? unread(one) : one));
  }

  const read = new Set<ColumnName>(['station', 'frame', ...epochNames(has), ...coordinates]);
  for (const name of errorNames(has, coordinates === AXES)) read.add(name);
  return columns.map((column) => (read.has(column.name) ? column : unread(column)));
}

type Has = (...names: ColumnName[]) => boolean;

function unread(column: Column): Column {
  return { ...column, name: '-' };
}

function epochNames(has: Has): ColumnName[] {
  const clock: readonly ColumnName[] = has('time') ? ['time'] : has('hour') ? CLOCK_PARTS : [];
  if (has('epoch')) return ['epoch', ...clock];
  if (has('mjd')) return ['mjd', ...clock];
  if (has('year') && has('month') && has('day')) return ['year', 'month', 'day', ...clock];
  if (has('year') && has('doy')) return ['year', 'doy', ...clock];
  if (has('week') && has('sow')) return ['week', 'sow'];
  if (has('week') && has('dow')) return ['week', 'dow', ...clock];
  return has('time') ? ['time'] : ['year'];
}

function errorNames(has: Has, isGeocentric: boolean): readonly ColumnName[] {
  if (isGeocentric && has(...COVARIANCES)) return COVARIANCES;
  if (isGeocentric && has(...AXIS_SIGMAS)) return [...AXIS_SIGMAS, ...AXIS_CORRELATIONS];
  return has(...LOCAL_SIGMAS) ? [...LOCAL_SIGMAS, ...LOCAL_CORRELATIONS] : [];
}

/** Why these columns do not make a series, or null when they do. */
export function faultOfColumns(given: readonly Column[]): string | null {
  const columns = settleColumns(given);
  const named = columns.filter(({ name }) => name !== '-');
  for (const column of named) {
    const twin = named.find((other) => other !== column && other.name === column.name);
    if (twin) return `columns ${quote(column.label)} and ${quote(twin.label)} both mean ${column.name}`;
  }
  if (!hasColumn(columns, EPOCH_COLUMNS)) return 'there is no epoch column';
  const coordinates = coordinatesOf(columns);
  if (!hasColumn(columns, coordinates)) {
    return 'there are no north, east, up columns, nor all of x, y, z or of latitude, longitude, height';
  }
  if (coordinates === GEODETIC && !hasColumn(columns, ['height'])) return 'latitude and longitude lack a height';
  const lacking = (names: readonly ColumnName[]): ColumnName[] => names.filter((name) => !hasColumn(columns, [name]));
  if (hasColumn(columns, COVARIANCES) && !hasColumn(columns, COVARIANCES.slice(0, 3)))
    return 'the covariance lacks cxx';
  const partial = [COVARIANCES.slice(0, 3), COVARIANCES.slice(3), AXIS_SIGMAS].find(
    (group) => hasColumn(columns, group) && lacking(group).length > 0,
  );
  return partial ? `the covariance lacks ${lacking(partial).join(', ')}` : null;
}

/** Reads the value of `--columns`. */
export function parseColumnList(list: string): ColumnName[] {
  const columns = columnsOf(list.trim().split(/[,;]/.test(list) ? /\s*[,;]\s*/ : /\s+/));
  const unknown = columns.find(({ name, label, unit }) => (name === '-' && label !== '-') || unit !== undefined);
  if (unknown) throw new Error(`${quote(unknown.label)} is no column name; use ${COLUMN_NAMES.join(', ')}`);
  const fault = faultOfColumns(columns);
  if (fault) throw new Error(fault);
  return columns.map(({ name }) => name);
}
