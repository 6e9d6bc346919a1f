// What a model's innovations say of it. Under the right model, v / √S is white noise of unit variance.
import { LOOSE_SIGMA_MM } from '../filter/terms';
import { chiSquarePValue } from '../statistics/distributions';
import type { Innovations } from './likelihood';
import type { Whiteness } from './result';

const MOST_LAGS = 20;
const EPOCHS_PER_LAG = 5;
/** An epoch whose prediction is this unsure only fixes a coefficient, such as the size of a step. */
const UNPREDICTED_MM2 = (LOOSE_SIGMA_MM / 100) ** 2;

/** v / √S; NaN at outliers and at epochs that were not predicted. */
export function normalised({ valuesMm, variancesMm2 }: Innovations, isOutlier: Uint8Array): Float64Array {
  return valuesMm.map((valueMm, index) =>
    isOutlier[index] || variancesMm2[index] > UNPREDICTED_MM2 ? Number.NaN : valueMm / Math.sqrt(variancesMm2[index]),
  );
}

/** Weighted by 1 / S, so that outliers and the first epochs, which no model predicts, count for nothing. */
export function weightedRmsMm({ variancesMm2, chiSquare }: Innovations): number {
  return Math.sqrt(chiSquare / variancesMm2.reduce((sum, varianceMm2) => sum + (1 / varianceMm2 || 0), 0));
}

/**
 * Ljung and Box's Q = n (n + 2) Σ ρₖ² / (n − k) of each component, summed. Gaps are closed up, which leaves white noise
 * white. Each of the `fittedShares` of coloured noise takes a degree of freedom.
 */
export function ljungBox(components: readonly Float64Array[], fittedShares = 0): Whiteness | null {
  let [statistic, degrees] = [0, 0];
  for (const withGaps of components) {
    const values = withGaps.filter((value) => !Number.isNaN(value));
    const n = values.length;
    const lags = Math.min(MOST_LAGS, Math.floor(n / EPOCHS_PER_LAG));
    const mean = values.reduce((sum, value) => sum + value, 0) / n;
    const covarianceAt = (lag: number): number => {
      let sum = 0;
      for (let index = lag; index < n; index++) sum += (values[index] - mean) * (values[index - lag] - mean);
      return sum;
    };
    const variance = covarianceAt(0);
    if (lags <= fittedShares || !(variance > 0)) continue;
    for (let lag = 1; lag <= lags; lag++) statistic += (n * (n + 2) * (covarianceAt(lag) / variance) ** 2) / (n - lag);
    degrees += lags - fittedShares;
  }
  return degrees > 0 ? { statistic, degrees, pValue: chiSquarePValue(statistic, degrees) } : null;
}
