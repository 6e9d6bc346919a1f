import { chiSquareThreshold } from '../../statistics/distributions';
import { runningMean } from '../../statistics/robust';
import { chiSquareOf, lengthOf, type Measured, type Progress, shareAlong } from '../findings';
import type { StationFit } from './station-fit';
import { decayAfter, onsetOf, regressorsOf, type Step, stepAt } from './step';

/** The factor on the threshold in each round. The first takes only the plain steps, as the noise is still a guess. */
const ROUNDS = [2, 1, 1];
const NOISE_ITERATIONS = 2;
/** The chance that Gaussian noise passes the threshold somewhere in a series, were its epochs' tests independent. */
const FALSE_STEP_CHANCE = 0.01;
/** Shorter series are held to the threshold of one this long, since they know their noise less well. */
const LEAST_TESTS = 2000;
/** A level must be held for this many epochs, or a single outlier would be two steps. */
const LEAST_EPOCHS = 2;
/** How far a step may move when those around it have been fitted. */
const MOVE_EPOCHS = 30;
/** The neighbourhood of an epoch is this many epochs on either side. */
const LOCAL_NOISE_REACH = 45;
const PART_WAY_LIMIT = chiSquareThreshold(0.002, 1);
/** Only a step this many times the threshold is tried with a decay, and with these time constants. */
const DECAY_STEP_RATIO = 3;
const DECAY_DAYS = [3, 20, 150];
const MOST_DECAYS = 2;
/** A decay much larger than its step is something else, such as snow building up. */
const LARGEST_DECAY_RATIO = 1.5;
/** Each regressor keeps a number for every epoch and component. */
const MOST_REGRESSORS = 150;
const MOST_REGRESSOR_EPOCHS = 3e7;

/** Finds a station's steps: adds the best, refits, and prunes those that lose significance. */
export class StepSearch {
  readonly threshold: number;
  /** In the order found. */
  steps: readonly Step[] = [];
  /** Whether the search stopped at its limit with significant steps left. */
  isFull = false;
  /** For each component and epoch, how much larger the step statistics run nearby than the noise model expects. */
  private localNoise: Float64Array[];

  constructor(readonly fit: StationFit) {
    this.threshold = chiSquareThreshold(FALSE_STEP_CHANCE / Math.max(fit.length, LEAST_TESTS), fit.components.length);
    this.localNoise = fit.components.map(() => new Float64Array(fit.length).fill(1));
  }

  /** Steps, weights and noise depend on each other, so they take turns. */
  run(progress?: Progress): this {
    ROUNDS.forEach((factor, round) => {
      this.grow(factor * this.threshold);
      this.fit.reweigh(NOISE_ITERATIONS);
      this.measureLocalNoise();
      this.move();
      this.prune();
      progress?.((round + 1) / ROUNDS.length);
    });
    return this;
  }

  /** A size at an epoch, with its sigma raised where the neighbourhood is noisier than the model. */
  inLocalNoise({ value, sigma }: Measured, index: number): Measured {
    return { value, sigma: sigma.map((sigmaMm, c) => sigmaMm * Math.sqrt(this.localNoise[c][index])) };
  }

  sizeOf(step: Step): Measured {
    return this.inLocalNoise(this.fit.estimate([step.level]), step.index);
  }

  /** The test of a step at each epoch, given the steps found elsewhere. */
  statistics(): Float64Array {
    const statistics = this.scan();
    for (const step of this.steps) statistics[onsetOf(step)] = chiSquareOf(this.sizeOf(step));
    return statistics;
  }

