import { formalVarianceMm2, typicalFormalVarianceMm2, varianceFactorFromDifferences } from '../../filter/calibration';
import { Design } from '../../filter/design';
import { FIRST_NOISE_STATE, type Noise, type NoiseState, usualNoise, withNoise } from '../../filter/noise';
import { improveNoise } from '../../filter/noise-estimation';
import { Regression, type Regressor } from '../../filter/regression';
import type { FilterSetup } from '../../filter/run';
import { StateSpace } from '../../filter/state-space';
import type { Term } from '../../filter/terms';
import { Whitener } from '../../filter/whitener';
import { DAY_MS, JULIAN_YEAR_MS } from '../../geodesy/time';
import type { Columns } from '../../series/series';
import { median } from '../../statistics/robust';
import { believedVarianceMm2 } from '../outliers';

/** What the three components of a station's fit have in common. */
export interface SharedModel {
  readonly motion: readonly Term[];
  readonly noiseStates: readonly NoiseState[];
  readonly design: Design;
  /** The square of `--sigma-scale`. */
  readonly fixedWhiteFactor: number | undefined;
}

/** The share of the scatter between successive epochs that is white noise at a usual station. */
const WHITE_SHARE = 0.8;

/** North, east or up of one station: its data, its noise, and the regression under that noise. */
export class ComponentFit {
  readonly zeroMm: number;
  /** Less `zeroMm`. Zero where missing. */
  readonly valuesMm: Float64Array;
  /** NaN where missing. */
  readonly formalMm2: Float64Array;
  readonly typicalFormalMm2: number;
  /** The white variances of the present regression, outliers' included. */
  readonly variancesMm2: Float64Array;
  noise: Noise;
  regression!: Regression;
  private readonly whitener: Whitener;

  constructor(
    series: Columns,
    readonly component: number,
    private readonly model: SharedModel,
    startingNoise?: Noise,
  ) {
    const givenMm = series.epochsMs.map((_, index) => series.positionsMm[3 * index + component]);
    // Near the start, but not thrown by a first epoch that failed.
    this.zeroMm = median(givenMm.filter((valueMm) => !Number.isNaN(valueMm)).subarray(0, 9)) || 0;
    this.valuesMm = givenMm.map((valueMm) => (Number.isNaN(valueMm) ? 0 : valueMm - this.zeroMm));
    this.typicalFormalMm2 = typicalFormalVarianceMm2(series, component);
    this.formalMm2 = givenMm.map((valueMm, index) =>
      Number.isNaN(valueMm)
        ? Number.NaN
        : believedVarianceMm2(formalVarianceMm2(series, index, component), this.typicalFormalMm2),
    );
    const whiteFactor = (): number => WHITE_SHARE * varianceFactorFromDifferences(series, component) || 1;
    const noise = startingNoise ?? usualNoise(model.fixedWhiteFactor ?? whiteFactor(), this.typicalFormalMm2);
    this.noise = { ...noise, whiteFactor: model.fixedWhiteFactor ?? noise.whiteFactor };
    this.variancesMm2 = new Float64Array(givenMm.length);
    this.whitener = new Whitener(model.design);
  }

  get terms(): Term[] {
    return withNoise(this.model.motion, this.model.noiseStates, this.noise);
  }

  /** The white variance of a usual epoch. */
  get typicalWhiteMm2(): number {
    return this.noise.whiteFactor * this.typicalFormalMm2;
  }

  /** The filter that this fit amounts to, once its regressors are given as terms. */
  filterSetup(regressors: readonly Term[]): FilterSetup {
    const { valuesMm, variancesMm2 } = this;
    return {
      terms: [...this.terms, ...regressors],
      components: [this.component],
      epochsMs: this.model.design.epochsMs,
      zeroMm: [this.zeroMm],
      measure(index, z, R) {
        z[0] = Number.isNaN(variancesMm2[index]) ? Number.NaN : valuesMm[index];
        R[0] = variancesMm2[index];
      },
    };
  }

