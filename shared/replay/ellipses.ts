import type { Estimate, FilterStep } from '../filter/inspect';
import { RADIANS_PER_DEGREE } from '../geodesy/ellipsoid';
import { chiSquareThreshold } from '../statistics/distributions';

const SIGMAS_95 = [1, 2].map((degrees) => Math.sqrt(chiSquareThreshold(0.05, degrees)));

/** Where a position lies with a chance of 95%. A part is null when a component that it needs is lacking. */
export interface ErrorRegion {
  readonly horizontal: {
    readonly northMm: number;
    readonly eastMm: number;
    readonly semiMajorMm: number;
    readonly semiMinorMm: number;
    /** Of the major axis, from north through east. */
    readonly azimuthDegrees: number;
  } | null;
  readonly vertical: { readonly upMm: number; readonly halfWidthMm: number } | null;
}

export type ErrorRegions = Record<'prior' | 'measured' | 'updated', ErrorRegion>;

/** For a step in north, east and up. */
export function errorRegions({ components, measured, predicted, updated, z, R }: FilterStep): ErrorRegions {
  return {
    prior: regionOf(components, predicted),
    measured: regionOf(measured, { x: z, P: R }),
    updated: regionOf(components, updated),
  };
}

function regionOf(components: readonly string[], { x, P }: Estimate): ErrorRegion {
  const [n, e, u] = ['north', 'east', 'up'].map((name) => components.indexOf(name));
  const vertical = u < 0 ? null : { upMm: x[u], halfWidthMm: SIGMAS_95[0] * Math.sqrt(P[u][u]) };
  if (n < 0 || e < 0) return { horizontal: null, vertical };
  // The eigenvalues of a 2 × 2 covariance are its mean variance ± this radius.
  const [mean, half] = [(P[n][n] + P[e][e]) / 2, (P[n][n] - P[e][e]) / 2];
  const radius = Math.hypot(half, P[n][e]);
  const horizontal = {
    northMm: x[n],
    eastMm: x[e],
    semiMajorMm: SIGMAS_95[1] * Math.sqrt(mean + radius),
    semiMinorMm: SIGMAS_95[1] * Math.sqrt(Math.max(mean - radius, 0)),
    azimuthDegrees: Math.atan2(P[n][e], half) / 2 / RADIANS_PER_DEGREE,
  };
  return { horizontal, vertical };
}
