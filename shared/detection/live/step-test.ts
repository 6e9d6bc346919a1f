// The generalised likelihood ratio test (Willsky and Jones, 1976), with priors on the step's size and on outliers.
import { POSITION_STATE } from '../../filter/noise';
import type { StateSpace } from '../../filter/state-space';
import { type Measured, shareAlong } from '../findings';
import { EpochModel, type Innovations, type StepOdds, sizeLoss, weighStep } from './step-odds';

/** An onset stays a candidate for this many epochs. */
export const CANDIDATE_EPOCHS = 24;
/** Onsets older than this pay a price that grows with their age, which keeps the false alarms for the quick tests. */
const PROMPT_EPOCHS = 3;
const AGE_PRICE = 4;
/** What the test without the network's help pays. It is there for a step that most stations share. */
const UNAIDED_PRICE = 4;
/** In the screening of candidates, an epoch counts up to this χ², and a step's free size costs at least this much. */
const SCREENED_CHI_SQUARE = 36;
const LEAST_SIZE_LOSS = 3;
/** A station must itself show this share of a step, or it is the others that moved. */
const OWN_SHARE = 0.5;

/** What one component's filter did at an epoch. The innovation is NaN when the component was missing. */
export interface ComponentStep {
  readonly space: StateSpace;
  readonly gain: Float64Array;
  readonly innovationMm: number;
  /** S as it would be for a sound epoch, without an outlier's inflation. */
  readonly varianceMm2: number;
  /** The factor on S for unrest in the recent innovations, and for a short history. */
  readonly caution: number;
  /** What the other stations say of this innovation, and the share of S that this leaves. */
  readonly commonMm: number;
  readonly commonLeft: number;
}

export interface StepEvidence {
  readonly onsetMs: number;
  /** With what its onset is let off. */
  readonly statistic: number;
  /** Null while the statistic is too small to matter. */
  readonly sizeMm: Measured | null;
}

/** For an onset that is so many epochs old, its own included. */
export function agePrice(epochs: number): number {
  return AGE_PRICE * Math.log(Math.max(epochs / PROMPT_EPOCHS, 1));
}

const AGE_PRICES = Array.from({ length: CANDIDATE_EPOCHS }, (_, age) => agePrice(age + 1));

class Sums implements Innovations {
  readonly v = new Float64Array(CANDIDATE_EPOCHS);
  readonly weight = new Float64Array(CANDIDATE_EPOCHS);
  d = 0;
  C = 0;

  constructor(readonly g: Float64Array) {}

  /** d += g v / S;  C += g² / S. They only screen the candidates, so v counts in d by the share `limit`. */
  add(age: number, innovationMm: number, varianceMm2: number, limit: number): void {
    const isMissing = Number.isNaN(innovationMm);
    const v = isMissing ? 0 : innovationMm;
    const weight = isMissing ? 0 : 1 / varianceMm2;
    const g = this.g[age];
    this.v[age] = v;
    this.weight[age] = weight;
    this.d = (age > 0 ? this.d : 0) + g * v * limit * weight;
    this.C = (age > 0 ? this.C : 0) + g * g * weight;
  }
}

/** What a unit step at one onset would have done to one component's filter since. */
class Signature {
  /** Its effect on the state, and on each innovation. */
  private readonly mu: Float64Array;
  private readonly g = new Float64Array(CANDIDATE_EPOCHS);
  readonly aided = new Sums(this.g);
  readonly unaided = new Sums(this.g);
  private caution = 1;

  constructor(states: number) {
    this.mu = new Float64Array(states);
  }

  follow(age: number, step: ComponentStep, limit: number): void {
    const { mu } = this;
    if (age === 0) {
      mu.fill(0);
      // Fixed at the onset, or the jump itself would count as noise.
      this.caution = step.caution;
    }
    const { space, gain, innovationMm } = step;
    const { phi, h, carried } = space;
    // μ ← Φ μ;  g = 1 − h μ;  μ ← μ + K g
    if (carried >= 0) mu[POSITION_STATE] += space.stepYears * mu[carried];
    let g = 1;
    for (let i = 0; i < mu.length; i++) {
      mu[i] *= phi[i];
      g -= h[i] * mu[i];
    }
    if (!Number.isNaN(innovationMm)) for (let i = 0; i < mu.length; i++) mu[i] += gain[i] * g;
    this.g[age] = g;
    const varianceMm2 = step.varianceMm2 * this.caution;
    this.unaided.add(age, innovationMm, varianceMm2, limit);
    this.aided.add(age, innovationMm - step.commonMm, varianceMm2 * step.commonLeft, limit);
  }
}

interface Candidate {
  onsetMs: number;
  age: number;
  readonly signatures: readonly Signature[];
  readonly aided: readonly Sums[];
  readonly unaided: readonly Sums[];
}

