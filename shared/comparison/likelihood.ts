// The likelihood of one component at the best values of its coefficients β. With y = X β + e and cov(e) = Σ:
//   ln L = −½ (n ln 2π + ln det Σ + rᵀ Σ⁻¹ r),  r = y − X β̂
// The filter's own likelihood has ln det Σ + ln det (I + P₀ Xᵀ Σ⁻¹ X) in place of ln det Σ, so each coefficient
// with a prior of 1 km costs it about 14, whatever the data. Its Σ v² / S is rᵀ Σ⁻¹ r all the same, and its Σ ln S is
// ln det Σ once it is told that the coefficients are zero. So two runs give ln L.
import { FilterRun, type FilterSetup } from '../filter/run';
import type { Term } from '../filter/terms';
import { isRandom } from './model-terms';

/** A prior that leaves a coefficient no freedom. */
const KNOWN_SIGMA = 1e-9;

export interface Innovations {
  /** v and S at each epoch; NaN where the value is missing. */
  readonly valuesMm: Float64Array;
  readonly variancesMm2: Float64Array;
  /** Σ v² / S, and how many epochs are in it. */
  readonly chiSquare: number;
  readonly epochs: number;
  /** After the last epoch. */
  readonly finalState: Float64Array;
}

/** For a setup of one component. */
export function innovationsOf(setup: FilterSetup): Innovations {
  const run = new FilterRun(setup);
  const { filter } = run;
  const valuesMm = new Float64Array(setup.epochsMs.length).fill(Number.NaN);
  const variancesMm2 = valuesMm.slice();
  let [chiSquare, epochs] = [0, 0];
  for (let index = 0; index < valuesMm.length; index++) {
    run.step(index);
    if (filter.degrees === 0) continue;
    valuesMm[index] = filter.innovation[0];
    variancesMm2[index] = filter.innovationVariance;
    chiSquare += filter.chiSquare;
    epochs++;
  }
  return { valuesMm, variancesMm2, chiSquare, epochs, finalState: filter.x };
}

export function profileLogLikelihood(setup: FilterSetup, { chiSquare, epochs }: Innovations): number {
  const noiseAlone = setup.terms
    .filter((term) => term.kind === 'position' || isRandom(term))
    .map((term): Term => (term.kind === 'gauss-markov' ? term : { ...term, priorSigma: KNOWN_SIGMA }));
  const { variancesMm2 } = innovationsOf({ ...setup, terms: noiseAlone });
  const logDeterminant = variancesMm2.reduce((sum, varianceMm2) => sum + (Math.log(varianceMm2) || 0), 0);
  return -0.5 * (epochs * Math.log(2 * Math.PI) + logDeterminant + chiSquare);
}
