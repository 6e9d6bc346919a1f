// A first look at one station alone, for what the rest of its network needs to know of it.
import { presentComponents, type Series } from '../../series/series';
import { ROUNDS, StepSearch } from '../archive/search';
import { type FitStart, StationFit } from '../archive/station-fit';
import { isRamp, onsetOf, type Step } from '../archive/step';
import { judgeSteps } from '../archive/verdicts';
import { chiSquareOf, type Measured } from '../findings';
import { givenIndices, processingSteps, withoutProcessing } from '../given-steps';
import type { DetectionOptions } from '../options';

/** Near a step that was found, a test is of a step in its place. */
const SAME_STEP_REACH = 2;

export interface SurveyedComponent {
  /** The data less their fitted motion. NaN where missing or an outlier. */
  readonly residualsMm: Float64Array;
  /** The size that a step would have at each epoch, and its sigma. */
  readonly sizesMm: Float64Array;
  readonly sigmasMm: Float64Array;
}

export interface Survey extends FitStart {
  readonly epochsMs: Float64Array;
  readonly intervalDays: number;
  /** Indices of north, east and up, for `components` and `noise`. */
  readonly present: readonly number[];
  readonly components: readonly SurveyedComponent[];
  readonly steps: readonly Step[];
  /** Those of the steps that are judged to be jumps, with their χ² as a multiple of the threshold. */
  readonly jumps: readonly { readonly index: number; readonly strength: number }[];
  readonly velocityMmPerYear: Measured | null;
}

export function surveyStation(series: Series, options: DetectionOptions, knownIndices: readonly number[]): Survey {
  const hints = { knownIndices, givenIndices: givenIndices(series.epochsMs, processingSteps(series)) };
  const search = new StepSearch(new StationFit(series, options), hints).run(ROUNDS.survey);
  const { fit, steps } = search;
  return {
    epochsMs: fit.epochsMs,
    intervalDays: fit.intervalDays,
    present: presentComponents(series),
    components: fit.components.map((_, c) => surveyComponent(search, c)),
    steps,
    jumps: withoutProcessing(judgeSteps(search), series)
      .filter(({ kind }) => kind === 'jump')
      .map(({ steps: [{ index }], sizeMm }) => ({ index, strength: chiSquareOf(sizeMm) / search.thresholds.step })),
    noise: fit.components.map(({ noise }) => noise),
    inflation: fit.inflation,
    velocityMmPerYear: fit.velocityMmPerYear(),
  };
}

function surveyComponent({ fit, steps, localNoise }: StepSearch, c: number): SurveyedComponent {
  const component = fit.components[c];
  const { regression, formalMm2 } = component;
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
  const residualsMm = component
    .noiseOnlyMm()
    .map((valueMm, index) => (fit.isOutlier(index) || Number.isNaN(formalMm2[index]) ? Number.NaN : valueMm));
  return { residualsMm, sizesMm, sigmasMm };
}

/** The step that a station would have at one of its epochs. */
export function surveyedStep({ components }: Survey, index: number): Measured {
  return {
    value: components.map(({ sizesMm }) => sizesMm[index]),
    sigma: components.map(({ sigmasMm }) => sigmasMm[index]),
  };
}
