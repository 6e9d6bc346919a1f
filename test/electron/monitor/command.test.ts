// `posun monitor` from end to end: a real FTP server with San Diego's real day, real RTKLIB, and a real webhook.
import { spawn } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { Random } from '../../../shared/simulation/random';
import { folderWith, posun } from '../../support/command';
import { hourIsoOf, scheduleOf, startPosun, stockDataCentre, writeProject } from '../../support/monitor';
import { needs, needsSamples } from '../../support/needs';
import { expectWithin } from '../../support/numbers';
import { HAS_SAMPLES, onPath, POSUN } from '../../support/paths';
import { sql } from '../../support/project';
import { webhookReceiver } from '../../support/receivers';
import { HAS_FTP_SERVER, startFtp } from '../../support/servers/ftp';

const ONSET = '2024-11-23T16:30:00Z';
const EDITS = ['ALAB', 'SIO5', 'none'];
const KILLS = 20;

needsSamples();
needs(onPath('rnx2rtkp'), 'RTKLIB');
needs(HAS_FTP_SERVER, 'pyftpdlib');

let root = '';
let ftp = null;
beforeAll(async () => {
  root = mkdtempSync(join(tmpdir(), 'posun-test-'));
  if (!HAS_SAMPLES || !HAS_FTP_SERVER) return;
  for (const edited of EDITS) {
    await stockDataCentre(join(root, edited), {
      eastMm: (station, hour) => (station === edited && hour >= 16 ? 50 : 0),
    });
  }
  ftp = await startFtp(root);
});
afterAll(async () => {
  await ftp?.stop();
  rmSync(root, { recursive: true });
});

const projectOn = (edited, webhook, folder = join(folderWith(), 'site'), more = {}) =>
  writeProject(folder, `ftp://127.0.0.1:${ftp.port}/${edited}`, { alerts: [{ webhook: webhook.url }], ...more });
const argumentsFor = (project, to) => ['monitor', project, '--once', '--from', hourIsoOf(0), '--to', hourIsoOf(to)];
const monitor = (project, to = 24) => startPosun(argumentsFor(project, to)).ended;
const alarmsAt = ({ taken }) => taken.flatMap(({ event }) => event ?? []);
const printed = (...args) => {
  const { status, stdout, stderr } = posun(args);
  expect(status, stderr).toBe(0);
  return stdout;
};
const storedOf = (project) => ({
  series: printed('convert', project),
  result: JSON.parse(printed('detect', project, '--json')),
  alarms: sql(project, 'SELECT id, json FROM alarms'),
});

describe('with 50 mm added to an east eccentricity from 16:00', () => {
  /** The hours before the edit are the same in each case, so they are solved once. */
  let morning = null;
  async function dayWith(edited) {
    const webhook = await webhookReceiver();
    if (!morning) {
      morning = projectOn('none', webhook, join(root, 'morning'));
      expect(await monitor(morning, 16)).toMatchObject({ status: 0 });
    }
    const project = join(folderWith(), 'site');
    cpSync(morning, project, { recursive: true });
    expect(sql(project, 'SELECT count(*) FROM messages')).toEqual([[0]]);
    const startedMs = Date.now();
    const run = await monitor(projectOn(edited, webhook, project));
    expect(run.status, run.stderr).toBe(0);
    return { webhook, project, run, hourMs: (Date.now() - startedMs) / 8 };
  }

  test('at no station, nothing arrives', async () => {
    const { webhook, project } = await dayWith('none');
    expect(webhook.requests).toEqual([]);
    const { stations, events } = storedOf(project).result;
    expect(stations.map(({ id, epochs }) => [id, epochs]).sort()).toEqual([
      ['ALAB', 24],
      ['N551', 24],
      ['ZLAB', 24],
    ]);
    expect(events).toEqual([]);
  });

  test('at the reference, one reference alarm arrives', async () => {
    const { webhook } = await dayWith('SIO5');
    expect(alarmsAt(webhook)).toMatchObject([{ station: 'SIO5', kind: 'reference', onset: ONSET }]);
    expectWithin(alarmsAt(webhook)[0].size.east, -50, 6);
  });

  let unbroken = null;
  test('at a rover, one alarm arrives for it, and a second run repeats nothing', async () => {
    const { webhook, project, run, hourMs } = await dayWith('ALAB');
    const [alarm, ...others] = alarmsAt(webhook);
    expect(others).toEqual([]);
    expect(alarm).toMatchObject({ station: 'ALAB', kind: 'jump', onset: ONSET, alarm: { at: '2024-11-23T17:30:00Z' } });
    expectWithin(alarm.size.east, -50, 6);
    expect(alarm.explanation).toContain('Its RINEX header changed at 2024-11-23 16:00: eccentricity');
    expect(webhook.taken.flatMap(({ notice }) => notice ?? [])).toMatchObject([
      { kind: 'equipment', station: 'ALAB', at: hourIsoOf(16) },
    ]);
    expect(run.stdout).toContain('2024-11-23 23:00  solved   3 of 3 stations solved');
    expect(run.stderr).toMatch(/warning: .*antenna/);
    expect(readFileSync(join(project, 'data/baselines.txt'), 'utf8')).toMatch(/SIO5\s+ALAB/);
    unbroken = { ...storedOf(project), taken: [...webhook.taken], hourMs };
    expect(unbroken.result.events).toMatchObject([
      { station: 'ALAB', kind: 'jump', onset: ONSET, alarm: { at: alarm.alarm.at } },
    ]);

    const logins = ftp.commands('USER').length;
    expect(await monitor(project)).toMatchObject({ status: 0, stdout: '', stderr: '' });
    expect([ftp.commands('USER').length, webhook.taken]).toEqual([logins, unbroken.taken]);
  });

  test(`after ${KILLS} kills at random moments, all is as after an unbroken run, and no alert is lost`, async () => {
    const random = new Random(Number(process.env.SEED ?? 1));
    let running = null;
    // One more kill, at the worst moment: the alarm is on its way, and has had no answer.
    let isFirstAlarm = true;
    const webhook = await webhookReceiver({
      answer: ({ event }) => {
        if (!event || !isFirstAlarm) return 204;
        isFirstAlarm = false;
        running.child.kill('SIGKILL');
        return null;
      },
    });
    const project = projectOn('ALAB', webhook, undefined, { schedule: scheduleOf(24) });
    const solvedHours = () => sql(project, "SELECT count(*) FROM hours WHERE state = 'solved'")[0][0];
    let hours = 0;
    for (let kill = 0; kill < KILLS; kill++) {
      running = startPosun(['monitor', project]);
      // Most starts get through an hour first, so that the kills fall all over the day.
      const firstHour = new Promise((done) => running.child.stdout.once('data', done));
      if (kill % 8 !== 0 && hours < 23) await Promise.race([firstHour, running.ended]);
      await sleep(random.uniform(0, 1.5) * unbroken.hourMs);
      running.child.kill('SIGKILL');
      expect(await running.ended).toMatchObject({ signal: 'SIGKILL' });
      if (kill > 0) hours = solvedHours();
    }
    expect(hours).toBeGreaterThan(16);
    do running = startPosun(argumentsFor(project, 24));
    while ((await running.ended).signal);

    const { taken, hourMs: _, ...stored } = unbroken;
    expect(storedOf(project)).toEqual(stored);
    expect([...new Map(webhook.taken.map((message) => [message.id, message])).values()]).toEqual(taken);
  });
});

