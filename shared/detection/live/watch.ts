import type { Recorder } from '../../filter/recording';
import { epochsOf, type Series } from '../../series/series';
import type { Progress } from '../findings';
import { observationsByEpoch } from '../network/observations';
import type { DetectionOptions } from '../options';
import { addTest, blankTrack, recorderFor, type Track } from '../track';
import { type LiveAlarm, LiveNetwork } from './live-network';
import type { LiveStation } from './live-station';

/** What the live detector said of a station. */
export interface Watched {
  readonly alarms: readonly LiveAlarm[];
  /** At its last test; null if it had none. */
  readonly stepThreshold: number | null;
  readonly track: Track | null;
}

export interface WatchedNetwork {
  readonly stations: readonly Watched[];
  readonly reference: Watched;
}

/** Feeds whole series to the live detector, an epoch at a time. */
export function watchNetwork(
  network: readonly Series[],
  options: DetectionOptions,
  tracked: readonly string[],
  progress?: Progress,
): WatchedNetwork {
  const live = new LiveNetwork(options);
  const records = new Map(
    network.map((series) => [series.station, new StationRecord(series, tracked.includes(series.station))]),
  );
  const ofReference: LiveAlarm[] = [];
  const total = epochsOf(network);
  let done = 0;
  for (const epoch of observationsByEpoch(network)) {
    for (const { station } of epoch.observations) live.detectorOf(station).recorder ??= records.get(station)?.recorder;
    for (const alarm of live.advance(epoch))
      (alarm.isOfReference ? ofReference : records.get(alarm.station)?.alarms)?.push(alarm);
    for (const { station } of epoch.observations) records.get(station)?.note(live.detectorOf(station));
    done += epoch.observations.length;
    progress?.(done / total);
  }
  return {
    stations: [...records.values()].map(({ alarms, stepThreshold, track }) => ({ alarms, stepThreshold, track })),
    reference: { alarms: ofReference, stepThreshold: null, track: null },
  };
}

class StationRecord implements Watched {
  readonly alarms: LiveAlarm[] = [];
  readonly track: Track | null;
  readonly recorder: Recorder | undefined;
  stepThreshold: number | null = null;
  private index = 0;

  constructor({ epochsMs }: Series, withTrack: boolean) {
    this.track = withTrack ? blankTrack(epochsMs.length) : null;
    this.recorder = this.track ? recorderFor(this.track) : undefined;
    if (this.track) for (const name of ['step 2 ln B', 'drift χ²']) addTest(this.track, name);
  }

  note(detector: LiveStation): void {
    const { track } = this;
    const { tests } = detector;
    const index = this.index++;
    if (tests) this.stepThreshold = detector.stepThreshold;
    if (!track) return;
    detector.record(track, index);
    if (!tests) return;
    [tests.step, tests.drift].forEach(({ statistic, threshold }, rank) => {
      track.tests[rank].statistic[index] = statistic;
      track.tests[rank].threshold[index] = threshold;
    });
  }
}
