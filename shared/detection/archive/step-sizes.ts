import type { Measured } from '../findings';
import type { StepSearch } from './search';
import { isRamp, onsetOf } from './step';

/** Near a step that was found, a test is of a step in its place. */
const SAME_STEP_REACH = 2;

/** In one component, the size that a step would have at each epoch, and its sigma. */
export interface StepSizes {
  readonly sizesMm: Float64Array;
  readonly sigmasMm: Float64Array;
}

export function stepSizesOf({ fit, steps, localNoise }: StepSearch, c: number): StepSizes {
  const { regression } = fit.components[c];
  const [sizesMm, sigmasMm] = [new Float64Array(fit.length), new Float64Array(fit.length)];
  const note = (index: number, correlation: number, information: number): void => {
    const isKnown = information > regression.leastInformation;
    sizesMm[index] = isKnown ? correlation / information : 0;
    sigmasMm[index] = Math.sqrt(localNoise[c][index] / (isKnown ? information : regression.leastInformation));
  };
  for (let index = 0; index < fit.length; index++) {
    note(index, regression.stepCorrelation[index], regression.stepInformation[index]);
  }
  for (const step of steps.filter((step) => !isRamp(step))) {
    const testAt = regression.testsInPlaceOf(step.level);
    const last = Math.min(step.index + SAME_STEP_REACH, fit.length - 1);
    for (let index = Math.max(onsetOf(step) - SAME_STEP_REACH, 1); index <= last; index++) {
      const { correlation, information } = testAt(index);
      note(index, correlation, information);
    }
  }
  return { sizesMm, sigmasMm };
}

export function stepSizeAt(components: readonly StepSizes[], index: number): Measured {
  return {
    value: components.map(({ sizesMm }) => sizesMm[index]),
    sigma: components.map(({ sigmasMm }) => sigmasMm[index]),
  };
}
