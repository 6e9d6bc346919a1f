import { create } from 'zustand';
import type { Span } from '../../shared/chart/span';
import type { RelativeTo } from '../../shared/overview/arrows';
import { useShared } from '../store';
import type { Direction } from './map/scales';
import type { Viewport } from './map/viewport';

export const PANES = ['Table', 'Availability', 'Reference test'] as const;

/** What is chosen in the list and the Network view. It outlasts a visit to another view, but not the stations. */
interface Choices {
  readonly search: string;
  readonly quantity: 'velocity' | 'displacement';
  /** A moment in the date whose displacements are shown. */
  readonly dateMs: number | null;
  readonly relativeTo: RelativeTo;
  readonly direction: Direction;
  readonly stretch: number;
  /** Null shows all. */
  readonly viewport: Viewport | null;
  readonly span: Span | null;
  readonly pane: (typeof PANES)[number];
  readonly hasMap: boolean;
}

export const useChoices = create<Choices>(() => ({
  search: '',
  quantity: 'velocity',
  dateMs: null,
  relativeTo: 'frame',
  direction: 'horizontal',
  stretch: 1,
  viewport: null,
  span: null,
  pane: 'Table',
  hasMap: true,
}));

export const choose = useChoices.setState;

useShared.subscribe((now, before) => {
  if (now.workspace?.opening !== before.workspace?.opening) choose(useChoices.getInitialState());
});
