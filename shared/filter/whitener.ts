import { JULIAN_YEAR_DAYS } from '../geodesy/time';
import type { Design } from './design';
import { KalmanFilter } from './kernel';
import { POSITION_STATE } from './noise';
import type { StateSpace } from './state-space';

export interface Solved {
  /** At each epoch, sᵀ Σ⁻¹ y for a unit step s that starts there. One more element, a zero, follows the last. */
  readonly stepCorrelation: Float64Array;
  /** The filter's state after the last epoch. */
  readonly finalState: Float64Array;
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
  /** The same for a drift of 1 mm a day that sets in at the epoch before. */
  readonly driftInformation: Float64Array;
  /** The diagonal of Σ⁻¹. */
  readonly epochInformation: Float64Array;
  /** For each state, tr(Σ⁻¹ Σₖ), where Σₖ is the covariance that its noise has at size 1. */
  readonly noiseSupply: Float64Array;
  /** The diagonal of P after the last epoch. */
  readonly finalVariances: Float64Array;
  private readonly gains: Float64Array;
  private readonly inverseS: Float64Array;

  constructor(readonly design: Design) {
    const { epochsMs, width } = design;
    this.stepInformation = new Float64Array(epochsMs.length);
    this.driftInformation = new Float64Array(epochsMs.length);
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

  /** cᵀ Σ⁻¹ c for a column c as `solve` takes it, which is overwritten. The forward pass is enough for that. */
  informationOf(column: Float64Array, start: number): number {
    return this.filter(column, start, column, new Float64Array(this.design.width));
  }

  /** Turns a column, in place, into its innovations v / √S. The dot product of two such is aᵀ Σ⁻¹ b. */
  whiten(column: Float64Array): Float64Array {
    const { inverseS } = this;
    this.filter(column, 0, column, new Float64Array(this.design.width));
    for (let t = 0; t < column.length; t++) column[t] = inverseS[t] > 0 ? column[t] / Math.sqrt(inverseS[t]) : 0;
    return column;
  }

  /** `column` must be zero before `start`, and finite everywhere. */
  solve(column: Float64Array, start = 0): Solved {
    const { width, h, phi, carried, stepsDays } = this.design;
    const { gains } = this;
    const x = new Float64Array(width);
    const result = new Float64Array(column.length + 1);
    this.filter(column, start, result, x);

    const r = new Float64Array(width);
    for (let t = column.length - 1, Kr = 0; t >= 0; t--) {
      const row = t * width;
      const before = Math.max(row - width, 0);
      const phiNow = phi[t];
      // r ← hᵀ v / S + (I − K h)ᵀ r, and then r ← Φᵀ r. The same loop sums K·r for the epoch before.
      const u = result[t] - Kr;
      Kr = 0;
      for (let i = 0; i < width; i++) {
        const updated = (r[i] + h[row + i] * u) * phiNow[i];
        r[i] = updated;
        Kr += gains[before + i] * updated;
      }
      result[t] = r[POSITION_STATE];
      if (carried < 0) continue;
      const share = (stepsDays[t] / JULIAN_YEAR_DAYS) * r[POSITION_STATE];
      r[carried] += share;
      Kr += gains[before + carried] * share;
    }
    return { stepCorrelation: result, finalState: x };
  }

  /** Runs a column through the stored gains. Writes v / S of each epoch to `weighted`, and returns Σ v² / S. */
  private filter(column: Float64Array, start: number, weighted: Float64Array, x: Float64Array): number {
    const { width, h, phi, carried, stepsDays } = this.design;
    const { gains, inverseS } = this;
    let [sum, v, before] = [0, 0, start * width];
    for (let t = start; t < column.length; t++) {
      const row = t * width;
      const phiNow = phi[t];
      // The update of the epoch before and this one's prediction share a loop.
      let predicted = 0;
      for (let i = 0; i < width; i++) {
        const state = (x[i] + gains[before + i] * v) * phiNow[i];
        x[i] = state;
        predicted += h[row + i] * state;
      }
      if (carried >= 0) {
        const moveMm = (stepsDays[t] / JULIAN_YEAR_DAYS) * x[carried];
        x[POSITION_STATE] += moveMm;
        predicted += moveMm;
      }
      v = column[t] - predicted;
      weighted[t] = v * inverseS[t];
      sum += v * weighted[t];
      before = row;
    }
    for (let i = 0; i < width; i++) x[i] += gains[before + i] * v;
    return sum;
  }

  private runForGains(space: StateSpace, variancesMm2: Float64Array): void {
    const { epochsMs, width, h } = this.design;
    const filter = new KalmanFilter(space.priorVariances, 1);
    const [z, R] = [new Float64Array(1), new Float64Array(1)];
    for (let t = 0; t < epochsMs.length; t++) {
      space.setTransition(epochsMs, t);
      space.predict(filter);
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
    const { epochsMs, stepsDays, width, h, phi, unitNoise, carried } = this.design;
    const { gains, noiseSupply } = this;
    // N is symmetric; only its lower triangle is kept.
    const N = new Float64Array(width * width);
    const NK = new Float64Array(width);
    // A drift is a step of Δt at every epoch. This is the r of `solve` for the drift that sets in next.
    const r = new Float64Array(width);
    let driftInformation = 0;
    noiseSupply.fill(0);
    for (let t = epochsMs.length - 1; t >= 0; t--) {
      const row = t * width;
      const phiNow = phi[t];
      const noiseNow = unitNoise[t];
      for (let i = 0; i < width; i++) {
        const gain = gains[row + i];
        const ofRow = i * width;
        let sum = N[ofRow + i] * gain;
        for (let j = 0; j < i; j++) {
          const element = N[ofRow + j];
          sum += element * gains[row + j];
          NK[j] += element * gain;
        }
        NK[i] = sum;
      }
      let D = this.inverseS[t];
      let Kr = 0;
      for (let i = 0; i < width; i++) {
        D += gains[row + i] * NK[i];
        Kr += gains[row + i] * r[i];
      }
      const overlap = r[POSITION_STATE] - Kr;
      // N ← hᵀ h / S + (I − K h)ᵀ N (I − K h), and then N ← Φᵀ N Φ
      for (let i = 0; i < width; i++) {
        const hi = h[row + i];
        const phiI = phiNow[i];
        const lead = D * hi - NK[i];
        const ofRow = i * width;
        let updated = 0;
        for (let j = 0; j <= i; j++) {
          updated = N[ofRow + j] + lead * h[row + j] - hi * NK[j];
          N[ofRow + j] = updated * phiI * phiNow[j];
        }
        noiseSupply[i] += noiseNow[i] * updated;
        r[i] = (r[i] - hi * Kr) * phiI + stepsDays[t] * N[ofRow + POSITION_STATE];
      }
      if (carried >= 0) carryBack(N, r, carried, stepsDays[t] / JULIAN_YEAR_DAYS);
      this.epochInformation[t] = D;
      this.stepInformation[t] = N[POSITION_STATE * width + POSITION_STATE];
      driftInformation += stepsDays[t] * (2 * overlap + stepsDays[t] * this.stepInformation[t]);
      this.driftInformation[t] = driftInformation;
    }
  }
}

/** N ← Φᵀ N Φ and r ← Φᵀ r, for the part of Φ that adds `years` times a state to the position. */
function carryBack(N: Float64Array, r: Float64Array, carried: number, years: number): void {
  const width = r.length;
  const at = (i: number, j: number): number => Math.max(i, j) * width + Math.min(i, j);
  N[at(carried, carried)] +=
    years * (2 * N[at(carried, POSITION_STATE)] + years * N[at(POSITION_STATE, POSITION_STATE)]);
  for (let j = 0; j < width; j++) if (j !== carried) N[at(carried, j)] += years * N[at(POSITION_STATE, j)];
  r[carried] += years * r[POSITION_STATE];
}
