import type { Sessions } from '../series/overlap';
import { type Columns, indexAtOrAfter, positionAt, presentComponents } from '../series/series';
import { median } from '../statistics/robust';
import { type FoundEvent, shareAlong } from './findings';

/** The level before and after is taken from this many sessions on either side. */
const REACH_SESSIONS = 2.5;

/**
 * Places a step that was found in every n-th session among all of them. A session takes in as much of the step as
 * came before its end, so the epoch at the middle of that ramp is the onset.
 */
export function onsetAmongAllSessions(series: Columns, sessions: Sessions, { onsetMs, sizeMm }: FoundEvent): number {
  const { epochsMs } = series;
  const sessionMs = sessions.epochs * sessions.intervalMs;
  const components = presentComponents(series);
  const [start, end] = [-1, 1].map((side) => indexAtOrAfter(epochsMs, onsetMs + side * REACH_SESSIONS * sessionMs));
  const nearMs = [...epochsMs.subarray(start, end)];
  const shares = nearMs.map((_, k) => {
    const position = positionAt(series, start + k);
    return shareAlong(
      components.map((component) => position[component]),
      sizeMm,
    );
  });
  const misfitOf = (middleMs: number): number => {
    const left = shares.map((share, k) => share - Math.max(0, Math.min((nearMs[k] - middleMs) / sessionMs + 0.5, 1)));
    const level = median(left);
    return left.reduce((sum, value) => sum + (Math.abs(value - level) || 0), 0);
  };
  const candidates = nearMs.filter((epochMs) => Math.abs(epochMs - onsetMs) <= sessionMs);
  return candidates.reduce((a, b) => (misfitOf(b) < misfitOf(a) ? b : a), onsetMs);
}
