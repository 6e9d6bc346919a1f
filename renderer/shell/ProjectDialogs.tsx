// A browser has no native dialogs and may name no path, so its projects lie in the folder that Posun was started in.
import { Button, Group, Progress, Stack, Text, TextInput } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { projectNameSchema } from '../../shared/calls/opening';
import { Cancelled, messageOf } from '../../shared/errors';
import { suggestedProjectName } from '../../shared/notebook/unsaved';
import { call } from '../bridge';
import { useCall } from '../common/useCall';
import { act, refresh, useShared, useWorkspace } from '../store';
import type { AnswerProps } from './asking';

export function SaveProject({ answer }: AnswerProps<'saveProject'>): ReactElement {
  const projectFolder = useWorkspace((workspace) => workspace.projectFolder);
  return (
    <Naming method="project.saveAs" verb="Save" suggested={useWorkspace(suggestedProjectName)} answer={answer}>
      {projectFolder === null
        ? 'A project keeps the series, options, models and reviews, and saves each later change as it is made.'
        : 'Every change is already saved. This makes a copy of the project, and goes on in the copy.'}
    </Naming>
  );
}

export function NewProject({ answer }: AnswerProps<'newProject'>): ReactElement {
  return (
    <Naming method="project.createEmpty" verb="Create" suggested="network" answer={answer}>
      A project keeps the network’s settings, its downloads, and the series that the monitor solves.
    </Naming>
  );
}

interface NamingProps extends AnswerProps<'saveProject' | 'newProject'> {
  readonly method: 'project.saveAs' | 'project.createEmpty';
  readonly verb: string;
  readonly suggested: string;
  readonly children: string;
}

function Naming({ method, verb, suggested, children, answer }: NamingProps): ReactElement {
  const folder = useCall('project.list', {}).value?.folder;
  const share = useShared((state) => state.job?.share) ?? 0;
  const [name, setName] = useState(suggested);
  const [fault, setFault] = useState<string | null>(null);
  const [isSaving, setSaving] = useState(false);

  const save = async (): Promise<void> => {
    const { data, error } = projectNameSchema.safeParse(name.trim());
    if (error) return setFault(error.issues[0].message);
    setSaving(true);
    try {
      await call(method, { name: data });
      await refresh();
      answer(true);
    } catch (failure) {
      if (!(failure instanceof Cancelled)) setFault(messageOf(failure));
      setSaving(false);
    }
  };
  const cancel = (): void => {
    if (isSaving) void act('jobs.cancel', {});
    answer(null);
  };

  return (
    <form
      onSubmit={(submission) => {
        submission.preventDefault();
        void save();
      }}
    >
      <Text size="sm" mb="xs">
        {children}
      </Text>
      <TextInput
        data-autofocus
        label="Name"
        description={`A new folder in ${folder ?? '…'}`}
        value={name}
        error={fault}
        errorProps={{ role: 'alert' }}
        onFocus={({ currentTarget }) => currentTarget.select()}
        onChange={({ currentTarget }) => {
          setName(currentTarget.value);
          setFault(null);
        }}
      />
      <Group justify="flex-end" gap="xs" mt="md">
        {isSaving && <Progress value={100 * share} flex={1} aria-label="Saving" />}
        <Button size="xs" type="submit" disabled={isSaving}>
          {verb}
        </Button>
        <Button size="xs" variant="default" onClick={cancel}>
          Cancel
        </Button>
      </Group>
    </form>
  );
}

export function OpenProject({ answer }: AnswerProps<'openProject'>): ReactElement {
  const { value, error } = useCall('project.list', {});
  if (!value) return <Text size="sm">{error ?? 'Looking for projects…'}</Text>;
  return (
    <Stack gap={6}>
      <Text size="sm">
        {value.names.length > 0 ? 'Projects in' : 'There is no project in'} {value.folder}
      </Text>
      {value.names.map((name) => (
        <Button key={name} size="xs" variant="default" justify="flex-start" onClick={() => answer(name)}>
          {name}
        </Button>
      ))}
      <Text size="xs" c="dimmed">
        For one that lies elsewhere, start Posun with its folder: <code>posun serve FOLDER</code>
      </Text>
    </Stack>
  );
}