/** Tests for a step at each of the last epochs, in all components together. */
export class StepTest {
  private readonly ring: Candidate[];
  private epochs = 0;
  /** For how many more epochs none is admitted as a candidate. */
  private closedEpochs = 0;
  /** For how many more epochs the network's help makes a difference. */
  private aidedEpochs = 0;
  /** The sigma of the last epoch's best component. */
  private noiseMm = 1;

  private readonly model: EpochModel;

  constructor(components: number, states: number, outlierShare: number) {
    this.model = new EpochModel(components, outlierShare);
    this.ring = Array.from({ length: CANDIDATE_EPOCHS }, () => {
      const signatures = Array.from({ length: components }, () => new Signature(states));
      const [aided, unaided] = [signatures.map(({ aided }) => aided), signatures.map(({ unaided }) => unaided)];
      return { onsetMs: 0, age: Infinity, signatures, aided, unaided };
    });
  }

  /** Forgets all candidates, and admits none for so many epochs. */
  restart(closedEpochs: number): void {
    for (const candidate of this.ring) candidate.age = Infinity;
    this.closedEpochs = closedEpochs;
  }

  /** All that it knows of epochs too long ago to be candidates. */
  get counts(): readonly number[] {
    return [this.epochs, this.closedEpochs];
  }

  set counts([epochs, closedEpochs]: readonly number[]) {
    this.epochs = epochs;
    this.closedEpochs = closedEpochs;
  }

  /** For an epoch too long ago to be a candidate. */
  skip(): void {
    this.epochs++;
    this.closedEpochs--;
  }

  follow(epochMs: number, steps: readonly ComponentStep[]): void {
    const newest = this.ring[this.epochs++ % CANDIDATE_EPOCHS];
    newest.onsetMs = epochMs;
    newest.age = this.closedEpochs-- > 0 ? Infinity : -1;
    const chiSquare = steps.reduce(
      (sum, step) => sum + (step.innovationMm ** 2 / step.varianceMm2 / step.caution || 0),
      0,
    );
    const limit = Math.min(Math.sqrt(SCREENED_CHI_SQUARE / chiSquare), 1);
    for (const candidate of this.ring) {
      if (++candidate.age === Infinity) continue;
      for (let c = 0; c < steps.length; c++) candidate.signatures[c].follow(candidate.age, steps[c], limit);
    }
    this.aidedEpochs = steps.some(({ commonMm }) => commonMm !== 0) ? CANDIDATE_EPOCHS : this.aidedEpochs - 1;
    this.noiseMm = Math.sqrt(
      steps.reduce((least, { varianceMm2 }) => Math.min(least, varianceMm2 || Infinity), Infinity),
    );
  }

  /** The best onset. Only those that could pass `threshold` are weighed with care. */
  strongest(threshold: number, discounts?: ReadonlyMap<number, number>): StepEvidence {
    let best: StepEvidence = { onsetMs: Number.NaN, statistic: 0, sizeMm: null };
    let roughest = { sums: this.ring[0].aided, gain: 0, onsetMs: Number.NaN };
    for (const { onsetMs, age, aided, unaided } of this.ring) {
      if (age === Infinity || age === 0) continue;
      for (let pass = this.aidedEpochs > 0 ? 2 : 1; pass > 0; pass--) {
        const sums = pass === 1 ? aided : unaided;
        const price = AGE_PRICES[age] + (pass === 1 ? 0 : UNAIDED_PRICE) - (discounts?.get(onsetMs) ?? 0);
        const gain = gaussianStatistic(sums) - price;
        if (gain <= threshold + LEAST_SIZE_LOSS) {
          if (gain > roughest.gain) roughest = { sums, gain, onsetMs };
          continue;
        }
        const weigh = (of: readonly Sums[]): StepOdds => weighStep(of, age + 1, this.noiseMm, this.model);
        const { statistic, sizeMm } = weigh(sums);
        if (statistic <= 0 || !(statistic - price > best.statistic)) continue;
        const isOwn = pass === 2 || shareAlong(weigh(unaided).sizeMm.value, sizeMm) > OWN_SHARE;
        if (isOwn) best = { onsetMs, statistic: statistic - price, sizeMm };
      }
    }
    const rough =
      roughest.gain > best.statistic ? roughest.gain - sizeLoss(gaussianSize(roughest.sums), this.noiseMm) : 0;
    return rough > best.statistic
      ? { onsetMs: roughest.onsetMs, statistic: Math.min(rough, threshold), sizeMm: null }
      : best;
  }
}

function gaussianStatistic(sums: readonly Sums[]): number {
  let statistic = 0;
  for (const { d, C } of sums) if (C > 0) statistic += (d * d) / C;
  return statistic;
}

function gaussianSize(sums: readonly Sums[]): Measured {
  const known = sums.filter(({ C }) => C > 0);
  return { value: known.map(({ d, C }) => d / C), sigma: known.map(({ C }) => 1 / Math.sqrt(C)) };
}
