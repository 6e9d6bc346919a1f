import { chiSquareOf, type Measured, type Progress } from '../findings';
import { type FittedStep, trimmed, withOneMoreDecay, withPartWayEpoch } from './extras';
import { GradualScan } from './gradual';
import { atLeast, LOCAL_NOISE_REACH, type LocalNoise, measureLocalNoise, raised, withWander } from './local-noise';
import type { StationFit } from './station-fit';
import { isRamp, onsetOf, regressorsOf, type Step, stepAt } from './step';
import { type Expectations, Thresholds } from './thresholds';

interface Round {
  /** On the threshold. */
  readonly factor: number;
  /** Whether changes are let in on trial. */
  readonly hasTrials: boolean;
  /** With none, the weights stay as well, and the round costs little. */
  readonly noiseIterations: number;
}

/** Takes only the plain steps, as the noise is still a guess. */
const FIRST_ROUND: Round = { factor: 2, hasTrials: false, noiseIterations: 1 };
const round = (noiseIterations: number): Round => ({ factor: 1, hasTrials: true, noiseIterations });

export const ROUNDS = {
  alone: [FIRST_ROUND, round(2), round(0)],
  /** For the noise alone. */
  calibration: [FIRST_ROUND, round(2)],
  /** A station of a network is searched alone, and then again from there with the others' help. */
  survey: [FIRST_ROUND, round(0)],
  guided: [round(1), round(0)],
};

/** A ramp must also beat the best step by this share of the threshold. Closer calls are left to the verdict. */
const RAMP_MARGIN = 0.5;
/** What each further stair of a staircase would gain in χ² by chance, its epoch and height being free. */
export const STAIR_PRICE = 12;
/** A level must be held for this many epochs, or a single outlier would be two steps. */
const LEAST_EPOCHS = 2;
/** How far a step may move when those around it have been fitted. */
const MOVE_EPOCHS = 30;
/** No step comes back within this many epochs of where one was taken away. */
const VACATED_EPOCHS = 6;
const MOST_TRIALS = 8;
/** Each regressor keeps a number for every epoch and component. */
const MOST_REGRESSORS = 150;
const MOST_REGRESSOR_EPOCHS = 3e7;

/** What a search can be told from outside its own series. */
export interface Hints extends Expectations {
  /** The least local noise. */
  readonly noiseFloor?: LocalNoise;
  /** Those of an earlier search, to start from. */
  readonly steps?: readonly Step[];
  /** Onsets that a person has given, which stay whatever their significance. */
  readonly givenIndices?: readonly number[];
  /** Onsets that a person has moved a step away from. */
  readonly vacatedIndices?: readonly number[];
}

/** Finds a station's steps: adds the best, refits, and prunes those that lose significance. */
export class StepSearch {
  readonly thresholds: Thresholds;
  /** In the order found. */
  steps: readonly Step[] = [];
  /** Whether the search stopped at its limit with significant steps left. */
  isFull = false;
  /** For each component and epoch, how much larger the step statistics run nearby than the noise model expects. */
  localNoise: LocalNoise;

  constructor(
    readonly fit: StationFit,
    private readonly hints: Hints = {},
  ) {
    this.thresholds = new Thresholds(fit, hints);
    this.localNoise = this.leastNoise();
    const given = (hints.givenIndices ?? []).map((index) => stepAt(index));
    const free = this.freeEpochs(given);
    const isUndisturbed = given.length === 0 && !hints.vacatedIndices?.length;
    const earlier = (hints.steps ?? []).filter(
      (step) => isUndisturbed || isRamp(step) || (free[step.index] && free[onsetOf(step)]),
    );
    this.use([...earlier, ...given]);
    for (const step of given) this.addExtras(step);
  }

  isGiven(step: Step): boolean {
    return !isRamp(step) && (this.hints.givenIndices?.includes(onsetOf(step)) ?? false);
  }

