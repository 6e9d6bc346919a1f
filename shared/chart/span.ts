import type { StationEntry } from '../calls/workspace';

/** The part of the time axis in view. */
export interface Span {
  readonly fromMs: number;
  readonly toMs: number;
}

/** In sampling intervals. */
const NARROWEST_SPAN = 6;
const AROUND_EVENT = 120;

export function wholeSpan({ firstMs, lastMs, intervalMs }: StationEntry): Span {
  const marginMs = Math.max(intervalMs, 0.005 * (lastMs - firstMs));
  return { fromMs: Math.floor(firstMs - marginMs), toMs: Math.ceil(lastMs + marginMs) };
}

/** A span of this width about an epoch, shifted or cut to stay inside the series. */
export function spanAround(station: StationEntry, middleMs: number, widthMs = AROUND_EVENT * station.intervalMs): Span {
  const whole = wholeSpan(station);
  const width = Math.min(Math.max(widthMs, NARROWEST_SPAN * station.intervalMs), whole.toMs - whole.fromMs);
  const fromMs = Math.min(Math.max(middleMs - width / 2, whole.fromMs), whole.toMs - width);
  return { fromMs: Math.round(fromMs), toMs: Math.round(fromMs + width) };
}

/** Scales a span's width about a moment that keeps its place, and shifts it by a share of that width. */
export function moved(
  station: StationEntry,
  { fromMs, toMs }: Span,
  scale: number,
  shift = 0,
  pivotMs = (fromMs + toMs) / 2,
): Span {
  const widthMs = Math.max(scale * (toMs - fromMs), NARROWEST_SPAN * station.intervalMs);
  const middleMs = pivotMs + (((fromMs + toMs) / 2 - pivotMs) * widthMs) / (toMs - fromMs);
  return spanAround(station, middleMs + shift * (toMs - fromMs), widthMs);
}
