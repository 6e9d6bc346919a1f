import { create } from 'zustand';
import { type EventFilter, type EventOrder, NO_FILTER } from '../../shared/events/event-list';
import { useShared } from '../store';

/** Outlives the view, so that a look at the Station view does not lose the place in the list. */
interface ListState {
  readonly filter: EventFilter;
  readonly order: EventOrder;
  readonly chosenId: string | null;
  /** The row to choose when the chosen event leaves the list, as it does once settled if only open ones are listed. */
  readonly chosenRow: number;
}

export const useListState = create<ListState>(() => ({
  filter: NO_FILTER,
  order: { key: 'onset', isDescending: true },
  chosenId: null,
  chosenRow: 0,
}));

export function changeFilter(change: Partial<EventFilter>): void {
  useListState.setState(({ filter }) => ({ filter: { ...filter, ...change }, chosenRow: 0 }));
}

useShared.subscribe((state, before) => {
  if (state.workspace?.opening !== before.workspace?.opening) useListState.setState(useListState.getInitialState());
});
