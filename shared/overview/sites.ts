import { type Geodetic, toGeodetic } from '../geodesy/ellipsoid';
import type { Series } from '../series/series';

export interface Site extends Geodetic {
  readonly station: string;
}

/** Where the stations are. One whose file does not say is left out. */
export function sitesOf(network: readonly Series[]): Site[] {
  return network.flatMap(({ station, originMetres }) => (originMetres ? { station, ...toGeodetic(originMetres) } : []));
}
