import type { Workspace } from '../calls/workspace';
import { count } from '../wording';
import type { Entry } from './entries';

const NOUNS: Record<Entry['type'], string> = {
  review: 'review',
  step: 'given step',
  exclusion: 'left-out range',
  model: 'model',
};

/** What closing would lose, such as "2 reviews, 1 model". Null when it would lose nothing. */
export function unsavedWork({ projectFolder, notebook: { entries } }: Workspace): string | null {
  if (projectFolder !== null || entries.length === 0) return null;
  return Object.entries(NOUNS)
    .map(([type, noun]) => ({ noun, amount: entries.filter((entry) => entry.type === type).length }))
    .flatMap(({ noun, amount }) => (amount > 0 ? count(amount, noun) : []))
    .join(', ');
}

/** A name for the project that would save it. */
export function suggestedProjectName({ title, projectFolder, stations }: Workspace): string {
  const stem = stations.length === 1 ? stations[0].id : title.split('.')[0];
  const words = (projectFolder === null ? `${stem} project` : `${title} copy`).match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.join('-').slice(0, 60);
}
