// Warning and alarm limits on a station's displacement against the reference.
import { givenIndices, processingSteps } from '../detection/given-steps';
import type { Vector3 } from '../geodesy/ellipsoid';
import { indexAtOrAfter, type Series } from '../series/series';
import { median } from '../statistics/robust';
import type { Limit, Limits } from './settings';

/** A displacement is the median of so many solutions, so that one bad hour passes no limit. */
export const RECENT_EPOCHS = 3;
/** A level is the median of up to so many. */
const LEVEL_EPOCHS = 24;
/** A station is back under a limit only below this share of it, so that noise does not ring again and again. */
const RETURN_SHARE = 0.8;

export const LEVELS = ['normal', 'warning', 'alarm'] as const;
export type Level = (typeof LEVELS)[number];

export interface Zero {
  readonly positionMm: Vector3;
  /** Whether more epochs would leave it as it is. */
  readonly isSettled: boolean;
}

export function medianOf(positionsMm: readonly Vector3[]): Vector3 {
  const along = (component: number): number => median(positionsMm.map((positionMm) => positionMm[component]));
  return [along(0), along(1), along(2)];
}

export function difference(a: Vector3, b: Vector3): Vector3 {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

/** The level from `sinceMs` on, carried over each change of processing by the step there. Null with too few epochs. */
export function zeroOf(series: Series, sinceMs: number, relativeMm: (index: number) => Vector3): Zero | null {
  const { epochsMs } = series;
  const first = indexAtOrAfter(epochsMs, sinceMs);
  const changes = givenIndices(epochsMs, processingSteps(series));
  const edges = [first, ...changes.filter((index) => index > first), epochsMs.length];
  const lastEpochs = epochsMs.length - edges[edges.length - 2];
  if (lastEpochs < RECENT_EPOCHS) return null;
  const levelOf = (start: number, end: number): Vector3 =>
    medianOf(Array.from({ length: end - start }, (_, rank) => relativeMm(start + rank)));
  const opening = (part: number): Vector3 =>
    levelOf(edges[part], Math.min(edges[part] + LEVEL_EPOCHS, edges[part + 1]));
  const closing = (part: number): Vector3 =>
    levelOf(Math.max(edges[part], edges[part + 1] - LEVEL_EPOCHS), edges[part + 1]);
  let positionMm = opening(0);
  for (let part = 1; part < edges.length - 1; part++) {
    positionMm = difference(positionMm, difference(closing(part - 1), opening(part)));
  }
  return { positionMm, isSettled: lastEpochs >= LEVEL_EPOCHS };
}

export function levelOf(limits: Limits, displacementMm: Vector3, before: Level): Level {
  const passed = (['alarm', 'warning'] as const).find((level) => {
    const wasPassed = LEVELS.indexOf(before) >= LEVELS.indexOf(level);
    return shareOf(limits[level], displacementMm) > (wasPassed ? RETURN_SHARE : 1);
  });
  return passed ?? 'normal';
}

function shareOf(limit: Limit | undefined, [north, east, up]: Vector3): number {
  if (typeof limit === 'number') return Math.hypot(north, east, up) / limit;
  return Math.max(
    Math.hypot(north, east) / (limit?.horizontal ?? Infinity),
    Math.abs(up) / (limit?.vertical ?? Infinity),
  );
}

export function limitText(limit: Limit): string {
  if (typeof limit === 'number') return `${limit} mm`;
  const { horizontal, vertical } = limit;
  return [horizontal && `${horizontal} mm horizontally`, vertical && `${vertical} mm vertically`]
    .filter(Boolean)
    .join(' or ');
}
