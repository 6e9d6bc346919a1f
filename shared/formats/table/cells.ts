// From a row's fields to the builder's position and covariance.
import { quote } from '../../errors';
import { sigmasToCovariance } from '../../geodesy/covariance';
import { metresPerDegreeOfLongitude, toGeocentric } from '../../geodesy/ellipsoid';
import { COMPONENTS } from '../../geodesy/local-frame';
import type { SeriesBuilder } from '../series-builder';
import type { Rows } from '../text/rows';
import { AXIS_CORRELATIONS, AXIS_SIGMAS, GEODETIC, LOCAL_CORRELATIONS } from './column-names';
import {
  COVARIANCES,
  type Column,
  type ColumnName,
  coordinatesOf,
  hasColumn,
  type LengthUnit,
  LOCAL_SIGMAS,
  MM_PER_UNIT,
  settleColumns,
} from './columns';

/** Along a meridian, to half a percent, which is plenty for a sigma. */
const MM_PER_DEGREE = 111_133_000;
/** No sigma is this small in earnest; in degrees it would be 11 cm. */
const LEAST_SIGMA_MM = 0.001;

/** Where one number of a row comes from, and the factor to the builder's unit. */
interface Cell {
  readonly slot: number;
  readonly field: number;
  readonly label: string;
  readonly unit: string;
  readonly factor: number;
}

export class Cells {
  readonly frame: 'local' | 'geocentric';
  /** Whether geocentric positions come with sigmas in north, east and up. */
  readonly hasLocalSigmas: boolean;
  readonly values: readonly Cell[];
  private readonly errors: readonly Cell[];
  private readonly columns: readonly Column[];
  private readonly coordinates: readonly ColumnName[];
  private readonly givesCovariances: boolean;

  /** `unit` is for the columns that state none. */
  constructor(
    private readonly given: readonly Column[],
    private readonly unit: LengthUnit | undefined,
    private readonly fail: (cause: string) => never,
  ) {
    this.columns = settleColumns(given);
    this.coordinates = coordinatesOf(this.columns);
    this.frame = this.coordinates === COMPONENTS ? 'local' : 'geocentric';
    this.givesCovariances = hasColumn(this.columns, COVARIANCES);
    const hasAxisErrors = this.givesCovariances || hasColumn(this.columns, AXIS_SIGMAS);
    this.hasLocalSigmas = this.frame === 'geocentric' && !hasAxisErrors;
    const sigmas = hasAxisErrors ? [...AXIS_SIGMAS, ...AXIS_CORRELATIONS] : [...LOCAL_SIGMAS, ...LOCAL_CORRELATIONS];
    this.values = this.cellsOf(this.coordinates, this.frame === 'local' ? 'mm' : 'm');
    this.errors = this.cellsOf(this.givesCovariances ? COVARIANCES : sigmas, hasAxisErrors ? 'm' : 'mm');
  }

  /** Of the coordinates that are lengths, or null if they differ. */
  get lengthUnit(): LengthUnit | null {
    const units = new Set(this.values.map(({ unit }) => unit).filter((unit) => unit !== 'deg'));
    return units.size === 1 ? ([...units][0] as LengthUnit) : null;
  }

  fill({ rows, position, covariance }: SeriesBuilder): void {
    for (let c = 0; c < 3; c++) {
      position[c] = covariance[c] = Number.NaN;
      covariance[3 + c] = 0;
    }
    for (const { slot, field, label, factor } of this.values) position[slot] = rows.number(field, label) * factor;
    for (const { slot, field, label, factor } of this.errors) covariance[slot] = rows.number(field, label) * factor;
    if (this.coordinates === GEODETIC) this.turnGeocentric(rows, position, covariance);
    if (this.givesCovariances) return;
    // An empty correlation is none, and no reason to drop the sigmas.
    for (let slot = 3; slot < 6; slot++) covariance[slot] ||= 0;
    sigmasToCovariance(covariance);
  }

  private turnGeocentric(rows: Rows, position: Float64Array, sigmasMm: Float64Array): void {
    const [latitudeDegrees, longitudeDegrees, heightMetres] = position;
    if (Math.abs(latitudeDegrees) > 90) rows.fail(`${latitudeDegrees} is no latitude; is the longitude in its place?`);
    if (Math.abs(longitudeDegrees) > 360) rows.fail(`${longitudeDegrees} is no longitude in degrees`);
    for (const { slot, unit, label } of this.errors) {
      if (slot === 1 && unit === 'deg') {
        sigmasMm[1] *= (1000 * metresPerDegreeOfLongitude(latitudeDegrees)) / MM_PER_DEGREE;
      } else if (slot < 2 && sigmasMm[slot] > 0 && sigmasMm[slot] < LEAST_SIGMA_MM) {
        rows.fail(`${quote(label)} is too small to be in ${unit}; if it is in degrees, add (deg) to its heading`);
      }
    }
    position.set(toGeocentric({ latitudeDegrees, longitudeDegrees, heightMetres }));
  }

  private cellsOf(names: readonly ColumnName[], wanted: LengthUnit): Cell[] {
    return names.flatMap((name, slot) => {
      const field = this.columns.findIndex((column) => column.name === name);
      if (field < 0) return [];
      const { label, unit: stated } = this.columns[field];
      const cell = (unit: string, factor: number): Cell[] => [{ slot, field, label, unit, factor }];
      if (name === 'latitude' || name === 'longitude') {
        return (stated ?? 'deg') === 'deg' ? cell('deg', 1) : this.fail(`${quote(label)} is not in degrees`);
      }
      if (slot >= 3 && names !== COVARIANCES) return cell('', 1);
      if (stated === 'deg' && this.coordinates === GEODETIC && slot < 2) return cell('deg', MM_PER_DEGREE);
      const unit = (stated ?? this.impliedUnit(name, slot))?.replace(/\^?2$/, '');
      if (unit === undefined) return this.fail(`${quote(label)} has no unit; give --unit mm, cm or m`);
      if (!Object.hasOwn(MM_PER_UNIT, unit)) return this.fail(`${quote(label)} is not in mm, cm or m`);
      return cell(unit, (MM_PER_UNIT[unit as LengthUnit] / MM_PER_UNIT[wanted]) ** (names === COVARIANCES ? 2 : 1));
    });
  }

  /** A sigma with no unit of its own has that of its value. Whole coordinates default to metres. */
  private impliedUnit(name: ColumnName, slot: number): string | undefined {
    const isLocalSigma = LOCAL_SIGMAS.some((sigma) => sigma === name);
    const unitOf = (columns: readonly Column[], value: ColumnName): string | undefined =>
      columns.find((column) => column.name === value)?.unit;
    const ofComponent = isLocalSigma ? unitOf(this.given, COMPONENTS[slot]) : undefined;
    const ofValue = unitOf(this.columns, this.coordinates === GEODETIC ? 'height' : this.coordinates[slot % 3]);
    return ofComponent ?? ofValue ?? this.unit ?? (this.coordinates === COMPONENTS ? undefined : 'm');
  }
}
