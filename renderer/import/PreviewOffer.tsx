import type { ReactElement } from 'react';
import { SmallButton } from '../common/SmallButton';
import { useShared } from '../store';
import { previewLastFiles } from './importing';

/** Leads from the errors or the warnings of an opening to the preview of its files. */
export function PreviewOffer({ about }: { about: 'problems' | 'warnings' }): ReactElement | null {
  const { lastFiles = 0, unread = 0 } = useShared((state) => state.workspace) ?? {};
  if (lastFiles === 0 || (about === 'problems') !== unread > 0) return null;
  return (
    <SmallButton flex="none" onClick={() => void previewLastFiles()}>
      {about === 'problems' ? 'Correct' : 'Check'} in the import preview…
    </SmallButton>
  );
}
