import { indexAtOrAfter, type Series, sliceEpochs } from './series';

export interface Selection {
  /** Letter case does not matter. */
  readonly stations?: readonly string[];
  /** Both ends are included. */
  readonly fromMs?: number;
  readonly toMs?: number;
}

/** The chosen stations and epochs. A station with no epoch left is dropped. */
export function select(network: readonly Series[], { stations, fromMs, toMs }: Selection): Series[] {
  const wanted = stations && new Set(stations.map((station) => station.toUpperCase()));
  return network
    .filter(({ station }) => wanted?.has(station.toUpperCase()) ?? true)
    .map((series) => {
      const start = indexAtOrAfter(series.epochsMs, fromMs ?? -Infinity);
      return sliceEpochs(series, start, indexAtOrAfter(series.epochsMs, (toMs ?? Infinity) + 1));
    })
    .filter(({ epochsMs }) => epochsMs.length > 0);
}
