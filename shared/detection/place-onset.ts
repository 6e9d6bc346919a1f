import type { Sessions } from '../series/overlap';
import { type Columns, indexAtOrAfter, positionAt, presentComponents } from '../series/series';
import { median } from '../statistics/robust';
import { type FoundEvent, shareAlong } from './findings';

/** The level before and after is taken from this many of the searched epochs on either side. */
const REACH = 2.5;

/**
 * Places a step among all epochs, when those that were searched lie `searchedEvery` epochs apart. An overlapping session
 * takes in as much of the step as came before its end, so the epoch at the middle of that ramp is the onset.
 */
export function onsetAmongAllEpochs(
  series: Columns,
  sessions: Sessions,
  searchedEvery: number,
  { onsetMs, sizeMm }: FoundEvent,
): number {
  const { epochsMs } = series;
  const [sessionMs, spacingMs] = [sessions.epochs, searchedEvery].map((epochs) => epochs * sessions.intervalMs);
  const shareAfter = (sinceMs: number): number =>
    sessions.epochs > 1 ? Math.max(0, Math.min(sinceMs / sessionMs + 0.5, 1)) : Number(sinceMs >= 0);
  const components = presentComponents(series);
  const [start, end] = [-1, 1].map((side) => indexAtOrAfter(epochsMs, onsetMs + side * REACH * spacingMs));
  const nearMs = [...epochsMs.subarray(start, end)];
  const shares = nearMs.map((_, k) => {
    const position = positionAt(series, start + k);
    return shareAlong(
      components.map((component) => position[component]),
      sizeMm,
    );
  });
  const misfitOf = (middleMs: number): number => {
    const left = shares.map((share, k) => share - shareAfter(nearMs[k] - middleMs));
    const level = median(left);
    return left.reduce((sum, value) => sum + (Math.abs(value - level) || 0), 0);
  };
  const candidates = nearMs.filter(
    (epochMs) => Math.abs(epochMs - onsetMs) <= (searchedEvery > sessions.epochs ? 2 : 1) * spacingMs,
  );
  return candidates.reduce((a, b) => (misfitOf(b) < misfitOf(a) ? b : a), onsetMs);
}
