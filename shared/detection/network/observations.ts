import { formalVarianceMm2 } from '../../filter/calibration';
import type { HistoryEntry } from '../../history/entry';
import type { CrossCovariance } from '../../series/cross-covariance';
import { crossCovarianceIn, tablesOf } from '../../series/cross-table';
import { type Columns, positionAt, type Series } from '../../series/series';
import { givenIndices, processingSteps } from '../given-steps';
import { epochGrid } from './epoch-grid';

/** One station at one epoch, in north, east and up. NaN is a missing component. */
export interface Observation {
  readonly station: string;
  readonly positionMm: readonly number[];
  /** Formal; 1 where the source gives none. */
  readonly varianceMm2: readonly number[];
  /** Whether its processing has changed since its last epoch. */
  readonly isAfterChange?: boolean;
  /** The station's. Entries that lie after the epoch are not looked at. */
  readonly history?: readonly HistoryEntry[];
}

export interface NetworkEpoch {
  readonly epochMs: number;
  /** In the order of the stations' names, so that no sum depends on the order of the files. */
  readonly observations: readonly Observation[];
  readonly crossCovariance?: CrossCovariance | null;
}

export type Observed = Columns & Pick<Series, 'station' | 'processingChanges' | 'history' | 'crossTable'>;

export function observationAt(series: Observed, index: number, isAfterChange: boolean): Observation {
  const varianceMm2 = [0, 1, 2].map((component) => formalVarianceMm2(series, index, component));
  const { station, history } = series;
  return { station, positionMm: positionAt(series, index), varianceMm2, isAfterChange, history };
}

/** A network as a monitor would get it, one epoch after the other. */
export function* observationsByEpoch(network: readonly Observed[]): Generator<NetworkEpoch> {
  const stations = network.toSorted((a, b) => (a.station < b.station ? -1 : 1));
  const { epochsMs, slots } = epochGrid(stations);
  const changes = stations.map((series) => givenIndices(series.epochsMs, processingSteps(series)));
  const hasCross = tablesOf(stations).length > 0;
  const next = new Uint32Array(stations.length);
  // Each epoch has a chain of the stations that come next in it, so those that are absent cost nothing.
  const firstAt = new Int32Array(epochsMs.length).fill(-1);
  const follower = new Int32Array(stations.length);
  const queue = (rank: number): void => {
    const slot = slots[rank][next[rank]];
    if (slot === undefined) return;
    follower[rank] = firstAt[slot];
    firstAt[slot] = rank;
  };
  for (const rank of stations.keys()) queue(rank);
  for (let slot = 0; slot < epochsMs.length; slot++) {
    const ranks: number[] = [];
    for (let rank = firstAt[slot]; rank >= 0; rank = follower[rank]) ranks.push(rank);
    const observations = ranks
      .sort((a, b) => a - b)
      .map((rank) => {
        const [series, index] = [stations[rank], next[rank]++];
        queue(rank);
        return observationAt(series, index, changes[rank].includes(index));
      });
    const epochMs = epochsMs[slot];
    const present = hasCross ? ranks.map((rank) => stations[rank]) : [];
    yield { epochMs, observations, crossCovariance: crossCovarianceIn(present, epochMs) };
  }
}
