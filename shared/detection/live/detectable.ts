import type { StationFit } from '../archive/station-fit';
import type { Findings } from '../findings';
import { sizeLoss } from './step-odds';
import { agePrice } from './step-test';
import { shortHistoryFactor } from './threshold';

const AFTER_EPOCHS = [1, 2, 3, 6];
/** The normal quantile of a power of 80%. */
const POWER_SIGMAS = 0.8416;
/** The jump is put after this many usual epochs, or as many as the station has. */
const HISTORY_EPOCHS = { least: 11, most: 400 };
const ITERATIONS = 4;

/** The minimal detectable jump √(λ / C) in each component alone, under a station's noise and its step threshold. */
export function detectableJumps(fit: StationFit, threshold: number): NonNullable<Findings['detectable']> {
  const before = Math.max(HISTORY_EPOCHS.least, Math.min(fit.length, HISTORY_EPOCHS.most));
  const length = before + Math.max(...AFTER_EPOCHS);
  const doubt = shortHistoryFactor(Math.max(fit.length, HISTORY_EPOCHS.least));
  const whiteners = fit.components.map((component) => component.typicalWhitener(length, fit.intervalDays, true));
  const sigmasAfter = (epochs: number): number[] =>
    whiteners.map(({ stepInformation }) => Math.sqrt(doubt / stepInformation[length - epochs]));
  const noiseMm = Math.min(...sigmasAfter(1));

  return AFTER_EPOCHS.map((epochs) => {
    const sigma = sigmasAfter(epochs);
    const sizeMm = sigma.map((sigmaMm, c) => {
      // The χ² that passes the threshold depends on the size, through its prior.
      let passingMm = 0;
      for (let iteration = 0; iteration < ITERATIONS; iteration++) {
        const value = sigma.map((_, other) => (other === c ? passingMm : 0));
        const chiSquare = threshold + agePrice(epochs) + sizeLoss({ value, sigma }, noiseMm);
        passingMm = Math.sqrt(chiSquare) * sigmaMm;
      }
      return passingMm + POWER_SIGMAS * sigmaMm;
    });
    return { epochs, sizeMm };
  });
}
