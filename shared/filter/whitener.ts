import type { Design } from './design';
import { KalmanFilter } from './kernel';
import { POSITION_STATE } from './noise';
import type { StateSpace } from './state-space';

export interface Solved {
  /** At each epoch, sᵀ Σ⁻¹ y for a unit step s that starts there. One more element, a zero, follows the last. */
  readonly stepCorrelation: Float64Array;
  /** The filter's state after the last epoch. */
  readonly finalState: Float64Array;
  /** For each state, Σ r² times its unit process noise: how much of that noise the column asks for. */
  readonly noiseDemand: Float64Array;
}

/**
 * Applies Σ⁻¹, the inverse covariance of one component's whole series, at a cost linear in the epochs.
 *
 * The kernel runs once for its gains, which do not depend on the data. Any column can then be filtered forwards
 * with them and smoothed backwards (de Jong and Penzer, 1998), which tests a step at every epoch at once.
 */
export class Whitener {
  /** At each epoch, sᵀ Σ⁻¹ s for a unit step that starts there. */
  readonly stepInformation: Float64Array;
  /** The diagonal of Σ⁻¹. */
  readonly epochInformation: Float64Array;
  /** For each state, what `noiseDemand` is expected to be if the noise model is right. */
  readonly noiseSupply: Float64Array;
  /** The diagonal of P after the last epoch. */
  readonly finalVariances: Float64Array;
  private readonly gains: Float64Array;
  private readonly inverseS: Float64Array;

  constructor(private readonly design: Design) {
    const { epochsMs, width } = design;
    this.stepInformation = new Float64Array(epochsMs.length);
    this.epochInformation = new Float64Array(epochsMs.length);
    this.noiseSupply = new Float64Array(width);
    this.finalVariances = new Float64Array(width);
    this.gains = new Float64Array(epochsMs.length * width);
    this.inverseS = new Float64Array(epochsMs.length);
  }

  /** Takes the process noise from `space`, and each epoch's white variance; NaN marks a missing value. */
  setNoise(space: StateSpace, variancesMm2: Float64Array): void {
    this.runForGains(space, variancesMm2);
    this.runBackForInformation();
  }

  /** `column` must be zero before `start`, and finite everywhere. */
  solve(column: Float64Array, start = 0): Solved {
    const { width, h, phi, unitNoise } = this.design;
    const { gains, inverseS } = this;
    const x = new Float64Array(width);
    const result = new Float64Array(column.length + 1);
    for (let t = start; t < column.length; t++) {
      const [row, phiNow] = [t * width, phi[t]];
      let v = column[t];
      for (let i = 0; i < width; i++) {
        x[i] *= phiNow[i];
        v -= h[row + i] * x[i];
      }
      for (let i = 0; i < width; i++) x[i] += gains[row + i] * v;
      result[t] = v * inverseS[t];
    }

    const r = new Float64Array(width);
    const noiseDemand = new Float64Array(width);
    for (let t = column.length - 1; t >= 0; t--) {
      const [row, phiNow, noiseNow] = [t * width, phi[t], unitNoise[t]];
      // r ← hᵀ v / S + (I − K h)ᵀ r, and then r ← Φᵀ r
      let u = result[t];
      for (let i = 0; i < width; i++) u -= gains[row + i] * r[i];
      for (let i = 0; i < width; i++) {
        const updated = r[i] + h[row + i] * u;
        noiseDemand[i] += noiseNow[i] * updated * updated;
        r[i] = updated * phiNow[i];
      }
      result[t] = r[POSITION_STATE];
    }
    return { stepCorrelation: result, finalState: x, noiseDemand };
  }

  private runForGains(space: StateSpace, variancesMm2: Float64Array): void {
    const { epochsMs, width, h } = this.design;
    const filter = new KalmanFilter(space.priorVariances, 1);
    const [z, R] = [new Float64Array(1), new Float64Array(1)];
    for (let t = 0; t < epochsMs.length; t++) {
      space.setTransition(epochsMs, t);
      filter.predict(space.phi, space.q);
      const isMissing = Number.isNaN(variancesMm2[t]);
      for (let i = 0; i < width; i++) space.h[i] = h[t * width + i];
      R[0] = variancesMm2[t];
      if (!isMissing) filter.update(space.h, z, R);
      for (let i = 0; i < width; i++) this.gains[t * width + i] = isMissing ? 0 : filter.gain[i];
      this.inverseS[t] = isMissing ? 0 : 1 / filter.innovationVariance;
    }
    for (let i = 0; i < width; i++) this.finalVariances[i] = filter.varianceOf(i);
  }

  private runBackForInformation(): void {
    const { epochsMs, width, h, phi, unitNoise } = this.design;
    const { gains, noiseSupply } = this;
    // N is symmetric; only its lower triangle is kept.
    const N = new Float64Array(width * width);
    const NK = new Float64Array(width);
    noiseSupply.fill(0);
    for (let t = epochsMs.length - 1; t >= 0; t--) {
      const [row, phiNow, noiseNow] = [t * width, phi[t], unitNoise[t]];
      for (let i = 0; i < width; i++) {
        const gain = gains[row + i];
        let sum = N[i * width + i] * gain;
        for (let j = 0; j < i; j++) {
          sum += N[i * width + j] * gains[row + j];
          NK[j] += N[i * width + j] * gain;
        }
        NK[i] = sum;
      }
      let D = this.inverseS[t];
      for (let i = 0; i < width; i++) D += gains[row + i] * NK[i];
      // N ← hᵀ h / S + (I − K h)ᵀ N (I − K h), and then N ← Φᵀ N Φ
      for (let i = 0; i < width; i++) {
        const [hi, phiI] = [h[row + i], phiNow[i]];
        const lead = D * hi - NK[i];
        let updated = 0;
        for (let j = 0; j <= i; j++) {
          updated = N[i * width + j] + lead * h[row + j] - hi * NK[j];
          N[i * width + j] = updated * phiI * phiNow[j];
        }
        noiseSupply[i] += noiseNow[i] * updated;
      }
      this.epochInformation[t] = D;
      this.stepInformation[t] = N[POSITION_STATE * width + POSITION_STATE];
    }
  }
}
