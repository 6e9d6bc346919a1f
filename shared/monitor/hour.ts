// What the monitor keeps of each hour. These names are stored in posun.db.

/**
 * `solved` and `skipped` are settled, and never tried again. An hour is `waiting` for a late file, and `failed` when
 * the monitor itself could not work, as with no engine or a full disk. Both are tried again.
 */
export type HourState = 'solved' | 'skipped' | 'waiting' | 'failed';

/**
 * `fixed` and `float` are solutions, by their ambiguities. `reference` is the fixed station with enough data, `ready` a
 * station whose data came for an hour that was not solved, and `leftOut` one with too little data.
 */
export type StationState = 'fixed' | 'float' | 'reference' | 'ready' | 'waiting' | 'missing' | 'leftOut' | 'failed';

export interface StationHour {
  readonly station: string;
  readonly state: StationState;
  /** What there was of its data, or why there is no solution. */
  readonly note: string;
}

export interface LogLine {
  readonly level: 'info' | 'warning' | 'error';
  /** Absent for a line about the whole hour. */
  readonly station?: string;
  readonly text: string;
}

export interface HourRecord {
  /** Its start. */
  readonly hourMs: number;
  readonly state: HourState;
  /** One line, such as "3 of 3 stations solved". */
  readonly summary: string;
  readonly attempts: number;
  /** By the computer's clock. */
  readonly triedAtMs: number;
  readonly stations: readonly StationHour[];
  /** Of the last attempt. */
  readonly log: readonly LogLine[];
}
