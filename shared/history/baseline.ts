import type { Series } from '../series/series';
import { processingChangesOf, type WithPast } from './processing';

/** What happens at either end shows in a baseline, so each entry says at which. */
export function pastOfBaseline(own: Series, other: Series): WithPast {
  const ends = [own, other];
  const history = ends.flatMap(({ station, history = [] }) =>
    history.map((entry) => ({ ...entry, what: `${entry.what} at ${station}` })),
  );
  const changes = new Map(ends.flatMap(processingChangesOf).map((change) => [change.epochMs, change]));
  return {
    history: history.sort((a, b) => a.atMs - b.atMs),
    processingChanges: [...changes.values()].sort((a, b) => a.epochMs - b.epochMs),
  };
}
