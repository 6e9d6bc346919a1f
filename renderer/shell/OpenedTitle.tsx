import { useWindowEvent } from '@mantine/hooks';
import type { ReactElement } from 'react';
import { unsavedWork } from '../../shared/notebook/unsaved';
import { IS_DESKTOP } from '../bridge';
import { CorrectionsBadge } from '../corrections/CorrectionsBadge';
import { showPage } from '../monitor/monitor-state';
import { useHasUnsavedSetup } from '../monitor/setup/draft';
import { useWorkspace } from '../store';
import { obey } from './commands';

/** What is open, and whether the work on it is safe. */
export function OpenedTitle(): ReactElement {
  const { title, projectFolder, isSimulated } = useWorkspace((workspace) => workspace);
  const unsaved = useWorkspace(unsavedWork);
  const hasUnsavedSetup = useHasUnsavedSetup();
  // The desktop asks in a dialog of its own.
  useWindowEvent('beforeunload', (leaving) => (unsaved || hasUnsavedSetup) && !IS_DESKTOP && leaving.preventDefault());
  return (
    <>
      <span className="opened-title dimmed" title={projectFolder ?? title}>
        {title}
      </span>
      {hasUnsavedSetup && (
        <button type="button" className="save-state" onClick={() => showPage('setup')}>
          Set-up not saved
        </button>
      )}
      {projectFolder !== null && !hasUnsavedSetup && (
        <span className="save-state" title={`Each change is saved in ${projectFolder}`}>
          Saved
        </span>
      )}
      {unsaved && (
        <button
          type="button"
          className="save-state"
          title={`${unsaved}: save as a project`}
          onClick={() => obey('saveAs')}
        >
          Not saved
        </button>
      )}
      <CorrectionsBadge />
      {isSimulated && <span className="simulated">Simulated data</span>}
    </>
  );
}
