// The robust method's noise model for one component: white noise that follows the formal sigmas, flicker noise,
// a random walk and, below daily sampling, noise of a few hours from the troposphere and multipath.
import { JULIAN_YEAR_DAYS } from '../geodesy/time';
import type { Term } from './terms';

export interface Noise {
  /** Multiplies the formal variances. */
  readonly whiteFactor: number;
  /** The variance of each of the Gauss-Markov states that add up to flicker noise. */
  readonly flickerMm2: number;
  readonly hoursMm2: number;
  readonly walkMm2PerDay: number;
}

export interface NoiseState {
  readonly source: 'flickerMm2' | 'hoursMm2';
  readonly timeConstantDays: number;
}

/** Equal variances at time constants that grow by a fixed ratio add up to a 1/f spectrum. */
const FLICKER_STATES = 5;
const FLICKER_RATIO = 6;
const HOURS_NOISE_DAYS = 3 / 24;

export function noiseStates(intervalDays: number): NoiseState[] {
  const isSubdaily = intervalDays < 0.5;
  const shortestDays = intervalDays * (isSubdaily ? 2 : 1.2);
  const flicker = Array.from({ length: FLICKER_STATES }, (_, rank): NoiseState => {
    return { source: 'flickerMm2', timeConstantDays: shortestDays * FLICKER_RATIO ** rank };
  });
  return isSubdaily ? [...flicker, { source: 'hoursMm2', timeConstantDays: HOURS_NOISE_DAYS }] : flicker;
}

/** What a usual station's coloured noise is beside its white noise. It matters until the data say otherwise. */
export function usualNoise(whiteFactor: number, typicalFormalMm2: number): Noise {
  const whiteMm2 = whiteFactor * typicalFormalMm2;
  return {
    whiteFactor,
    flickerMm2: 0.2 * whiteMm2,
    hoursMm2: 0.3 * whiteMm2,
    walkMm2PerDay: (0.1 * whiteMm2) / JULIAN_YEAR_DAYS,
  };
}

/** The terms of a robust filter: the position, which carries the walk; the noise states; the rest of the motion. */
export function withNoise(motion: readonly Term[], states: readonly NoiseState[], noise: Noise): Term[] {
  const position = motion.find((term) => term.kind === 'position');
  const processNoiseMm2PerDay = (position?.processNoiseMm2PerDay ?? 0) + noise.walkMm2PerDay;
  return [
    { ...position, kind: 'position', processNoiseMm2PerDay },
    ...states.map(({ source, timeConstantDays }): Term => {
      return { kind: 'gauss-markov', timeConstantDays, sigmaMm: Math.sqrt(noise[source]) };
    }),
    ...motion.filter((term) => term !== position),
  ];
}

/** Where `withNoise` puts them. */
export const POSITION_STATE = 0;
export const FIRST_NOISE_STATE = 1;
