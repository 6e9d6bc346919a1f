import { useMemo } from 'react';
import type { StationEntry } from '../../shared/calls/workspace';
import type { NetworkResult } from '../../shared/detection/result';
import { type StandingEvent, type StationStatus, standingEvents, statusesOf } from '../../shared/overview/status';
import type { Asked } from '../common/useCall';
import { useWorkspace } from '../store';
import { useChoices } from './choices';
import { statusText } from './words';

export type Statuses = ReadonlyMap<string, StationStatus>;

/** Null until the results of the present settings have come. */
export function useStandingEvents({ state, value }: Asked<NetworkResult>): StandingEvent[] | null {
  const stations = useWorkspace((workspace) => workspace.stations);
  const notebook = useWorkspace((workspace) => workspace.notebook);
  const events = state === 'done' ? value?.result.events : undefined;
  return useMemo(() => (events ? standingEvents(events, { notebook, stations }) : null), [events, notebook, stations]);
}

export function useStatuses(events: readonly StandingEvent[] | null): Statuses {
  const stations = useWorkspace((workspace) => workspace.stations);
  const reference = useWorkspace((workspace) => workspace.options.reference);
  return useMemo(() => statusesOf(stations, events, reference), [stations, events, reference]);
}

/** The stations whose name holds what is searched for, or whose status is that word. */
export function useFound(statuses: Statuses): readonly StationEntry[] {
  const stations = useWorkspace((workspace) => workspace.stations);
  const search = useChoices((choices) => choices.search.trim().toLowerCase());
  return useMemo(() => {
    const hasStatus = (id: string): boolean =>
      statusText(statuses.get(id) as StationStatus)
        .split(', ')
        .includes(search);
    return stations.filter(({ id }) => id.toLowerCase().includes(search) || hasStatus(id));
  }, [stations, statuses, search]);
}
