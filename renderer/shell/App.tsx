import { Tabs, Text } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactElement } from 'react';
import { ReportButton } from '../report/ReportButton';
import { showView, useShared, VIEWS, type View } from '../store';
import { DropTarget } from './DropTarget';
import { JobBar } from './JobBar';
import { Messages } from './Messages';
import { OpenControls } from './OpenControls';
import { Views } from './Views';
import './shell.css';

export function App(): ReactElement {
  const workspace = useShared((state) => state.workspace);
  const view = useShared((state) => state.view);
  const isOpen = workspace !== null && workspace.stations.length > 0;
  useDocumentTitle(workspace?.title ? `${workspace.title} – Posun` : 'Posun');
  return (
    <Tabs value={view} onChange={(chosen) => showView(chosen as View)} className="app">
      <header className="header">
        <h1>Posun</h1>
        <Tabs.List aria-label="Views">
          {VIEWS.map((name) => (
            <Tabs.Tab key={name} value={name}>
              {name}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Text size="sm" c="dimmed" ml="md" truncate>
          {workspace?.title}
        </Text>
        {workspace?.isSimulated && <span className="simulated">Simulated data</span>}
        <JobBar />
        {isOpen && <ReportButton />}
        <OpenControls />
      </header>
      <main className="main">
        <Messages />
        {isOpen ? (
          <Views key={workspace.opening} />
        ) : (
          workspace?.revision !== 0 && <p className="hint">Open a station’s coordinate series, or drop it here.</p>
        )}
      </main>
      <DropTarget />
    </Tabs>
  );
}
