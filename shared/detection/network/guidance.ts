// What a network tells each of its stations, once all have been surveyed.
import { allocateColumn } from '../../series/series';
import type { Hints } from '../archive/search';
import type { FitStart } from '../archive/station-fit';
import type { Measured } from '../findings';
import { type CommonError, commonErrors } from './common-mode';
import { epochGrid } from './epoch-grid';
import { indexOfOnset, sharedOnsetsMs } from './shared-onsets';
import type { Survey } from './survey';

export interface Guidance extends Required<Pick<Hints, 'knownIndices' | 'noiseFloor' | 'steps'>>, FitStart {
  /** Laid out like the station's positions, and to be taken off them. */
  readonly commonErrorMm: Float64Array;
  /** For each component, the share of the variance that this takes away. */
  readonly commonShare: readonly number[];
  /** From the station alone. What the network takes away is still in a velocity's error. */
  readonly velocityMmPerYear: Measured | null;
  /** From the station alone too: a small step that its neighbours share would pass for common error. */
  readonly loggedSteps: Survey['loggedSteps'];
}

export function guideStations(surveys: readonly Survey[]): Guidance[] {
  const grid = epochGrid(surveys);
  const onsetsMs = sharedOnsetsMs(surveys);
  const known = surveys.map((survey) =>
    [...new Set(onsetsMs.map((onsetMs) => indexOfOnset(survey, onsetMs)))].filter((index) => index >= 0),
  );
  const errors = [0, 1, 2].map((component) =>
    commonErrors(
      surveys.map((survey, rank) => ({
        residualsMm: residualsOf(survey, component, known[rank]),
        slots: grid.slots[rank],
      })),
      grid.epochsMs.length,
    ),
  );
  return surveys.map((survey, rank) =>
    guide(
      survey,
      survey.present.map((component) => errors[component][rank]),
      known[rank],
    ),
  );
}

/** Without the small steps at shared onsets, which would otherwise pass for common error and be taken away. */
function residualsOf(
  { epochsMs, present, components, steps }: Survey,
  component: number,
  known: readonly number[],
): Float64Array {
  const surveyed = components[present.indexOf(component)];
  if (!surveyed) return new Float64Array(epochsMs.length).fill(Number.NaN);
  const risesMm = new Float64Array(epochsMs.length);
  for (const index of known) {
    const isFitted = steps.some((step) => step.end === step.index && Math.abs(step.index - index) <= 2);
    if (!isFitted) risesMm[index] = surveyed.sizesMm[index];
  }
  let levelMm = 0;
  return surveyed.residualsMm.map((valueMm, index) => {
    levelMm += risesMm[index];
    return valueMm - levelMm;
  });
}

function guide(survey: Survey, errors: readonly CommonError[], shared: readonly number[]): Guidance {
  const { epochsMs, present, steps, inflation, velocityMmPerYear, loggedSteps } = survey;
  // A small step may show an epoch late, if the first was only part of the way.
  const knownIndices = shared.flatMap((index) => [index, index + 1]).filter((index) => index < epochsMs.length);
  const commonErrorMm = allocateColumn(3 * epochsMs.length);
  errors.forEach(({ errorMm }, c) => {
    for (let index = 0; index < errorMm.length; index++) commonErrorMm[3 * index + present[c]] = errorMm[index];
  });
  const left = errors.map(({ leftShare }) => leftShare.reduce((sum, share) => sum + share, 0) / leftShare.length);
  // The noise is estimated for the series as a whole, but is larger where few others helped.
  const noiseFloor = errors.map(({ leftShare }, c) => {
    const floor = leftShare.map((share) => Math.max(share / left[c], 1));
    // At a shared onset the others' motion cannot be told from their error, so they are no help.
    for (const index of knownIndices) floor[index] = 1 / left[c];
    return floor;
  });
  const noise = survey.noise.map((alone, c) => ({
    whiteFactor: left[c] * alone.whiteFactor,
    flickerMm2: left[c] * alone.flickerMm2,
    hoursMm2: left[c] * alone.hoursMm2,
    walkMm2PerDay: alone.walkMm2PerDay,
  }));
  const commonShare = left.map((share) => 1 - share);
  return {
    commonErrorMm,
    commonShare,
    knownIndices,
    noiseFloor,
    steps,
    noise,
    inflation,
    velocityMmPerYear,
    loggedSteps,
  };
}
