// A drift leaves the filter lagging behind, so that its innovations keep one sign. This looks for that at several
// time scales, by means that forget: m ← λ m + u has the variance 1 / (1 − λ²) when the innovations u are white.
import type { ComponentStep } from './step-test';

const MEMORY_EPOCHS = [12, 48, 192];
const KEPT_EPOCHS = 4 * MEMORY_EPOCHS[MEMORY_EPOCHS.length - 1];
/** Innovations count up to this many sigmas, so that neither outliers nor a step can make a drift. */
const LIMIT = 2;
/** The variance of a standard normal value that is limited so. */
const LIMITED_VARIANCE = 0.92;
/** The noise at a time scale is known once the history is about this many times as long. */
const KNOWN_SCALES = 4;

export class DriftTest {
  /** For each time scale, each component's m; and the variance that they have so far. */
  private readonly means: Float64Array[];
  private readonly variances = new Float64Array(MEMORY_EPOCHS.length);
  /** Rings of the last epochs. */
  private readonly epochsMs = new Float64Array(KEPT_EPOCHS);
  private readonly innovations: Float64Array;
  epochs = 0;

  constructor(
    private readonly components: number,
    private readonly calibratedEpochs: number,
  ) {
    this.means = MEMORY_EPOCHS.map(() => new Float64Array(components));
    this.innovations = new Float64Array(components * KEPT_EPOCHS);
  }

  /** With `epochs`, all that it knows. */
  get memory(): Float64Array[] {
    return [...this.means, this.variances, this.epochsMs, this.innovations];
  }

  restart(): void {
    for (const means of this.means) means.fill(0);
    this.variances.fill(0);
    this.epochs = 0;
  }

  follow(epochMs: number, steps: readonly ComponentStep[]): void {
    const at = this.epochs++ % KEPT_EPOCHS;
    this.epochsMs[at] = epochMs;
    for (let c = 0; c < steps.length; c++) {
      const { innovationMm, varianceMm2, caution } = steps[c];
      const u = Math.max(-LIMIT, Math.min(innovationMm / Math.sqrt(varianceMm2 * caution), LIMIT)) || 0;
      this.innovations[at * this.components + c] = u;
      for (let scale = 0; scale < MEMORY_EPOCHS.length; scale++) {
        this.means[scale][c] = (1 - 1 / MEMORY_EPOCHS[scale]) * this.means[scale][c] + u;
      }
    }
    for (let scale = 0; scale < MEMORY_EPOCHS.length; scale++) {
      this.variances[scale] = (1 - 1 / MEMORY_EPOCHS[scale]) ** 2 * this.variances[scale] + LIMITED_VARIANCE;
    }
  }

  /** The largest χ² of any time scale. */
  statistic(): number {
    let largest = 0;
    for (let scale = 0; scale < MEMORY_EPOCHS.length; scale++) {
      let squares = 0;
      for (const mean of this.means[scale]) squares += mean * mean;
      const doubt = 1 + (KNOWN_SCALES * MEMORY_EPOCHS[scale]) / this.calibratedEpochs;
      largest = Math.max(largest, squares / this.variances[scale] / doubt || 0);
    }
    return largest;
  }

  /** The epoch from which the innovations' sum stands out most. */
  onsetMs(): number {
    const sums = new Float64Array(this.components);
    let best = { at: 0, statistic: -1 };
    for (let back = 1; back <= Math.min(this.epochs, KEPT_EPOCHS); back++) {
      const at = (this.epochs - back) % KEPT_EPOCHS;
      let statistic = 0;
      for (let c = 0; c < sums.length; c++) {
        sums[c] += this.innovations[at * this.components + c];
        statistic += sums[c] ** 2 / back;
      }
      if (statistic > best.statistic) best = { at, statistic };
    }
    return this.epochsMs[best.at];
  }
}
