// Snow and bad seasons raise the step statistic all around them; a true step stands out from its neighbourhood.
import { runningMean } from '../../statistics/robust';
import type { Measured } from '../findings';
import type { StationFit } from './station-fit';

/** The neighbourhood of an epoch is this many epochs on either side. */
export const LOCAL_NOISE_REACH = 45;

/**
 * Real monuments wander in fits and starts of a millimetre or two, which no Gaussian model foresees, and which show
 * ever more plainly as the other noise falls. So a step is tested with at least these sigmas, north, east and up.
 */
const WANDER_MM = [0.55, 0.55, 2];
/** Among n other changes the wander is √n times that, up to this many. */
const MOST_RESTLESS = 4;
/** A very quiet station has its sigmas raised by no more than this factor. */
const MOST_WANDER_RATIO = 3;

/** For each component and epoch, the factor on the variance of a size. */
export type LocalNoise = readonly Float64Array[];

/** How much larger the statistics run nearby than the noise model expects; at least 1. */
export function measureLocalNoise({ components }: StationFit): LocalNoise {
  return components.map(({ regression }) =>
    runningMean(regression.stepStatistics(), LOCAL_NOISE_REACH).map((mean) => Math.max(mean, 1)),
  );
}

export function atLeast(noise: LocalNoise, floor?: LocalNoise): LocalNoise {
  return floor ? noise.map((factors, c) => factors.map((factor, index) => Math.max(factor, floor[c][index]))) : noise;
}

function wanderingSigmaMm(sigmaMm: number, component: number, changesNearby = 0): number {
  const wanderMm = WANDER_MM[component] * Math.sqrt(Math.max(1, Math.min(changesNearby, MOST_RESTLESS)));
  return Math.min(Math.max(sigmaMm, wanderMm), MOST_WANDER_RATIO * sigmaMm);
}

/** A size with its sigmas raised to the monument's wander. */
export function inWander({ value, sigma }: Measured, { components }: StationFit, changesNearby = 0): Measured {
  return { value, sigma: sigma.map((sigmaMm, c) => wanderingSigmaMm(sigmaMm, components[c].component, changesNearby)) };
}

/** The local noise that does the same for a new step at each epoch but the known ones. */
export function withWander(noise: LocalNoise, { components }: StationFit, knownIndices: Iterable<number>): LocalNoise {
  return components.map(({ component, regression: { stepInformation } }, c) => {
    const factors = noise[c].map((factor, index) => {
      const information = stepInformation[index];
      return information > 0 ? wanderingSigmaMm(Math.sqrt(factor / information), component) ** 2 * information : factor;
    });
    for (const index of knownIndices) factors[index] = noise[c][index];
    return factors;
  });
}

export function raised({ value, sigma }: Measured, noise: LocalNoise, index: number): Measured {
  return { value, sigma: sigma.map((sigmaMm, c) => sigmaMm * Math.sqrt(noise[c][index])) };
}
