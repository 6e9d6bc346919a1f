import type { FilterRun } from '../filter/run';
import { isDormant } from '../filter/terms';

/** How far from H x⁺ a filter expects the station, and the sigma of that, in north, east and up of each epoch. */
export interface Forecast {
  readonly movedMm: Float64Array;
  readonly sigmasMm: Float64Array;
}

/** Lets runs predict with no more data. The first of `epochsMs` is the one that they have reached. */
export function forecast(runs: readonly FilterRun[], epochsMs: Float64Array): Forecast {
  const [movedMm, sigmasMm] = [0, 1].map(() => new Float64Array(3 * epochsMs.length).fill(Number.NaN));
  for (const { filter, space, model } of runs) {
    const [start, position, variance] = [0, 1, 2].map(() => new Float64Array(filter.width));
    // The archive's later steps are hindsight.
    const unknown = [...space.states.keys()].filter((s) => isDormant(space.states[s], epochsMs[0]));
    for (let index = 0; index < epochsMs.length; index++) {
      space.moveTo(epochsMs, index);
      space.predict(filter);
      for (const s of unknown) space.h[s] = 0;
      filter.observe(space.h, position);
      filter.observeVariance(space.h, variance);
      if (index === 0) start.set(position);
      model.components.forEach((component, c) => {
        movedMm[3 * index + component] = position[c] - start[c];
        sigmasMm[3 * index + component] = Math.sqrt(variance[c]);
      });
    }
  }
  return { movedMm, sigmasMm };
}
