import { type ReactElement, useEffect, useMemo, useRef } from 'react';
import type { StationEvent } from '../../shared/detection/result';
import { stationShowing } from '../../shared/events/close-up';
import { filterEvents, sortEvents } from '../../shared/events/event-list';
import type { ReviewedEvent } from '../../shared/notebook/reviews';
import { useCall } from '../common/useCall';
import { useKeys } from '../common/useKeys';
import { Waiting } from '../common/Waiting';
import { showStation, useWorkspace } from '../store';
import { EventDetail } from './EventDetail';
import { EventFilters } from './EventFilters';
import { EventList, PAGE_ROWS } from './EventList';
import { useListState } from './list-state';
import { Edits, LostReviews } from './NotebookLists';
import { nextKind, toggleStatus, useReviews } from './reviewing';
import './events.css';

export function EventsView(): ReactElement {
  const results = useCall('workspace.results', {});
  if (!results.value || results.state === 'stopped') return <Waiting asked={results} doing="Filtering the network" />;
  return <Events all={results.value.result.events} isStale={results.state === 'working'} />;
}

function nearestRow(listed: readonly ReviewedEvent[], onsetMs: number): number {
  const distancesMs = listed.map(({ event }) => Math.abs(Date.parse(event.onset) - onsetMs));
  return distancesMs.indexOf(Math.min(...distancesMs));
}

function Events({ all, isStale }: { all: readonly StationEvent[]; isStale: boolean }): ReactElement {
  const stations = useWorkspace((workspace) => workspace.stations);
  const { filter, order, chosenId, chosenRow, soughtMs } = useListState();
  const { events, lost } = useReviews(all);
  const listed = useMemo(() => sortEvents(filterEvents(events, filter), order), [events, filter, order]);
  const found = soughtMs === null ? listed.findIndex(({ id }) => id === chosenId) : nearestRow(listed, soughtMs);
  const row = found >= 0 ? found : Math.min(chosenRow, listed.length - 1);
  const chosen: ReviewedEvent | undefined = listed[row];
  const list = useRef<HTMLTableElement>(null);
  const note = useRef<HTMLTextAreaElement>(null);

  useEffect(() => {
    if (chosen) useListState.setState({ chosenId: chosen.id, chosenRow: row, soughtMs: null });
  }, [chosen, row]);

  const toList = (): void => list.current?.focus({ preventScroll: true });
  const choose = (wanted: number): void => {
    useListState.setState({ chosenId: listed[Math.min(Math.max(wanted, 0), listed.length - 1)].id });
    toList();
  };
  const show = ({ event }: ReviewedEvent): void =>
    showStation(stationShowing(event, stations).id, Date.parse(event.onset));

  useKeys(
    chosen
      ? {
          arrowup: () => choose(row - 1),
          arrowdown: () => choose(row + 1),
          pageup: () => choose(row - PAGE_ROWS),
          pagedown: () => choose(row + PAGE_ROWS),
          home: () => choose(0),
          end: () => choose(listed.length),
          enter: () => show(chosen),
          // A key held down would otherwise settle one event after another, unseen.
          c: ({ repeat }) => repeat || toggleStatus(chosen, 'confirmed'),
          r: ({ repeat }) => repeat || toggleStatus(chosen, 'rejected'),
          k: ({ repeat }) => repeat || nextKind(chosen),
          n: () => note.current?.focus(),
        }
      : {},
  );

  return (
    <div className="events-view" aria-busy={isStale}>
      <div className="event-browser">
        <EventFilters events={events} listed={listed} lost={lost} onDone={toList} />
        {chosen ? (
          <EventList ref={list} events={listed} chosenRow={row} onChoose={choose} onShow={show} />
        ) : (
          <p className="hint">
            {events.length > 0
              ? 'No event passes the filters.'
              : 'No events were found. To test a date that you suspect, add a step on the Station chart.'}
          </p>
        )}
        <LostReviews reviews={lost} />
        <Edits />
        <p className="view-keys">
          <kbd>↑</kbd> <kbd>↓</kbd> choose · <kbd>C</kbd> confirm · <kbd>R</kbd> reject · <kbd>K</kbd> next kind ·{' '}
          <kbd>N</kbd> note · <kbd>+</kbd> <kbd>−</kbd> zoom · <kbd>Enter</kbd> show in Station
        </p>
      </div>
      {chosen && <EventDetail reviewed={chosen} events={events} noteRef={note} onNoted={toList} onShow={show} />}
    </div>
  );
}
