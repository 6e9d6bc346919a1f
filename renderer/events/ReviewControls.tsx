import type { KeyboardEvent, ReactElement, Ref } from 'react';
import type { EventKind } from '../../shared/detection/result';
import { EVENT_KINDS, type ReviewedEvent } from '../../shared/notebook/reviews';
import { timeText } from '../../shared/wording';
import { changeReview, toggleStatus } from './reviewing';
import { useNote } from './useNote';
import './review-controls.css';

const VERDICTS = [
  ['confirmed', 'Confirm', '✓'],
  ['rejected', 'Reject', '✕'],
] as const;

interface Props {
  /** From `useReviews`. */
  readonly reviewed: ReviewedEvent;
  readonly noteRef?: Ref<HTMLTextAreaElement>;
  /** Called when Enter or Escape ends the note. */
  onNoted?(): void;
}

/** Confirm, reject, reclassify and annotate one event. Plain elements, which stay quick in a table of many rows. */
export function ReviewControls({ reviewed, noteRef, onNoted }: Props): ReactElement {
  const { event, status, kind } = reviewed;
  const note = useNote(reviewed);
  const reclassify = (chosen: EventKind): void =>
    void changeReview(reviewed, { kind: chosen === event.kind ? null : chosen });
  const endNote = (key: KeyboardEvent<HTMLElement>): void => {
    if (key.nativeEvent.isComposing || !(key.key === 'Escape' || (key.key === 'Enter' && !key.shiftKey))) return;
    key.preventDefault();
    key.currentTarget.blur();
    onNoted?.();
  };
  return (
    <fieldset className="review-controls" aria-label={`Review of ${event.station} ${timeText(event.onset)}`}>
      {VERDICTS.map(([verdict, label, sign]) => (
        <button
          key={verdict}
          type="button"
          className={verdict}
          aria-pressed={status === verdict}
          onClick={() => toggleStatus(reviewed, verdict)}
        >
          <span aria-hidden>{sign} </span>
          {label}
        </button>
      ))}
      <select aria-label="Kind" value={kind} onChange={({ target }) => reclassify(target.value as EventKind)}>
        {EVENT_KINDS.map((one) => (
          <option key={one} value={one}>
            {one === event.kind && one !== kind ? `${one} (detected)` : one}
          </option>
        ))}
      </select>
      <textarea {...note} ref={noteRef} aria-label="Note" placeholder="Note" rows={1} onKeyDown={endNote} />
    </fieldset>
  );
}
