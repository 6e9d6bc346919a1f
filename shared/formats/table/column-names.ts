// What a column can hold, and the words by which headings and `--columns` say so.
import { COMPONENTS } from '../../geodesy/local-frame';

/** Each list is in the order of a position or of a packed covariance. */
export const LOCAL_SIGMAS = ['snorth', 'seast', 'sup'] as const;
export const LOCAL_CORRELATIONS = ['rne', 'rnu', 'reu'] as const;
export const AXES = ['x', 'y', 'z'] as const;
export const AXIS_SIGMAS = ['sx', 'sy', 'sz'] as const;
export const AXIS_CORRELATIONS = ['rxy', 'rxz', 'ryz'] as const;
export const COVARIANCES = ['cxx', 'cyy', 'czz', 'cxy', 'cxz', 'cyz'] as const;
export const GEODETIC = ['latitude', 'longitude', 'height'] as const;

/** The columns that an epoch starts from, the preferred one first. */
export const EPOCH_COLUMNS = ['epoch', 'mjd', 'year', 'week', 'time'] as const;
export const CLOCK_PARTS = ['hour', 'minute', 'second'] as const;
/** `doy` is the day of the year; `dow` and `sow` are the day and the seconds of a GPS week. */
export const EPOCH_PARTS = ['month', 'day', 'doy', 'dow', 'sow', ...CLOCK_PARTS] as const;

export const COLUMN_NAMES = [
  'station',
  ...EPOCH_COLUMNS,
  ...EPOCH_PARTS,
  ...COMPONENTS,
  ...LOCAL_SIGMAS,
  ...LOCAL_CORRELATIONS,
  ...GEODETIC,
  ...AXES,
  ...AXIS_SIGMAS,
  ...AXIS_CORRELATIONS,
  ...COVARIANCES,
  'frame',
  '-',
] as const;
export type ColumnName = (typeof COLUMN_NAMES)[number];

const MEASURED: readonly ColumnName[] = [
  ...COMPONENTS,
  ...LOCAL_SIGMAS,
  ...GEODETIC,
  ...AXES,
  ...AXIS_SIGMAS,
  ...COVARIANCES,
];

export function hasLengthOrAngle(name: ColumnName): boolean {
  return MEASURED.includes(name);
}

/** In lower case, and without anything but letters and digits. */
const OTHER_WORDS: Partial<Record<ColumnName, string>> = {
  station: 'site sta stn id name code marker point stationid stationname stationcode siteid sitename sitecode',
  epoch: 'date datum datetime timestamp utc gpst yyyymmdd yyyymmddhhmmss yyyyddd yyyydoy yeardoy ymd isodate',
  mjd: 'modifiedjuliandate modifiedjulianday',
  year: 'yr yyyy decimalyear decyear decyr decimaldate fractionalyear yyyyyyyy yyyydecm',
  week: 'gpsweek wk wwww',
  time: 'hhmmss hhmm timeofday',
  month: 'mon mo mm m',
  day: 'dd d dayofmonth',
  doy: 'ddd dayofyear yday',
  dow: 'dayofweek gpsday',
  sow: 'tow secondsofweek secondofweek gpsseconds',
  hour: 'hours hr hh',
  minute: 'minutes min mn mi',
  second: 'seconds sec ss s',
  north: 'n dn dnorth northing northward northsouth deltan deltanorth δn δnorth',
  east: 'e de deast easting eastward eastwest deltae deltaeast δe δeast',
  up: 'u du dup vertical vert upward updown deltau deltaup δu δup dh dheight',
  latitude: 'lat',
  longitude: 'lon long lng',
  height: 'h hgt ellipsoidalheight ellipsoidheight ellheight elevation altitude alt',
  cxy: 'cyx',
  cxz: 'czx',
  cyz: 'czy',
  frame: 'referenceframe refframe',
};

const SIGMA_WORDS = 's sig sigma sd std stdev stddev stddeviation standarddeviation err error unc uncertainty σ';
const SIGMA_OF: Partial<Record<ColumnName, ColumnName>> = {
  ...{ north: 'snorth', east: 'seast', up: 'sup', latitude: 'snorth', longitude: 'seast', height: 'sup' },
  ...{ x: 'sx', y: 'sy', z: 'sz' },
};
const CORRELATION_WORDS = 'r corr correlation rho ρ';
const DISPLACEMENT_WORDS = 'disp displacement';

const wordsFor = (name: ColumnName): string[] => [name, ...(OTHER_WORDS[name]?.split(' ') ?? [])];
const beforeOrAfter = (affixes: string, words: readonly string[]): string[] =>
  affixes.split(' ').flatMap((affix) => words.flatMap((word) => [affix + word, word + affix]));
const meaning = (name: ColumnName, words: readonly string[]): [string, ColumnName][] =>
  words.map((word) => [word, name]);

/** The sigma that a bare word such as `sigma` or `±` means behind the column `value`. */
export function sigmaBehind(value: ColumnName, word: string): ColumnName | undefined {
  return word === '±' || SIGMA_WORDS.split(' ').includes(word) ? SIGMA_OF[value] : undefined;
}

/** Of two entries for one word, the later holds. */
export const NAME_OF_WORD: ReadonlyMap<string, ColumnName> = new Map([
  ...Object.entries(SIGMA_OF).flatMap(([value, sigma]) =>
    meaning(sigma, beforeOrAfter(SIGMA_WORDS, wordsFor(value as ColumnName))),
  ),
  ...[...LOCAL_CORRELATIONS, ...AXIS_CORRELATIONS].flatMap((name) =>
    meaning(name, beforeOrAfter(CORRELATION_WORDS, [name[1] + name[2], name[2] + name[1]])),
  ),
  ...COMPONENTS.flatMap((name) => meaning(name, beforeOrAfter(DISPLACEMENT_WORDS, wordsFor(name)))),
  ...COLUMN_NAMES.flatMap((name) => meaning(name, wordsFor(name))),
]);
