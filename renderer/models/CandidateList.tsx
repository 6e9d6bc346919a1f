import { Checkbox, UnstyledButton } from '@mantine/core';
import type { ReactElement } from 'react';
import { MOST_CANDIDATES } from '../../shared/models/candidates';
import { type Offered, tick, useCandidates } from './useCandidates';

export function CandidateList({ onEdit }: { onEdit(model: Offered): void }): ReactElement {
  const { all, compared } = useCandidates();
  const isFull = compared.length === MOST_CANDIDATES;
  return (
    <fieldset className="candidates" aria-label="Models to compare">
      {all.map((model) => (
        <span key={model.name}>
          <Checkbox
            size="xs"
            label={model.name}
            checked={compared.includes(model)}
            disabled={isFull && !compared.includes(model)}
            onChange={({ currentTarget }) => tick(model, currentTarget.checked)}
          />
          {model.id && !compared.includes(model) && (
            <UnstyledButton className="link" aria-label={`Edit ${model.name}`} onClick={() => onEdit(model)}>
              edit
            </UnstyledButton>
          )}
        </span>
      ))}
      {isFull && <span className="dimmed">Up to {MOST_CANDIDATES} at once.</span>}
    </fieldset>
  );
}
