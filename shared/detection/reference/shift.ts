import { formalVarianceMm2 } from '../../filter/calibration';
import { LOOSE_SIGMA_MM } from '../../filter/terms';
import { type Columns, indexAtOrAfter } from '../../series/series';
import { median } from '../../statistics/robust';
import type { Measured } from '../findings';

/** The level and scatter before a change come from this many epochs. */
export const LEVEL_EPOCHS = 36;
const LEAST_LEVEL_EPOCHS = 3;
const MEDIAN_SIGMAS = 0.6745;
/** The variance that is too slow to average out over a few epochs, beside the white one. */
const SLOW_SHARE = 0.4;
const LEAST_SIGMA_MM = 0.02;
/** An epoch with this many times the usual formal variance counts only where there is no better one. */
const WEAK_RATIO = 9;

/** The epochs from `sinceMs` to just before `beforeMs` are set against those from `fromMs` to `toMs`, both included. */
export interface ShiftSpan {
  readonly sinceMs: number;
  readonly beforeMs: number;
  readonly fromMs: number;
  readonly toMs: number;
}

/**
 * How far a station seems to have shifted in north, east and up, by medians and with no model. A component that it
 * lacks is 0 ± 1 km. Null unless it was observed on both sides.
 */
export function shiftOf(series: Columns, span: ShiftSpan): Measured | null {
  const { epochsMs, positionsMm } = series;
  const [since, before, from, to] = [span.sinceMs, span.beforeMs, span.fromMs, span.toMs + 1].map((epochMs) =>
    indexAtOrAfter(epochsMs, epochMs),
  );
  if (before < LEAST_LEVEL_EPOCHS || to === from || since >= before) return null;
  const shifts = [0, 1, 2].map((component) => {
    const [valueAt, formalAt] = [
      (row: number) => positionsMm[3 * row + component],
      (row: number) => formalVarianceMm2(series, row, component),
    ];
    const earlier = rowsOf(Math.max(0, before - LEVEL_EPOCHS), before);
    const earlierMm = earlier.map(valueAt);
    const usualMm2 = median(earlier.map(formalAt));
    const later = rowsOf(from, to);
    const sound = later.filter((row) => !(formalAt(row) > WEAK_RATIO * usualMm2));
    const laterMm = (sound.length > 0 ? sound : later).map(valueAt);
    const weakness = sound.length > 0 ? 1 : median(later.map(formalAt)) / usualMm2;
    // Differences are not thrown by an earlier step.
    const whiteMm =
      median(earlierMm.slice(1).map((valueMm, k) => Math.abs(valueMm - earlierMm[k]))) / MEDIAN_SIGMAS / Math.SQRT2;
    const levelsMm = earlierMm.slice(since - before);
    const valueMm = median(laterMm) - median(levelsMm);
    const sigmaMm = whiteMm * Math.sqrt(SLOW_SHARE + weakness / laterMm.length + 1 / levelsMm.length);
    return Number.isNaN(valueMm + sigmaMm) ? [0, LOOSE_SIGMA_MM] : [valueMm, Math.max(sigmaMm, LEAST_SIGMA_MM)];
  });
  return { value: shifts.map(([value]) => value), sigma: shifts.map(([, sigma]) => sigma) };
}

function rowsOf(start: number, end: number): number[] {
  return Array.from({ length: end - start }, (_, rank) => start + rank);
}
