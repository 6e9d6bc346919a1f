import { LiveNetwork } from '../../shared/detection/live/live-network';
import { observationsByEpoch } from '../../shared/detection/network/observations';
import { HOUR_MS } from '../../shared/geodesy/time';
import { simulateNetwork } from '../../shared/simulation/network';
import { FIRST_MS } from './series';

/** Stations S1, S2… beside a fixed one, hourly unless `more` says otherwise. `movesOf` counts them from 0. */
export function hourlyNetwork(seed, epochs, movesOf = (_rank) => [], { stations = 7, ...more } = {}) {
  const moves = Array.from({ length: stations }, (_, rank) => [`S${rank + 1}`, movesOf(rank)]);
  const scenario = { seed, epochs, firstEpochMs: FIRST_MS, intervalMs: HOUR_MS, reference: [], ...more };
  return simulateNetwork({ ...scenario, stations: Object.fromEntries(moves) });
}

/** The alarms of the live detector alone, without the verdicts that follow. */
export function alarmsOf(network, options) {
  const live = new LiveNetwork(options);
  return [...observationsByEpoch(network)].flatMap((epoch) => live.advance(epoch));
}

export const horizontal = (sizeMm, azimuth) => [sizeMm * Math.cos(azimuth), sizeMm * Math.sin(azimuth), 0];
