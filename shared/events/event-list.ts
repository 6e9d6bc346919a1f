// Choosing, ordering and exporting the events of a network.
import type { StationEvent } from '../detection/result';
import { HOUR_MS } from '../geodesy/time';
import type { Review } from '../notebook/entries';
import type { MatchedReviews, ReviewedEvent } from '../notebook/reviews';
import { timeText } from '../wording';

export interface EventFilter {
  /** Words that must all be in the station, the onset, the cause or the note. */
  readonly text: string;
  readonly kind: StationEvent['kind'] | 'all';
  readonly status: Review['status'] | 'all';
  /** In horizontal distance or in height. */
  readonly leastSizeMm: number;
}

export const NO_FILTER: EventFilter = { text: '', kind: 'all', status: 'all', leastSizeMm: 0 };

const magnitude = (sizeMm: number | null): number | null => (sizeMm === null ? null : Math.abs(sizeMm));

/** Null goes last, whichever the direction. */
const SORT_KEYS = {
  station: ({ event }) => event.station,
  onset: ({ event }) => Date.parse(event.onset),
  kind: ({ kind }) => kind,
  north: ({ event }) => magnitude(event.size.north),
  east: ({ event }) => magnitude(event.size.east),
  up: ({ event }) => magnitude(event.size.up),
  horizontal: ({ event }) => horizontalMm(event),
  pValue: ({ event }) => event.pValue,
  cause: ({ event }) => event.cause?.description ?? null,
  status: ({ status }) => status,
  note: ({ review }) => review?.note || null,
} satisfies Record<string, (reviewed: ReviewedEvent) => string | number | null>;

export interface EventOrder {
  readonly key: keyof typeof SORT_KEYS;
  readonly isDescending: boolean;
}

export function horizontalMm({ size: { north, east } }: StationEvent): number | null {
  return north === null && east === null ? null : Math.hypot(north ?? 0, east ?? 0);
}

export function largestSizeMm(event: StationEvent): number {
  return Math.max(horizontalMm(event) ?? 0, magnitude(event.size.up) ?? 0);
}

export function filterEvents(events: readonly ReviewedEvent[], filter: EventFilter): ReviewedEvent[] {
  const words = filter.text.toLowerCase().split(/\s+/).filter(Boolean);
  const hasWords = ({ event, review }: ReviewedEvent): boolean => {
    const text =
      `${event.station} ${timeText(event.onset)} ${event.cause?.description ?? ''} ${review?.note ?? ''}`.toLowerCase();
    return words.every((word) => text.includes(word));
  };
  return events.filter(
    (one) =>
      (filter.kind === 'all' || one.kind === filter.kind) &&
      (filter.status === 'all' || one.status === filter.status) &&
      largestSizeMm(one.event) >= filter.leastSizeMm &&
      (words.length === 0 || hasWords(one)),
  );
}

/** Equals keep their order, which in a result is by station and then by time. */
export function sortEvents(events: readonly ReviewedEvent[], { key, isDescending }: EventOrder): ReviewedEvent[] {
  const { compare } = new Intl.Collator('en', { numeric: true });
  return events
    .map((one) => ({ one, value: SORT_KEYS[key](one) }))
    .sort(({ value: a }, { value: b }) => {
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      const order = typeof a === 'number' && typeof b === 'number' ? a - b : compare(String(a), String(b));
      return isDescending ? -order : order;
    })
    .map(({ one }) => one);
}

type Row = Record<string, string | number | boolean | null>;

/** One row an event, then one for each review without an event. Scripts rely on these keys. */
export function eventRows({ events, lost }: MatchedReviews): Row[] {
  return [
    ...events.map(({ event, review }) => rowOf(event.station, event, review, event)),
    ...lost.map((review) => rowOf(review.station, review.event, review)),
  ];
}

function rowOf(
  station: string,
  { onset, kind, size }: Review['event'],
  review: Review | null,
  found?: StationEvent,
): Row {
  const { sigma, alarm, evidence } = found ?? {};
  const row = {
    station,
    onset,
    end: found?.end,
    kind: review?.kind ?? kind,
    detectedKind: kind,
    northMm: size.north,
    eastMm: size.east,
    upMm: size.up,
    northSigmaMm: sigma?.north,
    eastSigmaMm: sigma?.east,
    upSigmaMm: sigma?.up,
    pValue: found?.pValue,
    alarmAt: alarm?.at,
    alarmDelayHours: alarm && (Date.parse(alarm.at) - Date.parse(onset)) / HOUR_MS,
    persistence: evidence?.persistence,
    abruptness: evidence?.abruptness,
    localNoise: evidence?.localNoise,
    recurrences: evidence?.recurrences,
    neighboursObserved: evidence?.neighbours?.observed,
    neighboursMoved: evidence?.neighbours?.moved,
    given: evidence?.given,
    explanation: found?.explanation,
    status: review?.status ?? 'open',
    note: review?.note ?? '',
    reviewedAt: review?.reviewedAt,
    found: found !== undefined,
    cause: found?.cause?.description,
  };
  return Object.fromEntries(Object.entries(row).map(([key, value]) => [key, value ?? null]));
}
