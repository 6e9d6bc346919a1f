// One happening may take several steps and drifts to follow. Only the first of them raises an alarm.
import { returnTimeMs } from '../archive/episodes';
import { chiSquareOf, lengthOf, type Measured, shareAlong } from '../findings';
import type { Episode, Release } from './live-state';
import { CANDIDATE_EPOCHS } from './step-test';

/** The station is back when less than this share of an alarm's size is left. Sizes at an alarm are rough. */
const RETURNED_SHARE = 0.7;
/** A drift that sets in this soon after a change goes on from it. */
const SAME_DRIFT_INTERVALS = 120;
/** A step this soon after another only mends its size, unless it is this many times as large. */
const MENDING_INTERVALS = 3;
const MENDING_RATIO = 3;
/** A step that took this long to show is no plain one. */
const SLOW_INTERVALS = 6;

/** What becomes of the open episode after a change, and whether that change is news. */
export function followEpisode(
  open: Episode | null,
  change: Release,
  intervalMs: number,
): { episode: Episode | null; isNews: boolean } {
  const { kind, onsetMs, endMs, sizeMm } = change;
  const fresh = { episode: { onsetMs, lastMs: endMs, sizeMm, isGradual: kind === 'drift' }, isNews: true };
  if (!open) return fresh;
  const quietIntervals = (onsetMs - open.lastMs) / intervalMs;
  const goesOn = shareAlong(sizeMm.value, open.sizeMm) > 0;
  const net = sumOf(open.sizeMm, sizeMm);

  const isRecent = quietIntervals <= SAME_DRIFT_INTERVALS;
  const isBack =
    kind === 'step' &&
    onsetMs - open.onsetMs <= returnTimeMs(intervalMs) &&
    chiSquareOf(net) < RETURNED_SHARE ** 2 * chiSquareOf({ value: open.sizeMm.value, sigma: net.sigma });
  if (isBack && !open.isGradual) return { episode: null, isNews: false };

  // A change against a gradual motion is that motion slowing down.
  const isSlowing = open.isGradual && !goesOn;
  const isMending = quietIntervals <= MENDING_INTERVALS && lengthOf(sizeMm) < MENDING_RATIO * lengthOf(open.sizeMm);
  const isSlow = endMs - onsetMs >= SLOW_INTERVALS * intervalMs;
  const isStair = (open.isGradual || (goesOn && isSlow)) && quietIntervals <= CANDIDATE_EPOCHS;
  const isPart = kind === 'drift' ? isRecent || isSlowing : isMending || isStair || (isRecent && isSlowing);
  if (!isPart) return fresh;
  const episode = {
    onsetMs: open.onsetMs,
    lastMs: endMs,
    sizeMm: goesOn ? net : open.sizeMm,
    isGradual: open.isGradual || goesOn,
  };
  return { episode, isNews: false };
}

function sumOf(a: Measured, b: Measured): Measured {
  return {
    value: a.value.map((valueMm, c) => valueMm + b.value[c]),
    sigma: a.sigma.map((sigmaMm, c) => Math.max(sigmaMm, b.sigma[c])),
  };
}
