// Whether two files of one station make one series.
import { distanceMetres } from '../../geodesy/ellipsoid';
import type { Series } from '../series';
import { isGlobalFrame, isSameFrame } from './frames';
import { overlap } from './merge';

export interface SourcedSeries {
  readonly series: Series;
  readonly file: string;
  readonly format: string;
}

/** Two files that put a station further apart than this describe different marks. */
export const SAME_MARK_MM = 1_000_000;

/** GAGE's names hold the analysis centre: P067.cwu.igs14.pos. */
const CENTRE_IN_NAME = /(?:^|[\\/.])\w{4}\.([a-z]{3})\.\w+\.(?:pos|csv)(?:\.gz|\.z)?$/i;

/** How the earlier file differs from the later, in words that follow "is also in FILE,". Null if they fit. */
export function mismatch(earlier: SourcedSeries, later: SourcedSeries): string | null {
  const [a, b] = [earlier.series, later.series];
  if (earlier.format !== later.format || !a.originMetres !== !b.originMetres) return 'in another format';
  if (!isSameFrame(a.referenceFrame, b.referenceFrame)) {
    const named = [a, b].flatMap(({ referenceFrame }) => referenceFrame ?? []);
    // A frame that only one of the two names is taken for that of both.
    if (!named.every(isGlobalFrame) || (named.length === 2 && overlap(a, b))) return 'in another reference frame';
  }
  if (!a.covariancesMm2 !== !b.covariancesMm2) return a.covariancesMm2 ? 'with sigmas' : 'without sigmas';
  if (a.originMetres && b.originMetres && 1000 * distanceMetres(a.originMetres, b.originMetres) > SAME_MARK_MM) {
    return 'at another place';
  }
  const [centre, otherCentre] = [earlier, later].map(({ file }) => CENTRE_IN_NAME.exec(file)?.[1].toLowerCase());
  if (centre && otherCentre && centre !== otherCentre) return 'from another analysis centre';
  return null;
}

/** The first file stands for all of a group, but for those in another frame, which the new one may overlap. */
export function fitsGroup(group: readonly SourcedSeries[], source: SourcedSeries): boolean {
  const { referenceFrame } = source.series;
  return group.every(
    (member, rank) => (rank > 0 && member.series.referenceFrame === referenceFrame) || !mismatch(member, source),
  );
}
