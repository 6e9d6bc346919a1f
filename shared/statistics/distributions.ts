import gammainc from '@stdlib/math-base-special-gammainc';
import gammaincinv from '@stdlib/math-base-special-gammaincinv';
import tCdf from '@stdlib/stats-base-dists-t-cdf';
import tQuantile from '@stdlib/stats-base-dists-t-quantile';

/** The chance that χ² exceeds `statistic`, taken from the upper tail itself so that tiny values keep their digits. */
export function chiSquarePValue(statistic: number, degrees: number): number {
  return gammainc(Math.max(statistic, 0) / 2, degrees / 2, true, true);
}

/** The value that χ² exceeds with chance `alpha`. */
export function chiSquareThreshold(alpha: number, degrees: number): number {
  return alpha > 0 ? 2 * gammaincinv(alpha, degrees / 2, true) : Infinity;
}

/** Two-sided. */
export function studentPValue(t: number, degrees: number): number {
  return 2 * tCdf(-Math.abs(t), degrees);
}

/** The value that |t| exceeds with chance `alpha`. */
export function studentThreshold(alpha: number, degrees: number): number {
  return alpha > 0 ? -tQuantile(alpha / 2, degrees) : Infinity;
}

/** The chance of at least `count` events, when `mean` are expected. */
export function poissonTail(count: number, mean: number): number {
  return count > 0 ? gammainc(mean, count, true, false) : 1;
}

/** Half the width of a normal distribution's 95% interval. */
export const SIGMAS_95 = 1.96;
