import { quote } from '../errors';
import { isPositiveDefinite, PACKED_LENGTH, sigmasToCovariance } from '../geodesy/covariance';
import { EARTH_RADIUS_METRES, type Vector3 } from '../geodesy/ellipsoid';
import { LocalFrame } from '../geodesy/local-frame';
import {
  allocateColumn,
  type Columns,
  gatherRows,
  inTimeOrder,
  positionAt,
  type Series,
  sliceEpochs,
} from '../series/series';
import { count } from '../wording';
import { FrameLog } from './frame-log';
import type { Layout } from './layout';
import type { Rows } from './text/rows';

/** Beyond these a value is a placeholder or a slip, and its square would swamp or overflow the filter. */
const LARGEST_VALUE = 1e11;
const VARIANCE_RANGE = { least: 1e-24, most: 1e22 };

/** What a file's header says about a station in a local frame. */
export type Placement = Partial<Pick<Series, 'originMetres' | 'referenceFrame' | 'history' | 'processingChanges'>>;

interface Station {
  readonly name: string;
  readonly number: number;
  readonly firstRow: number;
  rows: number;
  lastRow: number;
  /** Which values and sigmas its first row lacks. */
  readonly gaps: number;
  /** Whether its epochs rise, and every row lacks the same. Then `finish` need not look at each. */
  isRegular: boolean;
}

interface Peculiarities {
  /** Geocentric positions come with a covariance in north, east, up, and in mm². */
  readonly hasLocalSigmas?: boolean;
  /** What the highest rank means, for a format that ranks the rows of one epoch. */
  readonly preferred?: string;
}

/**
 * Collects a file's rows, and applies the rules that all formats share:
 * - rows are sorted by time, and of rows with the same epoch the last one of the highest rank is kept;
 * - a value that is NaN or empty, or whose sigma is, is missing; a row with nothing left is dropped;
 * - a covariance must be positive definite.
 *
 * A reader fills `position` and `covariance`, in mm if local and in metres if geocentric, and then calls `add`.
 */
export class SeriesBuilder {
  readonly position = new Float64Array(3);
  /** Packed. NaN variances where the file gives no sigmas. */
  readonly covariance = new Float64Array(PACKED_LENGTH);
  /** The latest epoch so far, or NaN before the first. */
  lastEpochMs = Number.NaN;
  layout?: Layout;
  private readonly columns: Columns & { covariancesMm2: Float64Array };
  private readonly stationOfRow: Uint32Array;
  private readonly rankOfRow: Float64Array | null;
  private readonly stations = new Map<string, Station>();
  /** Every spelling of a name that has been met, to spare most rows a change of case. */
  private readonly spellings = new Map<string, Station>();
  private readonly placements = new Map<string, Placement>();
  private frames: FrameLog | null = null;
  private lastStation: Station | null = null;
  private length = 0;
  private hasWarnedOfEncoding = false;
  private readonly namesByText = new Map<string, string>();

  constructor(
    readonly rows: Rows,
    private readonly frame: 'local' | 'geocentric',
    private readonly peculiarities: Peculiarities = {},
  ) {
    const capacity = rows.file.countRows();
    this.columns = {
      epochsMs: allocateColumn(capacity),
      positionsMm: allocateColumn(3 * capacity),
      covariancesMm2: allocateColumn(PACKED_LENGTH * capacity),
    };
    this.stationOfRow = new Uint32Array(capacity);
    this.rankOfRow = peculiarities.preferred ? new Float64Array(capacity) : null;
  }

  /** The station named in a field of the present row. */
  stationIn(field: number): string {
    const text = this.rows.repeatedText(field);
    if (text === this.lastStation?.name && text[0] !== "'") return text;
    return this.namesByText.get(text) ?? this.checkName(text, field);
  }

  /** Adds to what was said of the station before. */
  place(station: string, placement: Placement): void {
    const key = station.toUpperCase();
    this.placements.set(key, { ...this.placements.get(key), ...placement });
  }

  /** Names the reference frame of the row that is added next. */
  setFrame(name: string): void {
    this.frames ??= new FrameLog(this.stationOfRow.length);
    this.frames.note(this.length, name);
  }

  /** Fills `covariance` from three sigmas with no correlations. */
  setSigmas(first: number, second: number, third: number): void {
    this.covariance.set([first, second, third, 0, 0, 0]);
    sigmasToCovariance(this.covariance);
  }