test('only one monitor runs on a project, and it ends cleanly when it is told to', async () => {
  const project = projectOn('none', await webhookReceiver(), undefined, { schedule: scheduleOf(1) });
  const first = startPosun(['monitor', project]);
  onTestFinished(() => first.child.kill('SIGKILL'));
  await expect.poll(() => first.output.stdout).toContain('solved');
  expect(await monitor(project, 2)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('another monitor is running'),
  });
  first.child.kill('SIGTERM');
  expect(await first.ended).toMatchObject({ status: 0 });
  expect(await monitor(project, 2)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^2024-11-23 01:00 {2}solved.*\n$/),
  });
});

test('with a full disk it says so, tells the webhook, keeps no partial file, and goes on later', async () => {
  const webhook = await webhookReceiver();
  const project = projectOn('none', webhook);
  await monitor(project, 1);
  // No file may grow past 512 bytes.
  const child = spawn('sh', [
    '-c',
    'trap "" XFSZ; ulimit -f 1; exec "$@"',
    'sh',
    process.execPath,
    POSUN,
    ...argumentsFor(project, 2),
  ]);
  const filesBefore = readdirSync(project, { recursive: true }).sort();
  const stderr = (await child.stderr.toArray()).join('');
  expect(stderr).toMatch(/posun: .*the disk is full/);
  expect(webhook.taken).toMatchObject([
    { notice: { kind: 'failure', text: expect.stringContaining('the disk is full') } },
  ]);
  expect(readdirSync(project, { recursive: true }).sort()).toEqual(filesBefore);
  expect(await monitor(project, 2)).toMatchObject({ status: 0, stdout: expect.stringContaining('01:00  solved') });
});

test('a dead webhook fails the run, and gets its alerts from the next', async () => {
  const dead = await webhookReceiver();
  await dead.stop();
  const project = projectOn('none', dead, undefined, { stations: ['N551', 'GONE'], schedule: { silentHours: 1 } });
  const { status, stdout, stderr } = await monitor(project, 1);
  expect([status, stdout]).toEqual([1, expect.stringContaining('1 of 2 stations solved')]);
  expect(stderr).toContain(`1 alert for webhook http://127.0.0.1:${dead.port} not delivered`);
  const revived = await webhookReceiver({ port: dead.port });
  expect(await monitor(project, 1)).toMatchObject({ status: 0 });
  expect(revived.taken).toMatchObject([{ notice: { kind: 'silent', station: 'GONE' } }]);
});

test('init writes a posun.yaml that says what to fill in, and wrong usage is status 2', () => {
  const folder = folderWith();
  expect(posun(['init', 'dam'], folder).status).toBe(0);
  expect(posun(['init', 'dam'], folder)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('never overwritten'),
  });
  expect(posun(['monitor', 'dam', '--once'], folder)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/posun\.yaml, line \d+: stations: name the stations/),
  });
  expect(posun(['monitor', 'absent', '--once'], folder)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('posun init writes one'),
  });
  expect(posun(['monitor', 'dam', '--from', '2024-01-02', '--to', '2024-01-01'], folder).status).toBe(2);
});
