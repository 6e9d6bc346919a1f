// A covariance as sigmas and correlations that are still a covariance once they are rounded.
import { isPositiveDefinite, PACKED_LENGTH } from '../../geodesy/covariance';
import type { LocalFrame } from '../../geodesy/local-frame';
import type { Series } from '../../series/series';

export interface Decimals {
  /** Of a sigma in metres. */
  readonly sigma: number;
  readonly correlation: number;
}

const AXES_OF_CORRELATION = [
  [0, 1],
  [0, 2],
  [1, 2],
] as const;

export class Sigmas {
  /** Three sigmas in metres and three correlations, in the packed order. NaN where the series has none. */
  private readonly values = new Float64Array(PACKED_LENGTH);
  private readonly correlations = Float64Array.of(1, 1, 1, 0, 0, 0);
  private readonly leastMetres: number;
  private readonly steps: number;

  /** With `geocentric` they are those of X, Y and Z. */
  constructor(
    private readonly series: Series,
    decimals: Decimals,
    private readonly geocentric?: LocalFrame,
  ) {
    this.leastMetres = 10 ** -decimals.sigma;
    this.steps = 10 ** decimals.correlation;
  }

  /** Those that would round to zero are raised to the last digit. */
  warnOfRaised(warn: (doubt: string) => void): void {
    const leastMm = 1000 * this.leastMetres;
    const isRaised = (mm2: number, at: number): boolean => at % PACKED_LENGTH < 3 && mm2 < (leastMm / 2) ** 2;
    if (this.series.covariancesMm2?.some(isRaised)) {
      warn(`sigmas that would round to zero are written as ${Number(leastMm.toPrecision(1))} mm`);
    }
  }

  /** Valid until the next call. */
  at(index: number): Float64Array {
    const { values, correlations, steps } = this;
    const { covariancesMm2, positionsMm } = this.series;
    if (!covariancesMm2) return values.fill(Number.NaN);
    for (let k = 0; k < PACKED_LENGTH; k++) values[k] = covariancesMm2[PACKED_LENGTH * index + k];
    for (let c = 0; c < 3; c++) if (Number.isNaN(positionsMm[3 * index + c])) values[c] = Number.NaN;
    if (this.geocentric) this.geocentric.covarianceToGeocentric(values);
    else for (let k = 0; k < PACKED_LENGTH; k++) values[k] *= 1e-6;

    // Rounding can push a nearly singular matrix over the edge, so it is drawn back a digit at a time.
    for (let back = 0; back <= steps; back++) {
      for (let k = 0; k < 3; k++) {
        const [a, b] = AXES_OF_CORRELATION[k];
        correlations[3 + k] = Math.round((values[3 + k] / Math.sqrt(values[a] * values[b])) * (steps - back)) / steps;
      }
      if (Number.isNaN(correlations[3] + correlations[4] + correlations[5]) || isPositiveDefinite(correlations)) break;
    }
    for (let c = 0; c < 3; c++) {
      values[c] = Math.max(Math.sqrt(values[c]), this.leastMetres);
      values[3 + c] = correlations[3 + c];
    }
    return values;
  }
}
