import type { Handlers } from '../../../shared/calls/call';
import type { MODEL_CALLS } from '../../../shared/calls/models';
import { type Comparison, compareModels, comparisonWeight } from '../../../shared/comparison/compare';
import type { ComparisonJob } from '../../../shared/comparison/footing';
import type { RunComparisonTask } from '../../../shared/comparison/tasks';
import type { Candidate } from '../../../shared/models/candidates';
import { Memo } from '../memo';
import type { Job } from '../pool';
import type { Workbench } from '../workbench';

const KEPT_COMPARISONS = 4;

export function modelHandlers(workbench: Workbench): Handlers<typeof MODEL_CALLS> {
  const comparisons = new Memo<Comparison>(KEPT_COMPARISONS);
  return {
    'models.compare': ({ station, candidates }) => {
      const asked = comparisonJob(workbench, station, candidates);
      const leftOut = workbench.analyses.edits.leftOutAt(station);
      const key = JSON.stringify([workbench.workspace.opening, station, leftOut, { ...asked, series: null }]);
      return comparisons.get(key, () =>
        workbench.jobs.during('comparison', `Comparing models at ${station}`, (job) => compareIn(job, asked, true)),
      );
    },
  };
}

export function comparisonJob(
  { analyses }: Workbench,
  station: string,
  candidates: readonly Candidate[],
): ComparisonJob {
  // Each candidate brings its own model, so choosing one for detection changes nothing here.
  const options = { ...analyses.options, model: undefined };
  return { series: analyses.seriesOf(station), options, candidates, givenSteps: analyses.edits.stepsAt(station) };
}

export function compareIn(job: Job, asked: ComparisonJob, withDrawings = false): Promise<Comparison> {
  return compareModels(asked, withDrawings, job.stages(comparisonWeight(asked)) as RunComparisonTask);
}
