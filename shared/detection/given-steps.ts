import { processingChangesOf, type WithPast } from '../history/processing';
import { indexAtOrAfter, type Series } from '../series/series';
import type { FoundEvent } from './findings';

/** A step that a person has put into the model. */
export interface GivenOnset {
  readonly onsetMs: number;
  /** The search's own step that it takes the place of. */
  readonly movedFromMs?: number;
}

/** Below this p-value the data bear a given step out. */
export const GIVEN_STEP_ALPHA = 0.005;

/** The first epoch at the new position, for each step that has epochs on both sides. */
export function givenIndices(epochsMs: Float64Array, given: readonly GivenOnset[] = []): number[] {
  const indices = given.map(({ onsetMs }) => indexAtOrAfter(epochsMs, onsetMs));
  return [...new Set(indices)].filter((index) => index > 0 && index < epochsMs.length).sort((a, b) => a - b);
}

/** The steps that a series' changes of processing put into the model. */
export function processingSteps(series: WithPast): GivenOnset[] {
  return processingChangesOf(series).map(({ epochMs }) => ({ onsetMs: epochMs }));
}

/** Those of the events, found among these epochs, that are no change of processing. */
export function withoutProcessing<Event extends FoundEvent>(
  events: readonly Event[],
  series: Pick<Series, 'epochsMs'> & WithPast,
): Event[] {
  const onsetsMs = givenIndices(series.epochsMs, processingSteps(series)).map((index) => series.epochsMs[index]);
  return events.filter(({ evidence, onsetMs }) => !(evidence.given && onsetsMs.includes(onsetMs)));
}
