// The steps that another program should fit to a series, and the times that tell it so.
import { sessionStartMs } from '../../export/breaks';
import { DAY_MS } from '../../geodesy/time';
import { isJump, type ReviewedEvent } from '../../notebook/reviews';
import { samplingIntervalDays } from '../../series/sampling';
import { indexAtOrAfter, type Series } from '../../series/series';

export interface Offset {
  /** Of the first epoch at the new position. Never the series' first. */
  readonly index: number;
  /** The time that a file or a catalogue declares for it. */
  readonly declaredMs?: number;
}

/** More than the rounding of a written time, and than the 0.00001 day within which Hector takes two for the same. */
const CLEARANCE_MS = 1000;

/**
 * In time order, and one between two epochs at most: the offsets declared with no cause, the changes of frame or
 * processing, and the jumps among `events`. A jump of the reference shows in every station that was solved against it.
 */
export function offsetsOf(series: Series, events: readonly ReviewedEvent[]): Offset[] {
  const { station, epochsMs, history = [], processingChanges = [] } = series;
  const jumps = events.filter((one) => isJump(one) && (one.event.station === station || one.kind === 'reference'));
  const onsetsMs = [
    ...jumps.map(({ event }) => Date.parse(event.onset)),
    ...processingChanges.map((one) => one.epochMs),
  ];
  const declared = history.flatMap(({ kind, atMs, isDayOnly }): Offset | [] => {
    if (kind !== 'offset') return [];
    if (isDayOnly) return { index: indexAtOrAfter(epochsMs, atMs - DAY_MS / 2) };
    return { index: indexAtOrAfter(epochsMs, atMs), declaredMs: atMs };
  });
  const all = [...onsetsMs.map((onsetMs) => ({ index: indexAtOrAfter(epochsMs, onsetMs) })), ...declared];
  const inside = all.filter(({ index }) => index > 0 && index < epochsMs.length);
  return [...new Map(inside.map((offset) => [offset.index, offset])).values()].sort((a, b) => a.index - b.index);
}

/**
 * A time for each that lies clear between its two epochs as they are written, so that it does not matter whether a
 * reader compares with < or ≤. It is the declared time, or else the start of the first session at the new position.
 */
export function offsetTimesMs(offsets: readonly Offset[], epochsMs: Float64Array): number[] {
  if (offsets.length === 0) return [];
  const intervalMs = samplingIntervalDays(epochsMs) * DAY_MS;
  return offsets.map(({ index, declaredMs = Number.NaN }) => {
    const [beforeMs, afterMs] = [epochsMs[index - 1], epochsMs[index]];
    const isClear = (atMs: number): boolean => atMs >= beforeMs + CLEARANCE_MS && atMs <= afterMs - CLEARANCE_MS;
    return [declaredMs, sessionStartMs(afterMs, { intervalMs })].find(isClear) ?? (beforeMs + afterMs) / 2;
  });
}
