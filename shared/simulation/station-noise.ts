// The errors of a simulated station: coloured noise, multipath, too small formal sigmas and unannounced outliers.
import { SIDEREAL_DAY_DAYS } from '../filter/models';
import type { Vector3 } from '../geodesy/ellipsoid';
import { DAY_MS, HOUR_MS, JULIAN_YEAR_DAYS } from '../geodesy/time';
import { flickerNoise, gaussMarkovNoise } from './noise';
import type { Random } from './random';

/** Amplitudes count in these units. Hourly, they scatter by 3 / 2.6 / 8 mm, as real solutions over a few km do. */
const UNIT_MM: Vector3 = [1.2, 1.0, 3.2];
const AMPLITUDES = { white: 1.7, threeHours: 1, flicker: 0.4, sidereal: 1, halfSidereal: 0.7, annual: 1.5 };
const WHITE_SPREAD = 0.2;
const FORMAL_SIGMA_SHARE = 0.2;
const OUTLIERS = { share: 0.01, leastFactor: 5, mostFactor: 20 };

/** Both are laid out like a series' positions. */
export interface StationNoise {
  readonly errorsMm: Float64Array;
  readonly formalSigmasMm: Float64Array;
}

export function stationNoise(random: Random, epochs: number, intervalMs: number): StationNoise {
  const [errorsMm, formalSigmasMm] = [new Float64Array(3 * epochs), new Float64Array(3 * epochs)];
  const white = random.normals(epochs).map((normal) => AMPLITUDES.white * Math.exp(WHITE_SPREAD * normal));
  const outlierFactors = white.map(() =>
    random.uniform() < OUTLIERS.share ? random.uniform(OUTLIERS.leastFactor, OUTLIERS.mostFactor) : 1,
  );
  for (let c = 0; c < 3; c++) {
    const slow = slowErrors(random, epochs, intervalMs);
    for (let index = 0; index < epochs; index++) {
      errorsMm[3 * index + c] = UNIT_MM[c] * (slow[index] + white[index] * outlierFactors[index] * random.normal());
      formalSigmasMm[3 * index + c] = FORMAL_SIGMA_SHARE * UNIT_MM[c] * white[index];
    }
  }
  return { errorsMm, formalSigmasMm };
}

function slowErrors(random: Random, epochs: number, intervalMs: number): Float64Array {
  const flicker = flickerNoise(random, epochs);
  const threeHours = gaussMarkovNoise(random, epochs, (3 * HOUR_MS) / intervalMs);
  // A session of a day averages the multipath out.
  const multipath = intervalMs < DAY_MS / 4 ? 1 : 0;
  const waves = [
    [JULIAN_YEAR_DAYS, AMPLITUDES.annual],
    [SIDEREAL_DAY_DAYS, multipath * AMPLITUDES.sidereal],
    [SIDEREAL_DAY_DAYS / 2, multipath * AMPLITUDES.halfSidereal],
  ].map(([periodDays, amplitude]) => ({ periodMs: periodDays * DAY_MS, amplitude, phase: random.uniform() }));
  return flicker.map((value, index) =>
    waves.reduce(
      (sum, { periodMs, amplitude, phase }) =>
        sum + amplitude * Math.sin(2 * Math.PI * ((index * intervalMs) / periodMs + phase)),
      AMPLITUDES.flicker * value + AMPLITUDES.threeHours * threeHours[index],
    ),
  );
}
