import { detect } from '../../shared/detection/detect';
import type { Progress } from '../../shared/detection/findings';
import type { DetectionOptions } from '../../shared/detection/options';
import { blankTrack } from '../../shared/detection/track';
import type { ReadOptions } from '../../shared/formats/format';
import { readSeries } from '../../shared/formats/registry';
import type { Series } from '../../shared/series/series';
import { demoNetwork } from '../../shared/simulation/demo';
import { contentOf, type Source } from './sources';

interface Detection {
  readonly series: Series;
  readonly options: DetectionOptions;
}

/** All the work that runs in workers. */
export const TASKS = {
  read: ({ source, options }: { source: Source; options: ReadOptions }) =>
    readSeries(source.name, contentOf(source), options),
  demo: (_: null) => demoNetwork(),
  detect: ({ series, options }: Detection, progress: Progress) => detect(series, options, undefined, progress),
  detectWithTrack: ({ series, options }: Detection, progress: Progress) => {
    const track = blankTrack(series.epochsMs.length);
    return { result: detect(series, options, track, progress), track };
  },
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
