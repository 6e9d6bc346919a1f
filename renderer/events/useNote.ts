import { useWindowEvent } from '@mantine/hooks';
import { type ChangeEvent, useEffect, useRef, useState } from 'react';
import { MOST_NOTE_CHARACTERS } from '../../shared/notebook/entries';
import type { ReviewedEvent } from '../../shared/notebook/reviews';
import { changeReview } from './reviewing';

/** A note is stored after this long a pause in the typing. */
const PAUSE_MS = 2000;

interface NoteField {
  readonly value: string;
  readonly maxLength: number;
  onChange(event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>): void;
  onBlur(): void;
}

interface Draft {
  readonly reviewed: ReviewedEvent;
  readonly note: string;
}

/** The props of a field for an event's note. What is typed is stored however the field is left. */
export function useNote(reviewed: ReviewedEvent): NoteField {
  const [draft, setDraft] = useState<Draft | null>(null);
  const unsent = useRef<Draft | null>(null);
  const timer = useRef(0);

  const send = (): void => {
    const sent = unsent.current;
    unsent.current = null;
    clearTimeout(timer.current);
    if (!sent) return;
    void changeReview(sent.reviewed, { note: sent.note }).then((isStored) => {
      if (isStored) setDraft((shown) => (shown === sent ? null : shown));
      else unsent.current ??= sent;
    });
  };
  // biome-ignore lint/correctness/useExhaustiveDependencies: it is sent when the field goes, or turns to another event
  useEffect(() => send, [reviewed.id]);
  useWindowEvent('beforeunload', send);

  return {
    value: draft?.reviewed.id === reviewed.id ? draft.note : (reviewed.review?.note ?? ''),
    maxLength: MOST_NOTE_CHARACTERS,
    onChange: ({ currentTarget }) => {
      unsent.current = { reviewed, note: currentTarget.value };
      setDraft(unsent.current);
      clearTimeout(timer.current);
      timer.current = window.setTimeout(send, PAUSE_MS);
    },
    onBlur: send,
  };
}