  /** Steps, weights and noise depend on each other, so they take turns. */
  run(rounds: readonly Round[] = ROUNDS.alone, progress?: Progress): this {
    rounds.forEach(({ factor, hasTrials, noiseIterations }, rank) => {
      this.addWhileSignificant(factor, this.localNoise, Infinity);
      if (hasTrials) this.admitOnTrial();
      if (noiseIterations > 0) this.fit.reweigh(noiseIterations);
      this.localNoise = atLeast(measureLocalNoise(this.fit), this.hints.noiseFloor);
      this.move();
      this.prune();
      progress?.((rank + 1) / rounds.length);
    });
    return this;
  }

  /** A size at an epoch, with its sigma raised where the neighbourhood is noisier than the model. */
  inLocalNoise(size: Measured, index: number): Measured {
    return raised(size, this.localNoise, index);
  }

  sizeOf(step: Step): Measured {
    return this.inLocalNoise(this.fit.estimate([step.level]), (step.index + step.end) >> 1);
  }

  /** The factor on the sigma of the component that is most restless around an epoch. */
  unrestAt(index: number): number {
    return Math.sqrt(Math.max(...this.localNoise.map((factors) => factors[index])));
  }

  /** The test of a step at each epoch, given the steps found elsewhere. */
  statistics(): Float64Array {
    const statistics = this.scan();
    for (const step of this.steps) statistics[onsetOf(step)] = chiSquareOf(this.sizeOf(step));
    return statistics;
  }

  /** The statistic of one more step at each epoch, summed over the components. */
  private scan(noise = this.localNoise): Float64Array {
    const total = new Float64Array(this.fit.length);
    this.fit.components.forEach(({ regression }, c) => {
      const [statistics, localNoise] = [regression.stepStatistics(), noise[c]];
      for (let index = 0; index < total.length; index++) total[index] += statistics[index] / localNoise[index];
    });
    return total;
  }

  private use(steps: readonly Step[]): void {
    this.steps = steps;
    this.fit.fit(steps.flatMap(regressorsOf));
  }

  private replace(old: Step, step: Step): Step {
    this.use([...this.steps.filter((other) => other !== old), step]);
    return step;
  }

  /** The epochs at which a step leaves enough room to the series' ends and to these others. */
  private freeEpochs(others: readonly Step[]): Uint8Array {
    const free = new Uint8Array(this.fit.length).fill(1, LEAST_EPOCHS, Math.max(0, this.fit.length - LEAST_EPOCHS + 1));
    for (const step of others) {
      if (!isRamp(step)) free.fill(0, Math.max(0, onsetOf(step) - LEAST_EPOCHS + 1), step.index + LEAST_EPOCHS);
    }
    for (const index of this.hints.vacatedIndices ?? [])
      free.fill(0, Math.max(0, index - VACATED_EPOCHS), index + VACATED_EPOCHS + 1);
    return free;
  }

  private leastNoise(): LocalNoise {
    return this.hints.noiseFloor ?? this.fit.components.map(() => new Float64Array(this.fit.length).fill(1));
  }

  /**
   * A change that is not yet fitted raises the noise around it, and may hide behind that. So the best few are let in
   * on trial, whatever their local noise and one to a neighbourhood. Pruning then judges them by what they leave.
   */
  private admitOnTrial(): void {
    const noise = withWander(this.leastNoise(), this.fit, this.thresholds.known);
    this.addWhileSignificant(1, noise, MOST_TRIALS, ({ index, end }) => {
      for (const factors of noise)
        factors.fill(Infinity, Math.max(0, index - 2 * LOCAL_NOISE_REACH), end + 2 * LOCAL_NOISE_REACH);
    });
  }

  private addWhileSignificant(factor: number, noise: LocalNoise, most: number, onAdded?: (step: Step) => void): void {
    const room = Math.min(MOST_REGRESSORS, MOST_REGRESSOR_EPOCHS / this.fit.length);
    const gradual = new GradualScan(this.fit, noise);
    for (let added = 0; added < most; added++) {
      const step = this.bestChange(factor, noise, gradual);
      this.isFull = step !== null && this.steps.flatMap(regressorsOf).length >= room;
      if (!step || this.isFull) return;
      this.use([...this.steps, step]);
      if (!isRamp(step)) this.addExtras(step);
      onAdded?.(step);
    }
  }

