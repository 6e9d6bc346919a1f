// How likely an entry is to have moved its station by enough to be seen. Thresholds and causes both go by this.
import type { HistoryEntry, HistoryKind } from './entry';

/** An earthquake has this weight only when its size at the station is unknown. */
const WEIGHTS: Record<HistoryKind, number> = {
  antenna: 0.5,
  offset: 0.4,
  earthquake: 0.3,
  equipment: 0.15,
  receiver: 0.1,
  processing: 0.05,
  firmware: 0.02,
};
/** An earthquake that should move the station by `HALF_SEEN_MM` has half of this weight. */
const MOST_WEIGHT = 0.9;
const HALF_SEEN_MM = 2;
const RIGIDITY_PASCALS = 3e10;
const DEPTH_KM = 10;

export function weightOf(entry: HistoryEntry): number {
  const sizeMm = expectedShiftMm(entry);
  return sizeMm === null ? WEIGHTS[entry.kind] : (MOST_WEIGHT * sizeMm ** 2) / (sizeMm ** 2 + HALF_SEEN_MM ** 2);
}

/** The order of an earthquake's shift at the station: the source's own estimate, or that of a point source. */
export function expectedShiftMm({ kind, sizeMm, magnitude, distanceKm }: HistoryEntry): number | null {
  if (kind !== 'earthquake') return null;
  if (sizeMm) return Math.hypot(sizeMm[0], sizeMm[1], sizeMm[2] / 3);
  if (magnitude === undefined || distanceKm === undefined) return null;
  // u = M₀ / (4π μ r²), with the moment M₀ = 10^(1.5 M + 9.1) N m
  const squareMetres = 1e6 * (distanceKm ** 2 + DEPTH_KM ** 2);
  return (1000 * 10 ** (1.5 * magnitude + 9.1)) / (4 * Math.PI * RIGIDITY_PASCALS * squareMetres);
}
