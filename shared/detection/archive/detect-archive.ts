import { FilterRun, type FilterSetup } from '../../filter/run';
import type { Series } from '../../series/series';
import { type Findings, type Progress, stageOf } from '../findings';
import type { DetectionOptions } from '../options';
import { addTest, recordPosition, type Track } from '../track';
import { StepSearch } from './search';
import { StationFit } from './station-fit';
import { termsOfStep } from './step';
import { judgeSteps } from './verdicts';

/** The robust method with the whole series in view. */
export function detectInArchive(
  series: Series,
  options: DetectionOptions,
  track?: Track,
  progress?: Progress,
): Findings {
  const search = new StepSearch(new StationFit(series, options)).run(stageOf(progress, 0.1, track ? 0.8 : 1));
  if (track) {
    addTest(track, 'step χ²', search.threshold).statistic.set(search.statistics());
    for (const setup of filterSetups(search)) {
      const run = new FilterRun(setup);
      for (let index = 0; index < series.epochsMs.length; index++) {
        run.step(index);
        recordPosition(track, index, run);
      }
    }
  }
  return findingsOf(search);
}

/** One filter for each component, with the noise, weights, steps and decays that the search ended on. */
function filterSetups({ fit, steps }: StepSearch): FilterSetup[] {
  const terms = steps.flatMap((step) => termsOfStep(step, fit.epochsMs));
  return fit.components.map((component) => component.filterSetup(terms));
}

export function findingsOf(search: StepSearch): Findings {
  const { fit, steps, isFull } = search;
  return {
    events: judgeSteps(search),
    outlierIndices: [...fit.epochsMs.keys()].filter((index) => fit.isOutlier(index)),
    velocityMmPerYear: fit.velocityMmPerYear(),
    warnings: isFull
      ? [`the search stopped at its limit, after ${steps.length} steps; narrow it with --from and --to`]
      : [],
  };
}
