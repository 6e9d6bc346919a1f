import { PACKED_LENGTH } from '../geodesy/covariance';
import type { Vector3 } from '../geodesy/ellipsoid';
import type { HistoryEntry } from '../history/entry';
import type { CrossTable } from './cross-covariance';

/** One station's positions in strictly rising time order. The columns are never changed once built. */
export interface Series {
  readonly station: string;
  /** Middle of each session; see geodesy/time.ts. */
  readonly epochsMs: Float64Array;
  /** North, east and up of each epoch in turn. NaN is a missing component. */
  readonly positionsMm: Float64Array;
  /** Six numbers an epoch, packed as in geodesy/covariance.ts. Null, never zero, when the source gives none. */
  readonly covariancesMm2: Float64Array | null;
  /** Geocentric X, Y, Z of the local zero, when the source says where the station is. */
  readonly originMetres: Vector3 | null;
  /** As the source names it, such as "IGS14". */
  readonly referenceFrame: string | null;
  /** In time order. A step is fitted at each, and is no event. */
  readonly processingChanges?: readonly ProcessingChange[];
  /** In time order. The search expects a step at each, and an event there names it as its cause. */
  readonly history?: readonly HistoryEntry[];
  /** What its solutions say of the errors that it shares with other stations. */
  readonly crossTable?: CrossTable;
}

/** From this epoch on the positions were solved in another way, so they may differ by a step that is no motion. */
export interface ProcessingChange {
  readonly epochMs: number;
  readonly cause: string;
}

export type Columns = Pick<Series, 'epochsMs' | 'positionsMm' | 'covariancesMm2'>;

/** In shared memory where the host has it, so that handing a series to a worker copies nothing. */
export function allocateColumn(length: number): Float64Array {
  const Memory = typeof SharedArrayBuffer === 'undefined' ? ArrayBuffer : SharedArrayBuffer;
  return new Float64Array(new Memory(length * Float64Array.BYTES_PER_ELEMENT));
}

export function epochsOf(network: readonly Columns[]): number {
  return network.reduce((sum, { epochsMs }) => sum + epochsMs.length, 0);
}

export function positionAt({ positionsMm }: Columns, index: number): Vector3 {
  return [positionsMm[3 * index], positionsMm[3 * index + 1], positionsMm[3 * index + 2]];
}

/** The first value of a component, or NaN when the series lacks it altogether. */
export function firstValueMm({ positionsMm }: Columns, component: number): number {
  for (let at = component; at < positionsMm.length; at += 3) {
    if (!Number.isNaN(positionsMm[at])) return positionsMm[at];
  }
  return Number.NaN;
}

/** Which of north (0), east (1) and up (2) have any value. */
export function presentComponents(series: Columns): number[] {
  return [0, 1, 2].filter((component) => !Number.isNaN(firstValueMm(series, component)));
}

/** The index of the first epoch that is not before `epochMs`. */
export function indexAtOrAfter(epochsMs: Float64Array, epochMs: number): number {
  let [low, high] = [0, epochsMs.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (epochsMs[middle] < epochMs) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Epochs `start` up to but excluding `end`, sharing the same memory. */
export function sliceEpochs<T extends Columns>(series: T, start: number, end: number): T {
  return {
    ...series,
    epochsMs: series.epochsMs.subarray(start, end),
    positionsMm: series.positionsMm.subarray(3 * start, 3 * end),
    covariancesMm2: series.covariancesMm2?.subarray(PACKED_LENGTH * start, PACKED_LENGTH * end) ?? null,
  };
}

/** The given rows in the given order. One unbroken run of them shares the memory; others are copied. */
export function gatherRows(columns: Columns, rows: Uint32Array): Columns {
  if (rows.length > 0 && rows.every((row, rank) => row === rows[0] + rank)) {
    return sliceEpochs(columns, rows[0], rows[0] + rows.length);
  }
  const gather = (column: Float64Array, width: number): Float64Array => {
    const result = allocateColumn(width * rows.length);
    for (let to = 0; to < rows.length; to++) {
      for (let k = 0; k < width; k++) result[width * to + k] = column[width * rows[to] + k];
    }
    return result;
  };
  return {
    epochsMs: gather(columns.epochsMs, 1),
    positionsMm: gather(columns.positionsMm, 3),
    covariancesMm2: columns.covariancesMm2 && gather(columns.covariancesMm2, PACKED_LENGTH),
  };
}

/** Sorts rows by time. Of rows with the same epoch, the one that came last is kept. */
export function inTimeOrder(columns: Columns): Columns {
  const { epochsMs } = columns;
  if (epochsMs.every((epochMs, row) => row === 0 || epochMs > epochsMs[row - 1])) return columns;
  const rows = Uint32Array.from(epochsMs.keys()).sort((a, b) => epochsMs[a] - epochsMs[b] || a - b);
  const lastOfEach = rows.filter((row, rank) => epochsMs[row] !== epochsMs[rows[rank + 1]]);
  return gatherRows(columns, lastOfEach);
}