  /** The step, ramp or drift that explains most, if any passes its threshold times `factor`. */
  private bestChange(factor: number, noise: LocalNoise, gradual: GradualScan): Step | null {
    const [statistics, free] = [this.scan(noise), this.freeEpochs(this.steps)];
    let [index, excess] = [0, 0];
    for (let at = 0; at < free.length; at++) {
      const over = statistics[at] - factor * this.thresholds.atEpoch[at];
      if (free[at] && over > excess) [index, excess] = [at, over];
    }
    const least = statistics[index] + RAMP_MARGIN * this.thresholds.step;
    const [best] = [
      gradual.bestRamp(Math.max(least, factor * this.thresholds.ramp)),
      gradual.bestDrift(Math.max(least, factor * this.thresholds.drift)),
    ]
      .filter((change) => change !== null)
      .sort((a, b) => b.statistic - a.statistic);
    if (!best) return index > 0 ? stepAt(index) : null;
    const { step: ramp, statistic } = gradual.sharpen(best);
    const isStepInside = index >= ramp.index && index <= ramp.end;
    return isStepInside && statistics[index] + this.secondStair(index, ramp) - STAIR_PRICE > statistic
      ? stepAt(index)
      : ramp;
  }

  /** What the best second step along a ramp would gain. Two earthquakes days apart look like a ramp beside one step. */
  private secondStair(first: number, ramp: Step): number {
    const { steps } = this;
    this.use([...steps, stepAt(first)]);
    const statistics = this.scan().subarray(ramp.index, ramp.end + 1);
    this.use(steps);
    return statistics.reduce((most, statistic) => Math.max(most, statistic), 0);
  }

  private fitted(step: Step): FittedStep {
    return { fit: this.fit, step, sizeMm: this.sizeOf(step), threshold: this.thresholds.step };
  }

  private addExtras(plain: Step): void {
    const partWay = withPartWayEpoch(
      this.fitted(plain),
      this.freeEpochs(this.steps.filter((other) => other !== plain)),
    );
    const keepsOnset = partWay && this.isGiven(partWay) === this.isGiven(plain);
    const first = this.fitted(keepsOnset ? this.replace(plain, partWay) : plain);
    for (let { step } = first; ; ) {
      const decaying = withOneMoreDecay({ ...first, step }, (size) => this.inLocalNoise(size, first.step.index));
      if (!decaying) return;
      step = this.replace(step, decaying);
    }
  }

  /** A step found early was placed without the later ones. */
  private move(): void {
    for (const step of this.steps.filter(
      (step) => !isRamp(step) && !this.isGiven(step) && regressorsOf(step).length === 1,
    )) {
      const free = this.freeEpochs(this.steps.filter((other) => other !== step));
      const sizeAt = this.fit.testsInPlaceOf(step.level);
      const meritAt = (index: number): number => chiSquareOf(sizeAt(index)) - this.thresholds.atEpoch[index];
      let best = { index: step.index, merit: meritAt(step.index) + 1 };
      for (let index = step.index - MOVE_EPOCHS; index <= step.index + MOVE_EPOCHS; index++) {
        const merit = free[index] ? meritAt(index) : -Infinity;
        if (merit > best.merit) best = { index, merit };
      }
      if (best.index !== step.index) this.addExtras(this.replace(step, stepAt(best.index)));
    }
  }

  private prune(): void {
    while (this.steps.length > 0) {
      const ratios = this.steps.map((step) =>
        this.isGiven(step) ? Infinity : chiSquareOf(this.sizeOf(step)) / this.thresholds.of(step),
      );
      const weakest = ratios.reduce((least, ratio, rank) => (ratio < ratios[least] ? rank : least), 0);
      if (ratios[weakest] > 1) break;
      this.use(this.steps.filter((_, rank) => rank !== weakest));
    }
    this.use(
      this.steps.map((step) => {
        const lean = trimmed(this.fitted(step));
        return this.isGiven(step) ? { ...lean, partWay: step.partWay } : lean;
      }),
    );
  }
}
