import { COMPARISON_TASKS } from '../../shared/comparison/tasks';
import { STAGES } from '../../shared/detection/stages';
import { OVERVIEW_TASKS } from '../../shared/overview/tasks';
import { cellHistory } from '../../shared/replay/cell-history';
import { demoNetwork } from '../../shared/simulation/demo';
import { judgeDownload } from '../providers/judge';
import { previewFile } from './preview/preview-file';
import { readInput } from './read-input';

/** All the work that runs in workers. */
export const TASKS = {
  read: readInput,
  preview: previewFile,
  demo: (_: null) => demoNetwork(),
  judgeDownload,
  cellHistory,
  ...STAGES,
  ...COMPARISON_TASKS,
  ...OVERVIEW_TASKS,
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>;

export interface TaskMessage {
  readonly name: TaskName;
  readonly input: unknown;
  /** One number in shared memory: the share done. A busy worker can write it without a message. */
  readonly share: Float64Array;
}