  /** Starts the regression afresh, under the present noise and these factors on the epochs' variances. */
  refit(inflation: Float64Array, regressors: readonly Regressor[]): void {
    this.whiten(inflation);
    this.regression = new Regression(this.whitener, this.valuesMm);
    this.regression.fit(regressors);
  }

  /** Improves the noise from what the regression leaves. `refit` must follow. */
  calibrate(inflation: Float64Array, isOutlier: (index: number) => boolean, iterations: number): void {
    const residualsMm = this.regression.residualsMm();
    const { whitener, variancesMm2, typicalFormalMm2, model } = this;
    for (let iteration = 0; iteration < iterations; iteration++) {
      if (iteration > 0) this.whiten(inflation);
      const evidence = { states: model.noiseStates, whitener, variancesMm2, residualsMm, typicalFormalMm2, isOutlier };
      this.noise = improveNoise(this.noise, evidence, model.fixedWhiteFactor !== undefined);
    }
  }

  /** An epoch's residual against all the others, and the variance that it would have if the epoch were sound. */
  deletionResidual(index: number): { residualMm: number; varianceMm2: number } {
    const { correlation, information } = this.regression.testEpoch(index);
    if (information === 0) return { residualMm: 0, varianceMm2: Infinity };
    const othersMm2 = Math.max(1 / information - this.variancesMm2[index], 0);
    const varianceMm2 = othersMm2 + this.noise.whiteFactor * this.formalMm2[index];
    return { residualMm: correlation / information, varianceMm2 };
  }

  /** The data less the regressors and the fixed motion, such as trend and seasons: the noise, as far as is known. */
  noiseOnlyMm(): Float64Array {
    const { design, noiseStates } = this.model;
    const { width, h, carried, epochsMs } = design;
    const valuesMm = this.regression.residualsMm();
    for (let state = FIRST_NOISE_STATE + noiseStates.length; state < width; state++) {
      if (design.phi[design.phi.length - 1][state] !== 1) continue;
      const { value } = this.regression.finalState(state);
      for (let index = 0; index < valuesMm.length; index++) {
        const share = state === carried ? (epochsMs[index] - epochsMs[0]) / JULIAN_YEAR_MS : h[index * width + state];
        valuesMm[index] -= value * share;
      }
    }
    return valuesMm;
  }

  /** A regression on a few epochs from `start` on, under this noise and with nothing but a free level. */
  regressionOn(valuesMm: Float64Array, start: number): Regression {
    const end = start + valuesMm.length;
    const epochsMs = this.model.design.epochsMs.subarray(start, end);
    return new Regression(this.whitenerOn([], epochsMs, this.variancesMm2.subarray(start, end)), valuesMm);
  }

  /** For evenly spaced, usual epochs under this noise; `isMoving` adds the motion model to the free level. */
  typicalWhitener(epochs: number, intervalDays: number, isMoving = false): Whitener {
    const epochsMs = new Float64Array(epochs).map((_, index) => Math.round(index * intervalDays * DAY_MS));
    const motion = isMoving ? this.model.motion : [];
    return this.whitenerOn(motion, epochsMs, new Float64Array(epochs).fill(this.typicalWhiteMm2));
  }

  private whitenerOn(motion: readonly Term[], epochsMs: Float64Array, variancesMm2: Float64Array): Whitener {
    const terms = withNoise(motion, this.model.noiseStates, this.noise);
    const whitener = new Whitener(new Design(terms, epochsMs));
    whitener.setNoise(new StateSpace(terms, epochsMs[0], [this.component]), variancesMm2);
    return whitener;
  }

  private whiten(inflation: Float64Array): void {
    const { variancesMm2, formalMm2 } = this;
    for (let index = 0; index < variancesMm2.length; index++) {
      variancesMm2[index] = this.noise.whiteFactor * formalMm2[index] * inflation[index];
    }
    const { epochsMs } = this.model.design;
    this.whitener.setNoise(new StateSpace(this.terms, epochsMs[0], [this.component]), variancesMm2);
  }
}
