// One series at the epochs of another. Between its own epochs a series is taken to run straight.
import { PACKED_LENGTH } from '../geodesy/covariance';
import { DAY_MS, WEEK_MS } from '../geodesy/time';
import { samplingIntervalDays } from '../series/sampling';
import type { Columns } from '../series/series';

/** No line is drawn between epochs that lie more sampling intervals apart. */
const LONGEST_BRIDGE = 5;
/** Epochs within this share of a sampling interval are the same: a rounded decimal year, or mid-arc for noon. */
const SAME_EPOCH = 0.05;
/** A model is averaged when it has at least so many epochs to a session. */
const DENSER = 1.5;

export interface Resampled extends Columns {
  /** The rows of the wanted epochs that the model covers. The columns hold other rows too, as zeros. */
  readonly rows: Uint32Array;
}

export function resampled(model: Columns, epochsMs: Float64Array): Resampled {
  const { epochsMs: knotsMs, positionsMm: modelMm, covariancesMm2: modelMm2 } = model;
  const intervalMs = samplingIntervalDays(knotsMs) * DAY_MS;
  const sessionMs = sessionLengthMs(epochsMs);
  const bridgeMs = LONGEST_BRIDGE * intervalMs;
  const sameMs = SAME_EPOCH * Math.min(intervalMs, sessionMs);
  const positionsMm = new Float64Array(3 * epochsMs.length);
  const covariancesMm2 = modelMm2 && new Float64Array(PACKED_LENGTH * epochsMs.length);

  // A model's errors change slowly, so its covariances are weighted as its values are, and do not shrink.
  const add = (row: number, knot: number, weight: number): void => {
    for (let c = 0; c < 3; c++) positionsMm[3 * row + c] += weight * modelMm[3 * knot + c];
    if (!covariancesMm2) return;
    for (let k = 0; k < PACKED_LENGTH; k++)
      covariancesMm2[PACKED_LENGTH * row + k] += weight * modelMm2[PACKED_LENGTH * knot + k];
  };
  const isBridged = (knot: number): boolean => knotsMs[knot + 1] - knotsMs[knot] <= bridgeMs;
  const addBetween = (row: number, knot: number, atMs: number, weight: number): void => {
    const share = (atMs - knotsMs[knot]) / (knotsMs[knot + 1] - knotsMs[knot]);
    add(row, knot, weight * (1 - share));
    add(row, knot + 1, weight * share);
  };
  let before = 0;
  /** The last knot that is not after a time, or the first. Times only rise. */
  const knotBefore = (atMs: number): number => {
    while (before + 1 < knotsMs.length && knotsMs[before + 1] <= atMs) before++;
    return before;
  };

  const interpolate = (row: number): boolean => {
    const atMs = epochsMs[row];
    const knot = knotBefore(atMs);
    if (knotsMs[knot] <= atMs && isBridged(knot)) addBetween(row, knot, atMs, 1);
    else if (Math.abs(knotsMs[knot] - atMs) <= sameMs) add(row, knot, 1);
    else if (knotsMs[knot + 1] - atMs <= sameMs) add(row, knot + 1, 1);
    else return false;
    return true;
  };
  const average = (row: number): boolean => {
    const [startMs, endMs] = [epochsMs[row] - sessionMs / 2, epochsMs[row] + sessionMs / 2];
    const first = knotBefore(startMs);
    const overlapMs = (knot: number): number =>
      isBridged(knot) ? Math.max(0, Math.min(knotsMs[knot + 1], endMs) - Math.max(knotsMs[knot], startMs)) : 0;
    let coveredMs = 0;
    for (let knot = first; knotsMs[knot] < endMs; knot++) coveredMs += overlapMs(knot);
    if (coveredMs < sessionMs / 2) return false;
    for (let knot = first; knotsMs[knot] < endMs; knot++) {
      const lengthMs = overlapMs(knot);
      if (lengthMs > 0) addBetween(row, knot, Math.max(knotsMs[knot], startMs) + lengthMs / 2, lengthMs / coveredMs);
    }
    return true;
  };

  const fill = sessionMs >= DENSER * intervalMs ? average : interpolate;
  const rows = new Uint32Array(epochsMs.length);
  let covered = 0;
  for (let row = 0; row < epochsMs.length; row++) if (fill(row)) rows[covered++] = row;
  return { epochsMs, positionsMm, covariancesMm2, rows: rows.subarray(0, covered) };
}

/** Sessions follow one another. Sparser than daily, they are weeks if they come weekly, and else a campaign's days. */
function sessionLengthMs(epochsMs: Float64Array): number {
  const intervalMs = samplingIntervalDays(epochsMs) * DAY_MS;
  return Math.abs(intervalMs - WEEK_MS) < DAY_MS / 2 ? WEEK_MS : Math.min(intervalMs, DAY_MS);
}
