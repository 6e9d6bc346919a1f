import { PACKED_LENGTH } from '../geodesy/covariance';
import type { Columns } from '../series/series';
import { median, quantile } from '../statistics/robust';
import {
  type ColouredSource,
  FIRST_NOISE_STATE,
  type Noise,
  type NoiseState,
  POSITION_STATE,
  usualNoise,
} from './noise';
import type { Solved, Whitener } from './whitener';

/** No GNSS position is better than this; it keeps a constant series finite. */
const LEAST_SIGMA_MM = 0.02;
/** The 75% point of |Gaussian noise|. Unlike the median it is not zero in coarsely rounded data. */
const UPPER_QUARTILE_SIGMAS = 1.1503;
/** How many epochs' worth of belief the usual noise gets. */
const PRIOR_DEGREES = 2;

/** The variance that a file gives a value; 1 mm² when it gives none. */
export function formalVarianceMm2({ covariancesMm2 }: Columns, index: number, component: number): number {
  return covariancesMm2 ? covariancesMm2[PACKED_LENGTH * index + component] : 1;
}

export function typicalFormalVarianceMm2(series: Columns, component: number): number {
  const typical = median(series.epochsMs.map((_, index) => formalVarianceMm2(series, index, component)));
  return Number.isNaN(typical) ? 1 : typical;
}

/**
 * By how much a component's formal variances are too small, from the differences of successive epochs, which
 * jumps and slow noise hardly touch. NaN with too few epochs to tell.
 */
export function varianceFactorFromDifferences(series: Columns, component: number): number {
  const { epochsMs, positionsMm } = series;
  const rows = Uint32Array.from(epochsMs.keys()).filter((index) => !Number.isNaN(positionsMm[3 * index + component]));
  if (rows.length < 4) return Number.NaN;
  const eachPair = (value: (a: number, b: number) => number): Float64Array =>
    new Float64Array(rows.length - 1).map((_, rank) => value(rows[rank], rows[rank + 1]));
  const riseMm = (a: number, b: number): number => positionsMm[3 * b + component] - positionsMm[3 * a + component];
  const rateMmPerMs = median(eachPair((a, b) => riseMm(a, b) / (epochsMs[b] - epochsMs[a])));
  const usualStepMs = median(eachPair((a, b) => epochsMs[b] - epochsMs[a]));
  const normalised = eachPair((a, b) => {
    // The rate is for stations on ice or a landslide. It is too rough to carry across a gap.
    const driftMm = rateMmPerMs * Math.min(epochsMs[b] - epochsMs[a], 2 * usualStepMs);
    const variance = formalVarianceMm2(series, a, component) + formalVarianceMm2(series, b, component);
    return Math.abs(riseMm(a, b) - driftMm) / Math.sqrt(variance);
  });
  const factor = (quantile(normalised, 0.75) / UPPER_QUARTILE_SIGMAS) ** 2;
  return Math.max(factor, leastWhiteFactor(typicalFormalVarianceMm2(series, component)));
}

function leastWhiteFactor(typicalFormalMm2: number): number {
  return LEAST_SIGMA_MM ** 2 / typicalFormalMm2;
}

export interface NoiseEvidence {
  readonly states: readonly NoiseState[];
  readonly whitener: Whitener;
  /** The white variances that the whitener was given. */
  readonly variancesMm2: Float64Array;
  /** The data, less their steps, through that whitener. */
  readonly solved: Solved;
  readonly typicalFormalMm2: number;
  /** Epochs that say nothing about the white noise. */
  isOutlier(index: number): boolean;
}

/**
 * One step towards the noise of greatest likelihood. For a source of size θ and covariance θ Σₖ, the likelihood is
 * flat where the demand uᵀ Σₖ u, with u = Σ⁻¹ y, meets the supply tr(Σ⁻¹ Σₖ); each θ is scaled by their ratio.
 */
export function improveNoise(noise: Noise, evidence: NoiseEvidence, fixedWhiteFactor?: number): Noise {
  const { states, whitener, solved, typicalFormalMm2 } = evidence;
  const whiteFactor = fixedWhiteFactor ?? Math.max(improveWhite(noise, evidence), leastWhiteFactor(typicalFormalMm2));
  const usual = usualNoise(whiteFactor, typicalFormalMm2);
  const improve = (source: ColouredSource, indices: readonly number[]): number => {
    const total = (sums: Float64Array): number => noise[source] * indices.reduce((sum, at) => sum + sums[at], 0);
    const [demand, supply] = [total(solved.noiseDemand), Math.max(total(whitener.noiseSupply), 0)];
    return (noise[source] * demand + PRIOR_DEGREES * usual[source]) / (supply + PRIOR_DEGREES);
  };
  const statesOf = (source: ColouredSource): number[] =>
    states.flatMap((state, rank) => (state.source === source ? [FIRST_NOISE_STATE + rank] : []));
  return {
    whiteFactor,
    flickerMm2: improve('flickerMm2', statesOf('flickerMm2')),
    hoursMm2: improve('hoursMm2', statesOf('hoursMm2')),
    walkMm2PerDay: improve('walkMm2PerDay', [POSITION_STATE]),
  };
}

function improveWhite(noise: Noise, { whitener, variancesMm2, solved, isOutlier }: NoiseEvidence): number {
  const { stepCorrelation } = solved;
  let [demand, supply] = [PRIOR_DEGREES, PRIOR_DEGREES];
  for (let index = 0; index < variancesMm2.length; index++) {
    if (Number.isNaN(variancesMm2[index]) || isOutlier(index)) continue;
    demand += variancesMm2[index] * (stepCorrelation[index] - stepCorrelation[index + 1]) ** 2;
    supply += variancesMm2[index] * whitener.epochInformation[index];
  }
  return (noise.whiteFactor * demand) / supply;
}
