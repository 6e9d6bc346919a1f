// The parts of a network's detection that are worth a worker. Their inputs and outputs are plain data.

import { smoothedPositions } from '../filter/smoother';
import type { Series } from '../series/series';
import type { Findings, Progress } from './findings';
import { type Watched, watchNetwork } from './live/watch';
import { guideStations } from './network/guidance';
import type { Survey } from './network/survey';
import type { DetectionOptions } from './options';
import { detectByPaper } from './paper/detect-paper';
import { paperSetup } from './paper/paper-filter';
import { findReferenceEvents } from './reference/reference-events';
import { findRobustly, SearchedStation, type StationJob } from './robust-station';
import { blankTrack, type Track } from './track';

interface OfNetwork {
  readonly network: readonly Series[];
  readonly options: DetectionOptions;
}

export const STAGES = {
  watch: ({ network, options, tracked }: OfNetwork & { tracked: readonly string[] }, progress?: Progress) =>
    watchNetwork(network, options, tracked, progress),
  reference: ({ network, options, watched, history }: OfNetwork & Pick<Series, 'history'> & { watched?: Watched }) =>
    findReferenceEvents(network, options, watched, history),
  survey: (job: StationJob) => new SearchedStation(job).survey(),
  guide: (surveys: readonly Survey[]) => guideStations(surveys),
  find: (job: StationJob & { withTrack: boolean }, progress?: Progress): { findings: Findings; track?: Track } => {
    const { series, options, watched, withTrack } = job;
    const track = withTrack ? (watched?.track ?? blankTrack(series.epochsMs.length)) : undefined;
    const findings =
      options.method === 'paper' ? detectByPaper(job, track, progress) : findRobustly(job, track, progress);
    return { findings, track };
  },
  smooth: (job: StationJob, progress?: Progress): Float64Array =>
    job.options.method === 'paper'
      ? smoothedPositions([paperSetup(job.series, job.options, job.givenSteps)], progress)
      : new SearchedStation(job).smooth(progress),
};

type Stages = typeof STAGES;

/** Runs a stage somewhere. `weight` is its part in the progress, in epochs of a plain search. */
export type RunStage = <Name extends keyof Stages>(
  name: Name,
  input: Parameters<Stages[Name]>[0],
  weight: number,
) => Promise<ReturnType<Stages[Name]>>;

export const runHere: RunStage = async (name, input) => (STAGES[name] as (input: unknown) => never)(input);
