import { create } from 'zustand';
import { type EventFilter, type EventOrder, NO_FILTER } from '../../shared/events/event-list';
import { showView, useShared } from '../store';

/** Outlives the view, so that a look at the Station view does not lose the place in the list. */
interface ListState {
  readonly filter: EventFilter;
  readonly order: EventOrder;
  readonly chosenId: string | null;
  /** The row to choose when the chosen event leaves the list, as it does once settled if only open ones are listed. */
  readonly chosenRow: number;
  /** The onset that another view has sent this one to. */
  readonly soughtMs: number | null;
}

export const useListState = create<ListState>(() => ({
  filter: NO_FILTER,
  order: { key: 'onset', isDescending: true },
  chosenId: null,
  chosenRow: 0,
  soughtMs: null,
}));

export function changeFilter(change: Partial<EventFilter>): void {
  useListState.setState(({ filter }) => ({ filter: { ...filter, ...change }, chosenRow: 0 }));
}

/** Goes to the Events view, lists the station's events, and chooses the one nearest to this onset. */
export function showEvent(station: string, onsetMs: number): void {
  useListState.setState({ filter: { ...NO_FILTER, text: station }, soughtMs: onsetMs });
  showView('Events');
}

useShared.subscribe((state, before) => {
  if (state.workspace?.opening !== before.workspace?.opening) useListState.setState(useListState.getInitialState());
});
