import { Button, Group, Input, NativeSelect, Stack, Text } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { stationList } from '../../shared/corrections/station-list';
import type { Site } from '../../shared/overview/sites';
import { useCall } from '../common/useCall';
import type { AnswerProps } from '../shell/asking';
import { useChoosing } from '../shell/useChoosing';
import { act, useShared, useWorkspace } from '../store';
import { correctionsIn, type Draft, draftOf } from './draft';
import { PlateFields } from './PlateFields';
import './corrections.css';

const AVERAGES = [
  { value: 'none', label: 'None' },
  { value: 'daily', label: 'Daily' },
  { value: 'weekly', label: 'Weekly (GPS weeks)' },
];

export function CorrectionsDialog({ answer }: AnswerProps<'corrections'>): ReactElement {
  const { value: sites, error } = useCall('network.sites', {});
  return sites ? <Form sites={sites} answer={answer} /> : <Text size="sm">{error ?? 'Looking at the stations…'}</Text>;
}

function Form({ sites, answer }: AnswerProps<'corrections'> & { sites: readonly Site[] }): ReactElement {
  const { stations, corrections, subtracted, correctionWarnings } = useWorkspace((workspace) => workspace);
  const stationId = useShared((state) => state.stationId);
  const failure = useShared((state) => state.failure);
  const siteOf = (id: string | null): Site | undefined => sites.find(({ station }) => station === id);
  const unplaced = [stationId, ...stations.map(({ id }) => id)].find((id) => !siteOf(id)) ?? undefined;
  const [draft, setDraft] = useState(() => draftOf(corrections, unplaced));
  const [fault, setFault] = useState<string | null>(null);

  const change = (next: Draft): void => {
    setDraft(next);
    setFault(null);
  };
  const apply = async (): Promise<void> => {
    const meant = correctionsIn(draft);
    if (typeof meant === 'string') return setFault(`${meant}.`);
    if (!(await act('corrections.set', { corrections: meant }))) return;
    // It stays open for a warning that has not been seen yet.
    const warnings = useShared.getState().workspace?.correctionWarnings ?? [];
    if (warnings.every((warning) => correctionWarnings.includes(warning))) answer(null);
  };
  const removeAll = async (): Promise<void> => {
    if (subtracted.length > 0 && !(await act('corrections.clearSubtracted', {}))) return;
    if (await act('corrections.set', { corrections: {} })) answer(null);
  };

  return (
    <form
      onSubmit={(submission) => {
        submission.preventDefault();
        void apply();
      }}
    >
      <Stack gap="xs">
        <Text size="sm">Applied to every station, in this order. The data as read are kept.</Text>
        <Subtracted />
        <PlateFields draft={draft} site={siteOf(stationId)} onChange={change} />
        <NativeSelect
          size="xs"
          label="Average"
          data={AVERAGES}
          value={draft.average}
          onChange={({ target }) => change({ ...draft, average: target.value as Draft['average'] })}
        />
        <div className="correction-warnings" role="alert">
          {correctionWarnings.map((warning) => (
            <div key={warning}>{warning}</div>
          ))}
          {(fault ?? failure) && <div className="correction-fault">{fault ?? failure}</div>}
        </div>
      </Stack>
      <Group gap="xs" mt="md">
        <Button
          size="xs"
          variant="default"
          mr="auto"
          disabled={subtracted.length + Object.keys(corrections).length === 0}
          onClick={removeAll}
        >
          Remove all corrections
        </Button>
        <Button size="xs" type="submit">
          Apply
        </Button>
        <Button size="xs" variant="default" onClick={() => answer(null)}>
          Close
        </Button>
      </Group>
    </form>
  );
}

/** A file is subtracted as soon as it is chosen. */
function Subtracted(): ReactElement {
  const subtracted = useWorkspace((workspace) => workspace.subtracted);
  const { choose, messages } = useChoosing('subtract');
  const files = [...new Set(subtracted.map(({ file }) => file))];
  return (
    <div>
      <Input.Label size="xs" labelElement="div">
        Subtract a series, such as a loading model
      </Input.Label>
      <ul className="subtracted-files" aria-label="Subtracted files">
        {files.map((name) => (
          <li key={name}>
            {name} <span className="dimmed">({stationList(subtracted.filter(({ file }) => file === name))})</span>
          </li>
        ))}
      </ul>
      {messages}
      <Group gap="xs">
        <Button size="xs" variant="default" onClick={choose}>
          Add files…
        </Button>
        {files.length > 0 && (
          <Button size="xs" variant="default" onClick={() => act('corrections.clearSubtracted', {})}>
            Subtract nothing
          </Button>
        )}
      </Group>
    </div>
  );
}
