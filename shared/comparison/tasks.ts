// The parts of a comparison that are worth a worker. Their inputs and outputs are plain data.
import type { Progress } from '../detection/findings';
import type { RunStage } from '../detection/stages';
import { drawStation } from './drawings';
import { type ComparisonJob, findFooting } from './footing';
import { midasOf } from './midas';
import { scoreModel } from './score';

export const COMPARISON_TASKS = {
  prepareComparison: (job: ComparisonJob & { withDrawings: boolean }, progress?: Progress) => {
    const footing = findFooting(job, progress);
    const drawing = job.withDrawings ? drawStation(footing) : null;
    return {
      footing,
      drawing,
      midas: midasOf(
        job.series,
        job.givenSteps.map(({ onsetMs }) => onsetMs),
      ),
    };
  },
  scoreModel,
};

type Tasks = typeof COMPARISON_TASKS;

/** Runs one of these, or a stage of the detection, somewhere. `weight` is its part in the progress. */
export type RunComparisonTask = RunStage &
  (<Name extends keyof Tasks>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    weight: number,
  ) => Promise<ReturnType<Tasks[Name]>>);
