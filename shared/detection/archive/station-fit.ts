import { Design } from '../../filter/design';
import { automaticTerms, termsOf } from '../../filter/models';
import { type Noise, noiseStates, usualNoise, withNoise } from '../../filter/noise';
import type { Regressor, Test } from '../../filter/regression';
import { StateSpace } from '../../filter/state-space';
import { DAY_MS } from '../../geodesy/time';
import { samplingIntervalDays } from '../../series/sampling';
import { type Columns, presentComponents } from '../../series/series';
import { runningMedian } from '../../statistics/robust';
import { chiSquareOf, type Measured } from '../findings';
import type { DetectionOptions } from '../options';
import { failedVarianceMm2, inflationRule, OUTLIER_INFLATION } from '../outliers';
import { ComponentFit } from './component-fit';

/** A run of up to this many odd epochs starts out as outliers; a longer one can become an event. */
const OUTLIER_RUN = 3;
/** So long a time with no sound epoch hides the shape of a change. */
const OUTAGE_INTERVALS = 7;

export interface FitStart {
  readonly noise: readonly Noise[];
  readonly inflation: Float64Array;
}

/**
 * A station's whole series under the robust model. North, east and up are fitted apart, since their noise differs
 * and is only weakly correlated; they share their outliers and their regressors, and are tested together.
 */
export class StationFit {
  readonly epochsMs: Float64Array;
  /** The time from the epoch before. */
  readonly stepsDays: Float64Array;
  readonly intervalDays: number;
  readonly components: readonly ComponentFit[];
  /** The factor on each epoch's variance: 1, or more for an outlier. */
  inflation: Float64Array;
  private readonly inflationOf: (chiSquare: number) => number;
  private regressors: readonly Regressor[] = [];

  /** `start` is where an earlier fit of the same epochs ended. */
  constructor(series: Columns, options: DetectionOptions, start?: FitStart) {
    this.epochsMs = series.epochsMs;
    this.intervalDays = samplingIntervalDays(series.epochsMs);
    const motion = options.model ? termsOf(options.model) : automaticTerms(this.intervalDays);
    const states = noiseStates(this.intervalDays);
    const design = new Design(withNoise(motion, states, usualNoise(1, 1)), series.epochsMs);
    const model = {
      motion,
      noiseStates: states,
      design,
      fixedWhiteFactor: options.sigmaScale && options.sigmaScale ** 2,
    };
    this.stepsDays = design.stepsDays;
    this.components = presentComponents(series).map(
      (component, c) => new ComponentFit(series, component, model, start?.noise[c]),
    );
    this.inflationOf = inflationRule(this.components.length);
    this.inflation = start?.inflation ?? this.inflationByRunningMedian();
    this.refit();
  }

  get length(): number {
    return this.epochsMs.length;
  }

  fit(regressors: readonly Regressor[]): void {
    this.regressors = regressors;
    for (const { regression } of this.components) regression.fit(regressors);
  }

  /** Weighs the epochs and estimates the noise again, from what the present regressors leave. */
  reweigh(noiseIterations: number): void {
    const before = this.inflation;
    this.inflation = before.map((_, index) => this.inflationOf(chiSquareOf(this.deletionResidual(index))));
    const isOutlier = (index: number): boolean => Math.max(before[index], this.inflation[index]) >= OUTLIER_INFLATION;
    for (const component of this.components) component.calibrate(this.inflation, isOutlier, noiseIterations);
    this.refit();
  }

  /** The summed sizes of some fitted regressors. */
  estimate(regressors: readonly Regressor[]): Measured {
    return measured(this.components.map(({ regression }) => regression.estimate(regressors)));
  }

  /** The size that one more regressor would have. */
  test(regressor: Regressor): Measured {
    return sizeOf(this.components.map(({ regression }) => regression.test(regressor)));
  }

  /** The size that a step at any epoch would have in place of a fitted regressor. */
  testsInPlaceOf(regressor: Regressor): (index: number) => Measured {
    const tests = this.components.map(({ regression }) => regression.testsInPlaceOf(regressor));
    return (index) => sizeOf(tests.map((test) => test(index)));
  }

  /** For each length in epochs and each component, the variance that the size of such a ramp usually has. */
  typicalRampVariances(lengths: readonly number[]): number[][] {
    const longest = Math.max(0, ...lengths);
    const whiteners = this.components.map((component) => component.typicalWhitener(3 * longest, this.intervalDays));
    return lengths.map((length) =>
      whiteners.map((whitener) => {
        const ramp = new Float64Array(3 * longest).map((_, index) => Math.min((index - longest + 1) / length, 1));
        return 1 / whitener.informationOf(ramp, longest);
      }),
    );
  }

  deletionResidual(index: number): Measured {
    const residuals = this.components.map((component) => component.deletionResidual(index));
    return {
      value: residuals.map(({ residualMm }) => residualMm),
      sigma: residuals.map(({ varianceMm2 }) => Math.sqrt(varianceMm2)),
    };
  }

  velocityMmPerYear(): Measured | null {
    const state = new StateSpace(this.components[0].terms, this.epochsMs[0], [0]).indexOf('velocity');
    return state < 0 ? null : measured(this.components.map(({ regression }) => regression.finalState(state)));
  }

  isOutlier(index: number): boolean {
    return (
      this.inflation[index] >= OUTLIER_INFLATION ||
      this.components.some(({ formalMm2, typicalFormalMm2 }) => formalMm2[index] > failedVarianceMm2(typicalFormalMm2))
    );
  }

  /** The time between the sound epochs on either side of a step at an epoch, if that is an outage; otherwise 0. */
  outageDaysAt(index: number): number {
    let [before, after] = [index - 1, index];
    while (before > 0 && this.isOutlier(before)) before--;
    while (after < this.length - 1 && this.isOutlier(after)) after++;
    const days = (this.epochsMs[after] - this.epochsMs[before]) / DAY_MS;
    return days > OUTAGE_INTERVALS * this.intervalDays ? days : 0;
  }

  private refit(): void {
    for (const component of this.components) component.refit(this.inflation, this.regressors);
  }

  /** A first weighing that needs no model, and leaves the epochs beside a step alone. */
  private inflationByRunningMedian(): Float64Array {
    const chiSquares = new Float64Array(this.length);
    if (this.length <= OUTLIER_RUN) return chiSquares.fill(1);
    for (const { valuesMm, formalMm2, noise, typicalFormalMm2 } of this.components) {
      const soundMm = valuesMm.map((valueMm, index) =>
        formalMm2[index] < failedVarianceMm2(typicalFormalMm2) ? valueMm : Number.NaN,
      );
      runningMedian(soundMm, OUTLIER_RUN).forEach((levelMm, index) => {
        const varianceMm2 = noise.whiteFactor * formalMm2[index] + noise.flickerMm2;
        chiSquares[index] += (valuesMm[index] - levelMm) ** 2 / varianceMm2 || 0;
      });
    }
    return chiSquares.map(this.inflationOf);
  }
}

function measured(estimates: readonly { value: number; variance: number }[]): Measured {
  return { value: estimates.map(({ value }) => value), sigma: estimates.map(({ variance }) => Math.sqrt(variance)) };
}

export function sizeOf(tests: readonly Test[]): Measured {
  return measured(
    tests.map(({ correlation, information }) => ({ value: correlation / information, variance: 1 / information })),
  );
}
