import { useRef, useState } from 'react';
import type { Request } from '../../shared/api';
import type { ListedFile } from '../../shared/calls/preview';
import { call } from '../bridge';
import { useCall } from '../common/useCall';
import { fail } from '../store';

type Correction = Omit<Request<'preview.correct'>, 'batch'>;

interface Corrections {
  /** The latest, which the controls show until the file has been read by it. */
  readonly draft: Correction | null;
  /** Counts those that the service has. */
  readonly revision: number;
  readonly isSending: boolean;
  correct(correction: Correction): Promise<void>;
}

/** Corrections are sent one after another, so that none overtakes a later one. */
export function useCorrections(batch: number): Corrections {
  const [sent, setSent] = useState<{ draft: Correction | null; count: number }>({ draft: null, count: 0 });
  const [revision, setRevision] = useState(0);
  const queue = useRef(Promise.resolve());
  const correct = (draft: Correction): Promise<void> => {
    setSent(({ count }) => ({ draft, count: count + 1 }));
    queue.current = queue.current.then(async () => {
      await call('preview.correct', { batch, ...draft }).catch(fail);
      setRevision((last) => last + 1);
    });
    return queue.current;
  };
  return { draft: sent.draft, revision, isSending: revision < sent.count, correct };
}

/** What is known of each file. It is asked for until all have been read, and again after each correction. */
export function useList(batch: number | null, revision: number): readonly ListedFile[] {
  const asked = useCall('preview.list', batch === null ? null : { batch }, true, revision);
  if (asked.state === 'done' && asked.value?.some(({ summary }) => summary === null)) asked.retry();
  return asked.value ?? [];
}
