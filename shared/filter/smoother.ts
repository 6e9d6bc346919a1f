import { allocateColumn } from '../series/series';
import { type Estimate, estimateOf } from './inspect';
import type { KalmanFilter } from './kernel';
import { FilterRun, type FilterSetup } from './run';
import type { StateSpace } from './state-space';

/** The forward pass keeps one checkpoint for each block, so memory does not grow with the epochs' matrices. */
const BLOCK_EPOCHS = 256;

/** A state just before its prediction, given all states just after it: weights · x + offset, ± √variance. */
interface StepBack {
  readonly state: number;
  readonly weights: Float64Array;
  readonly offset: number;
  readonly variance: number;
}

/**
 * The fixed-interval smoother: visits each epoch, last to first, with its state given all epochs.
 * The estimate is reused between visits; copy what you keep.
 *
 * This is Rauch-Tung-Striebel taken one state at a time, as the kernel predicts. It subtracts no covariances and
 * inverts neither P nor Φ, so loose priors and long gaps cost no accuracy.
 */
export function smooth(setup: FilterSetup, visit: (index: number, smoothed: Estimate) => void): void {
  const { epochsMs } = setup;
  const run = new FilterRun(setup);
  const { filter, space } = run;
  const checkpoints: Float64Array[] = [];
  for (let index = 0; index < epochsMs.length; index++) {
    if (index % BLOCK_EPOCHS === 0) checkpoints.push(filter.memory.slice());
    run.step(index);
  }

  const smoothed = estimateOf(filter);
  for (let block = checkpoints.length - 1; block >= 0; block--) {
    const start = block * BLOCK_EPOCHS;
    const end = Math.min(start + BLOCK_EPOCHS, epochsMs.length);
    const stepsBack: StepBack[][] = [];
    filter.memory.set(checkpoints[block]);
    for (let index = start; index < end; index++) {
      space.moveTo(epochsMs, index);
      stepsBack.push(predictReversibly(filter, space));
      run.update(index);
    }
    for (let index = end - 1; index >= start; index--) {
      visit(index, smoothed);
      for (const step of stepsBack[index - start]) takeStepBack(smoothed, step);
    }
  }
}

/** H x of each epoch given all epochs, laid out like a series' positions, from filters that share the components. */
export function smoothedPositions(setups: readonly FilterSetup[], progress?: (share: number) => void): Float64Array {
  const { epochsMs } = setups[0];
  const positionsMm = allocateColumn(3 * epochsMs.length).fill(Number.NaN);
  setups.forEach((setup, rank) => {
    const { space } = new FilterRun(setup);
    const { components, zeroMm } = setup;
    smooth(setup, (index, { x }) => {
      space.moveTo(epochsMs, index);
      components.forEach((component, c) => {
        positionsMm[3 * index + component] = space.h.reduce(
          (sum, h, s) => sum + h * x[s * components.length + c],
          zeroMm[c],
        );
      });
      if (index % BLOCK_EPOCHS === 0) progress?.((rank + 1 - index / epochsMs.length) / setups.length);
    });
  });
  return positionsMm;
}

/** Predicts, and returns the steps that lead back, in the order to take them. */
function predictReversibly(filter: KalmanFilter, space: StateSpace): StepBack[] {
  const { phi, q } = space;
  const steps: StepBack[] = [];
  const shear = (i: number, j: number, factor: number): void => {
    const weights = new Float64Array(filter.size);
    [weights[i], weights[j]] = [1, -factor];
    steps.push({ state: i, weights, offset: 0, variance: 0 });
    filter.shear(i, j, factor);
  };
  space.carryHalfWay({ shear });
  for (let j = 0; j < filter.size; j++) {
    if (phi[j] === 1 && q[j] === 0) continue;
    // Given the other states, state j has variance s = 1 / λⱼ and regression weights −s λ, with λ = P⁻¹ eⱼ.
    const lambda = precisionColumn(filter, j);
    const s = 1 / lambda[j];
    // Its own next value, φ xⱼ plus noise of variance q, is one more measurement of it.
    const total = phi[j] * phi[j] * s + q[j];
    const kept = q[j] / total;
    const weights = lambda.map((value) => -kept * s * value);
    const offset = -weights.reduce((sum, weight, k) => sum + weight * filter.x[k], 0);
    weights[j] = (phi[j] * s) / total;
    steps.push({ state: j, weights, offset, variance: kept * s });
    filter.predictState(j, phi, q);
  }
  space.carryHalfWay({ shear });
  return steps.reverse();
}

/** Solves U D Uᵀ λ = eⱼ. */
function precisionColumn({ size: n, U, D }: KalmanFilter, j: number): Float64Array {
  const lambda = new Float64Array(n);
  lambda[j] = 1;
  for (let k = j; k > 0; k--) {
    for (let i = 0; i < k; i++) lambda[i] -= U[k * n + i] * lambda[k];
  }
  for (let k = 0; k < n; k++) {
    lambda[k] /= D[k];
    for (let i = 0; i < k; i++) lambda[k] -= U[k * n + i] * lambda[i];
  }
  return lambda;
}

function takeStepBack({ x, P }: Estimate, { state, weights, offset, variance }: StepBack): void {
  const weighted = (values: number[]): number => values.reduce((sum, value, k) => sum + weights[k] * value, 0);
  const covariances = P.map(weighted);
  covariances[state] = weighted(covariances) + variance;
  x[state] = weighted(x) + offset;
  covariances.forEach((covariance, k) => {
    P[state][k] = covariance;
    P[k][state] = covariance;
  });
}
