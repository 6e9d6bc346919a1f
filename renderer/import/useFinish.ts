import { useEffect, useRef, useState } from 'react';
import type { Request } from '../../shared/api';
import { call } from '../bridge';
import { ask } from '../shell/asking';
import { openInstead } from '../shell/opening';
import { act, fail } from '../store';

export type ImportUse = Request<'preview.import'>['use'];

interface Finish {
  /** What is waiting for the last files to be read. */
  readonly pending: ImportUse | null;
  finish(use: ImportUse): Promise<void>;
}

/** Ends the preview: by opening or adding its files, or by letting them go when the dialog is closed. */
export function useFinish(batch: number, close: () => void): Finish {
  const [pending, setPending] = useState<ImportUse | null>(null);
  const fate = useRef<'imported' | 'dropped' | null>(null);
  useEffect(() => {
    fate.current = null;
    return () => {
      fate.current ??= 'dropped';
      // React's strict mode unmounts once for a trial, and mounts again at once.
      queueMicrotask(() => fate.current === 'dropped' && void end(batch));
    };
  }, [batch]);
  const finish = async (use: ImportUse): Promise<void> => {
    setPending(use);
    await call('preview.settle', { batch }).catch(fail);
    fate.current ??= 'imported';
    if (fate.current === 'dropped') return;
    close();
    let isSent = false;
    const send = (): Promise<boolean> => {
      isSent = true;
      return act('preview.import', { batch, use });
    };
    await (use === 'open' ? openInstead(send) : send());
    // Whoever will not give up unsaved work gets the preview back, with its corrections.
    await (isSent ? end(batch) : ask('import'));
  };
  return { pending, finish };
}

function end(batch: number): Promise<void> {
  return call('preview.end', { batch }).catch(fail);
}
