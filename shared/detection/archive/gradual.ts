// The scan for gradual changes: ramps such as slow slip, and drifts that never end.
import { DAY_MS } from '../../geodesy/time';
import { chiSquareOf } from '../findings';
import { type LocalNoise, raised } from './local-noise';
import type { StationFit } from './station-fit';
import { rampOver, type Step } from './step';

/** In epochs. */
const RAMP_LENGTHS = [8, 16, 32, 64, 128];
/** A ramp is tried at this many places within its own length. */
const TRIALS_PER_LENGTH = 8;
/** A ramp whose epochs take this many times as long as they should lies across a gap, and could be a step. */
const GAP_RATIO = 1.5;
/** A drift needs this many epochs before it and in it. */
const LEAST_DRIFT_EPOCHS = 16;

export interface Gradual {
  readonly step: Step;
  readonly statistic: number;
}

/** Valid for as long as the fit keeps its noise and weights. */
export class GradualScan {
  private readonly ramps: readonly { length: number; variances: readonly number[] }[];

  constructor(
    private readonly fit: StationFit,
    private readonly localNoise: LocalNoise,
  ) {
    // One typical variance for each length ranks the candidates. The winner is then tested exactly.
    const fitting = RAMP_LENGTHS.filter((length) => 3 * length < fit.length);
    this.ramps = fit.typicalRampVariances(fitting).map((variances, rank) => ({ length: fitting[rank], variances }));
  }

  /** The best ramp, if its statistic passes `least`. */
  bestRamp(least: number): Gradual | null {
    const { epochsMs, stepsDays, intervalDays, components } = this.fit;
    // A ramp is a step at each of its epochs, so running sums give its correlation.
    const sums = components.map(({ regression: { stepCorrelation } }) => {
      const sum = new Float64Array(epochsMs.length);
      for (let t = 1; t < sum.length; t++) sum[t] = sum[t - 1] + stepsDays[t] * stepCorrelation[t];
      return sum;
    });
    let best = { first: 0, last: 0, statistic: least };
    for (const { length, variances } of this.ramps) {
      const stride = length / TRIALS_PER_LENGTH;
      for (let before = 1, last = length + 1; last < epochsMs.length; before += stride, last += stride) {
        const days = (epochsMs[last] - epochsMs[before]) / DAY_MS;
        if (days > GAP_RATIO * length * intervalDays) continue;
        let statistic = 0;
        for (let c = 0; c < sums.length; c++) {
          const correlation = sums[c][last] - sums[c][before];
          statistic += (correlation * correlation * variances[c]) / this.localNoise[c][last - (length >> 1)];
        }
        statistic /= days * days;
        if (statistic > best.statistic) best = { first: before + 1, last, statistic };
      }
    }
    return this.confirm(best.first, best.last, least);
  }

  bestDrift(least: number): Gradual | null {
    const { length, components } = this.fit;
    const statistics = components.map(({ regression }) => regression.driftStatistics());
    let best = { first: 0, statistic: least };
    for (let first = LEAST_DRIFT_EPOCHS; first <= length - LEAST_DRIFT_EPOCHS; first++) {
      let statistic = 0;
      for (const ofComponent of statistics) statistic += ofComponent[first];
      if (statistic > best.statistic) best = { first, statistic };
    }
    return this.confirm(best.first, length - 1, least);
  }

  /** Moves a ramp's two ends, by ever smaller strides, for as long as it fits better. */
  sharpen(ramp: Gradual): Gradual {
    let best = ramp;
    const length = ramp.step.end - ramp.step.index + 1;
    // The ends are known to about the length over the signal-to-noise ratio.
    const finest = Math.max(1, length / Math.sqrt(ramp.statistic));
    for (let stride = length >> 2; stride >= finest; ) {
      const { index, end } = best.step;
      const trials = [-stride, stride]
        .flatMap((shift) => [
          [index + shift, end],
          [index, Math.min(end + shift, this.fit.length - 1)],
        ])
        .filter(([first, last]) => first > 1 && last > first + 1)
        .map(([first, last]) => this.test(first, last));
      const better = trials.reduce((a, b) => (b.statistic > a.statistic + 1 ? b : a), best);
      if (better === best) stride >>= 1;
      best = better;
    }
    return best;
  }

  private confirm(first: number, last: number, least: number): Gradual | null {
    const change = first > 0 ? this.test(first, last) : null;
    return change && change.statistic > least ? change : null;
  }

  private test(first: number, last: number): Gradual {
    const step = rampOver(this.fit.epochsMs, first, last);
    return { step, statistic: chiSquareOf(raised(this.fit.test(step.level), this.localNoise, (first + last) >> 1)) };
  }
}
