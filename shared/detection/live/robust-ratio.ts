import { LOOSE_SIGMA_MM } from '../../filter/terms';
import { median } from '../../statistics/robust';
import type { Measured } from '../findings';

/** The epochs after a large jump need agree only within this share of its size, as the ground is still moving. */
const SETTLING_SHARE = 0.05;
const SIZE_ITERATIONS = 3;

/** One component at each epoch since an onset. */
export interface Innovations {
  /** What a unit step at the onset would have added to the innovation. */
  readonly g: Float64Array;
  readonly v: Float64Array;
  /** 1 / S, or zero where the component is missing. */
  readonly weight: Float64Array;
}

export interface StepEvidence {
  readonly onsetIndex: number;
  /** Twice the log-likelihood ratio of a step against none. */
  readonly statistic: number;
  readonly sizeMm: Measured;
}

/**
 * Tests a step when each epoch is either Gaussian or, at the price of `cap`, an outlier. Any one epoch can be fitted
 * by a step, so it adds `cap` at most; only those that agree with it earn more for lying far out.
 */
export function weighRobustly(
  components: readonly Innovations[],
  onsetIndex: number,
  epochs: number,
  cap: number,
): StepEvidence {
  const sizeMm = components.map((component) => medianSizeMm(component, epochs));
  const sigma = components.map(() => 0);
  const misfits = new Float64Array(epochs);
  for (let iteration = 0; iteration < SIZE_ITERATIONS; iteration++) {
    measureMisfits(components, sizeMm, misfits);
    for (let age = 0; age < epochs; age++) misfits[age] = soundness(misfits[age], cap);
    components.forEach(({ g, v, weight }, c) => {
      let [d, C] = [0, 1 / LOOSE_SIGMA_MM ** 2];
      for (let age = 0; age < epochs; age++) {
        d += misfits[age] * g[age] * v[age] * weight[age];
        C += misfits[age] * g[age] * g[age] * weight[age];
      }
      sizeMm[c] = d / C;
      sigma[c] = 1 / Math.sqrt(C);
    });
  }

  measureMisfits(components, sizeMm, misfits);
  const withoutStep = measureMisfits(components, [0, 0, 0], new Float64Array(epochs));
  let [statistic, largestBonus] = [0, 0];
  for (let age = 0; age < epochs; age++) {
    const isFarOut = withoutStep[age] > cap;
    const bonus = isFarOut ? soundness(2 * misfits[age], cap) * cap * Math.log(withoutStep[age] / cap) : 0;
    statistic += loss(withoutStep[age], cap) - loss(misfits[age], cap) + bonus;
    largestBonus = Math.max(largestBonus, bonus);
  }
  return { onsetIndex, statistic: statistic - largestBonus, sizeMm: { value: sizeMm, sigma } };
}

/** −2 ln(e^(−χ²/2) + e^(−cap/2)) */
function loss(chiSquare: number, cap: number): number {
  return Math.min(chiSquare, cap) - 2 * Math.log1p(Math.exp(-Math.abs(chiSquare - cap) / 2));
}

/** The chance that an epoch with this misfit is no outlier. */
function soundness(chiSquare: number, cap: number): number {
  return 1 / (1 + Math.exp((chiSquare - cap) / 2));
}

/** Each epoch's χ², given a step of this size. */
function measureMisfits(components: readonly Innovations[], sizeMm: number[], misfits: Float64Array): Float64Array {
  const settlingMm2 = SETTLING_SHARE ** 2 * sizeMm.reduce((sum, valueMm) => sum + valueMm * valueMm, 0);
  misfits.fill(0);
  components.forEach(({ g, v, weight }, c) => {
    for (let age = 0; age < misfits.length; age++) {
      misfits[age] += ((v[age] - g[age] * sizeMm[c]) ** 2 * weight[age]) / (1 + settlingMm2 * weight[age]);
    }
  });
  return misfits;
}

function medianSizeMm({ g, v, weight }: Innovations, epochs: number): number {
  const sizesMm = new Float64Array(epochs);
  for (let age = 0; age < epochs; age++) sizesMm[age] = weight[age] > 0 ? v[age] / g[age] : Number.NaN;
  return median(sizesMm) || 0;
}
