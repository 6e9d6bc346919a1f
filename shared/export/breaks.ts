// What the reviews say of a station's history: where it jumped, and when its positions are of no use.
import type { StationEntry } from '../calls/workspace';
import { COMPONENTS } from '../geodesy/local-frame';
import { MINUTE_MS } from '../geodesy/time';
import type { Exclusion, Review } from '../notebook/entries';
import { isJump, type ReviewedEvent } from '../notebook/reviews';
import { timeText } from '../wording';
import type { ExportRequest } from './request';

export interface Break {
  /** The start of the first session at the new position. */
  readonly atMs: number;
  /** The reviewer's note, or else the size. */
  readonly cause: string;
}

/** The end is the start of the first good session. */
export interface BadSpan {
  readonly startMs: number;
  readonly endMs: number;
  readonly cause: string;
}

export type Sampling = Pick<StationEntry, 'intervalMs'>;

export function isChosen({ status }: Pick<ReviewedEvent, 'status'>, jumps: ExportRequest['jumps']): boolean {
  return jumps === 'confirmed' ? status === 'confirmed' : status !== 'rejected';
}

/** For the confirmed reviews at these stations that no event answers to. */
export function warningsOfLost(lost: readonly Review[], stations: readonly Pick<StationEntry, 'id'>[]): string[] {
  return lost
    .filter(({ station, status }) => status === 'confirmed' && stations.some(({ id }) => id === station))
    .map(
      ({ station, event }) =>
        `left out, as it is no longer found: the confirmed event at ${station} on ${timeText(event.onset)}`,
    );
}

/** In time order. */
export function breaksOf(events: readonly ReviewedEvent[], sampling: Sampling): Break[] {
  const causes = new Map(events.filter(isJump).map((one) => [sessionStartMs(one.event.onset, sampling), causeOf(one)]));
  return [...causes].map(([atMs, cause]) => ({ atMs, cause })).sort((a, b) => a.atMs - b.atMs);
}

/** Excursions that have ended, and the ranges that a person left out. */
export function badSpansOf(
  events: readonly ReviewedEvent[],
  leftOut: readonly Exclusion[],
  sampling: Sampling,
): BadSpan[] {
  const excursions = events.flatMap((one) => {
    const { onset, end } = one.event;
    if (one.kind !== 'excursion' || end === null) return [];
    return { startMs: sessionStartMs(onset, sampling), endMs: sessionStartMs(end, sampling), cause: causeOf(one) };
  });
  const ranges = leftOut.map(({ from, to }) => ({
    startMs: sessionStartMs(from, sampling),
    endMs: sessionStartMs(to, sampling) + sampling.intervalMs,
    cause: 'left out',
  }));
  return [...excursions, ...ranges].sort((a, b) => a.startMs - b.startMs);
}

/** An epoch is the middle of a session. That of a day's observations, 11:59:45, still gives midnight. */
export function sessionStartMs(epoch: string | number, { intervalMs }: Sampling): number {
  const unitMs = intervalMs >= 10 * MINUTE_MS ? MINUTE_MS : 1000;
  return unitMs * Math.round(((typeof epoch === 'string' ? Date.parse(epoch) : epoch) - intervalMs / 2) / unitMs);
}

function causeOf({ event: { size }, review }: ReviewedEvent): string {
  const sizes = COMPONENTS.flatMap((component) => {
    const sizeMm = size[component];
    return sizeMm === null
      ? []
      : `${component[0].toUpperCase()}${sizeMm < 0 ? '' : '+'}${sizeMm.toFixed(Math.abs(sizeMm) < 100 ? 1 : 0)}`;
  });
  return review?.note.trim() || `${sizes.join(' ')} mm`;
}
