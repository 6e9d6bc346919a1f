// The generalised likelihood ratio test (Willsky and Jones, 1976).
import type { StateSpace } from '../../filter/state-space';
import { type StepEvidence, weighRobustly } from './robust-ratio';

/** An onset stays a candidate for this many epochs. */
export const CANDIDATE_EPOCHS = 24;

/** What one component's filter did at an epoch. The innovation is NaN when the component was missing. */
export interface ComponentStep {
  readonly space: StateSpace;
  readonly gain: Float64Array;
  readonly innovationMm: number;
  /** S as it would be for a sound epoch, without an outlier's inflation. */
  readonly varianceMm2: number;
  /** How much larger than S the recent innovations have run; at least 1. */
  readonly localNoise: number;
}

/** What a unit step at one onset would have done to one component's filter since. */
class Signature {
  /** Its effect on the state. */
  readonly mu: Float64Array;
  /** For each epoch since: its effect on the innovation, the innovation, and 1 / S (zero if missing). */
  readonly g = new Float64Array(CANDIDATE_EPOCHS);
  readonly v = new Float64Array(CANDIDATE_EPOCHS);
  readonly weight = new Float64Array(CANDIDATE_EPOCHS);
  private d = 0;
  private C = 0;
  private localNoise = 1;

  constructor(states: number) {
    this.mu = new Float64Array(states);
  }

  get gaussianStatistic(): number {
    return this.C > 0 ? (this.d * this.d) / this.C : 0;
  }

  follow(age: number, step: ComponentStep): void {
    const { mu } = this;
    if (age === 0) {
      mu.fill(0);
      this.d = 0;
      this.C = 0;
      // Fixed at the onset, or the jump itself would count as noise.
      this.localNoise = step.localNoise;
    }
    const { space, gain } = step;
    const { phi, h } = space;
    // μ ← Φ μ;  g = 1 − h μ;  μ ← μ + K g
    let g = 1;
    for (let i = 0; i < mu.length; i++) {
      mu[i] *= phi[i];
      g -= h[i] * mu[i];
    }
    const isMissing = Number.isNaN(step.innovationMm);
    if (!isMissing) for (let i = 0; i < mu.length; i++) mu[i] += gain[i] * g;
    this.g[age] = g;
    this.v[age] = isMissing ? 0 : step.innovationMm;
    this.weight[age] = isMissing ? 0 : 1 / (step.varianceMm2 * this.localNoise);
    // d += g v / S;  C += g² / S
    this.d += g * this.v[age] * this.weight[age];
    this.C += g * g * this.weight[age];
  }
}

/** Tests for a step at each of the last epochs, in all components together. */
export class StepTest {
  /** A ring: the candidate of onset i lies at i mod CANDIDATE_EPOCHS. */
  private readonly candidates: Signature[][];
  private firstOnset = 0;
  private index = -1;

  /** `outlierChiSquare` is the misfit at which an epoch is as likely an outlier as not. */
  constructor(
    components: number,
    states: number,
    private readonly outlierChiSquare: number,
  ) {
    this.candidates = Array.from({ length: CANDIDATE_EPOCHS }, () =>
      Array.from({ length: components }, () => new Signature(states)),
    );
  }

  /** Forgets all candidates, and admits none before this onset. */
  restartAt(firstOnset: number): void {
    this.firstOnset = firstOnset;
  }

  follow(index: number, steps: readonly ComponentStep[]): void {
    this.index = index;
    for (let onset = this.oldestOnset(); onset <= index; onset++) {
      const signatures = this.candidates[onset % CANDIDATE_EPOCHS];
      for (let c = 0; c < steps.length; c++) signatures[c].follow(index - onset, steps[c]);
    }
  }

  /** The largest statistic of any onset. The evidence for it is null while it is too small to matter. */
  strongest(): { statistic: number; evidence: StepEvidence | null } {
    let statistic = 0;
    let evidence: StepEvidence | null = null;
    for (let onset = this.oldestOnset(); onset <= this.index; onset++) {
      const signatures = this.candidates[onset % CANDIDATE_EPOCHS];
      let gaussian = 0;
      for (const signature of signatures) gaussian += signature.gaussianStatistic;
      const closer =
        gaussian > this.outlierChiSquare
          ? weighRobustly(signatures, onset, this.index - onset + 1, this.outlierChiSquare)
          : null;
      if ((closer?.statistic ?? gaussian) <= statistic) continue;
      statistic = closer?.statistic ?? gaussian;
      evidence = closer;
    }
    return { statistic, evidence };
  }

  private oldestOnset(): number {
    return Math.max(this.firstOnset, this.index - CANDIDATE_EPOCHS + 1);
  }
}
