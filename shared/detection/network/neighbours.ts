import { DAY_MS } from '../../geodesy/time';
import { stepSizeAt } from '../archive/step-sizes';
import { pValueOf } from '../findings';
import type { Evidence } from '../result';
import { indexOfOnset } from './shared-onsets';
import type { Survey } from './survey';

/** A neighbour counts as observed across an onset when it misses no more than this many sampling intervals there. */
const MOST_GAP_INTERVALS = 5;
const MOVED_ALPHA = 0.001;

/** What the other stations did at one onset, each judged alone. */
export function neighboursAt(others: readonly Survey[], onsetMs: number): Evidence['neighbours'] {
  let [observed, moved] = [0, 0];
  for (const survey of others) {
    const { epochsMs, intervalDays } = survey;
    const index = indexOfOnset(survey, onsetMs);
    if (index < 0 || epochsMs[index] - epochsMs[index - 1] > MOST_GAP_INTERVALS * intervalDays * DAY_MS) continue;
    observed++;
    if (pValueOf(stepSizeAt(survey.components, index)) < MOVED_ALPHA) moved++;
  }
  return observed > 0 ? { observed, moved } : null;
}
