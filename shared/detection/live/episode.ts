// One happening may take several steps and drifts to follow. Only the first of them raises an alarm.
import { returnTimeMs } from '../archive/episodes';
import { chiSquareOf, lengthOf, type Measured, shareAlong } from '../findings';
import type { Episode, Release } from './live-state';
import { CANDIDATE_EPOCHS } from './step-test';

/** The station is back when less than this share of an alarm's size is left. Sizes at an alarm are rough. */
const RETURNED_SHARE = 0.7;
/** A drift that sets in this soon after a change goes on from it, and a step against a gradual one slows it down. */
const RECENT_INTERVALS = 120;
/** A step this soon after another only mends its size. */
const MENDING_INTERVALS = 3;
/** A step that took this long to show is no plain one. */
const SLOW_INTERVALS = 6;
/** A step this many times as large as the whole episode is news in any case. */
const NEWS_RATIO = 3;

/** What becomes of the open episode after a change, and whether that change is news. */
export function followEpisode(
  open: Episode | null,
  change: Release,
  intervalMs: number,
): { episode: Episode | null; isNews: boolean } {
  const { kind, onsetMs, endMs, sizeMm } = change;
  if (open && isReturn(open, change, intervalMs)) return { episode: null, isNews: false };
  if (!open || !isPartOf(open, change, intervalMs)) {
    return { episode: { onsetMs, lastMs: endMs, sizeMm, isGradual: kind === 'drift' }, isNews: true };
  }
  const further = goesOn(open, change) ? { sizeMm: sumOf(open.sizeMm, sizeMm), isGradual: true } : {};
  return { episode: { ...open, lastMs: endMs, ...further }, isNews: false };
}

function goesOn(open: Episode, { sizeMm }: Release): boolean {
  return shareAlong(sizeMm.value, open.sizeMm) > 0;
}

function isReturn(open: Episode, { kind, onsetMs, sizeMm }: Release, intervalMs: number): boolean {
  if (kind !== 'step' || open.isGradual || onsetMs - open.onsetMs > returnTimeMs(intervalMs)) return false;
  const net = sumOf(open.sizeMm, sizeMm);
  return chiSquareOf(net) < RETURNED_SHARE ** 2 * chiSquareOf({ value: open.sizeMm.value, sigma: net.sigma });
}

function isPartOf(open: Episode, change: Release, intervalMs: number): boolean {
  const quietIntervals = (change.onsetMs - open.lastMs) / intervalMs;
  const isRecent = quietIntervals <= RECENT_INTERVALS;
  const isSlowing = open.isGradual && !goesOn(open, change);
  if (change.kind === 'drift') return isRecent || isSlowing;

  const ratio = lengthOf(change.sizeMm) / lengthOf(open.sizeMm);
  const isSlow = change.endMs - change.onsetMs >= SLOW_INTERVALS * intervalMs;
  const isStair = quietIntervals <= CANDIDATE_EPOCHS && (open.isGradual || (isSlow && goesOn(open, change)));
  if (quietIntervals <= MENDING_INTERVALS || isStair) return ratio < NEWS_RATIO;
  return isRecent && isSlowing && ratio < 1;
}

function sumOf(a: Measured, b: Measured): Measured {
  return {
    value: a.value.map((valueMm, c) => valueMm + b.value[c]),
    sigma: a.sigma.map((sigmaMm, c) => Math.max(sigmaMm, b.sigma[c])),
  };
}
