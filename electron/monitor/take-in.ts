// An attempt enters the project: its record, positions, alarms and messages together, or not at all.
import { type Message, type Notice, noticeMessage } from '../../shared/alerts/message';
import { type NetworkEpoch, observationAt } from '../../shared/detection/network/observations';
import type { StationEvent } from '../../shared/detection/result';
import { asCause } from '../../shared/detection/station-past';
import type { Vector3 } from '../../shared/geodesy/ellipsoid';
import { LocalFrame } from '../../shared/geodesy/local-frame';
import { HOUR_MS, toIso } from '../../shared/geodesy/time';
import { changesOf } from '../../shared/history/changes';
import { processingChangesOf } from '../../shared/history/processing';
import { bundled } from '../../shared/monitor/bundle';
import type { Arrival, HourRecord } from '../../shared/monitor/hour';
import { difference, zeroOf } from '../../shared/monitor/limits';
import { limitsOf, type Settings, timeOf } from '../../shared/monitor/settings';
import {
  followEquipment,
  followLimits,
  followSilence,
  type StationWatch,
  watchKey,
} from '../../shared/monitor/station-watch';
import { positionAt, type Series } from '../../shared/series/series';
import { timeText } from '../../shared/wording';
import type { Database } from '../project/database';
import type { Detector } from './detector';
import { addAlarm } from './stored/alarms';
import { landmarks } from './stored/hours';
import type { Added, SolvedSeries } from './stored/solved-series';
import { readState, writeState } from './stored/state';

/** New equipment this near to an onset is named as its likely cause. */
const CAUSE_REACH_MS = 3 * HOUR_MS;

/** Of one hour, inside its caller's transaction. */
export class Intake {
  private readonly watches: Record<string, StationWatch>;
  private readonly record: HourRecord;
  private readonly notices: Notice[] = [];

  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly series: SolvedSeries,
    private readonly attempt: Arrival,
  ) {
    this.watches = { ...readState(database, 'stations') };
    this.record = attempt.record;
  }

  /** Returns what is to be told. The detector is asked for only if there is something to test. */
  store(detector: () => Detector): Message[] {
    const { database, record, attempt, notices } = this;
    const { hourMs, epochMs, state } = record;
    const { lastSolvedMs, lastEpochMs } = landmarks(database);
    const isNewest = record.taken ? epochMs > (lastEpochMs ?? -Infinity) : hourMs > (lastSolvedMs ?? -Infinity);
    const place = isNewest ? 'newest' : record.taken ? 'replacing' : 'late';
    for (const { station, equipment } of attempt.checks) {
      notices.push(...followEquipment(this.watchOf(station), station, equipment, hourMs));
    }
    // A failed hour has a notice of its own, and says nothing of the stations.
    for (const hour of state === 'solved' || state === 'skipped' ? record.stations : []) {
      notices.push(...followSilence(this.watchOf(hour.station), hour, hourMs, this.settings.schedule.silentHours));
    }

    const added = attempt.solutions.flatMap((solution) => this.series.add(solution, epochMs, place) ?? []);
    const crossCovariance = attempt.crossCovariance && this.series.addCross(attempt.crossCovariance, epochMs);
    const isTested = added.length > 0 && isNewest && detector().canTake(epochMs);
    const untested = added.map(({ series }) => ({
      level: 'info' as const,
      station: series.source.station,
      text: 'stored, but too late for the live test',
    }));
    this.series.addHour(isTested ? record : { ...record, log: [...record.log, ...untested] });
    const alarms = isTested ? this.test(added, crossCovariance, detector()) : [];
    writeState(database, 'stations', this.watches);
    return [...alarms, ...bundled(notices).map(noticeMessage)];
  }

  private test(
    added: readonly Added[],
    crossCovariance: NetworkEpoch['crossCovariance'],
    detector: Detector,
  ): Message[] {
    const { hourMs, epochMs } = this.record;
    const observations = added
      .toSorted((a, b) => (a.series.station < b.series.station ? -1 : 1))
      .map(({ series, index }) => {
        // The change may have come with an epoch that was too late to be tested.
        const watch = this.watchOf(series.source.station);
        const changes = processingChangesOf(series).filter(
          (change) => change.epochMs > (watch.testedMs ?? Infinity) && change.epochMs <= epochMs,
        );
        watch.testedMs = epochMs;
        if (changes.length > 0) this.tellOfChange(series.station, changes.map(({ cause }) => cause).join('; '));
        this.holdToLimits(series, index, watch, changes.length > 0);
        return observationAt(series, index, changes.length > 0);
      });
    return detector.take(
      { epochMs, observations, crossCovariance },
      { hourMs, series: this.series, annotated: (event) => this.withEquipment(event) },
    );
  }

  private tellOfChange(station: string, cause: string): void {
    const text = `${station} is now solved in another way (${cause}). A step at this epoch raises no alarm.`;
    this.notices.push({ kind: 'processing', station, at: toIso(this.record.epochMs), text });
  }

  private holdToLimits(end: Added['series'], index: number, watch: StationWatch, isAfterChange: boolean): void {
    const { database, record } = this;
    const { station } = end;
    const limits = limitsOf(this.settings, end.source.station);
    const frame = new LocalFrame(end.originMetres as Vector3);
    // The reference moves with its plate, and takes the others along.
    const relativeMm = (series: Series, at: number): Vector3 =>
      difference(positionAt(series, at), frame.toLocalMm(this.series.referenceAt(series.epochsMs[at])));
    const notices = followLimits(watch, limits, {
      station,
      epochMs: record.epochMs,
      relativeMm: relativeMm(end, index),
      isAfterChange,
      findZero: () => {
        const whole = this.series.read(station);
        return zeroOf(whole, limits?.since === undefined ? -Infinity : timeOf(limits.since), (at) =>
          relativeMm(whole, at),
        );
      },
    });
    for (const notice of notices) {
      const { level = 'normal', at, text } = notice;
      this.notices.push(notice);
      if (level === 'normal') continue;
      const content = { at, limit: { level, message: text } };
      addAlarm(database, { id: noticeMessage(notice).id, station, hourMs: record.hourMs, reviewMs: null, content });
    }
  }

  private withEquipment(event: StationEvent): StationEvent {
    const change = this.watchOf(event.station).lastEquipmentChange;
    if (!change || Math.abs(change.hourMs - Date.parse(event.onset)) > CAUSE_REACH_MS) return event;
    const { hourMs: atMs, text: note } = change;
    const what = 'RINEX header changed';
    const [logged] = changesOf([
      { station: event.station, atMs, isDayOnly: false, kind: 'equipment', what, note, source: 'the monitor' },
    ]);
    return {
      ...event,
      cause: event.cause ?? asCause(logged, `${what} at ${timeText(atMs)}: ${note}`),
      explanation: `${event.explanation} Its RINEX header changed at ${timeText(change.hourMs)}: ${change.text}.`,
    };
  }

  private watchOf(station: string): StationWatch {
    const key = watchKey(this.watches, station);
    this.watches[key] ??= { heardMs: this.record.hourMs, isSilent: false };
    return this.watches[key];
  }
}
