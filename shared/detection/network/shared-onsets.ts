// An earthquake moves many stations at one moment. Where some show it plainly, the rest need less evidence.
import { DAY_MS } from '../../geodesy/time';
import { indexAtOrAfter } from '../../series/series';
import { poissonTail } from '../../statistics/distributions';
import { stepSizeAt } from '../archive/step-sizes';
import { chiSquareOf } from '../findings';
import type { Survey } from './survey';

/** Steps this many sampling intervals apart, or fewer, may be one: a session that holds a change is ambiguous. */
const SAME_ONSET_INTERVALS = 1;
/** The chance that unrelated steps would join a given one, below which they are taken to be related. */
const COINCIDENCE = 0.05;
/** Rain makes small steps at many stations too. An earthquake is plain at one of them at least. */
const PLAIN_STRENGTH = 2;
/** One station's plain step does not decide the epoch alone. */
const MOST_CHI_SQUARE = 60;

/** The epochs at which more stations have a step than chance would give. */
export function sharedOnsetsMs(surveys: readonly Survey[]): number[] {
  const steps = surveys
    .flatMap((survey) =>
      survey.jumps
        .filter(({ index }) => !followsGap(survey, index))
        .map(({ index, strength }) => ({ survey, strength, epochMs: survey.epochsMs[index] })),
    )
    .sort((a, b) => a.epochMs - b.epochMs);
  const stepsPerEpoch = steps.length / surveys.reduce((sum, { epochsMs }) => sum + epochsMs.length, 0);
  const byChance = (2 * SAME_ONSET_INTERVALS + 1) * (surveys.length - 1) * stepsPerEpoch;

  const onsetsMs: number[] = [];
  for (let first = 0; first < steps.length; ) {
    const untilMs = steps[first].epochMs + (SAME_ONSET_INTERVALS + 0.5) * steps[first].survey.intervalDays * DAY_MS;
    let end = first;
    while (end < steps.length && steps[end].epochMs < untilMs) end++;
    const together = steps.slice(first, end);
    const isShared =
      together.some(({ strength }) => strength > PLAIN_STRENGTH) &&
      poissonTail(together.length - 1, byChance) < COINCIDENCE;
    if (isShared) {
      // Small steps are placed less well, and those just after belong to the same moment.
      while (end < steps.length && steps[end].epochMs < untilMs + 3 * steps[first].survey.intervalDays * DAY_MS) end++;
      onsetsMs.push(likeliest(steps.slice(first, end)));
    }
    first = isShared ? end : first + 1;
  }
  return onsetsMs;
}

function likeliest(steps: readonly { survey: Survey; epochMs: number }[]): number {
  const supportAt = (epochMs: number): number =>
    steps.reduce((sum, { survey }) => {
      const index = indexOfOnset(survey, epochMs);
      return sum + (index < 0 ? 0 : Math.log1p(chiSquareOf(stepSizeAt(survey.components, index)) / MOST_CHI_SQUARE));
    }, 0);
  return [...new Set(steps.map(({ epochMs }) => epochMs))].reduce((a, b) => (supportAt(b) > supportAt(a) ? b : a));
}

/** A step after a gap could have come at any time in it. */
function followsGap({ epochsMs, intervalDays }: Survey, index: number): boolean {
  return epochsMs[index] - epochsMs[index - 1] > (SAME_ONSET_INTERVALS + 1.5) * intervalDays * DAY_MS;
}

/** A station's first epoch at or after a moment; −1 unless it was observed both before and after. */
export function indexOfOnset({ epochsMs }: { readonly epochsMs: Float64Array }, onsetMs: number): number {
  const index = indexAtOrAfter(epochsMs, onsetMs);
  return index > 0 && index < epochsMs.length ? index : -1;
}
