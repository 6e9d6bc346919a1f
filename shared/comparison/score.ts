// One model's row in a comparison.
import { type Progress, stageOf } from '../detection/findings';
import type { DetectionOptions } from '../detection/options';
import type { ByComponent } from '../detection/result';
import { quote } from '../errors';
import { POSITION_STATE } from '../filter/noise';
import { statesOf } from '../filter/terms';
import { JULIAN_YEAR_DAYS } from '../geodesy/time';
import { type Candidate, termsAt } from '../models/candidates';
import { type ComponentDrawing, drawModel } from './drawings';
import { type Footing, searchedTimes, withSharedTerms } from './footing';
import { type FittedComponent, fitModel } from './model-fit';
import { parametersOf } from './model-terms';
import { byComponent, type ModelScore, type RankedScore } from './result';
import { ljungBox, normalised, weightedRmsMm } from './whiteness';

export interface ScoreJob {
  readonly options: DetectionOptions;
  readonly candidate: Candidate;
  readonly footing: Footing;
  /** The epochs to draw, if any. */
  readonly drawn?: readonly number[];
}

export interface Scored {
  readonly score: ModelScore;
  readonly drawings: readonly ComponentDrawing[];
}

export function scoreModel(job: ScoreJob, progress?: Progress): Scored {
  const { options, candidate, footing, drawn } = job;
  const terms = termsAt(candidate.model, options, footing.intervalDays);
  const fitted = fitModel(terms, footing, options, stageOf(progress, 0, drawn ? 0.6 : 1));
  const drawings = drawn ? drawModel(terms, fitted, footing, drawn) : [];

  const each = (value: (component: FittedComponent) => number | undefined): ByComponent =>
    byComponent(
      fitted.map(({ component }) => component),
      fitted.map(value),
    );
  const logLikelihood = fitted.reduce((sum, component) => sum + component.logLikelihood, 0);
  if (!Number.isFinite(logLikelihood)) {
    throw new Error(`${footing.series.station}: the model ${quote(candidate.name)} has no finite likelihood`);
  }
  const perComponent = parametersOf(withSharedTerms(terms, footing)) + fitted[0].noiseParameters;
  const parameters = fitted.length * perComponent + searchedTimes(terms, footing);
  const score: ModelScore = {
    name: candidate.name,
    terms,
    logLikelihood,
    parameters,
    aic: 2 * parameters - 2 * logLikelihood,
    bic: parameters * Math.log(footing.series.epochsMs.length) - 2 * logLikelihood,
    innovationRms: each(({ innovations }) => weightedRmsMm(innovations)),
    whiteness: ljungBox(
      fitted.map(({ innovations }) => normalised(innovations, footing.isOutlier)),
      new Set(fitted[0].noiseStates.map(({ source }) => source)).size,
    ),
    noise: {
      white: each(({ typicalWhiteMm2 }) => Math.sqrt(typicalWhiteMm2)),
      flicker: each((component) => flickerAmplitude(component, footing.intervalDays)),
      randomWalk: each(({ setup }) =>
        Math.sqrt(statesOf(setup.terms[POSITION_STATE], 0)[0].walkVariancePerDay * JULIAN_YEAR_DAYS),
      ),
      hours: each(({ noise, noiseStates }) =>
        noiseStates.some(({ source }) => source === 'hoursMm2') ? Math.sqrt(noise.hoursMm2) : undefined,
      ),
    },
  };
  return { score, drawings };
}

/**
 * In mm/yr^¼, as power-law noise is usually quoted. States of variance σ², with time constants a ratio r apart, add up
 * to the density σ² / (f ln r); flicker noise of amplitude a, sampled every Δt years, has a² √Δt / (π f).
 */
function flickerAmplitude({ noise, noiseStates }: FittedComponent, intervalDays: number): number | undefined {
  const [first, second] = noiseStates.filter(({ source }) => source === 'flickerMm2');
  if (!second) return undefined;
  const ratio = second.timeConstantDays / first.timeConstantDays;
  return Math.sqrt((Math.PI * noise.flickerMm2) / Math.log(ratio) / Math.sqrt(intervalDays / JULIAN_YEAR_DAYS));
}

/** Best first, by BIC. AIC takes a term that is not there about one time in six. */
export function ranked<Score extends ModelScore>(scores: readonly Score[]): (Score & RankedScore)[] {
  const leastAic = Math.min(...scores.map(({ aic }) => aic));
  return [...scores]
    .sort((a, b) => a.bic - b.bic)
    .map((score, at, [best]) => ({
      rank: at + 1,
      ...score,
      deltaAic: score.aic - leastAic,
      deltaBic: score.bic - best.bic,
    }));
}
