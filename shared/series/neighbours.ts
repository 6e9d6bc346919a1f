import type { Series } from './series';

export interface Neighbour {
  readonly station: string;
  /** The chord. Null unless both say where they are. */
  readonly distanceKm: number | null;
}

/** Nearest first, and those with no position last. */
export function neighboursOf(own: Series, network: readonly Series[]): Neighbour[] {
  const here = own.originMetres;
  return network
    .filter(({ station }) => station !== own.station)
    .map(({ station, originMetres: there }) => ({
      station,
      distanceKm: here && there && Math.hypot(...here.map((metres, axis) => metres - there[axis])) / 1000,
    }))
    .sort((a, b) => (a.distanceKm ?? Number.MAX_VALUE) - (b.distanceKm ?? Number.MAX_VALUE));
}
