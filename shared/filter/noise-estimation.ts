// One step towards the noise of greatest likelihood, by Fisher scoring with the average information (Gilmour,
// Thompson and Cullis, 1995). With u = Σ⁻¹ y, and Σₖ the covariance that source k has now:
//   score  gₖ = ½ (uᵀ Σₖ u − tr(Σ⁻¹ Σₖ)),  demand less supply
//   information  Iₖₗ = ½ (Σₖ u)ᵀ Σ⁻¹ (Σₗ u)
// and each source grows by the share that I⁻¹ g gives it. Flicker and hours-long noise look much alike, so scaling
// each on its own would take dozens of steps where this takes three.
import { Matrix, solve } from 'ml-matrix';
import { leastWhiteFactor } from './calibration';
import { FIRST_NOISE_STATE, type Noise, type NoiseState, POSITION_STATE, usualNoise } from './noise';
import type { Solved, Whitener } from './whitener';

/** The weight of a log-normal prior about the usual noise, which is 2 / σ²: a source may well be three times that, or a third. */
const PRIOR_WEIGHT = 1.5;
/** No source shrinks to less than this share in one step. */
const LEAST_SHARE = 0.2;

export interface NoiseEvidence {
  readonly states: readonly NoiseState[];
  readonly whitener: Whitener;
  /** The white variances that the whitener was given. */
  readonly variancesMm2: Float64Array;
  /** The data, less their steps. */
  readonly residualsMm: Float64Array;
  readonly typicalFormalMm2: number;
  /** Epochs that say nothing about the white noise. */
  isOutlier(index: number): boolean;
}

interface Source {
  readonly name: keyof Noise;
  readonly demand: number;
  readonly supply: number;
  /** Σₖ u */
  readonly column: Float64Array;
}

export function improveNoise(noise: Noise, evidence: NoiseEvidence, isWhiteFixed: boolean): Noise {
  const { whitener, residualsMm, typicalFormalMm2 } = evidence;
  const solved = whitener.solve(residualsMm);
  const u = spikesOf(solved);
  const sources = [...(isWhiteFixed ? [] : [whiteSource(evidence, u)]), ...colouredSources(noise, evidence, solved, u)];

  // The usual noise is a share of the white, so that has to be known first.
  const [white] = sources;
  const whiteRatio = isWhiteFixed ? 1 : (white.demand + PRIOR_WEIGHT) / (white.supply + PRIOR_WEIGHT);
  const usual = usualNoise(noise.whiteFactor * whiteRatio, typicalFormalMm2);
  const scores = sources.map(
    ({ name, demand, supply }) => demand - supply + PRIOR_WEIGHT * Math.log(usual[name] / noise[name]),
  );

  // Scaled from the data's size to the model's, the average information is right also far from the solution.
  const scales = sources.map(({ demand, supply }) => (demand > 0 ? Math.sqrt(supply / demand) : 0));
  const whitened = sources.map(({ column }) => whitener.whiten(column));
  const information = whitened.map((column, k) =>
    whitened.map((other, l) => scales[k] * scales[l] * dot(column, other) + (k === l ? PRIOR_WEIGHT : 0)),
  );

  const improved = { ...noise };
  growthOf(information, scores).forEach((growth, k) => {
    improved[sources[k].name] *= 1 + (growth || 0);
  });
  return isWhiteFixed
    ? improved
    : { ...improved, whiteFactor: Math.max(improved.whiteFactor, leastWhiteFactor(typicalFormalMm2)) };
}

/** I⁻¹ g. A source that would shrink too far is held at the limit, and the others are solved for again. */
function growthOf(information: readonly number[][], scores: readonly number[]): number[] {
  const rows = information.map((row) => [...row]);
  const sides = [...scores];
  for (;;) {
    const growths = solve(new Matrix(rows), Matrix.columnVector(sides)).to1DArray();
    const least = growths.indexOf(Math.min(...growths));
    if (!(growths[least] < LEAST_SHARE - 1 - 1e-9)) return growths;
    rows[least] = rows[least].map((_, l) => Number(l === least));
    sides[least] = LEAST_SHARE - 1;
  }
}

function whiteSource({ whitener, variancesMm2, isOutlier }: NoiseEvidence, u: Float64Array): Source {
  const column = new Float64Array(u.length);
  let supply = 0;
  for (let t = 0; t < u.length; t++) {
    if (Number.isNaN(variancesMm2[t]) || isOutlier(t)) continue;
    column[t] = variancesMm2[t] * u[t];
    supply += variancesMm2[t] * whitener.epochInformation[t];
  }
  return { name: 'whiteFactor', demand: dot(column, u), supply, column };
}

function colouredSources(noise: Noise, { states, whitener }: NoiseEvidence, solved: Solved, u: Float64Array): Source[] {
  const { phi, stepsDays } = whitener.design;
  const sourceOf = (name: keyof Noise, ofStates: readonly number[], column: Float64Array): Source => {
    const supply = noise[name] * ofStates.reduce((sum, state) => sum + whitener.noiseSupply[state], 0);
    return { name, demand: dot(column, u), supply: Math.max(supply, 0), column };
  };

  // A random walk is a step of variance q Δt at every epoch.
  const walk = new Float64Array(u.length);
  for (let t = 1; t < u.length; t++)
    walk[t] = walk[t - 1] + noise.walkMm2PerDay * stepsDays[t] * solved.stepCorrelation[t];

  const gaussMarkov = [...new Set(states.map(({ source }) => source))].map((name) => {
    const ofStates = states.flatMap(({ source }, rank) => (source === name ? [FIRST_NOISE_STATE + rank] : []));
    const [column, varianceMm2] = [new Float64Array(u.length), noise[name]];
    // Σ σ² φ^|t − s| u(s), as the epochs up to t and those after it.
    for (const state of ofStates) {
      for (let t = 0, sum = 0; t < u.length; t++) {
        sum = phi[t][state] * sum + u[t];
        column[t] += varianceMm2 * sum;
      }
      for (let t = u.length - 1, sum = 0; t > 0; t--) {
        sum = phi[t][state] * (sum + u[t]);
        column[t - 1] += varianceMm2 * sum;
      }
    }
    return sourceOf(name, ofStates, column);
  });
  return [...gaussMarkov, sourceOf('walkMm2PerDay', [POSITION_STATE], walk)];
}

/** Σ⁻¹ y itself: a spike is a step that is taken back at the next epoch. */
function spikesOf({ stepCorrelation }: Solved): Float64Array {
  const spikes = new Float64Array(stepCorrelation.length - 1);
  for (let t = 0; t < spikes.length; t++) spikes[t] = stepCorrelation[t] - stepCorrelation[t + 1];
  return spikes;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let t = 0; t < a.length; t++) sum += a[t] * b[t];
  return sum;
}
