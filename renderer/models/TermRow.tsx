import { CloseButton, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import type { DraftTerm, Fault } from '../../shared/models/draft';
import { FORMS } from '../../shared/models/term-forms';

interface Props {
  readonly term: DraftTerm;
  /** Counts from 1. */
  readonly number: number;
  readonly faults: readonly Fault[];
  /** Whether it was just added, and takes the keyboard. */
  readonly isNew: boolean;
  onChange(term: DraftTerm): void;
  onRemove(): void;
}

export function TermRow({ term, number, faults, isNew, onChange, onRemove }: Props): ReactElement {
  const { kind, texts } = term;
  const { about, fields } = FORMS[kind];
  const ofWhole = faults.find(({ field }) => !field);
  return (
    <fieldset className="term" aria-label={`Term ${number}: ${kind}`}>
      <div className="term-kind">
        <b>{kind}</b>
        {ofWhole ? (
          <span className="fault" role="alert">
            {ofWhole.message}
          </span>
        ) : (
          <span className="dimmed">{about}</span>
        )}
      </div>
      {fields.map(({ name, label, blank }, rank) => (
        <TextInput
          key={name}
          size="xs"
          label={label}
          placeholder={blank}
          autoFocus={isNew && rank === 0}
          value={texts[name] ?? ''}
          error={faults.find(({ field }) => field === name)?.message}
          onChange={({ currentTarget }) => onChange({ ...term, texts: { ...texts, [name]: currentTarget.value } })}
        />
      ))}
      {kind !== 'position' && <CloseButton aria-label={`Remove term ${number}`} onClick={onRemove} />}
    </fieldset>
  );
}
