import { Button, FileButton, Menu, Modal, TextInput } from '@mantine/core';
import { type FormEvent, type ReactElement, useRef, useState } from 'react';
import type { StationEntry } from '../../shared/calls/workspace';
import { messageOf } from '../../shared/errors';
import type { Term } from '../../shared/filter/terms';
import { candidateNamed, freeName } from '../../shared/models/candidates';
import { draftOf, draftOfFile, draftTerm, fileOf, readDraft } from '../../shared/models/draft';
import { FORMS, type Kind } from '../../shared/models/term-forms';
import { timeText } from '../../shared/wording';
import { saveFile } from '../common/save-file';
import { act, useShared, useWorkspace } from '../store';
import { TermRow } from './TermRow';
import { tick, useCandidates } from './useCandidates';

const MOST_NAME_CHARACTERS = 100;
const ADDABLE = (Object.keys(FORMS) as Kind[]).filter((kind) => kind !== 'position');

export interface Edited {
  /** Absent for a new model. */
  readonly id?: string;
  readonly name: string;
  readonly terms: readonly Term[];
}

interface Props {
  readonly edited: Edited;
  readonly station: StationEntry;
  onClose(): void;
}

export function ModelBuilder({ edited, station, onClose }: Props): ReactElement {
  const { all, inUse } = useCandidates();
  const options = useWorkspace((workspace) => workspace.options);
  const [name, setName] = useState(edited.name);
  const [draft, setDraft] = useState(() => draftOf(edited.terms));
  const [addedKey, setAddedKey] = useState<number | null>(null);
  const [failure, setFailure] = useState<string | null>(null);
  const forgetFile = useRef<() => void>(null);

  const { terms, faults } = readDraft(draft);
  const ofWhole = faults.find(({ term }) => term === undefined);
  const trouble = ofWhole ? `A model ${ofWhole.message}.` : failure;
  const others = all.filter(({ id }) => id === undefined || id !== edited.id);
  const nameFault = faultOfName(name.trim(), candidateNamed(others, name.trim()) !== undefined);
  const isOutside = (epochMs: number): boolean => epochMs <= station.firstMs || epochMs > station.lastMs;
  const outside = terms?.find((term) => term.kind === 'step' && isOutside(Date.parse(term.onset)));

  const finish = async (change: Promise<boolean>): Promise<void> => {
    if (await change) onClose();
    else setFailure(useShared.getState().failure);
  };
  const store = async (saved: Term[]): Promise<boolean> => {
    const entry = {
      type: 'model',
      id: edited.id ?? `model ${crypto.randomUUID()}`,
      name: name.trim(),
      terms: saved,
    } as const;
    if (!(await act('notebook.put', { entry }))) return false;
    tick(entry, true);
    const isUsedAndChanged = inUse.id === entry.id && JSON.stringify(saved) !== JSON.stringify(options.model);
    return !isUsedAndChanged || act('workspace.setOptions', { options: { ...options, model: saved } });
  };
  const save = (event: FormEvent): void => {
    event.preventDefault();
    if (terms && !nameFault) void finish(store(terms));
  };
  const load = async (file: File | null): Promise<void> => {
    if (!file) return;
    try {
      setDraft(await draftOfFile(file.name, (end) => file.slice(0, end).arrayBuffer()));
      if (!edited.id) setName(freeName(file.name.replace(/(?<=.)\.[^.]*$/, ''), others));
      setFailure(null);
    } catch (error) {
      setFailure(messageOf(error));
    }
    forgetFile.current?.();
  };
  const saveAsFile = (): void => {
    const file = terms && fileOf(name, terms);
    if (file) saveFile(file.name, file.text, 'application/yaml');
  };
  const add = (kind: Kind): void => {
    const term = draftTerm(kind);
    setDraft([...draft, term]);
    setAddedKey(term.key);
  };

  return (
    // The content policy forbids the style sheet that locking the scroll would add.
    <Modal
      opened
      lockScroll={false}
      closeOnClickOutside={false}
      size={900}
      title={edited.id ? 'Edit model' : 'New model'}
      closeButtonProps={{ 'aria-label': 'Close' }}
      onClose={onClose}
    >
      <form className="builder" onSubmit={save}>
        <TextInput
          size="xs"
          label="Name"
          data-autofocus
          maw={320}
          value={name}
          error={nameFault}
          onChange={({ currentTarget }) => setName(currentTarget.value)}
        />
        <div className="terms">
          {draft.map((term, rank) => (
            <TermRow
              key={term.key}
              term={term}
              number={rank + 1}
              faults={faults.filter((fault) => fault.term === rank)}
              isNew={term.key === addedKey}
              onChange={(changed) => setDraft(draft.map((other) => (other === term ? changed : other)))}
              onRemove={() => setDraft(draft.filter((other) => other !== term))}
            />
          ))}
        </div>
        <p className="dimmed">
          A sigma is one number, or three for north, east and up. Steps that the detector finds need no term.
          {outside?.kind === 'step' &&
            ` ${station.id} has no epochs on one side of the step at ${timeText(outside.onset)}.`}
        </p>
        {trouble && (
          <p className="fault" role="alert">
            {trouble}
          </p>
        )}
        <div className="builder-buttons">
          <Menu position="top-start" shadow="md" returnFocus={false}>
            <Menu.Target>
              <Button size="xs" variant="default">
                Add term
              </Button>
            </Menu.Target>
            <Menu.Dropdown>
              {ADDABLE.map((kind) => (
                <Menu.Item key={kind} py={3} data-mantine-stop-propagation onClick={() => add(kind)}>
                  {kind} <span className="dimmed">{FORMS[kind].about}</span>
                </Menu.Item>
              ))}
            </Menu.Dropdown>
          </Menu>
          <FileButton resetRef={forgetFile} onChange={load}>
            {(props) => (
              <Button size="xs" variant="default" {...props}>
                Load from file…
              </Button>
            )}
          </FileButton>
          <Button size="xs" variant="default" mr="auto" disabled={!terms} onClick={saveAsFile}>
            Save as file…
          </Button>
          {edited.id && (
            <Button
              size="xs"
              variant="default"
              onClick={() => finish(act('notebook.remove', { id: edited.id as string }))}
            >
              Delete
            </Button>
          )}
          <Button size="xs" variant="default" onClick={onClose}>
            Cancel
          </Button>
          <Button size="xs" type="submit" disabled={!terms || nameFault !== null}>
            Save
          </Button>
        </div>
      </form>
    </Modal>
  );
}

function faultOfName(name: string, isTaken: boolean): string | null {
  if (name === '') return 'needs a value';
  if (name.length > MOST_NAME_CHARACTERS) return `may have ${MOST_NAME_CHARACTERS} characters at most`;
  if (name.includes(',')) return 'may have no comma, which separates names in --models';
  return isTaken ? 'another model has this name' : null;
}
