import { Tabs } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactElement } from 'react';
import { AlarmCount, MONITOR_TAB } from '../monitor/AlarmCount';
import { showView, useShared, VIEWS, type View } from '../store';
import { useCommandKeys } from './commands';
import { Dialogs } from './Dialogs';
import { DropTarget } from './DropTarget';
import { HeaderControls } from './HeaderControls';
import { JobBar } from './JobBar';
import { Messages } from './Messages';
import { OpenedTitle } from './OpenedTitle';
import { Views } from './Views';
import './shell.css';

export function App(): ReactElement {
  const workspace = useShared((state) => state.workspace);
  const view = useShared((state) => state.view);
  useDocumentTitle(workspace?.title ? `${workspace.title} – Posun` : 'Posun');
  useCommandKeys();
  return (
    <Tabs value={view} onChange={(chosen) => showView(chosen as View)} className="app">
      <header className="header">
        <h1>Posun</h1>
        <Tabs.List aria-label="Views">
          {VIEWS.map((name) => (
            <Tabs.Tab key={name} value={name} {...(name === 'Monitor' && MONITOR_TAB)}>
              {name}
              {name === 'Monitor' && <AlarmCount />}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {workspace && <OpenedTitle />}
        <JobBar />
        {workspace && <HeaderControls />}
      </header>
      <main className="main">
        <Messages />
        {workspace && workspace.revision > 0 && <Views />}
      </main>
      <DropTarget />
      {workspace && <Dialogs />}
    </Tabs>
  );
}
