import { Button, Checkbox } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import type { ListedFile, PreviewStart } from '../../shared/calls/preview';
import type { ReadOptions } from '../../shared/formats/format';
import { count } from '../../shared/wording';
import { useCall } from '../common/useCall';
import { Waiting } from '../common/Waiting';
import type { AnswerProps } from '../shell/asking';
import { useWorkspace } from '../store';
import { FileList, isUnread } from './FileList';
import { FilePane } from './FilePane';
import { useCorrections, useList } from './hooks';
import { type ImportUse, useFinish } from './useFinish';
import './import.css';

export function ImportDialog({ answer }: AnswerProps<'import'>): ReactElement {
  const asked = useCall('preview.start', {});
  const start = asked.value;
  if (!start) return <Waiting asked={asked} doing="Listing the files" />;
  return (
    <div className="import">
      {start.problems.map((problem) => (
        <p key={problem} role="alert" className="import-fault">
          {problem}
        </p>
      ))}
      {start.names.length === 0 ? (
        <p>There is no file to preview. A project’s series were read when they were added to it.</p>
      ) : (
        <Files key={start.batch} start={start} close={() => answer(null)} />
      )}
    </div>
  );
}

function Files({ start, close }: { start: PreviewStart; close(): void }): ReactElement {
  const { batch, names } = start;
  const hasProject = useWorkspace(({ projectFolder }) => projectFolder !== null);
  const [picked, pick] = useState<number | null>(null);
  const [station, setStation] = useState<string>();
  const [withAlike, setWithAlike] = useState(true);
  const { draft, revision, isSending, correct } = useCorrections(batch);
  const list = useList(names.length > 1 ? batch : null, revision);
  // The first file that needs attention is shown, until the user picks or corrects one.
  const pressing = [list.findIndex(isUnread), list.findIndex(({ warnings }) => warnings > 0)];
  const file = picked ?? pressing.find((rank) => rank >= 0) ?? 0;
  const asked = useCall('preview.file', { batch, file, station }, false, revision);
  const [answeredFile, setAnsweredFile] = useState(-1);
  if (asked.state === 'done' && answeredFile !== file) setAnsweredFile(file);
  const preview = answeredFile === file ? asked.value : undefined;
  const { pending, finish } = useFinish(batch, close);
  const isBusy = isSending || asked.state === 'working';
  const isProposed = preview?.proposal != null && !preview.fault;

  const change = (read: ReadOptions): Promise<void> => {
    pick(file);
    return correct({ file, read, withAlike });
  };
  const accept = async (use: ImportUse): Promise<void> => {
    if (isProposed) await change({ ...preview.read, ...preview.proposal.read });
    await finish(use);
  };

  const group = list[file]?.group ?? null;
  const isReached = (other: ListedFile, rank: number): boolean =>
    rank === file || (withAlike && group !== null && other.group === group);
  const alike = group === null ? 0 : list.filter((other) => other.group === group).length;
  const unread = list.filter((other, rank) => isUnread(other) && !(isProposed && isReached(other, rank))).length;
  const waiting = list.filter(({ summary }) => summary === null).length;
  const hasNothing = names.length === 1 ? !preview || preview.fault !== null : unread === names.length;
  const button = (use: ImportUse, label: string): ReactElement => (
    <Button
      size="xs"
      loading={pending === use}
      disabled={hasNothing || isBusy || pending !== null}
      onClick={() => void accept(use)}
    >
      {isProposed ? `${label} as proposed` : label}
    </Button>
  );
  return (
    <>
      <div className="import-body">
        {names.length > 1 && (
          <FileList
            names={names}
            list={list}
            chosen={file}
            choose={(chosen) => {
              pick(chosen);
              setStation(undefined);
            }}
          />
        )}
        <section className="import-file" aria-label={`Preview of ${names[file]}`} aria-busy={isBusy}>
          {preview && asked.state !== 'stopped' ? (
            <FilePane
              name={names[file]}
              start={start}
              preview={preview}
              read={isBusy && draft?.file === file ? draft.read : preview.read}
              change={change}
              showStation={setStation}
            />
          ) : (
            <Waiting asked={asked} doing={`Reading ${names[file]}`} />
          )}
        </section>
      </div>
      {preview?.flags && (
        <p className="import-flags">
          On the command line: <code>{preview.flags}</code>
        </p>
      )}
      <div className="import-footer">
        {(alike > 1 || waiting > 0) && (preview?.rows.length ?? 0) > 0 && (
          <Checkbox
            size="xs"
            label={`Correct all ${waiting > 0 ? '' : `${alike} `}files that are laid out alike`}
            checked={withAlike}
            onChange={({ currentTarget }) => setWithAlike(currentTarget.checked)}
          />
        )}
        <span role="status">
          {waiting > 0
            ? `Reading ${count(waiting, 'more file')}…`
            : unread > 0 && `${unread} of ${names.length} files will be left out.`}
        </span>
        {button('open', 'Open')}
        {hasProject && button('addFiles', 'Add to the project')}
        <Button size="xs" variant="default" onClick={close}>
          Cancel
        </Button>
      </div>
    </>
  );
}
