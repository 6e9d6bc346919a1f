import { DAY_MS, HOUR_MS, JULIAN_YEAR_MS, toIso } from '../geodesy/time';
import type { Span } from './span';

const MONTH_MS = JULIAN_YEAR_MS / 12;
const EVEN_STEPS_MS = [
  ...[1, 5, 15, 30, 60, 120, 300, 900, 1800].map((seconds) => 1000 * seconds),
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR_MS),
  ...[1, 2, 5, 10, 15].map((days) => days * DAY_MS),
];
const MONTH_STEPS = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600];

export interface TimeTicks {
  readonly epochsMs: number[];
  label(epochMs: number): string;
}

/** Evenly spaced ticks at round UTC times, each with its whole date. ECharts' own restart at every month. */
export function timeTicks({ fromMs, toMs }: Span, widthPixels: number): TimeTicks {
  const msPerPixel = (toMs - fromMs) / widthPixels;
  const cutTo = (characters: number) => (epochMs: number) => toIso(epochMs).slice(0, characters).replace('T', ' ');
  const multiples = (from: number, to: number, step: number): number[] =>
    Array.from(
      { length: Math.floor(to / step) - Math.floor(from / step) + 1 },
      (_, k) => (Math.floor(from / step) + k) * step,
    );
  const inSpan = (epochMs: number): boolean => epochMs >= fromMs && epochMs <= toMs;

  const stepMs = EVEN_STEPS_MS.find((step) => step >= (step < DAY_MS ? 130 : 90) * msPerPixel);
  if (stepMs) {
    const characters = stepMs >= DAY_MS ? 10 : stepMs >= 60_000 ? 16 : 19;
    return { epochsMs: multiples(fromMs, toMs, stepMs).filter(inSpan), label: cutTo(characters) };
  }
  const months = MONTH_STEPS.find((step) => step * MONTH_MS >= (step < 12 ? 70 : 45) * msPerPixel) ?? 1200;
  const monthOf = (epochMs: number): number =>
    12 * new Date(epochMs).getUTCFullYear() + new Date(epochMs).getUTCMonth();
  const starts = multiples(monthOf(fromMs), monthOf(toMs), months).map((month) =>
    Date.UTC(Math.floor(month / 12), month % 12),
  );
  return { epochsMs: starts.filter(inSpan), label: cutTo(months < 12 ? 7 : 4) };
}
