// Where to look to see an event.
import type { StationEntry } from '../calls/workspace';
import { type Span, spanAround } from '../chart/span';
import type { StationEvent } from '../detection/result';
import type { ReviewedEvent } from '../notebook/reviews';

/** In sampling intervals. */
const LEAST_WIDTH = 120;

/** The event's own station. The reference shows its motion only in the others, the opposite way. */
export function stationShowing(event: StationEvent, stations: readonly StationEntry[]): StationEntry {
  const own = stations.find(({ id }) => id === event.station);
  if (own && event.kind !== 'reference') return own;
  const onsetMs = Date.parse(event.onset);
  const others = stations.filter((station) => station !== own);
  return others.find(({ firstMs, lastMs }) => firstMs < onsetMs && onsetMs <= lastMs) ?? others[0] ?? stations[0];
}

/** The event from onset to end, with as much again on either side. */
export function closeUpSpan({ onset, end }: StationEvent, station: StationEntry, zoom = 1): Span {
  const [onsetMs, endMs] = [Date.parse(onset), Date.parse(end ?? onset)];
  const widthMs = Math.max(LEAST_WIDTH * station.intervalMs, 3 * (endMs - onsetMs));
  return spanAround(station, (onsetMs + endMs) / 2, zoom * widthMs);
}

/** The events that show in a station's series: its own, and those of the reference. */
export function eventsShownAt(station: string, events: readonly ReviewedEvent[]): ReviewedEvent[] {
  return events.filter(({ event }) => event.station === station || event.kind === 'reference');
}
