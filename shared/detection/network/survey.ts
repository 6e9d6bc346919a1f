// A first look at one station alone, for what the rest of its network needs to know of it.
import { presentComponents, type Series } from '../../series/series';
import type { StepSearch } from '../archive/search';
import type { FitStart } from '../archive/station-fit';
import type { Step } from '../archive/step';
import { type StepSizes, stepSizesOf } from '../archive/step-sizes';
import { judgeSteps } from '../archive/verdicts';
import { chiSquareOf, type FoundEvent, type LoggedStep, type Measured } from '../findings';
import { withoutProcessing } from '../given-steps';

export interface SurveyedComponent extends StepSizes {
  /** The data less their fitted motion. NaN where missing or an outlier. */
  readonly residualsMm: Float64Array;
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
  readonly loggedSteps: readonly (LoggedStep | null)[];
}

/** `isOwn` tells a jump that is the station's own doing, and so says nothing of its neighbours. */
export function surveyStation(
  series: Series,
  search: StepSearch,
  isOwn: (jump: FoundEvent) => boolean,
): Omit<Survey, 'loggedSteps'> {
  const { fit, steps } = search;
  return {
    epochsMs: fit.epochsMs,
    intervalDays: fit.intervalDays,
    present: presentComponents(series),
    components: fit.components.map((_, c) => surveyComponent(search, c)),
    steps,
    jumps: withoutProcessing(judgeSteps(search), series)
      .filter((event) => event.kind === 'jump' && !isOwn(event))
      .map(({ steps: [{ index }], sizeMm }) => ({ index, strength: chiSquareOf(sizeMm) / search.thresholds.step })),
    noise: fit.components.map(({ noise }) => noise),
    inflation: fit.inflation,
    velocityMmPerYear: fit.velocityMmPerYear(),
  };
}

function surveyComponent(search: StepSearch, c: number): SurveyedComponent {
  const { fit } = search;
  const component = fit.components[c];
  const residualsMm = component
    .noiseOnlyMm()
    .map((valueMm, index) => (fit.isOutlier(index) || Number.isNaN(component.formalMm2[index]) ? Number.NaN : valueMm));
  return { residualsMm, ...stepSizesOf(search, c) };
}
