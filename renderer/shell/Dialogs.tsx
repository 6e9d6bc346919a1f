import { Button, Group, Modal, Text } from '@mantine/core';
import { useFocusReturn } from '@mantine/hooks';
import type { ComponentType, KeyboardEvent, ReactElement } from 'react';
import { CorrectionsDialog } from '../corrections/CorrectionsDialog';
import { ProcessingExport } from '../events/ProcessingExport';
import { HistoryDialog } from '../history/HistoryDialog';
import { ImportDialog } from '../import/ImportDialog';
import { StationDialog } from '../providers/StationDialog';
import { type AnswerProps, type Question, useAsking } from './asking';
import { unsavedNow } from './opening';
import { NewProject, OpenProject, SaveProject } from './ProjectDialogs';
import { Shortcuts } from './Shortcuts';

const DIALOGS: Record<Question, { title: string; width: number; Body: ComponentType<AnswerProps<Question>> }> = {
  unsaved: { title: 'Save your work first?', width: 440, Body: Unsaved },
  saveProject: { title: 'Save as project', width: 480, Body: SaveProject },
  newProject: { title: 'New monitoring project', width: 480, Body: NewProject },
  openProject: { title: 'Open project', width: 480, Body: OpenProject },
  shortcuts: { title: 'Keyboard shortcuts', width: 1180, Body: Shortcuts },
  corrections: { title: 'Corrections', width: 520, Body: CorrectionsDialog },
  processingExport: { title: 'Export for processing', width: 480, Body: ProcessingExport },
  import: { title: 'Import preview', width: 1240, Body: ImportDialog },
  openStation: { title: 'Open station by code', width: 640, Body: StationDialog },
  history: { title: 'Station history', width: 560, Body: HistoryDialog },
};

/** The views behind a dialog must not hear its keys. The focus trap must hear Tab. */
function keepKey(press: KeyboardEvent): void {
  if (press.key !== 'Tab') press.stopPropagation();
}

export function Dialogs(): ReactElement | null {
  const asking = useAsking();
  useFocusReturn({ opened: asking !== null });
  if (!asking) return null;
  const { question, answer } = asking;
  const { title, width, Body } = DIALOGS[question];
  return (
    <Modal
      key={question}
      opened
      className="dialog"
      title={title}
      size={width}
      // The lock would add an inline style sheet.
      lockScroll={false}
      returnFocus={false}
      closeButtonProps={{ 'aria-label': 'Close' }}
      onKeyDown={keepKey}
      onClose={() => answer(null)}
    >
      <Body answer={answer} />
    </Modal>
  );
}

function Unsaved({ answer }: AnswerProps<'unsaved'>): ReactElement {
  return (
    <>
      <Text size="sm">Not saved in any project: {unsavedNow()}.</Text>
      <Group justify="flex-end" gap="xs" mt="md">
        <Button size="xs" data-autofocus onClick={() => answer('save')}>
          Save as project…
        </Button>
        <Button size="xs" variant="default" onClick={() => answer('discard')}>
          Discard
        </Button>
        <Button size="xs" variant="default" onClick={() => answer(null)}>
          Cancel
        </Button>
      </Group>
    </>
  );
}
