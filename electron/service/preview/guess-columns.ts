// What the columns of an unlabelled table look like. This is only ever shown as a proposal.
import { AXIS_SIGMAS, GEODETIC } from '../../../shared/formats/table/column-names';
import { AXES, type ColumnName, columnsOf, EPOCH_COLUMNS, LOCAL_SIGMAS } from '../../../shared/formats/table/columns';
import { parseEpoch } from '../../../shared/formats/text/dates';
import { parseTypedNumber } from '../../../shared/formats/text/numbers';
import { isOnSurface } from '../../../shared/geodesy/ellipsoid';
import { COMPONENTS } from '../../../shared/geodesy/local-frame';
import { median } from '../../../shared/statistics/robust';
import { type Cut, widthOf } from './cut';

/** About a metre. Displacements in metres change by a hundred times as much from row to row. */
const MOST_CHANGE_DEGREES = 1e-5;
const COORDINATES: readonly ColumnName[] = [...COMPONENTS, ...AXES, ...GEODETIC];

interface Field {
  readonly texts: readonly string[];
  /** Without the missing ones. Empty for a column of text. */
  readonly numbers: readonly number[];
}

type Test = (field: Field) => boolean;
type EpochShape = Partial<Record<ColumnName, Test>>;

const within =
  (least: number, most: number): Test =>
  ({ numbers }) =>
    numbers.length > 0 && numbers.every((value) => value >= least && value <= most);
const isWhole: Test = ({ numbers }) => numbers.every(Number.isInteger);
const whole =
  (least: number, most: number): Test =>
  (field) =>
    within(least, most)(field) && isWhole(field);
const isDate: Test = ({ texts }) =>
  texts.every((text) =>
    (['dmy', 'mdy'] as const).some(
      (order) => Math.abs(new Date(parseEpoch(text, order)).getUTCFullYear() - 2040) <= 60,
    ),
  );

const [YEAR, MONTH, DAY, WEEK] = [whole(1980, 2100), whole(1, 12), whole(1, 31), whole(500, 4000)];

/** Neighbouring fields that make an epoch. The first that fits is taken. */
const EPOCH_SHAPES: readonly EpochShape[] = [
  { year: YEAR, month: MONTH, day: DAY, hour: whole(0, 24), minute: whole(0, 59), second: within(0, 60) },
  { year: YEAR, month: MONTH, day: DAY },
  { day: DAY, month: MONTH, year: YEAR },
  { month: MONTH, day: DAY, year: YEAR },
  { year: YEAR, doy: whole(1, 366) },
  { epoch: isDate },
  { week: WEEK, dow: whole(0, 6) },
  { week: WEEK, sow: within(0, 604_800) },
  { year: within(1980, 2100) },
  { mjd: within(44_244, 88_000) },
];

export function guessColumns({ labels, rows }: Cut): ColumnName[] {
  const fields = fieldsOf(rows);
  const names = columnsOf(fields.map((_, at) => labels[at] ?? '')).map(({ name }) => name);
  const epochFields = findEpochs(fields);
  const put = (at: number, name: ColumnName): void => void names.splice(at, 1, name);
  if (!EPOCH_COLUMNS.some((name) => names.includes(name))) {
    for (const [at, name] of epochFields) put(at, name);
  }
  const isFree = (at: number): boolean =>
    !epochFields.has(at) && (names[at] === '-' || COORDINATES.includes(names[at]));
  // One known word among unknown ones, such as H, says less than the numbers do.
  if (names.filter((name) => COORDINATES.includes(name)).length < 2) {
    const numeric = [...fields.keys()].filter((at) => isFree(at) && fields[at].numbers.length > 0);
    // Counts and flags are whole; a position seldom is.
    const measured = numeric.some((at) => !isWhole(fields[at]))
      ? numeric.filter((at) => !isWhole(fields[at]))
      : numeric;
    const guessed = guessPosition(measured.map((at) => fields[at]));
    for (const at of numeric) put(at, guessed[measured.indexOf(at)] ?? '-');
  }
  const station = fields.findIndex(({ texts, numbers }, at) => isFree(at) && numbers.length === 0 && texts[0] !== '');
  const isBeforePosition = station < names.findIndex((name) => COORDINATES.includes(name));
  if (station >= 0 && isBeforePosition && !names.includes('station')) put(station, 'station');
  return names;
}

