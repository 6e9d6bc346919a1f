import { Design } from '../../filter/design';
import { automaticTerms, termsOf } from '../../filter/models';
import { noiseStates, usualNoise, withNoise } from '../../filter/noise';
import type { Regressor, Test } from '../../filter/regression';
import { StateSpace } from '../../filter/state-space';
import { samplingIntervalDays } from '../../series/sampling';
import { type Columns, presentComponents } from '../../series/series';
import { runningMedian } from '../../statistics/robust';
import { chiSquareOf, type Measured } from '../findings';
import type { DetectionOptions } from '../options';
import { failedVarianceMm2, inflationRule, OUTLIER_INFLATION } from '../outliers';
import { ComponentFit } from './component-fit';

/** A run of up to this many odd epochs starts out as outliers; a longer one can become an event. */
const OUTLIER_RUN = 3;

/**
 * A station's whole series under the robust model. North, east and up are fitted apart, since their noise differs
 * and is only weakly correlated; they share their outliers and their regressors, and are tested together.
 */
export class StationFit {
  readonly epochsMs: Float64Array;
  readonly intervalDays: number;
  readonly components: readonly ComponentFit[];
  /** The factor on each epoch's variance: 1, or more for an outlier. */
  private inflation: Float64Array;
  private readonly inflationOf: (chiSquare: number) => number;
  private regressors: readonly Regressor[] = [];

  constructor(series: Columns, options: DetectionOptions) {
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
    this.components = presentComponents(series).map((component) => new ComponentFit(series, component, model));
    this.inflationOf = inflationRule(this.components.length);
    this.inflation = this.inflationByRunningMedian();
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

  /** For each component, the statistic d² / C of one more step at each epoch. */
  stepStatistics(): Float64Array[] {
    return this.components.map(({ regression: { stepCorrelation, stepInformation, leastInformation } }) => {
      const statistics = new Float64Array(this.length);
      for (let index = 1; index < statistics.length; index++) {
        const information = stepInformation[index];
        if (information > 10 * leastInformation) statistics[index] = stepCorrelation[index] ** 2 / information;
      }
      return statistics;
    });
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

  inflationAt(index: number): number {
    return this.inflation[index];
  }

  isOutlier(index: number): boolean {
    return (
      this.inflation[index] >= OUTLIER_INFLATION ||
      this.components.some(({ formalMm2, typicalFormalMm2 }) => formalMm2[index] > failedVarianceMm2(typicalFormalMm2))
    );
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
