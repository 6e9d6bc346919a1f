import { PACKED_LENGTH } from '../geodesy/covariance';
import type { Columns } from '../series/series';
import { median, quantile } from '../statistics/robust';

/** No GNSS position is better than this; it keeps a constant series finite. */
const LEAST_SIGMA_MM = 0.02;
/** The 75% point of |Gaussian noise|. Unlike the median it is not zero in coarsely rounded data. */
const UPPER_QUARTILE_SIGMAS = 1.1503;

/** The variance that a file gives a value; 1 mm² when it gives none. */
export function formalVarianceMm2({ covariancesMm2 }: Columns, index: number, component: number): number {
  return covariancesMm2 ? covariancesMm2[PACKED_LENGTH * index + component] : 1;
}

export function typicalFormalVarianceMm2(series: Columns, component: number): number {
  const typical = median(series.epochsMs.map((_, index) => formalVarianceMm2(series, index, component)));
  return Number.isNaN(typical) ? 1 : typical;
}

/**
 * By how much a component's formal variances are too small, from the differences of successive epochs, which
 * jumps and slow noise hardly touch. NaN with too few epochs to tell.
 */
export function varianceFactorFromDifferences(series: Columns, component: number): number {
  const { epochsMs, positionsMm } = series;
  const rows = Uint32Array.from(epochsMs.keys()).filter((index) => !Number.isNaN(positionsMm[3 * index + component]));
  if (rows.length < 4) return Number.NaN;
  const eachPair = (value: (a: number, b: number) => number): Float64Array =>
    new Float64Array(rows.length - 1).map((_, rank) => value(rows[rank], rows[rank + 1]));
  const riseMm = (a: number, b: number): number => positionsMm[3 * b + component] - positionsMm[3 * a + component];
  const rateMmPerMs = median(eachPair((a, b) => riseMm(a, b) / (epochsMs[b] - epochsMs[a])));
  const usualStepMs = median(eachPair((a, b) => epochsMs[b] - epochsMs[a]));
  const normalised = eachPair((a, b) => {
    // The rate is for stations on ice or a landslide. It is too rough to carry across a gap.
    const driftMm = rateMmPerMs * Math.min(epochsMs[b] - epochsMs[a], 2 * usualStepMs);
    const variance = formalVarianceMm2(series, a, component) + formalVarianceMm2(series, b, component);
    return Math.abs(riseMm(a, b) - driftMm) / Math.sqrt(variance);
  });
  const factor = (quantile(normalised, 0.75) / UPPER_QUARTILE_SIGMAS) ** 2;
  return Math.max(factor, leastWhiteFactor(typicalFormalVarianceMm2(series, component)));
}

export function leastWhiteFactor(typicalFormalMm2: number): number {
  return LEAST_SIGMA_MM ** 2 / typicalFormalMm2;
}
