// The evidence for a step at one onset, when any epoch may be an outlier and the step may have any size.
import { LOOSE_SIGMA_MM } from '../../filter/terms';
import { median } from '../../statistics/robust';
import type { Measured } from '../findings';

/** Outliers follow a Cauchy distribution so many sigmas wide. */
const OUTLIER_SIGMAS = 6;
/** Steps follow a Cauchy distribution too, as wide in every direction as so many sigmas of the best component. */
const STEP_SIGMAS = 4;
/** The epochs after a large jump need agree only within this share of its size, as the ground is still moving. */
const SETTLING_SHARE = 0.05;
const SIZE_ITERATIONS = 3;
/** Any one epoch can be fitted by a step, so it takes more than this many sound ones. */
const LEAST_SUPPORT = 1.5;
/** A weak epoch, such as a float solution, agrees with anything. Below this share of the best one's weight it counts less. */
const FULL_SUPPORT_SHARE = 0.25;
/** The Cauchy density at its centre over the Gaussian's, in one, two and three dimensions. */
const CAUCHY_PEAK = [Number.NaN, Math.sqrt(2 / Math.PI), 1, Math.sqrt(8 / Math.PI)];

/** One component at each epoch since an onset. */
export interface Innovations {
  /** What a unit step at the onset would have added to the innovation. */
  readonly g: Float64Array;
  readonly v: Float64Array;
  /** 1 / S, or zero where the component is missing. */
  readonly weight: Float64Array;
}

export interface StepOdds {
  /** Twice the logarithm of the Bayes factor of a step against none. */
  readonly statistic: number;
  readonly sizeMm: Measured;
}

/** −2 ln of the Cauchy density at a χ² in its own scale, less that of the Gaussian's centre. */
function cauchyLoss(chiSquare: number, dimensions: number): number {
  return (dimensions + 1) * Math.log1p(chiSquare) - 2 * Math.log(CAUCHY_PEAK[dimensions]);
}

/** An epoch's innovations are Gaussian, or by some chance an outlier. */
export class EpochModel {
  private readonly outlierPrice: number;

  constructor(
    private readonly dimensions: number,
    outlierShare: number,
  ) {
    this.outlierPrice = 2 * (dimensions * Math.log(OUTLIER_SIGMAS) - Math.log(outlierShare));
  }

  /** −2 ln of the density at a χ². */
  loss(chiSquare: number): number {
    const asOutlier = this.outlierLoss(chiSquare);
    return Math.min(chiSquare, asOutlier) - 2 * Math.log1p(Math.exp(-Math.abs(chiSquare - asOutlier) / 2));
  }

  /** The chance that an epoch with this misfit is no outlier. */
  soundness(chiSquare: number): number {
    return 1 / (1 + Math.exp((chiSquare - this.outlierLoss(chiSquare)) / 2));
  }

  private outlierLoss(chiSquare: number): number {
    return this.outlierPrice + cauchyLoss(chiSquare / OUTLIER_SIGMAS ** 2, this.dimensions);
  }
}

/** The price of a step's free size, by Laplace's approximation. `noiseMm` is the sigma of the best component's epoch. */
export function sizeLoss({ value, sigma }: Measured, noiseMm: number): number {
  let [chiSquare, loss] = [0, 0];
  for (let c = 0; c < value.length; c++) {
    const spreadMm2 = (STEP_SIGMAS * noiseMm) ** 2 + sigma[c] ** 2;
    chiSquare += value[c] ** 2 / spreadMm2;
    loss += Math.log(spreadMm2 / sigma[c] ** 2);
  }
  return loss + cauchyLoss(chiSquare, value.length);
}

export function weighStep(
  components: readonly Innovations[],
  epochs: number,
  noiseMm: number,
  model: EpochModel,
): StepOdds {
  const value = components.map((component) => medianSizeMm(component, epochs));
  const sigma = components.map(() => 0);
  const misfits = new Float64Array(epochs);
  for (let iteration = 0; iteration < SIZE_ITERATIONS; iteration++) {
    measureMisfits(components, value, misfits);
    for (let age = 0; age < epochs; age++) misfits[age] = model.soundness(misfits[age]);
    components.forEach(({ g, v, weight }, c) => {
      let [d, C] = [0, 1 / LOOSE_SIGMA_MM ** 2];
      for (let age = 0; age < epochs; age++) {
        d += misfits[age] * g[age] * v[age] * weight[age];
        C += misfits[age] * g[age] * g[age] * weight[age];
      }
      value[c] = d / C;
      sigma[c] = 1 / Math.sqrt(C);
    });
  }

  measureMisfits(components, value, misfits);
  const withoutStep = measureMisfits(components, [0, 0, 0], new Float64Array(epochs));
  const weights = weightsAlong(components, value, epochs);
  const fullWeight = FULL_SUPPORT_SHARE * Math.max(...weights);
  let [ratio, support] = [0, 0];
  for (let age = 0; age < epochs; age++) {
    ratio += model.loss(withoutStep[age]) - model.loss(misfits[age]);
    support += model.soundness(misfits[age]) * Math.min(weights[age] / fullWeight, 1);
  }
  const sizeMm = { value, sigma };
  const settledMm = {
    value,
    sigma: sigma.map((sigmaMm) => Math.hypot(sigmaMm, SETTLING_SHARE * Math.hypot(...value))),
  };
  return { statistic: support > LEAST_SUPPORT ? ratio - sizeLoss(settledMm, noiseMm) : 0, sizeMm };
}

/** Each epoch's χ², given a step of this size. */
function measureMisfits(components: readonly Innovations[], sizeMm: number[], misfits: Float64Array): Float64Array {
  const settlingMm2 = settlingMm2Of(sizeMm);
  misfits.fill(0);
  components.forEach(({ g, v, weight }, c) => {
    for (let age = 0; age < misfits.length; age++) {
      misfits[age] += ((v[age] - g[age] * sizeMm[c]) ** 2 * weight[age]) / (1 + settlingMm2 * weight[age]);
    }
  });
  return misfits;
}

/** The χ² by which each epoch could tell a step of this size from none. */
function weightsAlong(components: readonly Innovations[], sizeMm: number[], epochs: number): Float64Array {
  const settlingMm2 = settlingMm2Of(sizeMm);
  const weights = new Float64Array(epochs);
  components.forEach(({ weight }, c) => {
    for (let age = 0; age < epochs; age++)
      weights[age] += (sizeMm[c] ** 2 * weight[age]) / (1 + settlingMm2 * weight[age]);
  });
  return weights;
}

function settlingMm2Of(sizeMm: number[]): number {
  return SETTLING_SHARE ** 2 * sizeMm.reduce((sum, valueMm) => sum + valueMm * valueMm, 0);
}

function medianSizeMm({ g, v, weight }: Innovations, epochs: number): number {
  const sizesMm = new Float64Array(epochs);
  for (let age = 0; age < epochs; age++) sizesMm[age] = weight[age] > 0 ? v[age] / g[age] : Number.NaN;
  return median(sizesMm) || 0;
}
