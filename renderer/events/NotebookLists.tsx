// What the notebook holds beside the reviews of present events.
import { Button } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { editText, lostReviewText } from '../../shared/events/wording';
import type { Review } from '../../shared/notebook/entries';
import { entriesOf } from '../../shared/notebook/select';
import { act, showStation, useWorkspace } from '../store';

export function LostReviews({ reviews }: { reviews: readonly Review[] }): ReactElement | null {
  return (
    <EntryList title="Reviews whose event is no longer found">
      {reviews.map((review) => (
        <EntryItem key={review.id} entry={review} at={review.event.onset} text={lostReviewText(review)}>
          {review.note && <q>{review.note}</q>}
        </EntryItem>
      ))}
    </EntryList>
  );
}

export function Edits(): ReactElement | null {
  const entries = useWorkspace((workspace) => workspace.notebook.entries);
  return (
    <EntryList title="Your edits">
      {[...entriesOf(entries, 'step'), ...entriesOf(entries, 'exclusion')].map((edit) => (
        <EntryItem
          key={edit.id}
          entry={edit}
          at={edit.type === 'step' ? edit.onset : edit.from}
          text={editText(edit)}
        />
      ))}
    </EntryList>
  );
}

function EntryList({ title, children }: { title: string; children: readonly ReactElement[] }): ReactElement | null {
  if (children.length === 0) return null;
  return (
    <details className="entry-list" open>
      <summary>
        {title} ({children.length})
      </summary>
      <ul aria-label={title}>{children}</ul>
    </details>
  );
}

interface ItemProps {
  readonly entry: { readonly id: string; readonly station: string };
  readonly at: string;
  readonly text: string;
  readonly children?: ReactNode;
}

function EntryItem({ entry, at, text, children }: ItemProps): ReactElement {
  const stations = useWorkspace((workspace) => workspace.stations);
  const station = stations.find(({ id }) => id.toUpperCase() === entry.station.toUpperCase());
  return (
    <li>
      <span>
        <b>{entry.station}</b> {text} {children}
      </span>
      {station && (
        <Button size="compact-xs" variant="default" onClick={() => showStation(station.id, Date.parse(at))}>
          Show
        </Button>
      )}
      <Button size="compact-xs" variant="default" onClick={() => act('notebook.remove', { id: entry.id })}>
        Remove
      </Button>
    </li>
  );
}
