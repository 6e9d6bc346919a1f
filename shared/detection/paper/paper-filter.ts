import { varianceFactorFromDifferences } from '../../filter/calibration';
import { termsOf } from '../../filter/models';
import type { FilterSetup } from '../../filter/run';
import type { Term } from '../../filter/terms';
import { PACKED_INDEX, PACKED_LENGTH } from '../../geodesy/covariance';
import { toIso } from '../../geodesy/time';
import { firstValueMm, presentComponents, type Series, sliceEpochs } from '../../series/series';
import { type GivenOnset, givenIndices, processingSteps } from '../given-steps';
import type { DetectionOptions } from '../options';

export const DEFAULT_PROCESS_NOISE_MM2_PER_DAY = 0.01;
/** Until there are epochs to estimate the sigmas' scale from, too little weight does less harm than too much. */
const STARTING_SIGMA_SCALE = 10;
const SCALE_EPOCHS = 4096;

/**
 * The paper's filter. It runs in north, east and up; since its prior and Q are the same in every direction and R is
 * rotated whole, that is the paper's filter in X, Y and Z, turned.
 */
export function paperSetup(
  series: Series,
  options: DetectionOptions,
  givenSteps: readonly GivenOnset[] = [],
): FilterSetup {
  const { epochsMs, positionsMm, covariancesMm2 } = series;
  const components = presentComponents(series);
  const zeroMm = components.map((component) => firstValueMm(series, component));
  const scalesAt = sigmaScales(series, components, options.sigmaScale);
  const width = components.length;
  return {
    terms: [
      ...termsOf(options.model ?? 'linear').map((term) => withProcessNoise(term, options.processNoiseMm2PerDay)),
      ...givenIndices(epochsMs, [...givenSteps, ...processingSteps(series)]).map(
        (index): Term => ({ kind: 'step', onset: toIso(epochsMs[index]) }),
      ),
    ],
    components,
    epochsMs,
    zeroMm,
    measure(index, z, R) {
      const scales = scalesAt(index);
      for (let row = 0; row < width; row++) {
        z[row] = positionsMm[3 * index + components[row]] - zeroMm[row];
        for (let column = 0; column < width; column++) {
          const at = PACKED_LENGTH * index + PACKED_INDEX[3 * components[row] + components[column]];
          const formalMm2 = covariancesMm2 ? covariancesMm2[at] : Number(row === column);
          R[row * width + column] = scales[row] * scales[column] * formalMm2;
        }
      }
    },
  };
}

function withProcessNoise(term: Term, given: number | undefined): Term {
  if (term.kind !== 'position') return term;
  return { ...term, processNoiseMm2PerDay: given ?? term.processNoiseMm2PerDay ?? DEFAULT_PROCESS_NOISE_MM2_PER_DAY };
}

/** The scale of each component's sigmas at an epoch: given, or estimated from the past each time that doubles. */
function sigmaScales(series: Series, components: readonly number[], given?: number): (index: number) => Float64Array {
  const byDoubling: Float64Array[] = [];
  const estimate = (end: number): Float64Array =>
    Float64Array.from(components, (component) => {
      if (given !== undefined) return given;
      const past = sliceEpochs(series, Math.max(0, end - SCALE_EPOCHS), end);
      return Math.sqrt(varianceFactorFromDifferences(past, component)) || STARTING_SIGMA_SCALE;
    });
  return (index) => {
    const doublings = 31 - Math.clz32(index | 1);
    byDoubling[doublings] ??= estimate(2 ** doublings);
    return byDoubling[doublings];
  };
}