/** Where a format's epoch is no date, such as seconds from 2000, the best other spelling takes its place. */
export function withPlainEpoch(names: readonly ColumnName[], rows: Cut['rows']): readonly ColumnName[] {
  const fields = fieldsOf(rows);
  if (!names.includes('epoch') || isDate(fields[names.indexOf('epoch')])) return names;
  for (const shape of EPOCH_SHAPES) {
    const from = fields.findIndex((_, at) => names[at] === '-' && fits(shape, fields, at));
    const parts = Object.keys(shape) as ColumnName[];
    if (from >= 0) return names.map((name, at) => parts[at - from] ?? (name === 'epoch' ? '-' : name));
  }
  return names;
}

function fits(shape: EpochShape, fields: readonly Field[], from: number): boolean {
  return Object.values(shape).every((test, rank) => from + rank < fields.length && test(fields[from + rank]));
}

function fieldsOf(rows: Cut['rows']): Field[] {
  return Array.from({ length: widthOf(rows) }, (_, at) => fieldOf(rows.map((row) => row[at] ?? '')));
}

function fieldOf(texts: readonly string[]): Field {
  const values = texts.map((text) => parseTypedNumber(text)?.value);
  const numbers = values.filter((value) => value !== undefined).filter(Number.isFinite);
  return { texts, numbers: values.includes(undefined) ? [] : numbers };
}

/** The fields of the first epoch by their names, and as `-` those that say it again right after. */
function findEpochs(fields: readonly Field[]): Map<number, ColumnName> {
  const found = new Map<number, ColumnName>();
  for (let at = 0; at < fields.length; ) {
    const isClock = found.size > 0 && fields[at].texts.every((text) => /^\d\d?:\d\d/.test(text));
    const shape = isClock ? ['time'] : Object.keys(EPOCH_SHAPES.find((one) => fits(one, fields, at)) ?? {});
    if (shape.length === 0 && found.size > 0) break;
    const isRead = found.size === 0 || isClock;
    for (const [rank, name] of shape.entries()) found.set(at + rank, isRead ? (name as ColumnName) : '-');
    at += shape.length || 1;
  }
  return found;
}

/** Three coordinates, with their sigmas after them all or after each. */
function guessPosition(fields: readonly Field[]): ColumnName[] {
  const areSigmas = (ranks: number[]): boolean => ranks.every((at) => fields[at]?.numbers.every((value) => value > 0));
  const alternating = fields.length >= 6 ? coordinatesLike([fields[0], fields[2], fields[4]]) : COMPONENTS;
  const straight = coordinatesLike(fields.slice(0, 3));
  const isTold = straight === COMPONENTS && alternating !== COMPONENTS;
  const alternates = areSigmas([1, 3, 5]) && (isTold || !areSigmas([3, 4, 5]));
  const values = alternates ? alternating : straight;
  const [north, east, up] = LOCAL_SIGMAS;
  const sigmas = values === AXES ? AXIS_SIGMAS : values[0] === 'longitude' ? [east, north, up] : LOCAL_SIGMAS;
  if (alternates) return values.flatMap((name, c) => [name, sigmas[c]]);
  return areSigmas([3, 4, 5]) ? [...values, ...sigmas] : [...values];
}

function coordinatesLike(fields: readonly Field[]): readonly ColumnName[] {
  if (fields.length < 3) return fields.length === 1 ? ['up'] : COMPONENTS;
  const [a, b, c] = fields.map(({ numbers }) => numbers[0]);
  if (isOnSurface([a, b, c])) return AXES;
  const isAngle: Test = (field) => within(-180, 360)(field) && usualChange(field.numbers, 1) < MOST_CHANGE_DEGREES;
  if (!isAngle(fields[0]) || !isAngle(fields[1])) return COMPONENTS;
  return Math.abs(a) > 90 ? ['longitude', 'latitude', 'height'] : GEODETIC;
}

/** The median size of the changes between values that lie `stride` apart, or NaN if none differ. */
export function usualChange(values: ArrayLike<number>, stride: number): number {
  const changes = Array.from(values, (value, at) => Math.abs(value - values[at - stride]));
  return median(changes.filter((change) => change > 0));
}
