import { Button } from '@mantine/core';
import { useInterval } from '@mantine/hooks';
import { type ReactElement, useState } from 'react';
import type { MonitorStatus } from '../../shared/calls/monitor';
import { MINUTE_MS } from '../../shared/geodesy/time';
import { act } from '../store';
import { type Page, showPage } from './monitor-state';
import { NewDataButton } from './NewDataButton';
import { useHasUnsavedSetup } from './setup/draft';
import { clockText } from './words';

const PAGES: Record<Page, string> = { hours: 'Hours', setup: 'Set-up' };
const RUNNING: Record<MonitorStatus['running'], string> = {
  no: 'Stopped',
  here: 'Running',
  elsewhere: 'Running elsewhere',
};

export function StatusBar({ status, page }: { status: MonitorStatus; page: Page }): ReactElement {
  const { setup, running, activity, problem } = status;
  const canRun = setup === 'ready' && running !== 'elsewhere';
  const title = useHasUnsavedSetup() ? 'Uses the set-up as it was last saved' : undefined;
  return (
    <>
      <section className="monitor-bar" aria-label="State of the monitor">
        <Button.Group>
          {(Object.keys(PAGES) as Page[]).map((name) => (
            <Button key={name} size="xs" variant="default" aria-pressed={name === page} onClick={() => showPage(name)}>
              {PAGES[name]}
            </Button>
          ))}
        </Button.Group>
        <b role="status" className="monitor-running" data-running={running}>
          {setup === 'unconfigured' && running === 'no' ? 'Not set up' : RUNNING[running]}
        </b>
        <Doing status={status} />
        <NewDataButton />
        <Button
          size="xs"
          variant="default"
          title={title}
          disabled={!canRun || activity !== null}
          onClick={() => act('monitor.runNow', {})}
        >
          Run now
        </Button>
        <Button
          size="xs"
          w={64}
          variant={running === 'here' ? 'default' : 'filled'}
          title={title}
          disabled={running !== 'here' && !canRun}
          onClick={() => act(running === 'here' ? 'monitor.stop' : 'monitor.start', {})}
        >
          {running === 'here' ? 'Stop' : 'Start'}
        </Button>
      </section>
      {problem !== null && (
        <p role="alert" className="monitor-problem">
          <b>{setup === 'invalid' ? 'The set-up has a fault:' : 'The last run had a fault:'}</b> {problem}
        </p>
      )}
    </>
  );
}

function Doing({ status: { running, activity, nextRunMs, lastRunMs } }: { status: MonitorStatus }): ReactElement {
  const [, setTick] = useState(0);
  useInterval(() => setTick((tick) => tick + 1), MINUTE_MS / 6, { autoInvoke: true });
  const parts = [
    activity,
    activity === null && nextRunMs !== null && `Next run ${clockText(nextRunMs)}, ${waitText(nextRunMs - Date.now())}`,
    activity === null && lastRunMs !== null && `Last run ${clockText(lastRunMs)}`,
    running === 'elsewhere' && 'Another program monitors this project; stop it there',
  ];
  const text = parts.filter(Boolean).join(' · ');
  return (
    <span className="monitor-doing" title={text}>
      {text}
    </span>
  );
}

function waitText(waitMs: number): string {
  return waitMs < MINUTE_MS ? 'within a minute' : `in ${Math.round(waitMs / MINUTE_MS)} min`;
}