  add(name: string, epochMs: number, rank = 0): void {
    this.checkPosition();
    this.checkCovariance();
    const station = name === this.lastStation?.name ? this.lastStation : (this.spellings.get(name) ?? this.enrol(name));
    this.lastStation = station;
    if (station.rows++ > 0 && !(epochMs > this.columns.epochsMs[station.lastRow] && this.gaps() === station.gaps)) {
      station.isRegular = false;
    }
    station.lastRow = this.length;
    if (!(epochMs <= this.lastEpochMs)) this.lastEpochMs = epochMs;
    this.stationOfRow[this.length] = station.number;
    if (this.rankOfRow) this.rankOfRow[this.length] = rank;
    const { position, covariance, length: row } = this;
    const { epochsMs, positionsMm, covariancesMm2 } = this.columns;
    epochsMs[row] = epochMs;
    for (let c = 0; c < 3; c++) positionsMm[3 * row + c] = position[c];
    for (let k = 0; k < PACKED_LENGTH; k++) covariancesMm2[PACKED_LENGTH * row + k] = covariance[k];
    this.length++;
  }

  finish(): Series[] {
    const { file } = this.rows;
    const { rankOfRow } = this;
    const { hasLocalSigmas = false, preferred = 'the last row' } = this.peculiarities;
    const tally = { dropped: 0, incomplete: 0, repeated: 0 };
    const rowsByStation = this.groupRows();
    const network = [...this.stations].flatMap(([key, station]) => {
      const { name, isRegular } = station;
      const rows = rowsByStation[station.number];
      const hasSigmas = this.settleSigmas(name, isRegular ? rows.subarray(0, 1) : rows, tally);
      const usable = isRegular && this.isUsable(rows[0]) ? rows : rows.filter((row) => this.isUsable(row));
      if (rankOfRow && !isRegular) usable.sort((a, b) => rankOfRow[a] - rankOfRow[b] || a - b);
      const all = { ...this.columns, covariancesMm2: hasSigmas ? this.columns.covariancesMm2 : null };
      const isOneRun = isRegular && usable.length === station.lastRow + 1 - station.firstRow;
      const gathered = isOneRun ? sliceEpochs(all, station.firstRow, station.lastRow + 1) : gatherRows(all, usable);
      const columns = isRegular ? gathered : inTimeOrder(gathered);
      tally.dropped += rows.length - usable.length;
      tally.repeated += usable.length - columns.epochsMs.length;
      if (usable.length === 0) return [];
      const originMetres = this.frame === 'geocentric' ? turnLocal(columns, hasLocalSigmas) : null;
      const series = { station: name, ...columns, originMetres, referenceFrame: null, ...this.placements.get(key) };
      return [this.frames?.applyTo(series, usable, all.epochsMs) ?? series];
    });
    if (network.length === 0) file.fail(Math.max(1, this.rows.line), 'the file ends without one usable epoch');
    if (tally.dropped) file.warn(null, `${count(tally.dropped, 'row')} left out for NaN or empty values`);
    if (tally.incomplete) file.warn(null, `${count(tally.incomplete, 'row')} kept without a NaN or empty component`);
    if (tally.repeated) file.warn(null, `${count(tally.repeated, 'repeated epoch')}; ${preferred} of each is kept`);
    return network;
  }

  private checkName(text: string, field: number): string {
    const { rows } = this;
    if (text === '' || /\p{Cc}/u.test(text)) rows.fail(`${quote(text)} is no station name`);
    if (!this.hasWarnedOfEncoding && /\P{ASCII}/u.test(text) && rows.guessesEncoding(field)) {
      rows.file.warn(rows.line, `${quote(text)} is not UTF-8 and is read as windows-1252; --encoding names another`);
      this.hasWarnedOfEncoding = true;
    }
    // The apostrophe that keeps a spreadsheet from running the name as a formula.
    const name = /^'+[=+@-]/.test(text) ? text.slice(1) : text;
    this.namesByText.set(text, name);
    return name;
  }

  private enrol(name: string): Station {
    const key = name.toUpperCase();
    const station = this.stations.get(key) ?? {
      name,
      number: this.stations.size,
      firstRow: this.length,
      rows: 0,
      lastRow: this.length,
      gaps: this.gaps(),
      isRegular: true,
    };
    this.stations.set(key, station);
    this.spellings.set(name, station);
    return station;
  }

  private gaps(): number {
    const { position, covariance } = this;
    let bits = 0;
    for (let c = 0; c < 3; c++) bits = 4 * bits + 2 * +Number.isNaN(position[c]) + +Number.isNaN(covariance[c]);
    return bits;
  }

