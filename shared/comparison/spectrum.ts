// The Lomb-Scargle periodogram, and what a noise model expects of it at the same epochs.
// Epochs are put on the grid of the sampling interval, so that all the trigonometric sums come from two FFTs.
import FFT from 'fft.js';
import { DAY_MS, JULIAN_YEAR_DAYS } from '../geodesy/time';

/** A longer grid gets wider slots, and loses its highest frequencies. */
const MOST_SLOTS = 2 ** 20;
/** Frequencies are finer than one cycle over the span, or a peak could fall between them. */
const OVERSAMPLING = { long: 2, short: 8, shortSlots: 2 ** 14 };
const BANDS_PER_DECADE = 40;

/** Averaged in bands of equal ratio. Densities are one-sided, in mm² per cycle a year. */
export interface Spectrum {
  readonly cyclesPerYear: number[];
  readonly measured: number[];
  readonly expected: number[];
}

export interface NoiseCovariance {
  /** The mean over the epochs. */
  readonly whiteMm2: number;
  readonly gaussMarkov: readonly { readonly varianceMm2: number; readonly timeConstantDays: number }[];
  readonly walkMm2PerDay: number;
}

export class Periodogram {
  private readonly slotDays: number;
  private readonly slots: number;
  private readonly fft: FFT;
  private readonly transformed: Float64Array;

  constructor(
    private readonly epochsMs: Float64Array,
    private readonly intervalDays: number,
  ) {
    const spanDays = (epochsMs[epochsMs.length - 1] - epochsMs[0]) / DAY_MS;
    this.slotDays = intervalDays * Math.max(1, Math.ceil(spanDays / intervalDays / (MOST_SLOTS - 1)));
    this.slots = Math.round(spanDays / this.slotDays) + 1;
    const oversampling = this.slots > OVERSAMPLING.shortSlots ? OVERSAMPLING.long : OVERSAMPLING.short;
    this.fft = new FFT(2 ** Math.ceil(Math.log2(oversampling * this.slots)));
    this.transformed = new Float64Array(2 * this.fft.size);
  }

  /** NaN is a missing value. */
  spectrumOf(valuesMm: Float64Array, noise: NoiseCovariance): Spectrum {
    const { size } = this.fft;
    const [sums, counts] = [new Float64Array(size), new Float64Array(size)];
    const present = valuesMm.filter((valueMm) => !Number.isNaN(valueMm));
    const meanMm = present.reduce((sum, valueMm) => sum + valueMm, 0) / present.length;
    valuesMm.forEach((valueMm, index) => {
      if (Number.isNaN(valueMm)) return;
      const slot = Math.round((this.epochsMs[index] - this.epochsMs[0]) / DAY_MS / this.slotDays);
      sums[slot] += valueMm - meanMm;
      counts[slot]++;
    });
    const window = this.transform(counts).slice(0, size + 2);
    const data = this.transform(sums);
    const measured = this.inBands((k) => lombScargle(data, window, k, size));
    const coloured = this.transform(this.pairedCovariances(window, noise));
    const expected = this.inBands((k) => noise.whiteMm2 + coloured[2 * k] / present.length);

    // White noise of variance σ² has the power σ² at every frequency, and the density 2 σ² Δt.
    const density = (powerMm2: number): number => (2 * powerMm2 * this.intervalDays) / JULIAN_YEAR_DAYS;
    return {
      cyclesPerYear: this.inBands((k) => (k * JULIAN_YEAR_DAYS) / (size * this.slotDays)),
      measured: measured.map(density),
      expected: expected.map(density),
    };
  }

  /**
   * At each lag, the covariance times the number of pairs of epochs that far apart. Its transform is the expected
   * |Σ y exp(−iωt)|², with all the leakage that the gaps cause. Lomb-Scargle departs from it only where
   * gaps recur at twice the frequency.
   */
  private pairedCovariances(window: Float64Array, { gaussMarkov, walkMm2PerDay }: NoiseCovariance): Float64Array {
    const { size } = this.fft;
    const column = new Float64Array(size);
    for (let k = 0; k < size; k++) {
      const at = 2 * Math.min(k, size - k);
      column[k] = (window[at] ** 2 + window[at + 1] ** 2) / size;
    }
    const pairs = this.transform(column);
    // Less its trend, a walk is much like a Gauss-Markov process that forgets within a part of the span.
    const walkDays = (this.slots * this.slotDays) / 6;
    const processes = [...gaussMarkov, { varianceMm2: (walkMm2PerDay * walkDays) / 2, timeConstantDays: walkDays }];
    column.fill(0);
    for (let lag = 0; lag < this.slots; lag++) {
      for (const { varianceMm2, timeConstantDays } of processes) {
        column[lag] += pairs[2 * lag] * varianceMm2 * Math.exp((-lag * this.slotDays) / timeConstantDays);
      }
      if (lag > 0) column[size - lag] = column[lag];
    }
    return column;
  }

  /** Real and imaginary parts in turn, up to the Nyquist frequency. Valid until the next call. */
  private transform(column: Float64Array): Float64Array {
    this.fft.realTransform(this.transformed, column);
    return this.transformed;
  }

  /** Means over the frequencies from one cycle in the span up to, but without, the Nyquist frequency. */
  private inBands(valueAt: (k: number) => number): number[] {
    const end = this.fft.size / 2;
    const means: number[] = [];
    for (let first = Math.ceil(this.fft.size / this.slots), next = first; first < end; first = next) {
      next = Math.min(Math.ceil(first * 10 ** (1 / BANDS_PER_DECADE)), end);
      let sum = 0;
      for (let k = first; k < next; k++) sum += valueAt(k);
      means.push(sum / (next - first));
    }
    return means;
  }
}

/** Half of what a cosine and a sine of frequency k explain by least squares. `window` is the transform of the epochs. */
function lombScargle(data: Float64Array, window: Float64Array, k: number, size: number): number {
  const n = window[0];
  const isFolded = 2 * k > size / 2;
  const twice = 2 * (isFolded ? size - 2 * k : 2 * k);
  // Σ cos², Σ sin² and Σ cos sin follow from the sums at twice the frequency.
  const [cc, ss] = [(n + window[twice]) / 2, (n - window[twice]) / 2];
  const cs = (isFolded ? -window[twice + 1] : window[twice + 1]) / 2;
  const [yc, ys] = [data[2 * k], data[2 * k + 1]];
  const determinant = cc * ss - cs * cs;
  // The epochs may all fall on one phase, where cosine and sine are one shape.
  if (determinant < 1e-9 * n * n) return (yc * yc + ys * ys) / n;
  return (ss * yc * yc - 2 * cs * yc * ys + cc * ys * ys) / determinant / 2;
}
