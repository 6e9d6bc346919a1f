import type { Series } from '../series/series';
import { describeStation } from './describe';
import { watchNetwork } from './live/watch';
import { NetworkAnalysis } from './network-analysis';
import type { DetectionOptions } from './options';
import type { NetworkResult, StationResult } from './result';
import { type RunStage, runHere, STAGES } from './stages';
import type { Track } from './track';

/** Finds the events of a network, whose stations help each other. */
export async function detectNetwork(
  network: readonly Series[],
  options: DetectionOptions,
  run: RunStage = runHere,
): Promise<NetworkResult> {
  const analysis = await NetworkAnalysis.of(network, options, run);
  const results = await Promise.all(network.map(async (_, rank) => (await analysis.resultOf(rank, run)).result));
  return analysis.joined(results);
}

/** Finds the events of one station alone. */
export function detect(
  series: Series,
  options: DetectionOptions,
  withTrack = false,
): StationResult & { track?: Track } {
  const isWatched = options.method === 'robust' && options.mode === 'live';
  const watched = isWatched
    ? watchNetwork([series], options, withTrack ? [series.station] : []).stations[0]
    : undefined;
  const { findings, track } = STAGES.find({ series, options, watched, withTrack });
  return { ...describeStation(series, findings), ...(track && { track }) };
}
