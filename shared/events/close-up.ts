// Where to look to see an event.
import type { StationEntry } from '../calls/workspace';
import { type Span, spanAround } from '../chart/span';
import type { StationEvent } from '../detection/result';
import type { ReviewedEvent } from '../notebook/reviews';
import { indexAtOrAfter } from '../series/series';

/** In sampling intervals. */
const LEAST_WIDTH = 120;
const LEAST_EPOCHS_BESIDE = 20;

/** The event's own station. The reference shows its motion only in the others, the opposite way. */
export function stationShowing(event: StationEvent, stations: readonly StationEntry[]): StationEntry {
  const own = stations.find(({ id }) => id === event.station);
  if (own && event.kind !== 'reference') return own;
  const onsetMs = Date.parse(event.onset);
  const others = stations.filter((station) => station !== own);
  return others.find(({ firstMs, lastMs }) => firstMs < onsetMs && onsetMs <= lastMs) ?? others[0] ?? stations[0];
}

/** The event from onset to end, with as much again on either side. It reaches across a gap to the epochs beyond. */
export function closeUpSpan(
  { onset, end }: Pick<StationEvent, 'onset' | 'end'>,
  station: StationEntry,
  epochsMs: Float64Array,
  zoom = 1,
): Span {
  const [onsetMs, endMs] = [Date.parse(onset), Date.parse(end ?? onset)];
  const halfMs = Math.max(LEAST_WIDTH * station.intervalMs, 3 * (endMs - onsetMs)) / 2;
  const middleMs = (onsetMs + endMs) / 2;
  const beforeMs = epochsMs[Math.max(indexAtOrAfter(epochsMs, onsetMs) - LEAST_EPOCHS_BESIDE, 0)];
  const afterMs = epochsMs[Math.min(indexAtOrAfter(epochsMs, endMs) + LEAST_EPOCHS_BESIDE, epochsMs.length - 1)];
  const fromMs = middleMs - zoom * Math.max(halfMs, middleMs - beforeMs);
  const toMs = middleMs + zoom * Math.max(halfMs, afterMs - middleMs);
  return spanAround(station, (fromMs + toMs) / 2, toMs - fromMs);
}

/** The events that show in a station's series: its own, and those of the reference. */
export function eventsShownAt<One extends ReviewedEvent>(station: string, events: readonly One[]): One[] {
  return events.filter(({ event }) => event.station === station || event.kind === 'reference');
}
