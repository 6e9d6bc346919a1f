// At a calibration, what the live tests released gives way to what the archive search finds with hindsight.
import type { StepSearch } from '../archive/search';
import { isRamp, type Step } from '../archive/step';
import { spreadOverComponents } from '../findings';
import type { Release } from './live-state';
import { CANDIDATE_EPOCHS } from './step-test';

/** Two onsets this close are one step, found twice. */
export const SAME_STEP_EPOCHS = 6;
/** A ramp that seems to have stopped less than this share of its length ago may well go on. */
const GOING_ON_SHARE = 0.25;

export function processingRelease(onsetMs: number): Release {
  const sizeMm = spreadOverComponents({ value: [], sigma: [] }, []);
  return { kind: 'processing', onsetMs, endMs: onsetMs, sizeMm, isOwn: true };
}

export function mergeReleases(search: StepSearch, given: readonly Release[]): Release[] {
  const { epochsMs, length, components } = search.fit;
  const timeAt = (index: number): number => epochsMs[Math.max(0, Math.min(index, length - 1))];
  const isGoingOn = ({ index, end }: Step): boolean => length - 1 - end < GOING_ON_SHARE * (end - index);
  const covers = (step: Step, { onsetMs }: Release): boolean => {
    const reach = isRamp(step) ? CANDIDATE_EPOCHS : SAME_STEP_EPOCHS;
    return onsetMs >= timeAt(step.index - reach) && onsetMs <= timeAt(step.end + reach);
  };
  const recent = given.filter(({ endMs }) => endMs >= timeAt(length - 2 * CANDIDATE_EPOCHS));

  // A change that has had no alarm is left out for as long as the tests can still raise one.
  const found = search.steps.filter((step) => {
    if (search.isGiven(step)) return false;
    const isOver = step.end <= length - CANDIDATE_EPOCHS && !isGoingOn(step);
    if (isRamp(step)) return isOver || given.some((release) => covers(step, release));
    return isOver && !recent.some((release) => covers(step, release));
  });
  const isUnconfirmedDrift = (release: Release): boolean =>
    release.kind === 'drift' && !found.some((step) => isRamp(step) && covers(step, release));
  const kept = given.filter(
    (release) =>
      release.onsetMs > epochsMs[0] &&
      (release.kind === 'processing' || recent.includes(release) || isUnconfirmedDrift(release)),
  );

  const present = components.map(({ component }) => component);
  const releaseOf = (step: Step): Release => ({
    kind: !isRamp(step) ? 'step' : isGoingOn(step) ? 'drift' : 'ramp',
    onsetMs: timeAt(isRamp(step) ? step.index - 1 : step.index),
    endMs: timeAt(step.end),
    sizeMm: spreadOverComponents(search.sizeOf(step), present),
    isOwn: true,
  });
  return [...found.map(releaseOf), ...kept];
}
