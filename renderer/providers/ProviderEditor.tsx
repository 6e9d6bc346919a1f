import { Button, Group, Text, Textarea, TextInput } from '@mantine/core';
import { type ChangeEvent, type ReactElement, useState } from 'react';
import type { ListedProvider } from '../../shared/calls/providers';
import { messageOf } from '../../shared/errors';
import { providerFormSchema, providerNameSchema } from '../../shared/providers/provider';
import { call } from '../bridge';

interface Props {
  /** Null for a new one. */
  readonly provider: ListedProvider | null;
  readonly providers: readonly ListedProvider[];
  readonly file: string;
  /** With the provider's name if it was changed. */
  onClose(name?: string): void;
}

type Key = 'name' | 'title' | 'credit' | 'series' | 'history';

const schema = providerFormSchema.extend({ name: providerNameSchema });

export function ProviderEditor({ provider, providers, file, onClose }: Props): ReactElement {
  const [draft, setDraft] = useState<Record<Key, string>>({
    name: provider?.name ?? '',
    title: provider?.title ?? '',
    credit: provider?.credit ?? '',
    series: provider?.series.join('\n') ?? '',
    history: provider?.history.join('\n') ?? '',
  });
  /** With no key, it is a fault of the file. */
  const [fault, setFault] = useState<{ key?: PropertyKey; message: string } | null>(null);

  const finish = (name: string, change: Promise<void>): void => {
    change.then(
      () => onClose(name),
      (error) => setFault({ message: messageOf(error) }),
    );
  };
  const save = (): void => {
    const [name, series, history] = [draft.name.trim().toLowerCase(), linesOf(draft.series), linesOf(draft.history)];
    const { data, error } = schema.safeParse({ ...draft, name, series, history });
    if (error) {
      const [{ path, message }] = error.issues;
      setFault({ key: path[0], message: path.length > 1 ? `address ${Number(path[1]) + 1}: ${message}` : message });
    } else if (!provider && providers.some((other) => other.name === name)) {
      setFault({ key: 'name', message: 'another provider has this name' });
    } else {
      const form = { title: data.title, credit: data.credit, series, history };
      finish(name, call('providers.save', { provider: name, form }));
    }
  };
  const field = (key: Key) => ({
    size: 'xs',
    spellCheck: false,
    value: draft[key],
    error: fault?.key === key && fault.message,
    errorProps: { role: 'alert' },
    onChange({ currentTarget }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>): void {
      setDraft({ ...draft, [key]: currentTarget.value });
      setFault(null);
    },
  });

  return (
    <form
      className="station-dialog"
      onSubmit={(submission) => {
        submission.preventDefault();
        save();
      }}
    >
      <Group gap="xs" align="flex-start" wrap="nowrap">
        <TextInput label="Name" w={150} readOnly={provider !== null} autoFocus={!provider} {...field('name')} />
        <TextInput label="Title" flex={1} {...field('title')} />
      </Group>
      <TextInput label="Credit" {...field('credit')} />
      <Textarea
        label="Series addresses"
        description="One a line. They are joined, and where they overlap the last wins."
        rows={4}
        autoFocus={provider !== null}
        {...field('series')}
      />
      <Textarea
        label="History addresses"
        description="Site logs and catalogues, one a line."
        rows={3}
        {...field('history')}
      />
      <dl className="address-fields dimmed">
        <dt>{'{STATION} {station}'}</dt>
        <dd>the code’s four characters, in upper or lower case</dd>
        <dt>{'{STATION9} {station9}'}</dt>
        <dd>its nine, from the folder’s listing if only four are given</dd>
        <dt>{'{newest} *'}</dt>
        <dd>the highest number, and any text, in the folder’s listing</dd>
        <dt>{'{today} #neu'}</dt>
        <dd>today’s date, and an ending for the saved file</dd>
      </dl>
      <Text size="xs" c="dimmed">
        Changes are saved in {file}
      </Text>
      {fault && !fault.key && (
        <Text size="xs" role="alert" className="provider-problem">
          {fault.message}
        </Text>
      )}
      <Group justify="flex-end" gap="xs">
        {provider && provider.kind !== 'preset' && (
          <Button
            size="xs"
            variant="default"
            mr="auto"
            onClick={() => finish(provider.name, call('providers.reset', { provider: provider.name }))}
          >
            {provider.kind === 'own' ? 'Remove' : 'Reset to the preset'}
          </Button>
        )}
        <Button size="xs" type="submit">
          Save
        </Button>
        <Button size="xs" variant="default" onClick={() => onClose()}>
          Back
        </Button>
      </Group>
    </form>
  );
}

function linesOf(text: string): string[] {
  return text.split('\n').flatMap((line) => line.trim() || []);
}