  private checkPosition(): void {
    const { position, rows } = this;
    const a = position[0];
    const b = position[1];
    const c = position[2];
    if (Math.abs(a) > LARGEST_VALUE || Math.abs(b) > LARGEST_VALUE || Math.abs(c) > LARGEST_VALUE) {
      rows.fail('a coordinate is larger than the Earth; write a missing value as NaN');
    }
    if (this.frame === 'local') return;
    const radius = Math.sqrt(a * a + b * b + c * c);
    if (radius < EARTH_RADIUS_METRES.least || radius > EARTH_RADIUS_METRES.most) {
      rows.fail(`x, y, z lie ${radius.toFixed(0)} m from the geocentre, which is not on the Earth's surface`);
    }
    if (Number.isNaN(radius)) position.fill(Number.NaN);
  }

  private checkCovariance(): void {
    const { position, covariance, rows } = this;
    let isComplete = !Number.isNaN(covariance[3] + covariance[4] + covariance[5]);
    let given = 0;
    for (let c = 0; c < 3; c++) {
      if (Number.isNaN(position[c])) covariance[c] = Number.NaN;
      if (covariance[c] < VARIANCE_RANGE.least) {
        rows.fail('the covariance is not positive definite: a sigma or variance is zero or negative');
      }
      if (covariance[c] > VARIANCE_RANGE.most)
        rows.fail('a sigma is larger than the Earth; write a missing one as NaN');
      if (Number.isNaN(covariance[c])) isComplete = false;
      else given++;
    }
    if (isComplete) {
      if (!isPositiveDefinite(covariance))
        rows.fail('the covariance is not positive definite: a correlation is too large');
    } else if (this.frame === 'geocentric' || given === 3) {
      covariance.fill(Number.NaN, 0, 3).fill(0, 3);
    } else {
      covariance.fill(0, 3);
    }
  }

  /** The row numbers of each station, by a counting sort. */
  private groupRows(): Uint32Array[] {
    const groups = [...this.stations.values()].map(({ rows }) => new Uint32Array(rows));
    const filled = new Uint32Array(groups.length);
    for (let row = 0; row < this.length; row++) groups[this.stationOfRow[row]][filled[this.stationOfRow[row]]++] = row;
    return groups;
  }

  /** Whether the station has sigmas. If so, values without one become missing. */
  private settleSigmas(name: string, rows: Uint32Array, tally: { incomplete: number }): boolean {
    const { positionsMm, covariancesMm2 } = this.columns;
    const hasValue = (row: number, c: number): boolean => !Number.isNaN(positionsMm[3 * row + c]);
    const hasSigma = (row: number, c: number): boolean => !Number.isNaN(covariancesMm2[PACKED_LENGTH * row + c]);
    const present = [0, 1, 2].filter((c) => rows.some((row) => hasValue(row, c)));
    const weighted = present.filter((c) => rows.some((row) => hasSigma(row, c)));
    const hasSigmas = weighted.length === present.length;
    if (!hasSigmas && weighted.length > 0) {
      this.rows.file.warn(null, `${name} has sigmas for only some of its components, so none are used`);
    }
    for (const row of rows) {
      let kept = 0;
      for (const c of present) {
        if (hasSigmas && !hasSigma(row, c)) positionsMm[3 * row + c] = Number.NaN;
        if (hasValue(row, c)) kept++;
      }
      if (kept > 0 && kept < present.length) tally.incomplete++;
    }
    return hasSigmas;
  }

  private isUsable(row: number): boolean {
    const values = this.columns.positionsMm;
    return !(Number.isNaN(values[3 * row]) && Number.isNaN(values[3 * row + 1]) && Number.isNaN(values[3 * row + 2]));
  }
}

/** Turns geocentric metres into millimetres about the first position, in place, and returns that position. */
function turnLocal(columns: Columns, hasLocalSigmas: boolean): Vector3 {
  const frame = new LocalFrame(positionAt(columns, 0));
  for (let row = 0; row < columns.epochsMs.length; row++) {
    const localMm = frame.toLocalMm(positionAt(columns, row));
    for (let c = 0; c < 3; c++) columns.positionsMm[3 * row + c] = localMm[c];
    if (columns.covariancesMm2 && !hasLocalSigmas) frame.covarianceToLocal(columns.covariancesMm2, PACKED_LENGTH * row);
  }
  return frame.originMetres;
}
