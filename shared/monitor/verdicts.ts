// An alarm as an event: at once from the detector's own numbers, and later with hindsight.
import { describeEvent } from '../detection/describe';
import { pValueOf } from '../detection/findings';
import type { LiveAlarm } from '../detection/live/live-network';
import type { DetectionOptions } from '../detection/options';
import { findReferenceEvents, testReferenceAt } from '../detection/reference/reference-events';
import type { StationEvent } from '../detection/result';
import { findRobustly } from '../detection/robust-station';
import { StationPast } from '../detection/station-past';
import { HOUR_MS } from '../geodesy/time';
import { earliestMs } from '../history/changes';
import type { HistoryEntry } from '../history/entry';
import { indexAtOrAfter, type Series } from '../series/series';

/** A verdict is looked at again so long after its alarm, and then each time its age has doubled. */
const FIRST_REVIEW_MS = 6 * HOUR_MS;
const LAST_REVIEW_MS = 768 * HOUR_MS;
/** Enough for the oldest alarm that is reviewed, and for the noise before it. */
export const REVIEW_EPOCHS = 2048;
const ALL = [0, 1, 2];

/** `stations` are the last epochs of all but the reference, and `history` is that of the alarm's station. */
export function eventAtAlarm(
  alarm: LiveAlarm,
  stations: readonly Series[],
  history: readonly HistoryEntry[] = [],
): StationEvent {
  const { station, kind, atMs, onsetMs, sizeMm, isOfReference } = alarm;
  const { epochsMs } = stations.find((series) => series.station === station) ?? stations[0];
  const evidence = { epochsSince: epochsMs.length - indexAtOrAfter(epochsMs, onsetMs) };
  const found = { kind, onsetMs, sizeMm, pValue: pValueOf(sizeMm), evidence, isGoingOn: kind === 'transient' };
  const reference = testReferenceAt(stations, [found], 0, HOUR_MS).test;
  const said = { atMs, kind, sizeMm: sizeMm.value };
  const past = new StationPast({ epochsMs, history: history.filter((entry) => earliestMs(entry) <= atMs) });
  return describeEvent(
    station,
    ALL,
    { ...found, evidence: { ...evidence, reference }, alarm: said },
    past,
    isOfReference,
  );
}

/** The present verdict on one of a station's alarms. `stations` is that station alone, or for the reference all others. */
export function reviewedEvent(
  alarm: LiveAlarm,
  others: readonly LiveAlarm[],
  stations: readonly Series[],
  options: DetectionOptions,
  history: readonly HistoryEntry[] = [],
): StationEvent | null {
  const alarms = others.filter(
    ({ onsetMs, isOfReference }) =>
      isOfReference === alarm.isOfReference && stations.some(({ epochsMs }) => epochsMs[0] < onsetMs),
  );
  const watched = { alarms, stepThreshold: null, track: null };
  const { events } = alarm.isOfReference
    ? findReferenceEvents(stations, options, watched, history)
    : findRobustly({ series: { ...stations[0], history }, options, watched });
  const found = events.find((event) => event.alarm?.atMs === alarm.atMs);
  const past = new StationPast({ epochsMs: stations[0].epochsMs, history });
  return found ? describeEvent(alarm.station, ALL, found, past, alarm.isOfReference) : null;
}

/** Null once the verdict is final. */
export function nextReviewMs({ atMs }: LiveAlarm, epochMs: number): number | null {
  for (let ageMs = FIRST_REVIEW_MS; ageMs <= LAST_REVIEW_MS; ageMs *= 2)
    if (atMs + ageMs > epochMs) return atMs + ageMs;
  return null;
}
