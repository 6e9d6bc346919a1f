import { readSeries } from '../../shared/formats/registry';
import { DAY_MS, HOUR_MS, toIso } from '../../shared/geodesy/time';
import { simulateNetwork } from '../../shared/simulation/network';
import { Random } from '../../shared/simulation/random';

export const FIRST_MS = Date.UTC(2020, 0, 1, 12);
export const dayIso = (day) => toIso(FIRST_MS + day * DAY_MS);
export const hourIso = (hour) => toIso(FIRST_MS + hour * HOUR_MS);

export const readText = (text, options = {}, name = 'site.csv') =>
  readSeries(name, typeof text === 'string' ? new TextEncoder().encode(text) : text, options);

/** A series from rows of [day, north, east, up], with sigmas of 1, 1 and 3 mm. */
export function seriesOf(rows) {
  return {
    station: 'TEST',
    epochsMs: Float64Array.from(rows, ([day]) => Math.round(FIRST_MS + day * DAY_MS)),
    positionsMm: Float64Array.from(rows.flatMap((row) => row.slice(1))),
    covariancesMm2: Float64Array.from(rows.flatMap(() => [1, 1, 9, 0, 0, 0])),
    originMetres: null,
    referenceFrame: null,
  };
}

/** Daily white noise of 1, 1 and 3 mm about a path. */
export function whiteSeries(seed, days, path = (_day) => [0, 0, 0]) {
  const random = new Random(seed);
  const row = (day) => [day, ...path(day).map((valueMm, c) => valueMm + (c === 2 ? 3 : 1) * random.normal())];
  return seriesOf(Array.from({ length: days }, (_, day) => row(day)));
}

export const hourlySeries = (seed, epochs, jumps = []) =>
  simulateNetwork({ seed, epochs, stations: { TEST: jumps }, firstEpochMs: FIRST_MS, intervalMs: HOUR_MS })[0];
