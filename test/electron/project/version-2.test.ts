import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { outboxState } from '../../../electron/alerts/outbox-state';
import { hourRecord, monitorAlarms } from '../../../electron/monitor/overview';
import { Project } from '../../../electron/project/project';
import { readSettings } from '../../../electron/project/settings-file';
import { positionAt } from '../../../shared/series/series';
import { folderWith } from '../../support/command';
import { expectWithin } from '../../support/numbers';
import { ROOT } from '../../support/paths';
import { FIRST_HOUR_MS } from '../../support/simulated-hours';
import { monitorUntil, positionMm, STORED_HOURS } from './version-2';

test('the stored project of version 2 opens whole, and its monitor goes on where it stopped', async () => {
  const folder = folderWith();
  cpSync(join(ROOT, 'test/electron/project/version-2'), folder, { recursive: true });
  const project = Project.open(folder, 'write');
  const { database } = project;
  onTestFinished(() => database.close());

  const series = project.seriesOf('S001');
  expect(series.epochsMs).toHaveLength(STORED_HOURS);
  for (const c of [0, 1, 2])
    expectWithin(positionAt(series, 150)[c], positionMm(0, 150)[c] - positionMm(0, 0)[c], 1e-3);
  expect(series.processingChanges).toEqual([
    { epochMs: Date.parse('2023-01-05T04:30Z'), cause: 'antennas: none → simulated' },
  ]);
  expect(hourRecord(database, FIRST_HOUR_MS)).toMatchObject({ state: 'solved', solutions: { length: 3 } });
  expect(monitorAlarms(database)).toMatchObject([
    { station: 'S001', acknowledgedAt: expect.any(String), event: { kind: 'jump', onset: '2023-01-03T12:30:00Z' } },
    { station: 'S001', acknowledgedAt: null, limit: { level: 'warning' } },
  ]);
  expect(outboxState(database, readSettings(folder).alerts)).toMatchObject([{ isConfigured: true, waiting: 5 }]);

  // A detector that started afresh would not be armed by then, and S001 is known to be past its limit.
  expect((await monitorUntil(project, folder, 175)).map(({ id }) => id)).toEqual([
    'alarm/S002/2023-01-08T03:30:00Z',
    'limit/S002/2023-01-08T03:30:00Z/warning',
  ]);
});
