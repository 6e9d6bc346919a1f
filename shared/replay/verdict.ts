// What the detector made of one epoch.
import { OUTLIER_INFLATION } from '../detection/outliers';
import type { StationEvent } from '../detection/result';
import { toIso } from '../geodesy/time';
import { numberText, timeText } from '../wording';

export interface EpochTest {
  readonly name: string;
  /** Null where the test was not made. */
  readonly statistic: number | null;
  readonly threshold: number | null;
}

export interface Verdict {
  readonly kind: 'quiet' | 'outlier' | 'rejected' | 'onset' | 'alarm' | 'unfiltered';
  readonly text: string;
}

/** `inflation` is null at an epoch that was not filtered, which has no verdict unless an event marks it. */
export function verdictAt(
  epochMs: number,
  inflation: number | null,
  tests: readonly EpochTest[],
  events: readonly StationEvent[],
): Verdict | null {
  const epoch = toIso(epochMs);
  const raised = events.find(({ alarm }) => alarm?.at === epoch);
  if (raised?.alarm) {
    const whose =
      raised.alarm.kind === 'reference' ? `a jump of the reference ${raised.station}` : `a ${raised.alarm.kind}`;
    return { kind: 'alarm', text: `Alarm: ${whose}. With hindsight: ${raised.explanation}` };
  }
  const begun = events.find(({ onset, alarm }) => !alarm && onset === epoch);
  if (begun) return { kind: 'onset', text: `Onset at ${timeText(epoch)}. ${begun.explanation}` };
  if (inflation === null) return null;
  if (inflation >= OUTLIER_INFLATION) {
    return {
      kind: 'outlier',
      text: `Outlier: R was multiplied by ${numberText(inflation)}, so this epoch pulls little.`,
    };
  }
  const over = tests.filter(
    ({ statistic, threshold }) => statistic !== null && threshold !== null && statistic > threshold,
  );
  if (over.length === 0)
    return { kind: 'quiet', text: tests.some(({ statistic }) => statistic !== null) ? 'No change.' : 'Not tested.' };
  return {
    kind: 'rejected',
    text: `Over the threshold (${over.map(({ name }) => name).join(', ')}), but no new event.`,
  };
}
