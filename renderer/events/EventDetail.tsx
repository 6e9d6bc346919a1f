import { Button } from '@mantine/core';
import type { ReactElement, Ref } from 'react';
import { evidenceLines } from '../../shared/events/evidence';
import type { ReviewedEvent } from '../../shared/notebook/reviews';
import { timeText } from '../../shared/wording';
import { EventChart } from './EventChart';
import { ReviewControls } from './ReviewControls';

interface Props {
  readonly reviewed: ReviewedEvent;
  /** All of the network. */
  readonly events: readonly ReviewedEvent[];
  readonly noteRef: Ref<HTMLTextAreaElement>;
  onNoted(): void;
  onShow(reviewed: ReviewedEvent): void;
}

export function EventDetail({ reviewed, events, noteRef, onNoted, onShow }: Props): ReactElement {
  const { event, review, kind } = reviewed;
  const isChanged = review && (review.event.onset !== event.onset || review.event.kind !== event.kind);
  return (
    <section className="event-detail" aria-label="Chosen event">
      <div className="event-title">
        <h2>
          {event.station}: {kind} at {timeText(event.onset)} UTC
        </h2>
        <Button size="compact-xs" variant="default" onClick={() => onShow(reviewed)}>
          Show in Station
        </Button>
      </div>
      <ReviewControls reviewed={reviewed} noteRef={noteRef} onNoted={onNoted} />
      {isChanged && (
        <p className="dimmed">
          When it was reviewed, it was detected as {review.event.kind} at {timeText(review.event.onset)}.
        </p>
      )}
      <EventChart event={event} events={events} />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <div className="evidence" tabIndex={0}>
        <p>{event.explanation}</p>
        <table aria-label="Evidence">
          <tbody>
            {evidenceLines(event).map(({ name, value, meaning }) => (
              <tr key={name + value} title={meaning}>
                <th scope="row">{name}</th>
                <td>
                  {value} <span className="dimmed">{meaning}</span>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
