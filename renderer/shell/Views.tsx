import { Tabs } from '@mantine/core';
import type { ReactElement } from 'react';
import { EventsView } from '../events/EventsView';
import { ModelsView } from '../models/ModelsView';
import { NetworkView } from '../network/NetworkView';
import { StationList } from '../network/StationList';
import { StationView } from '../station/StationView';
import { useShared, useWorkspace, VIEWS, type View } from '../store';
import { MethodControls } from './MethodControls';

export function Views(): ReactElement {
  const stations = useWorkspace((workspace) => workspace.stations);
  const stationId = useShared((state) => state.stationId);
  const shown = useShared((state) => state.view);
  const station = stations.find(({ id }) => id === stationId) ?? stations[0];
  const views: Record<View, ReactElement> = {
    Network: <NetworkView />,
    Station: <StationView key={station.id} station={station} />,
    Models: <ModelsView station={station} />,
    Events: <EventsView />,
  };
  return (
    <>
      <MethodControls />
      <div className="views">
        {shown !== 'Events' && <StationList />}
        {VIEWS.map((view) => (
          <Tabs.Panel key={view} value={view} className={view === shown ? 'view' : undefined}>
            {view === shown && views[view]}
          </Tabs.Panel>
        ))}
      </div>
    </>
  );
}
