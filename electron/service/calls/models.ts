import type { Handlers } from '../../../shared/calls/call';
import type { MODEL_CALLS } from '../../../shared/calls/models';
import type { Candidate } from '../../../shared/comparison/candidates';
import { type Comparison, compareModels, comparisonWeight } from '../../../shared/comparison/compare';
import type { ComparisonJob } from '../../../shared/comparison/footing';
import type { RunComparisonTask } from '../../../shared/comparison/tasks';
import { entriesOf } from '../../../shared/notebook/select';
import { Memo } from '../memo';
import type { Job } from '../pool';
import type { Workbench } from '../workbench';

const KEPT_COMPARISONS = 4;

export function modelHandlers(workbench: Workbench): Handlers<typeof MODEL_CALLS> {
  const comparisons = new Memo<Comparison>(KEPT_COMPARISONS);
  return {
    'models.compare': ({ station, candidates }) => {
      const asked = comparisonJob(workbench, station, candidates);
      const key = JSON.stringify([workbench.workspace.fitting, station, candidates, asked.givenSteps]);
      return comparisons.get(key, () =>
        workbench.jobs.during('comparison', `Comparing models at ${station}`, (job) => compareIn(job, asked, true)),
      );
    },
  };
}

export function comparisonJob(workbench: Workbench, station: string, candidates: readonly Candidate[]): ComparisonJob {
  const { analyses, contents } = workbench;
  const givenSteps = entriesOf(contents.notebook.state.entries, 'step', station).map(({ onset, movedFrom }) => ({
    onsetMs: Date.parse(onset),
    movedFromMs: movedFrom === undefined ? undefined : Date.parse(movedFrom),
  }));
  return { series: analyses.seriesOf(station), options: analyses.options, candidates, givenSteps };
}

export function compareIn(job: Job, asked: ComparisonJob, withDrawings = false): Promise<Comparison> {
  return compareModels(asked, withDrawings, job.stages(comparisonWeight(asked)) as RunComparisonTask);
}
