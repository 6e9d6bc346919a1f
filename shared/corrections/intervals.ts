import { gpsToUtc, utcToGps } from '../geodesy/gps-time';
import { DAY_MS, fromGpsWeek, WEEK_MS } from '../geodesy/time';
import { processingChangesOf } from '../history/processing';
import type { Series } from '../series/series';
import type { Average } from './corrections';

/** The rows from `start` up to but excluding `end`, and the epoch that their mean is given. */
export interface Interval {
  readonly start: number;
  readonly end: number;
  readonly middleMs: number;
}

/**
 * The GPS days or weeks that hold epochs. A change of processing cuts one in two: the part that holds the middle
 * keeps it, and the other takes its own.
 */
export function intervalsOf(series: Series, average: Average): Interval[] {
  const { epochsMs } = series;
  const lengthMs = average === 'daily' ? DAY_MS : WEEK_MS;
  const zeroMs = fromGpsWeek(0, 0);
  const cutsMs = [-Infinity, ...processingChangesOf(series).map(({ epochMs }) => epochMs), Infinity];
  const intervals: Interval[] = [];
  for (let start = 0, cut = 0; start < epochsMs.length; ) {
    const firstMs = epochsMs[start];
    // A kinematic day in UTC begins some seconds before midnight, and they are no day of their own.
    const openMs = zeroMs + Math.floor((utcToGps(firstMs) - zeroMs) / lengthMs) * lengthMs;
    while (cutsMs[cut] <= firstMs) cut++;
    const fromMs = Math.max(Math.min(openMs, firstMs), cutsMs[cut - 1]);
    const toMs = Math.min(gpsToUtc(openMs + lengthMs), cutsMs[cut]);
    let end = start + 1;
    while (end < epochsMs.length && epochsMs[end] < toMs) end++;
    const middleMs = openMs + lengthMs / 2;
    const holdsMiddle = fromMs <= middleMs && middleMs < toMs;
    const ownMs = (fromMs + Math.min(openMs + lengthMs, cutsMs[cut])) / 2;
    intervals.push({ start, end, middleMs: holdsMiddle ? middleMs : Math.floor(ownMs) });
    start = end;
  }
  return intervals;
}
