// Hours of a simulated network, as the download and the engine would hand them to the monitor.
import { LocalFrame } from '../../shared/geodesy/local-frame';
import { HOUR_MS } from '../../shared/geodesy/time';
import { indexAtOrAfter, positionAt } from '../../shared/series/series';
import { simulateNetwork } from '../../shared/simulation/network';

export const FIRST_HOUR_MS = Date.UTC(2023, 0, 1);
export const REFERENCE = { station: 'FIXD', position: [4000000, 1200000, 4805000] };
export const FRAME = new LocalFrame(REFERENCE.position);
const EQUIPMENT = {
  antenna: 'SIMULATED NONE',
  antennaSerial: '1',
  receiver: 'SIMULATED',
  receiverSerial: '1',
  firmware: '1',
  eccentricityMetres: [0, 0, 0],
};

export const stationIds = (count) =>
  Array.from({ length: count }, (_, rank) => `S${String(rank + 1).padStart(3, '0')}`);

/** `moves` has those of some stations, the reference among them. */
export const simulatedStations = (seed, count, hours, moves = {}) =>
  simulateNetwork({
    seed,
    epochs: hours,
    firstEpochMs: FIRST_HOUR_MS + HOUR_MS / 2,
    intervalMs: HOUR_MS,
    stations: Object.fromEntries(stationIds(count).map((station) => [station, moves[station] ?? []])),
    reference: moves[REFERENCE.station] ?? [],
  });

/** The geocentric positions of one hour, by station. */
export function solutionsAt(network, hourMs, conditions = { engine: 'simulated' }) {
  const epochMs = hourMs + HOUR_MS / 2;
  return network.flatMap((series) => {
    const index = indexAtOrAfter(series.epochsMs, epochMs);
    if (series.epochsMs[index] !== epochMs) return [];
    const covariance = series.covariancesMm2.slice(6 * index, 6 * index + 6);
    FRAME.covarianceToGeocentric(covariance);
    return {
      station: series.station,
      positionMetres: FRAME.toGeocentricMetres(positionAt(series, index)),
      covarianceSquareMetres: [...covariance],
      ambiguities: 'fixed',
      from: REFERENCE.station,
      lengthMetres: 0,
      epochs: 120,
      provenance: { fingerprint: JSON.stringify(conditions), conditions, settings: {}, products: [] },
    };
  });
}

/** `solutionsOf(hourMs)` gives an hour's solutions. A station that has none has no file. */
export function simulatedChain(solutionsOf, referenceMetresAt = (_hourMs) => REFERENCE.position) {
  const present = { status: 'present', files: [], warnings: [] };
  return {
    needs: { navigation: 'unused', orbits: 'unused', erp: 'unused' },
    async fetchHour(hourMs, stations) {
      const observed = new Set([REFERENCE.station, ...solutionsOf(hourMs).map(({ station }) => station)]);
      const outcomeOf = (station) => (observed.has(station) ? present : { status: 'missing', reason: 'no file' });
      return { hourMs, observations: new Map(stations.map((station) => [station, outcomeOf(station)])) };
    },
    async solve([{ hourMs }], stations) {
      return {
        reference: { station: REFERENCE.station, positionMetres: referenceMetresAt(hourMs), source: 'the simulation' },
        skipped: null,
        checks: stations.map((station) => ({ station, equipment: EQUIPMENT, summary: '120 of 120 epochs' })),
        solutions: solutionsOf(hourMs).filter(({ station }) => stations.includes(station)),
        failures: [],
        warnings: [],
        log: [],
        baselinesFile: '',
      };
    },
  };
}
