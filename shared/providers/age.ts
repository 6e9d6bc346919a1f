import { DAY_MS, HOUR_MS, MINUTE_MS } from '../geodesy/time';
import { count } from '../wording';

/** Such as "3 hours ago". */
export function agoText(ageMs: number): string {
  if (ageMs < MINUTE_MS) return 'just now';
  if (ageMs < HOUR_MS) return `${count(Math.floor(ageMs / MINUTE_MS), 'minute')} ago`;
  if (ageMs < 2 * DAY_MS) return `${count(Math.floor(ageMs / HOUR_MS), 'hour')} ago`;
  return `${count(Math.floor(ageMs / DAY_MS), 'day')} ago`;
}
