import { type Geodetic, toGeocentric } from '../geodesy/ellipsoid';
import { HOUR_MS } from '../geodesy/time';
import type { Series } from '../series/series';
import { simulateNetwork } from './network';

const DAYS = 60;
/** Made up, like the series: no station stands there. They lie about the Little Carpathians, north of Bratislava. */
const PLACES: Readonly<Record<string, Geodetic>> = {
  SIM1: { latitudeDegrees: 48.29, longitudeDegrees: 17.19, heightMetres: 560 },
  SIM2: { latitudeDegrees: 48.13, longitudeDegrees: 17.09, heightMetres: 180 },
  SIM3: { latitudeDegrees: 48.38, longitudeDegrees: 16.98, heightMetres: 200 },
  SIM4: { latitudeDegrees: 48.44, longitudeDegrees: 17.31, heightMetres: 690 },
  SIM5: { latitudeDegrees: 48.18, longitudeDegrees: 17.43, heightMetres: 170 },
};

/** The simulated hourly network that the window shows when it is given no input. */
export function demoNetwork(): Series[] {
  return simulateNetwork({
    seed: 1,
    epochs: DAYS * 24,
    firstEpochMs: Date.UTC(2024, 2, 1, 0, 30),
    intervalMs: HOUR_MS,
    reference: [],
    stations: {
      SIM1: [{ epoch: 41 * 24 + 6, sizeMm: [14, -11, 0] }],
      SIM2: [],
      // A new antenna.
      SIM3: [{ epoch: 23 * 24 + 10, sizeMm: [0, 0, 38] }],
      // Two days of snow on the antenna.
      SIM4: [
        { epoch: 12 * 24 + 3, sizeMm: [9, 12, -32] },
        { epoch: 14 * 24 + 13, sizeMm: [-9, -12, 32] },
      ],
      SIM5: [],
    },
  }).map((series) => ({ ...series, originMetres: toGeocentric(PLACES[series.station]) }));
}
