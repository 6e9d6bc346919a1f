// Which of a station's logged changes lie at an event, and which of them most likely made it.
import { chiSquareOf, type FoundEvent, lengthOf } from '../detection/findings';
import { DAY_MS, toIso } from '../geodesy/time';
import { indexAtOrAfter } from '../series/series';
import { count, timeText } from '../wording';
import { type Change, dayOf, isVisit } from './changes';
import type { Sampling } from './expected';
import { expectedShiftMm } from './weight';
import { changeText } from './wording';

/** An onset may be off by this many epochs over the event's χ², up to a limit. */
const ONSET_DOUBT = 200;
const MOST_EPOCHS_OFF = 5;
/** A visit may be logged so many sampling intervals off, within these limits. */
const LOG_OFF = { intervals: 3, leastMs: DAY_MS, mostMs: 3 * DAY_MS };
/** A change that misses the onset by one interval, or for a visit by one day, keeps this share of its weight. */
const NEAR_SHARE = 0.25;
/** Unlogged causes are worth this much in each interval before an onset, up to a limit that an antenna always passes. */
const UNLOGGED = { perInterval: 0.002, most: 0.1 };
/** Visits and earthquakes make jumps, so for any other kind of event it takes this much. */
const LEAST_UNLESS_JUMP = 0.05;
/** An earthquake explains a shift of up to so many times what its magnitude and distance suggest. */
const MOST_SHIFT_RATIO = 30;

/** The time in which an event must have begun, were its onset exact. */
interface Onset {
  readonly fromMs: number;
  readonly toMs: number;
  readonly beforeMs: number;
}

function onsetOf({ onsetMs }: FoundEvent, { epochsMs, sessionMs }: Sampling): Onset {
  const beforeMs = epochsMs[indexAtOrAfter(epochsMs, onsetMs) - 1] ?? onsetMs - sessionMs;
  return { fromMs: beforeMs - sessionMs / 2, toMs: onsetMs + sessionMs / 2, beforeMs };
}

/** 1 for a change at the onset or in the gap before it, less for one nearby, and 0 for one out of reach. */
export function nearnessOf(change: Change, event: FoundEvent, sampling: Sampling): number {
  const { sessionMs } = sampling;
  const { fromMs, toMs } = onsetOf(event, sampling);
  const apartMs = Math.max(change.fromMs - toMs, fromMs - change.toMs);
  if (apartMs < 0) return 1;
  const epochsOff = Math.min(Math.floor(ONSET_DOUBT / chiSquareOf(event.sizeMm)), MOST_EPOCHS_OFF);
  const { intervals, leastMs, mostMs } = LOG_OFF;
  const logOffMs = isVisit(change.kind) ? Math.min(Math.max(intervals * sessionMs, leastMs), mostMs) : 0;
  if (apartMs >= Math.max(epochsOff * sessionMs, logOffMs)) return 0;
  return NEAR_SHARE / (1 + apartMs / (isVisit(change.kind) ? Math.max(sessionMs, DAY_MS) : sessionMs));
}

/** Null when something that nobody logged is as likely. */
export function likeliestCause(changes: readonly Change[], event: FoundEvent, sampling: Sampling): Change | null {
  const intervals = (event.onsetMs - onsetOf(event, sampling).beforeMs) / sampling.sessionMs;
  const unlogged = Math.min(UNLOGGED.perInterval * Math.max(intervals, 1), UNLOGGED.most);
  const isJump = event.kind === 'jump' || event.kind === 'reference';
  const least = isJump ? unlogged : Math.max(unlogged, LEAST_UNLESS_JUMP);
  const apartMs = ({ atMs }: Change): number => Math.abs(atMs - event.onsetMs);
  const [best] = changes
    .map((change) => ({ change, score: scoreOf(change, event, sampling) }))
    .filter(({ score }) => score >= least)
    .sort((a, b) => b.score - a.score || apartMs(a.change) - apartMs(b.change));
  return best?.change ?? null;
}

function scoreOf(change: Change, event: FoundEvent, sampling: Sampling): number {
  const nearness = nearnessOf(change, event, sampling);
  if (nearness === 0) return 0;
  const expectedMm = expectedShiftMm(change.entries[0]) ?? Infinity;
  return nearness * change.weight * Math.min((MOST_SHIFT_RATIO * expectedMm) / lengthOf(event.sizeMm), 1) ** 2;
}

/** Such as "antenna changed that day, from A to B". */
export function causeText(change: Change, event: FoundEvent, sampling: Sampling): string {
  const days = dayOf(change.atMs) - dayOf(event.onsetMs);
  const isInGap = days < -1 && change.atMs > onsetOf(event, sampling).beforeMs + sampling.sessionMs / 2;
  if (isInGap) return changeText(change, `on ${toIso(change.atMs).slice(0, 10)}, in the gap before`);
  const apart = Math.abs(days) === 1 ? 'the day' : count(Math.abs(days), 'day');
  const day = days === 0 ? 'that day' : `${apart} ${days < 0 ? 'before' : 'after'}`;
  const hasHours = !change.isDayOnly && sampling.sessionMs < DAY_MS / 2;
  return changeText(change, hasHours ? `${day} at ${timeText(change.atMs).slice(11, 16)}` : day);
}
