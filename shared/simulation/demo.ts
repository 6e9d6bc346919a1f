import { HOUR_MS } from '../geodesy/time';
import type { Series } from '../series/series';
import { simulateNetwork } from './network';

const DAYS = 60;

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
  });
}
