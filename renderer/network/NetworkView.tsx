import { SegmentedControl } from '@mantine/core';
import { lazy, type ReactElement, Suspense, useMemo } from 'react';
import type { Site } from '../../shared/overview/sites';
import { dateAt, eventDates, type StationStatus } from '../../shared/overview/status';
import { useCall } from '../common/useCall';
import { showStation, useShared, useWorkspace } from '../store';
import { ArrowControls } from './ArrowControls';
import { Availability } from './Availability';
import { ChosenStation } from './ChosenStation';
import { choose, PANES, useChoices } from './choices';
import { Notes } from './Notes';
import { ReferenceTest } from './ReferenceTest';
import { StationTable } from './StationTable';
import { useFound, useStandingEvents, useStatuses } from './useStatuses';
import './network.css';

const MapPane = lazy(() => import('./map/MapPane'));
const NO_SITES: readonly Site[] = [];

export function NetworkView(): ReactElement {
  const stations = useWorkspace((workspace) => workspace.stations);
  const chosenId = useShared((state) => state.stationId);
  const quantity = useChoices((choices) => choices.quantity);
  const dateMs = useChoices((choices) => choices.dateMs);
  const relativeTo = useChoices((choices) => choices.relativeTo);
  const pane = useChoices((choices) => choices.pane);
  const hasMap = useChoices((choices) => choices.hasMap);

  const placed = useCall('network.sites', {}).value;
  const sites = placed ?? NO_SITES;
  const results = useCall('workspace.results', {});
  const events = useStandingEvents(results);
  const dates = useMemo(() => eventDates(events ?? [], stations), [events, stations]);
  const date = quantity === 'displacement' ? dateAt(dates, dateMs) : undefined;
  const lacksDates = quantity === 'displacement' && events?.length === 0;
  const dated = date?.events.map(({ station, onset }) => ({ station, onset })) ?? [];
  const asked = useCall('network.arrows', events && !lacksDates ? { events: dated, relativeTo } : null);
  const arrows = asked.state === 'stopped' ? undefined : asked.value;

  const statuses = useStatuses(events);
  // Beside displacements, a status is that of their date.
  const shownStatuses = useStatuses(date?.events ?? events);
  const found = useFound(statuses);
  const chosen = stations.find(({ id }) => id === chosenId) ?? stations[0];
  const open = (id: string): void => {
    const own = date?.events.find(({ station }) => station === id);
    showStation(id, own ? Date.parse(own.onset) : date?.fromMs);
  };

  return (
    <div className="network" data-state={results.state === 'done' ? asked.state : results.state}>
      <ArrowControls dates={dates} date={date} hasSites={sites.length > 0} />
      <Notes results={results} events={events} sites={placed} arrows={arrows} lacksDates={lacksDates} />
      <div className="network-panes">
        {hasMap && sites.length > 0 && (
          <Suspense fallback={<div className="network-map" />}>
            <MapPane sites={sites} statuses={shownStatuses} arrows={arrows} onOpen={open} />
          </Suspense>
        )}
        <div className="network-pane">
          <SegmentedControl
            size="xs"
            radius={0}
            aria-label="Beside the map"
            transitionDuration={0}
            data={[...PANES]}
            value={pane}
            onChange={(value) => choose({ pane: value as typeof pane })}
          />
          {pane === 'Table' && (
            <StationTable stations={found} statuses={shownStatuses} sites={sites} arrows={arrows} onOpen={open} />
          )}
          {pane === 'Availability' && <Availability stations={found} statuses={statuses} />}
          {pane === 'Reference test' && <ReferenceTest statuses={statuses} events={events} />}
        </div>
      </div>
      <ChosenStation
        station={chosen}
        status={statuses.get(chosen.id) as StationStatus}
        site={sites.find(({ station }) => station === chosen.id)}
        onOpen={open}
      />
    </div>
  );
}
