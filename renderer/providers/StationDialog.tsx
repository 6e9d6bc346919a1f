import { Button, Group, NativeSelect, Progress, Text, TextInput } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import type { ListedProvider } from '../../shared/calls/providers';
import { codesIn } from '../../shared/providers/code';
import { useCall } from '../common/useCall';
import type { AnswerProps } from '../shell/asking';
import { openInstead } from '../shell/opening';
import { act, useShared } from '../store';
import { CachedStations } from './CachedStations';
import { ProviderEditor } from './ProviderEditor';
import { useFetching } from './useFetching';
import './providers.css';

const KIND_NOTES = { preset: '', edited: ' (edited)', own: '' };

/** The provider of the last opening, while the window lives. */
let lastName: string | undefined;

export function StationDialog({ answer }: AnswerProps<'openStation'>): ReactElement {
  const [revision, setRevision] = useState(0);
  const [name, setName] = useState(lastName);
  const [text, setText] = useState('');
  /** Null adds a provider. */
  const [edited, setEdited] = useState<ListedProvider | null>();
  const list = useCall('providers.list', {}, false, revision);

  if (list.error) {
    return (
      <>
        <Text size="sm" role="alert" className="provider-problem">
          {list.error}
        </Text>
        <Button size="xs" mt="md" variant="default" onClick={list.retry}>
          Read the file again
        </Button>
      </>
    );
  }
  if (!list.value || list.state === 'working') return <Text size="sm">Reading the providers…</Text>;
  const { providers, defaultName, file } = list.value;
  if (edited !== undefined) {
    const close = (changedName?: string): void => {
      setEdited(undefined);
      if (changedName === undefined) return;
      setName(changedName);
      setRevision(revision + 1);
    };
    return <ProviderEditor provider={edited} providers={providers} file={file} onClose={close} />;
  }
  const named = (wanted?: string): ListedProvider | undefined => providers.find((one) => one.name === wanted);
  const provider = named(name) ?? named(defaultName) ?? providers[0];
  return <Choice {...{ providers, provider, text, answer }} onText={setText} onProvider={setName} onEdit={setEdited} />;
}

interface ChoiceProps extends AnswerProps<'openStation'> {
  readonly providers: readonly ListedProvider[];
  readonly provider: ListedProvider;
  readonly text: string;
  onText(text: string): void;
  onProvider(name: string): void;
  onEdit(provider: ListedProvider | null): void;
}

function Choice({ providers, provider, text, answer, onText, onProvider, onEdit }: ChoiceProps): ReactElement {
  const { isBusy, outcome, rounds, fetch, cancel, forget } = useFetching();
  const share = useShared((state) => state.job?.share) ?? 0;
  const [isFaultShown, showFault] = useState(false);
  const { codes, fault } = codesIn(text);

  const type = (typed: string): void => {
    onText(typed);
    showFault(false);
    forget();
  };
  const submit = async (refresh: boolean): Promise<void> => {
    if (codes.length === 0) return showFault(true);
    const fetched = await fetch({ provider: provider.name, codes, refresh });
    if (refresh || !fetched?.codes.length) return;
    lastName = provider.name;
    answer(null);
    await openInstead(() => act('providers.open', {}));
  };

  return (
    <form
      className="station-dialog"
      onSubmit={(submission) => {
        submission.preventDefault();
        if (!isBusy) void submit(false);
      }}
    >
      <TextInput
        autoFocus
        data-autofocus
        label="Station codes"
        description="One or several, of four characters or nine: POTS WTZR00DEU"
        spellCheck={false}
        autoComplete="off"
        value={text}
        readOnly={isBusy}
        error={isFaultShown && (fault ?? 'give a station’s code')}
        errorProps={{ role: 'alert' }}
        onChange={({ currentTarget }) => type(currentTarget.value)}
      />
      <Group gap="xs" align="flex-end" wrap="nowrap">
        <NativeSelect
          flex={1}
          label="Provider"
          value={provider.name}
          disabled={isBusy}
          data={providers.map(({ name, title, kind }) => ({ value: name, label: (title || name) + KIND_NOTES[kind] }))}
          onChange={({ currentTarget }) => {
            onProvider(currentTarget.value);
            forget();
          }}
        />
        <Button variant="default" px="sm" disabled={isBusy} onClick={() => onEdit(provider)}>
          Edit…
        </Button>
        <Button variant="default" px="sm" disabled={isBusy} onClick={() => onEdit(null)}>
          Add…
        </Button>
      </Group>
      {provider.credit && (
        <Text size="xs" c="dimmed">
          Credit: {provider.credit}
        </Text>
      )}
      <CachedStations
        key={provider.name}
        provider={provider.name}
        codes={codes}
        revision={rounds}
        onPick={(code) => !isBusy && type(`${text.trim()} ${code}`.trim())}
      />
      <div role="alert" className="provider-messages">
        {outcome?.problems.map((problem) => (
          <p key={problem} className="provider-problem">
            {problem}
          </p>
        ))}
        {outcome?.warnings.map((warning) => (
          <p key={warning} className="provider-warning">
            {warning}
          </p>
        ))}
      </div>
      <Group justify="flex-end" gap="xs">
        {isBusy && <Progress value={100 * share} flex={1} aria-label="Fetching" />}
        <Button size="xs" type="submit" data-disabled={isBusy || undefined} aria-disabled={isBusy}>
          Open
        </Button>
        <Button
          size="xs"
          variant="default"
          title="Ask the provider again, however fresh the cached copy is"
          data-disabled={isBusy || undefined}
          aria-disabled={isBusy}
          onClick={() => !isBusy && void submit(true)}
        >
          Refresh
        </Button>
        <Button size="xs" variant="default" onClick={() => (isBusy ? cancel() : answer(null))}>
          {isBusy ? 'Stop' : 'Cancel'}
        </Button>
      </Group>
    </form>
  );
}
