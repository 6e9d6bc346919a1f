// Whether two files of one station make one series.

import { distanceMetres } from '../../geodesy/ellipsoid';
import { DAY_MS } from '../../geodesy/time';
import { median } from '../../statistics/robust';
import { samplingIntervalDays } from '../sampling';
import { indexAtOrAfter, type Series } from '../series';
import { isGlobalFrame, isSameFrame } from './frames';
import { lastEpochMs, positionsAbout } from './merge';

export interface SourcedSeries {
  readonly series: Series;
  readonly file: string;
  readonly format: string;
}

/** Two files that put a station further apart than this describe different marks. */
export const SAME_MARK_MM = 1_000_000;

/** GAGE's names hold the analysis centre: P067.cwu.igs14.pos. */
const CENTRE_IN_NAME = /(?:^|[\\/.])\w{4}\.([a-z]{3})\.\w+\.(?:pos|csv)(?:\.gz|\.z)?$/i;
/** In north, east and up. One centre's rapid and final solutions agree better than this. */
const SAME_SOLUTION_MM = [2, 2, 5];
const FEWEST_SHARED_EPOCHS = 5;

/** How the earlier file differs from the later, in words that follow "is also in FILE,". Null if they fit. */
export function mismatch(earlier: SourcedSeries, later: SourcedSeries): string | null {
  const [a, b] = [earlier.series, later.series];
  if (earlier.format !== later.format || !a.originMetres !== !b.originMetres) return 'in another format';
  const overlap = a.epochsMs[0] <= lastEpochMs(b) && b.epochsMs[0] <= lastEpochMs(a);
  if (!isSameFrame(a.referenceFrame, b.referenceFrame)) {
    const isSuccessor = !overlap && isGlobalFrame(a.referenceFrame) && isGlobalFrame(b.referenceFrame);
    if (!isSuccessor) return 'in another reference frame';
  }
  if (!a.covariancesMm2 !== !b.covariancesMm2) return a.covariancesMm2 ? 'with sigmas' : 'without sigmas';
  if (a.originMetres && b.originMetres && 1000 * distanceMetres(a.originMetres, b.originMetres) > SAME_MARK_MM) {
    return 'at another place';
  }
  const [centre, otherCentre] = [earlier, later].map(({ file }) => CENTRE_IN_NAME.exec(file)?.[1].toLowerCase());
  if (centre && otherCentre && centre !== otherCentre) return 'from another analysis centre';
  return overlap && !replaces(b, a) && disagree(a, b) ? 'with other positions for the same days' : null;
}

function replaces(later: Series, earlier: Series): boolean {
  return earlier.epochsMs.every((epochMs) => later.epochsMs[indexAtOrAfter(later.epochsMs, epochMs)] === epochMs);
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
