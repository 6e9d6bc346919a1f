import { Tabs, Text } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactElement } from 'react';
import { StationView } from '../station/StationView';
import { useShared } from '../store';
import { DropTarget } from './DropTarget';
import { JobBar } from './JobBar';
import { Messages } from './Messages';
import { OpenControls } from './OpenControls';

export function App(): ReactElement {
  const workspace = useShared((state) => state.workspace);
  useDocumentTitle(workspace?.title ? `${workspace.title} – Posun` : 'Posun');
  return (
    <Tabs value="station" className="app">
      <header className="header">
        <h1>Posun</h1>
        <Tabs.List aria-label="Views">
          <Tabs.Tab value="station">Station</Tabs.Tab>
        </Tabs.List>
        <Text size="sm" c="dimmed" ml="md" truncate>
          {workspace?.title}
        </Text>
        {workspace?.isSimulated && <span className="simulated">Simulated data</span>}
        <JobBar />
        <OpenControls />
      </header>
      <main className="main">
        <Messages key={workspace?.revision} />
        <Tabs.Panel value="station" className="view">
          {workspace && workspace.stations.length > 0 ? (
            <StationView workspace={workspace} />
          ) : (
            workspace?.revision !== 0 && (
              <p className="hint">
                Open a station’s coordinate series, or drop it here: GAGE csv, NGL tenv3 or txyz2, or CSV.
              </p>
            )
          )}
        </Tabs.Panel>
      </main>
      <DropTarget />
    </Tabs>
  );
}
