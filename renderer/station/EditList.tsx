import type { ReactElement } from 'react';
import type { Exclusion, GivenStep } from '../../shared/notebook/entries';
import { timeText } from '../../shared/wording';
import { zoomTo } from '../replay/playhead';
import { act } from '../store';
import { putStep } from './edits';

export interface StationEdits {
  readonly steps: readonly GivenStep[];
  readonly exclusions: readonly Exclusion[];
}

/** What people have put on this station's chart. */
export function EditList({ steps, exclusions }: StationEdits): ReactElement | null {
  if (steps.length + exclusions.length === 0) return null;
  const button = (name: string, sign: string, onClick: () => unknown): ReactElement => (
    <button type="button" aria-label={name} title={name} onClick={onClick}>
      {sign}
    </button>
  );
  const item = (id: string, time: string, text: string, more?: ReactElement): ReactElement => (
    <li key={id}>
      <button type="button" title="Zoom to this" onClick={() => zoomTo(Date.parse(time))}>
        {text}
      </button>
      {more}
      {button('Remove', '✕', () => act('notebook.remove', { id }))}
    </li>
  );
  return (
    <ul className="edit-list" aria-label="Edits">
      {steps.map((step) =>
        item(
          step.id,
          step.onset,
          `Step at ${timeText(step.onset)}`,
          <>
            {button('Move earlier', '‹', () => putStep(Date.parse(step.onset), step, -1))}
            {button('Move later', '›', () => putStep(Date.parse(step.onset), step, 1))}
          </>,
        ),
      )}
      {exclusions.map(({ id, from, to }) => item(id, from, `Left out ${timeText(from)} to ${timeText(to)}`))}
    </ul>
  );
}
