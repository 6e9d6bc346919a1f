import type { DetectionOptions } from '../detection/options';
import { paperSetup } from '../detection/paper/paper-filter';
import { type FilterStep, inspectStep } from '../filter/inspect';
import { type Recording, runsBefore } from '../filter/recording';
import type { FilterRun, FilterSetup } from '../filter/run';
import { type Frame, obstacleToFrame } from '../formats/write-csv';
import { indexAtOrAfter, type Series } from '../series/series';
import { geocentricStep } from './geocentric-step';
import { joinSteps } from './join-steps';

/** Plain data, which a worker can be given. */
export interface Replayable {
  /** As it was filtered, without the epochs that are left out. */
  readonly series: Series;
  readonly options: DetectionOptions;
  readonly recording: Recording;
}

export interface ReplayedStep {
  readonly epochMs: number;
  /** In north, east and up. */
  readonly step: FilterStep;
  /** The position of each component that z and the state count from. */
  readonly zeroMm: readonly number[];
  /** The factor that R has for an outlier. */
  readonly inflation: number;
  /** Just after the step. */
  readonly runs: readonly FilterRun[];
}

/** Any step that a station's detector took. Each starts from a checkpoint, so the way there makes no difference. */
export class Replay {
  /** Those that were filtered. */
  readonly epochsMs: Float64Array;
  /** Why the steps cannot be shown geocentric, if they cannot. */
  readonly geocentricObstacle: string | null;
  private readonly measure: FilterSetup['measure'] | undefined;

  constructor(readonly source: Replayable) {
    const { series, options, recording } = source;
    this.epochsMs = recording.epochsMs.subarray(0, recording.rows);
    this.geocentricObstacle = obstacleToFrame(series, 'geocentric');
    this.measure = options.method === 'paper' ? paperSetup(series, options).measure : undefined;
  }

  /** The last step taken by a moment; null before the first. */
  stepBy(epochMs: number): ReplayedStep | null {
    const { recording } = this.source;
    const row = indexAtOrAfter(this.epochsMs, epochMs + 0.5) - 1;
    if (row < 0) return null;
    const runs = runsBefore(recording, row, this.measure);
    return {
      epochMs: this.epochsMs[row],
      step: joinSteps(runs.map((run) => inspectStep(run, run.setup.epochsMs.length - 1))),
      zeroMm: runs.flatMap(({ model }) => model.zeroMm),
      inflation: recording.inflations[row] || 1,
      runs,
    };
  }

  inFrame(step: FilterStep, frame: Frame): FilterStep {
    const { station, originMetres } = this.source.series;
    if (frame === 'local') return step;
    if (this.geocentricObstacle || !originMetres)
      throw new Error(`${station} cannot be made geocentric: ${this.geocentricObstacle}`);
    return geocentricStep(step, originMetres);
  }
}
