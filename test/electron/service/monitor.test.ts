import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { enqueue } from '../../../electron/alerts/outbox';
import { Project } from '../../../electron/project/project';
import { alarmMessage } from '../../../shared/alerts/message';
import { folderWith, posun } from '../../support/command';
import { eventAt } from '../../support/events';
import {
  hourIsoOf,
  SAN_DIEGO,
  scheduleOf,
  sourcesAt,
  startPosun,
  stockDataCentre,
  writeProject,
} from '../../support/monitor';
import { needs, needsSamples } from '../../support/needs';
import { onPath } from '../../support/paths';
import { serving } from '../../support/project';
import { webhookReceiver } from '../../support/receivers';

const stations = ['SIO5', 'N551'];
const SETTINGS = { stations, reference: SAN_DIEGO.reference, sources: sourcesAt('.') };

/** The last status that the server has sent as an event. */
async function statusEvents(address) {
  const { body } = await fetch(address.replace('/?', '/events?'));
  const parts = [];
  body
    .pipeThrough(new TextDecoderStream())
    .pipeTo(new WritableStream({ write: (part) => void parts.push(part) }))
    .catch(() => {});
  const events = () => [...parts.join('').matchAll(/^data: (.*)\n/gm)].map(([, json]) => JSON.parse(json));
  return () => events().findLast(({ name }) => name === 'monitor')?.status;
}

test('a project is made, set up and tried from the window, and its file keeps its comments', async () => {
  const root = folderWith({ 'dam/posun.yaml': '# Ours.\nstations: []\n' });
  const { call, address } = await serving(['dam'], root);
  const status = await statusEvents(address);
  expect(await call('workspace.get')).toMatchObject({ projectFolder: join(root, 'dam'), stations: [], problems: [] });
  expect(posun(['detect', 'dam'], root).stderr).toContain('the project holds no series yet');
  await expect(call('monitor.start')).rejects.toThrow('posun.yaml');

  const wrong = { ...SETTINGS, stations: ['SIO5', 'N5'], schedule: { silentHours: 0 } };
  expect(await call('setup.save', { settings: wrong })).toEqual([
    { path: ['stations', 1], message: 'write a station id of four or nine characters' },
    { path: ['schedule', 'silentHours'], message: 'it must be at least 1' },
  ]);
  const unknown = await call('setup.save', { settings: { ...SETTINGS, sources: ['nowhere'] } });
  expect(unknown).toMatchObject([{ path: ['sources', 0, 'preset'] }]);
  const receiver = await webhookReceiver();
  const alert = { webhook: receiver.url };
  await call('setup.save', { settings: { ...SETTINGS, limits: { N551: { alarm: 5 } } } });
  await call('setup.save', { settings: { ...SETTINGS, alerts: [alert] } });
  expect((await call('setup.read')).written).toEqual({ ...SETTINGS, alerts: [alert] });
  const path = join(root, 'dam/posun.yaml');
  expect(readFileSync(path, 'utf8')).toMatch(/^# Ours\./);
  await expect.poll(status).toMatchObject({ setup: 'ready', running: 'no' });

  expect(await call('setup.testAlert', { alert })).toMatchObject({ status: 'ok' });
  expect(receiver.taken).toMatchObject([{ notice: { kind: 'test' } }]);
  expect(await call('setup.testAlert', { alert: { webhook: 'x' } })).toMatchObject({ status: 'failed' });
  const engine = { name: 'rtklib', program: './absent' };
  expect(await call('setup.testEngine', { engine })).toMatchObject({
    status: 'failed',
    message: expect.stringContaining('absent'),
  });
  const { message } = await call('setup.testReference', { reference: SAN_DIEGO.reference });
  expect(message).toBe('SIO5 is now at -2456115.5194, -4768905.4263, 3439232.6228 m');
  const [tried] = await call('setup.testSource', { source: { url: './absent/' }, stations });
  expect(tried.status).not.toBe('ok');

  const { database } = Project.open(join(root, 'dam'), 'write');
  database.write(() => enqueue(database, [alert], [alarmMessage(eventAt('N551', 0))]));
  database.close();
  await expect.poll(status).toMatchObject({ undelivered: 1 });
  await call('outbox.discard', { channel: (await call('outbox.state'))[0].id });
  await expect.poll(status).toMatchObject({ undelivered: 0 });

  writeFileSync(path, `${readFileSync(path, 'utf8')}stationz: []\n`);
  await expect.poll(status).toMatchObject({ setup: 'invalid', problem: expect.stringContaining('"stationz"') });

  await expect(call('project.createEmpty', { name: 'dam' })).rejects.toThrow('never overwritten');
  await call('project.createEmpty', { name: 'bridge' });
  await expect.poll(status).toMatchObject({ setup: 'unconfigured', problem: null });
  expect(existsSync(join(root, 'bridge/posun.yaml'))).toBe(true);
  await call('open.demo');
  await expect.poll(status).toMatchObject({ setup: 'noProject' });
});

describe('with real observations', () => {
  needsSamples();
  needs(onPath('rnx2rtkp'), 'RTKLIB');

  test('hours that are solved here or elsewhere are shown, and reach the other views only when asked', async () => {
    const root = folderWith();
    await stockDataCentre(root, { hours: 2, stations });
    const write = (schedule) => writeProject(join(root, 'dam'), root, { stations, schedule });
    const folder = write(scheduleOf(1));
    const { call, address, stop } = await serving([folder], root);
    const status = await statusEvents(address);
    const hourMs = (hour) => Date.parse(hourIsoOf(hour));
    const shownEpochs = async () => (await call('workspace.get')).stations.map(({ epochs }) => epochs);

    await call('monitor.runNow');
    await expect.poll(status).toMatchObject({ running: 'no', lastHourMs: hourMs(0), hasNewData: true, problem: null });
    await call('monitor.showNewData');
    expect([await shownEpochs(), (await call('monitor.status')).hasNewData]).toEqual([[1], false]);

    write(scheduleOf(2));
    const before = await call('workspace.get');
    const other = startPosun(['monitor', folder]);
    onTestFinished(() => other.child.kill());
    await expect.poll(status).toMatchObject({ running: 'elsewhere', lastHourMs: hourMs(1), hasNewData: true });
    await expect(call('monitor.start')).rejects.toThrow('another monitor is running');
    expect(await call('workspace.get')).toEqual(before);
    const { rows } = await call('monitor.grid', { hours: 3 });
    expect(rows.map(({ cells }) => cells)).toEqual([
      [null, 'reference', 'reference'],
      [null, 'fixed', 'fixed'],
    ]);
    expect(await call('monitor.hour', { hourMs: hourMs(1) })).toMatchObject({ state: 'solved' });
    other.child.kill();
    await expect.poll(status).toMatchObject({ running: 'no', nextRunMs: null });

    await Promise.all([call('monitor.runNow').catch(() => {}), call('monitor.start'), call('monitor.start')]);
    await expect.poll(status).toMatchObject({ running: 'here', activity: null, nextRunMs: expect.any(Number) });
    expect((await stop()).status).toBe(0);
  });
});
