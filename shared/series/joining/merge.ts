// The columns of several series of one station, as one.
import { PACKED_INDEX, PACKED_LENGTH } from '../../geodesy/covariance';
import { distanceMetres } from '../../geodesy/ellipsoid';
import { LocalFrame } from '../../geodesy/local-frame';
import { allocateColumn, type Columns, indexAtOrAfter, positionAt, presentComponents, type Series } from '../series';

/** Closer than this, two origins have the same north, east and up. */
const PARALLEL_AXES_METRES = 1;

export function lastEpochMs({ epochsMs }: Columns): number {
  return epochsMs[epochsMs.length - 1];
}

export function overlap(a: Columns, b: Columns): boolean {
  return a.epochsMs[0] <= lastEpochMs(b) && b.epochsMs[0] <= lastEpochMs(a);
}

/** A part's positions, counted from the origin of the base. */
export function positionsAbout(base: Series, part: Series): Float64Array {
  if (!base.originMetres || !part.originMetres || base === part) return part.positionsMm;
  const [to, from] = [new LocalFrame(base.originMetres), new LocalFrame(part.originMetres)];
  const shiftMm = to.toLocalMm(part.originMetres);
  const positionsMm = part.positionsMm.map((valueMm, at) => valueMm + shiftMm[at % 3]);
  if (distanceMetres(base.originMetres, part.originMetres) < PARALLEL_AXES_METRES) return positionsMm;
  for (let row = 0; row < part.epochsMs.length; row++) {
    const turnedMm = to.toLocalMm(from.toGeocentricMetres(positionAt(part, row)));
    if (!Number.isNaN(turnedMm[0])) positionsMm.set(turnedMm, 3 * row);
  }
  return positionsMm;
}

/** Each part writes the components that it has, over those of the parts before it. */
export function merge(base: Series, parts: readonly Series[]): { columns: Columns; repeats: number } {
  const epochsMs = unionOfEpochs(parts);
  const positionsMm = allocateColumn(3 * epochsMs.length).fill(Number.NaN);
  const covariancesMm2 = base.covariancesMm2 && allocateColumn(PACKED_LENGTH * epochsMs.length);
  for (let at = 0; covariancesMm2 && at < covariancesMm2.length; at += PACKED_LENGTH) {
    covariancesMm2.fill(Number.NaN, at, at + 3);
  }
  let repeats = 0;
  for (const part of parts) {
    const components = presentComponents(part);
    const packed = [...new Set(components.flatMap((c) => PACKED_INDEX.slice(3 * c, 3 * c + 3)))];
    const partMm = positionsAbout(base, part);
    part.epochsMs.forEach((epochMs, from) => {
      const to = indexAtOrAfter(epochsMs, epochMs);
      if (components.some((c) => !Number.isNaN(positionsMm[3 * to + c]))) repeats++;
      for (const c of components) positionsMm[3 * to + c] = partMm[3 * from + c];
      if (!covariancesMm2 || !part.covariancesMm2) return;
      for (const k of packed) covariancesMm2[PACKED_LENGTH * to + k] = part.covariancesMm2[PACKED_LENGTH * from + k];
    });
  }
  return { columns: { epochsMs, positionsMm, covariancesMm2 }, repeats };
}

function unionOfEpochs(parts: readonly Series[]): Float64Array {
  const all = new Float64Array(parts.reduce((sum, part) => sum + part.epochsMs.length, 0));
  let length = 0;
  for (const { epochsMs } of parts) {
    all.set(epochsMs, length);
    length += epochsMs.length;
  }
  const distinct = all.sort().filter((epochMs, at) => epochMs !== all[at - 1]);
  const epochsMs = allocateColumn(distinct.length);
  epochsMs.set(distinct);
  return epochsMs;
}
