// Steps that lie between two files, and not in the station's motion.
import { DAY_MS } from '../../geodesy/time';
import { median } from '../../statistics/robust';
import { samplingIntervalDays } from '../sampling';
import { indexAtOrAfter, type ProcessingChange, positionAt, presentComponents, type Series } from '../series';
import { firstFrame, frameChange, isSameFrame } from './frames';
import { lastEpochMs, overlap, positionsAbout } from './merge';

const EPOCHS_AT_SEAM = 10;
const CLEAR_STEP_DEVIATIONS = 10;
/** In north, east and up. One centre's rapid and final solutions agree better than this. */
const SAME_SOLUTION_MM = [2, 2, 5];
const FEWEST_SHARED_EPOCHS = 5;

/** Each part with the one that ends last before it begins. Parts of different components do not meet. */
export function seamsOf(parts: readonly Series[]): (readonly [Series, Series])[] {
  const latest = new Map<string, Series>();
  return [...parts]
    .sort((a, b) => a.epochsMs[0] - b.epochsMs[0])
    .flatMap((after) => {
      const components = presentComponents(after).join();
      const before = latest.get(components);
      if (!before || lastEpochMs(after) > lastEpochMs(before)) latest.set(components, after);
      return before && lastEpochMs(before) < after.epochsMs[0] ? [[before, after] as const] : [];
    });
}

export function changeAtSeam(before: Series, after: Series): ProcessingChange | null {
  const [from, to] = [before.referenceFrame, firstFrame(after)];
  if (from && to && !isSameFrame(from, to)) return frameChange(after.epochsMs[0], from, to);
  const isZero = (series: Series, row: number): boolean => positionAt(series, row).every((valueMm) => !valueMm);
  const startsAnew = !after.originMetres && isZero(after, 0) && !isZero(before, before.epochsMs.length - 1);
  return startsAnew && after.epochsMs.length >= EPOCHS_AT_SEAM
    ? { epochMs: after.epochsMs[0], cause: 'the next file counts from its own first epoch' }
    : null;
}

/** A step just where two files meet, neither of which says where its zero is. */
export function mayHaveTwoZeros(before: Series, after: Series): boolean {
  if (after.originMetres || Math.min(before.epochsMs.length, after.epochsMs.length) < EPOCHS_AT_SEAM) return false;
  const sides = [before.positionsMm.subarray(-3 * EPOCHS_AT_SEAM), after.positionsMm.subarray(0, 3 * EPOCHS_AT_SEAM)];
  return [0, 1, 2].some((c) => {
    const [left, right] = sides.map((side) => {
      const valuesMm = side.filter((_, at) => at % 3 === c);
      const levelMm = median(valuesMm);
      return { levelMm, deviationMm: median(valuesMm.map((valueMm) => Math.abs(valueMm - levelMm))) };
    });
    const deviationMm = Math.max(left.deviationMm, right.deviationMm);
    return Math.abs(right.levelMm - left.levelMm) > CLEAR_STEP_DEVIATIONS * deviationMm;
  });
}

/** Whether the later file takes the place of only a part of the earlier, and at another level. */
export function leavesStep(earlier: Series, later: Series): boolean {
  const isReplaced = (epochMs: number): boolean => later.epochsMs[indexAtOrAfter(later.epochsMs, epochMs)] === epochMs;
  return overlap(earlier, later) && !earlier.epochsMs.every(isReplaced) && disagree(earlier, later);
}

/** Whether the two lie steadily apart where they overlap. Centres date one day's solution differently. */
function disagree(a: Series, b: Series): boolean {
  const reachMs = (Math.min(1, samplingIntervalDays(a.epochsMs), samplingIntervalDays(b.epochsMs)) * DAY_MS) / 2;
  const positionsMm = positionsAbout(a, b);
  const rowsInA = Uint32Array.from(b.epochsMs, (epochMs) => indexAtOrAfter(a.epochsMs, epochMs - reachMs));
  return SAME_SOLUTION_MM.some((limitMm, c) => {
    const differencesMm = b.epochsMs
      .map((epochMs, row) =>
        a.epochsMs[rowsInA[row]] <= epochMs + reachMs
          ? positionsMm[3 * row + c] - a.positionsMm[3 * rowsInA[row] + c]
          : Number.NaN,
      )
      .filter((valueMm) => !Number.isNaN(valueMm));
    if (differencesMm.length < FEWEST_SHARED_EPOCHS) return false;
    const biasMm = median(differencesMm);
    const deviationMm = median(differencesMm.map((valueMm) => Math.abs(valueMm - biasMm)));
    // The sigma of a median is 1.25 σ / √n, and σ is 1.48 median deviations; this is four of those.
    return Math.abs(biasMm) > Math.max(limitMm, (7.4 * deviationMm) / Math.sqrt(differencesMm.length));
  });
}
