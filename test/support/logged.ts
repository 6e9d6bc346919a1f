// Simulated stations with a made-up history, and the samples' real ones.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { readHistory } from '../../shared/formats/history/registry';
import { DAY_MS } from '../../shared/geodesy/time';
import { simulateNetwork } from '../../shared/simulation/network';
import { sample } from './paths';
import { FIRST_MS } from './series';

/** An entry at a time counted in days from the first epoch, which is a noon. */
export const entryAt = (day, kind = 'antenna', more = {}) => ({
  station: 'TEST',
  atMs: Math.round(FIRST_MS + day * DAY_MS),
  isDayOnly: false,
  kind,
  what: kind === 'earthquake' ? kind : `${kind} changed`,
  source: 'test.log',
  ...more,
});

/** Ten changes of antenna that never were, evenly spread over a series. */
export const madeUpAntennas = ({ station, epochsMs }) =>
  Array.from({ length: 10 }, (_, rank) =>
    entryAt(0, 'antenna', { station, atMs: epochsMs[Math.floor(((rank + 0.5) * epochsMs.length) / 10)] }),
  );

export function readSampleHistory(path) {
  const bytes = readFileSync(sample(path));
  return readHistory(path, path.endsWith('.gz') ? gunzipSync(bytes) : bytes, {}).entries;
}

export const stationMoving = (seed, epochs, moves, intervalMs = DAY_MS) =>
  simulateNetwork({ seed, epochs, stations: { TEST: moves }, firstEpochMs: FIRST_MS, intervalMs })[0];