  /** The statistic of one more step at each epoch, summed over the components. */
  private scan(): Float64Array {
    const total = new Float64Array(this.fit.length);
    this.fit.stepStatistics().forEach((statistics, c) => {
      const localNoise = this.localNoise[c];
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
    for (const step of others) free.fill(0, Math.max(0, onsetOf(step) - LEAST_EPOCHS + 1), step.index + LEAST_EPOCHS);
    return free;
  }

  private grow(threshold: number): void {
    const most = Math.min(MOST_REGRESSORS, MOST_REGRESSOR_EPOCHS / this.fit.length);
    for (;;) {
      const [statistics, free] = [this.scan(), this.freeEpochs(this.steps)];
      let best = 0;
      for (let index = 0; index < free.length; index++) {
        if (free[index] && statistics[index] > statistics[best]) best = index;
      }
      const isSignificant = statistics[best] > threshold;
      this.isFull = isSignificant && this.steps.flatMap(regressorsOf).length >= most;
      if (!isSignificant || this.isFull) return;
      const step = stepAt(best);
      this.use([...this.steps, step]);
      this.addDecays(this.freePartWayEpoch(step));
    }
  }

  /** A session that holds the change lies between the two levels. Left alone, it would become a second step. */
  private freePartWayEpoch(step: Step): Step {
    const { fit } = this;
    const size = this.sizeOf(step);
    const free = this.freeEpochs(this.steps.filter((other) => other !== step));
    let best = { index: -1, chiSquare: PART_WAY_LIMIT };
    for (const index of [step.index - 1, step.index]) {
      if (!free[index] || !free[index + 1]) continue;
      // The epoch before would have gone some way forwards, and the first one after some way back.
      const towards = index < step.index ? size : { ...size, value: size.value.map((valueMm) => -valueMm) };
      const chiSquare = partWayChiSquare(fit.deletionResidual(index), towards);
      if (chiSquare > best.chiSquare) best = { index, chiSquare };
    }
    return best.index < 0 ? step : this.replace(step, stepAt(best.index + 1, true));
  }

  /** Without a term of its own, the decay after an earthquake would become a staircase of steps. */
  private addDecays(first: Step): void {
    const size = this.sizeOf(first);
    if (chiSquareOf(size) < DECAY_STEP_RATIO * this.threshold) return;
    for (let step = first; step.decays.length < MOST_DECAYS; ) {
      const trials = DECAY_DAYS.map((days) => decayAfter(this.fit.epochsMs, step.index, days));
      const statistics = trials.map((decay) => {
        const amplitude = this.inLocalNoise(this.fit.test(decay), step.index);
        const goesOn = step.decays.length > 0 || shareAlong(amplitude.value, size) > 0;
        return goesOn && lengthOf(amplitude) < LARGEST_DECAY_RATIO * lengthOf(size) ? chiSquareOf(amplitude) : 0;
      });
      const best = Math.max(...statistics);
      if (!(best > this.threshold)) return;
      step = this.replace(step, { ...step, decays: [...step.decays, trials[statistics.indexOf(best)]] });
    }
  }

  /** A step found early was placed without the later ones. */
  private move(): void {
    for (const step of this.steps.filter(({ partWay, decays }) => !partWay && decays.length === 0)) {
      const free = this.freeEpochs(this.steps.filter((other) => other !== step));
      const sizeAt = this.fit.testsInPlaceOf(step.level);
      let best = { index: step.index, statistic: chiSquareOf(sizeAt(step.index)) + 1 };
      for (let index = step.index - MOVE_EPOCHS; index <= step.index + MOVE_EPOCHS; index++) {
        const statistic = free[index] ? chiSquareOf(sizeAt(index)) : 0;
        if (statistic > best.statistic) best = { index, statistic };
      }
      if (best.index !== step.index) this.addDecays(this.freePartWayEpoch(this.replace(step, stepAt(best.index))));
    }
  }

  private prune(): void {
    while (this.steps.length > 0) {
      const statistics = this.steps.map((step) => chiSquareOf(this.sizeOf(step)));
      const weakest = statistics.reduce((least, statistic, rank) => (statistic < statistics[least] ? rank : least), 0);
      if (statistics[weakest] > this.threshold) break;
      this.use(this.steps.filter((_, rank) => rank !== weakest));
    }
    this.use(this.steps.map((step) => this.trimmed(step)));
  }

  /** A step without the extras that, now that its neighbours are fitted, it no longer needs. */
  private trimmed(step: Step): Step {
    const { fit } = this;
    const decays = step.decays.filter((decay) => chiSquareOf(fit.estimate([decay])) > this.threshold / 2);
    const isPartWay =
      step.partWay && partWayChiSquare(fit.estimate([step.partWay]), this.sizeOf(step)) > PART_WAY_LIMIT;
    return { ...step, decays, partWay: isPartWay ? step.partWay : null };
  }

  /** Snow and bad seasons raise the statistic all around them; a true step stands out from its neighbourhood. */
  private measureLocalNoise(): void {
    this.localNoise = this.fit
      .stepStatistics()
      .map((statistics) => runningMean(statistics, LOCAL_NOISE_REACH).map((mean) => Math.max(mean, 1)));
  }
}

/** The χ² of an epoch's offset along a step; zero unless it lies between the two levels, and mostly along the step. */
function partWayChiSquare(offset: Measured, step: Measured): number {
  const whole = { value: step.value, sigma: offset.sigma };
  const share = shareAlong(offset.value, whole);
  const chiSquare = share ** 2 * chiSquareOf(whole);
  return share > 0 && share < 1 && chiSquare > chiSquareOf(offset) / 2 ? chiSquare : 0;
}
