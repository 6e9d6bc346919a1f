// The live detector of a project, and the events that it raises. Each method runs inside its caller's transaction.
import { isDeepStrictEqual } from 'node:util';
import { alarmMessage, type Message, noticeMessage } from '../../shared/alerts/message';
import { LiveNetwork } from '../../shared/detection/live/live-network';
import type { LiveState } from '../../shared/detection/live/live-state';
import type { NetworkEpoch } from '../../shared/detection/network/observations';
import { type DetectionOptions, detectionOptions, isReference } from '../../shared/detection/options';
import { LEVEL_EPOCHS } from '../../shared/detection/reference/shift';
import type { StationEvent } from '../../shared/detection/result';
import { toIso } from '../../shared/geodesy/time';
import { type Settings, stationsOf } from '../../shared/monitor/settings';
import { eventAtAlarm, nextReviewMs, REVIEW_EPOCHS, reviewedEvent } from '../../shared/monitor/verdicts';
import { type Series, sliceEpochs } from '../../shared/series/series';
import { timeText } from '../../shared/wording';
import type { Project } from '../project/project';
import { withStoredCross } from '../project/stored-cross';
import { addAlarm, alarmsToReview, liveAlarmsOf, reviseAlarm } from './stored/alarms';
import { readDetector, writeDetector } from './stored/detector';
import type { SolvedSeries } from './stored/solved-series';
import { readState, writeState } from './stored/state';

export function optionsOf(settings: Settings): DetectionOptions {
  const { detection, schedule } = settings;
  return detectionOptions({
    ...detection,
    mode: 'live',
    reference: settings.reference && stationsOf(settings)[0],
    sessionHours: schedule.sessionHours,
  });
}

interface Hour {
  readonly hourMs: number;
  /** With the hour's epoch in them. */
  readonly series: SolvedSeries;
  /** May add to an event what else is known of its station. */
  readonly annotated: (event: StationEvent) => StationEvent;
}

export class Detector {
  private readonly network: LiveNetwork;

  /** New options also become the project's, so that the window and `posun detect` see it as the monitor does. */
  constructor(
    private readonly project: Project,
    readonly options: DetectionOptions,
  ) {
    const { database } = project;
    const before = readState(database, 'options');
    const saved = readDetector(database) ?? undefined;
    const isSame = isDeepStrictEqual(before, JSON.parse(JSON.stringify(options)));
    this.network = new LiveNetwork(options, saved && !isSame ? underNewOptions(saved, options) : saved);
    if (isSame) return;
    writeState(database, 'options', options);
    const { model, sigmaScale, ...kept } = project.setting('options') ?? options;
    // A person's own model stays, and one that came from posun.yaml goes with it.
    project.set('options', {
      ...kept,
      ...(!before?.model && { model }),
      ...(!before?.sigmaScale && { sigmaScale }),
      ...options,
    });
  }

  /** Whether an epoch comes after all that it has taken. */
  canTake(epochMs: number): boolean {
    return epochMs > (this.network.lastEpochMs ?? -Infinity);
  }

  /** `save` must follow in the same transaction. */
  take(epoch: NetworkEpoch, hour: Hour): Message[] {
    const { hourMs, series, annotated } = hour;
    const { database } = this.project;
    const raised = this.network.advance(epoch);
    const recent = raised.length > 0 ? this.lastEpochs(series, this.rovers(), 4 * LEVEL_EPOCHS) : [];
    const alarms = raised.map((live) => {
      const event = annotated(eventAtAlarm(live, recent, this.historyOf(series, live.station)));
      const message = alarmMessage(event);
      const content = { at: toIso(live.atMs), live, event };
      addAlarm(database, {
        id: message.id,
        station: live.station,
        hourMs,
        reviewMs: nextReviewMs(live, live.atMs),
        content,
      });
      return message;
    });
    return [...alarms, ...this.review(epoch.epochMs, hour)];
  }

  save(): void {
    writeDetector(this.project.database, this.network.save());
  }

  private review(epochMs: number, { series, annotated }: Hour): Message[] {
    const { database } = this.project;
    return alarmsToReview(database, epochMs).flatMap(({ id, live, event: before }) => {
      const stations = this.lastEpochs(series, live.isOfReference ? this.rovers() : [live.station], REVIEW_EPOCHS);
      const history = this.historyOf(series, live.station);
      const reviewed = reviewedEvent(live, liveAlarmsOf(database, live.station), stations, this.options, history);
      const event = reviewed ? annotated(reviewed) : before;
      reviseAlarm(database, id, event, nextReviewMs(live, epochMs));
      if (event.kind === before.kind) return [];
      const text = `The alarm of ${timeText(live.atMs)} at ${live.station} is now judged as ${event.kind}, not as ${before.kind}.`;
      return [noticeMessage({ kind: 'verdict', station: live.station, at: toIso(epochMs), text, event })];
    });
  }

  /** The reference may have no series, and then has no history. */
  private historyOf(solved: SolvedSeries, station: string): Series['history'] {
    return this.network.stations.has(station) ? solved.read(station, 1).history : undefined;
  }

  private rovers(): string[] {
    return [...this.network.stations.keys()].filter((station) => !isReference(station, this.options));
  }

  private lastEpochs(solved: SolvedSeries, stations: readonly string[], epochs: number): Series[] {
    const { database } = this.project;
    const ends = stations.map((station) => {
      const series = solved.read(station, epochs);
      return sliceEpochs(series, Math.max(0, series.epochsMs.length - epochs), series.epochsMs.length);
    });
    return ends.length > 1 ? withStoredCross(database, ends) : ends;
  }
}

/** Thresholds and noise are estimated again at the next epoch, and another reference starts with no past. */
function underNewOptions(saved: LiveState, options: DetectionOptions): LiveState {
  const soon = <State extends { calibration: unknown }>(state: State): State =>
    state.calibration ? { ...state, epochsToCalibration: 0 } : state;
  const { reference } = saved;
  return {
    ...saved,
    stations: saved.stations.map(([station, state]) => [station, soon(state)]),
    reference:
      reference && isReference(reference.station, options)
        ? { ...reference, detector: soon(reference.detector) }
        : null,
  };
}
