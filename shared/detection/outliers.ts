import { chiSquareThreshold } from '../statistics/distributions';

/** Gaussian noise keeps its full weight in all but this share of epochs. */
const DOWN_WEIGHTED_SHARE = 0.002;
/** An epoch is reported as an outlier once its variance has been raised this much. */
export const OUTLIER_INFLATION = 2;
/** Larger variances would cost the residuals their digits, and change nothing else. */
const MOST_INFLATION = 1e9;
/** A formal sigma this many times the station's usual one is the processing's own word that the epoch failed. */
const FAILED_SIGMA_RATIO = 10;
/** Formal variances far below the usual are not believed. */
const LEAST_VARIANCE_RATIO = 0.1;

/** The formal variance beyond which an epoch has failed. */
export function failedVarianceMm2(typicalMm2: number): number {
  return FAILED_SIGMA_RATIO ** 2 * typicalMm2;
}

export function believedVarianceMm2(formalMm2: number, typicalMm2: number): number {
  return Math.max(formalMm2, LEAST_VARIANCE_RATIO * typicalMm2);
}

/**
 * The factor on an epoch's variance, from the χ² of its residuals. A bad epoch is bad in all components, so they
 * share it. It grows so fast that the further out an epoch lies, the less it pulls; but none is ever deleted.
 */
export function inflationRule(components: number): (chiSquare: number) => number {
  const limit = chiSquareThreshold(DOWN_WEIGHTED_SHARE, components);
  return (chiSquare) => (chiSquare > limit ? Math.min((chiSquare / limit) ** 2, MOST_INFLATION) : 1);
}
