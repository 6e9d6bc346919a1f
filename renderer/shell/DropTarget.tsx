import { useWindowEvent } from '@mantine/hooks';
import { type ReactElement, useState } from 'react';
import { openFiles } from '../store';

/** Makes the whole window take dropped files. */
export function DropTarget(): ReactElement | null {
  const [isOver, setOver] = useState(false);
  useWindowEvent('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    setOver(true);
  });
  useWindowEvent('dragleave', ({ relatedTarget }) => setOver(isOver && relatedTarget !== null));
  useWindowEvent('drop', (event) => {
    event.preventDefault();
    setOver(false);
    openFiles([...(event.dataTransfer?.files ?? [])]);
  });
  return isOver ? <div className="drop-target">Drop series files to open them</div> : null;
}
