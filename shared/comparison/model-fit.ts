// One model fitted to each component, on the footing that it shares with its rivals.
import type { ComponentFit } from '../detection/archive/component-fit';
import type { Progress } from '../detection/findings';
import type { DetectionOptions } from '../detection/options';
import { leastWhiteFactor } from '../filter/calibration';
import { type Noise, type NoiseState, noiseStates, withNoise } from '../filter/noise';
import type { FilterSetup } from '../filter/run';
import type { Term } from '../filter/terms';
import { type Footing, noiseFitFor, withSharedTerms } from './footing';
import { type Innovations, innovationsOf, profileLogLikelihood } from './likelihood';

export interface FittedComponent {
  readonly component: number;
  readonly setup: FilterSetup;
  readonly noise: Noise;
  readonly noiseStates: readonly NoiseState[];
  readonly typicalWhiteMm2: number;
  /** How many of the noise's amplitudes were estimated. */
  readonly noiseParameters: number;
  readonly innovations: Innovations;
  readonly logLikelihood: number;
}

export function fitModel(
  terms: readonly Term[],
  footing: Footing,
  options: DetectionOptions,
  progress?: Progress,
): FittedComponent[] {
  // With its process noise given, the paper's method has said what the noise is: white, and that walk.
  const givenWalk = options.method === 'paper' ? options.processNoiseMm2PerDay : undefined;
  const own = terms.map((term) =>
    term.kind === 'position' && givenWalk !== undefined ? { ...term, processNoiseMm2PerDay: givenWalk } : term,
  );
  const states = givenWalk === undefined ? noiseStates(footing.intervalDays) : [];
  const model = { motion: withSharedTerms(own, footing), states, isWhiteFixed: options.sigmaScale !== undefined };
  const { components } = noiseFitFor(givenWalk === undefined ? own : [], footing, options);
  return components.map((component, rank) => {
    const fitted = fitComponent(component, model, footing);
    progress?.((rank + 1) / components.length);
    return fitted;
  });
}

interface WholeModel {
  readonly motion: readonly Term[];
  /** With none, the walk is the motion's own as well. */
  readonly states: readonly NoiseState[];
  readonly isWhiteFixed: boolean;
}

/** The noise's level is settled to this share, which leaves ln L short of its peak by less than n / 4 × 10⁻⁶. */
const LEVEL_TOLERANCE = 1e-3;
const MOST_LEVEL_STEPS = 6;

function fitComponent(data: ComponentFit, model: WholeModel, footing: Footing): FittedComponent {
  const { states, isWhiteFixed } = model;
  const isColoured = states.length > 0;
  const runWith = (noise: Noise): Pick<FittedComponent, 'noise' | 'setup' | 'innovations'> => {
    const setup = setupOf(data, withNoise(model.motion, states, noise), noise, footing);
    return { noise, setup, innovations: innovationsOf(setup) };
  };

  let run = runWith(isColoured ? data.noise : { ...scaled(data.noise, 0), whiteFactor: data.noise.whiteFactor });
  // The likeliest level of the noise under this model makes Σ v² / S equal n. Without process noise one step finds it.
  for (let step = 0; step < MOST_LEVEL_STEPS && !isWhiteFixed; step++) {
    const { chiSquare, epochs } = run.innovations;
    const factor = Math.max(chiSquare / epochs, leastWhiteFactor(data.typicalFormalMm2) / run.noise.whiteFactor);
    if (step > 0 && Math.abs(factor - 1) < LEVEL_TOLERANCE) break;
    run = runWith(scaled(run.noise, factor));
  }
  return {
    ...run,
    component: data.component,
    noiseStates: states,
    typicalWhiteMm2: run.noise.whiteFactor * data.typicalFormalMm2,
    noiseParameters: Number(!isWhiteFixed) + new Set(states.map(({ source }) => source)).size + Number(isColoured),
    logLikelihood: profileLogLikelihood(run.setup, run.innovations),
  };
}

function setupOf(data: ComponentFit, terms: readonly Term[], noise: Noise, footing: Footing): FilterSetup {
  const { component, zeroMm, valuesMm, formalMm2 } = data;
  return {
    terms,
    components: [component],
    epochsMs: footing.series.epochsMs,
    zeroMm: [zeroMm],
    measure(index, z, R) {
      z[0] = Number.isNaN(formalMm2[index]) ? Number.NaN : valuesMm[index];
      R[0] = noise.whiteFactor * formalMm2[index] * footing.inflation[index];
    },
  };
}

function scaled({ whiteFactor, flickerMm2, hoursMm2, walkMm2PerDay }: Noise, factor: number): Noise {
  return {
    whiteFactor: factor * whiteFactor,
    flickerMm2: factor * flickerMm2,
    hoursMm2: factor * hoursMm2,
    walkMm2PerDay: factor * walkMm2PerDay,
  };
}
