// Splits a fitted component into the motion that its model describes and the noise that is left.

import { POSITION_STATE } from '../filter/noise';
import { smooth } from '../filter/smoother';
import { StateSpace } from '../filter/state-space';
import type { Term } from '../filter/terms';
import { median } from '../statistics/robust';
import type { FittedComponent } from './model-fit';
import { isRandom } from './model-terms';
import type { NoiseCovariance } from './spectrum';

export interface Split {
  /** Given all epochs. */
  readonly motionMm: Float64Array;
  /** NaN where missing, and at outliers. */
  readonly residualsMm: Float64Array;
  /** What the model expects of the residuals. */
  readonly noise: NoiseCovariance;
}

/** `own` are the model's terms without the fitted noise. */
export function splitMotion(own: readonly Term[], fitted: FittedComponent, isOutlier: Uint8Array): Split {
  const { setup, component, innovations } = fitted;
  const { terms, epochsMs, zeroMm } = setup;
  // The position state carries the random walk, which is noise unless the model itself moves that state.
  const movesPosition = own.some((term) => term.kind === 'kinematic' || (term.kind === 'position' && isRandom(term)));
  const space = new StateSpace(terms, epochsMs[0], [component]);
  const ofMotion = space.states.flatMap(({ correlationTimeDays }, state) =>
    correlationTimeDays === Infinity && (movesPosition || state !== POSITION_STATE) ? [state] : [],
  );
  const motionMm = new Float64Array(epochsMs.length);
  const record = (index: number, x: ArrayLike<number>): void => {
    space.moveTo(epochsMs, index);
    for (const state of ofMotion) motionMm[index] += space.h[state] * x[state];
  };
  if (movesPosition || own.some((term) => term.kind === 'periodic' && isRandom(term))) {
    smooth(setup, (index, { x }) => record(index, x));
  } else {
    for (let index = 0; index < epochsMs.length; index++) record(index, innovations.finalState);
  }

  const [z, R] = [new Float64Array(1), new Float64Array(1)];
  let [whiteSumMm2, sound] = [0, 0];
  const residualsMm = motionMm.map((valueMm, index) => {
    setup.measure(index, z, R);
    if (isOutlier[index] || Number.isNaN(z[0])) return Number.NaN;
    whiteSumMm2 += R[0];
    sound++;
    return z[0] - valueMm;
  });
  const levelMm = median(residualsMm);
  return {
    motionMm: motionMm.map((valueMm) => valueMm + levelMm + zeroMm[0]),
    residualsMm,
    noise: {
      whiteMm2: whiteSumMm2 / sound,
      gaussMarkov: space.states
        .filter(({ correlationTimeDays }) => correlationTimeDays < Infinity)
        .map((state) => ({
          varianceMm2: state.priorSigma[component] ** 2,
          timeConstantDays: state.correlationTimeDays,
        })),
      walkMm2PerDay: movesPosition ? 0 : space.states[POSITION_STATE].walkVariancePerDay,
    },
  };
}
