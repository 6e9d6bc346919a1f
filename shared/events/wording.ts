// Events, reviews and edits in the words of the Events view and the report.
import { DAY_MS, HOUR_MS } from '../geodesy/time';
import type { Exclusion, GivenStep, Review } from '../notebook/entries';
import { timeText } from '../wording';

const UNITS = [
  ['d', DAY_MS],
  ['h', HOUR_MS],
  ['min', 60_000],
] as const;

export function durationText(durationMs: number): string {
  const [unit, unitMs] = UNITS.find(([, lengthMs]) => durationMs >= lengthMs) ?? ['s', 1000];
  return `${Number((durationMs / unitMs).toFixed(1))} ${unit}`;
}

export function signedText(value: number): string {
  const rounded = Number(value.toFixed(1));
  return `${rounded > 0 ? '+' : ''}${rounded.toFixed(1)}`;
}

export function editText(edit: GivenStep | Exclusion): string {
  if (edit.type === 'exclusion') return `Epochs from ${timeText(edit.from)} to ${timeText(edit.to)} left out`;
  return `Step at ${timeText(edit.onset)}${edit.movedFrom ? `, moved from ${timeText(edit.movedFrom)}` : ''}`;
}

/** What a review says, and of which event, when that event is not at hand. */
export function lostReviewText({ event, status, kind }: Review): string {
  const sizes = Object.values(event.size).map((sizeMm) => (sizeMm === null ? '-' : signedText(sizeMm)));
  return `${timeText(event.onset)}, ${event.kind} of ${sizes.join(' / ')} mm: ${status}${kind ? `, reclassified as ${kind}` : ''}`;
}
