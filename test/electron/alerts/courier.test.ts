import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { Courier } from '../../../electron/alerts/courier';
import { discard, enqueue, retry } from '../../../electron/alerts/outbox';
import { outboxState } from '../../../electron/alerts/outbox-state';
import { ensureDatabase } from '../../../electron/project/create';
import { Database } from '../../../electron/project/database';
import { alarmMessage, noticeMessage } from '../../../shared/alerts/message';
import { folderWith } from '../../support/command';
import { eventAt } from '../../support/events';
import { mailReceiver, webhookReceiver } from '../../support/receivers';

const ALARMS = ['AAAA', 'BBBB', 'CCCC'].map((station, day) => alarmMessage(eventAt(station, day)));
const NOTICE = noticeMessage({ kind: 'silent', station: 'AAAA', at: '2024-11-23T16:00:00Z', text: 'No data.' });

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

/** A project whose outbox holds these messages. Each `start` is a new program's courier and connection. */
function outboxWith(alerts, messages = ALARMS) {
  const folder = folderWith();
  ensureDatabase(folder);
  const database = Database.open(join(folder, 'posun.db'), 'write');
  onTestFinished(() => database.close());
  database.write(() => enqueue(database, alerts, messages));
  const warnings = [];
  const start = (now = alerts) => {
    const own = Database.open(join(folder, 'posun.db'), 'write');
    const courier = new Courier(own, { projectFolder: folder, alerts: () => now, warn: (text) => warnings.push(text) });
    onTestFinished(() => courier.stop().then(() => own.close()));
    courier.wake();
    return Object.assign(courier, { own });
  };
  return { folder, database, warnings, start, state: () => database.read(() => outboxState(database, alerts)) };
}

/** Moves the clock and holds it there, so that pauses pass at once. */
function passMs(ms) {
  const nowMs = Date.now() + ms;
  vi.spyOn(Date, 'now').mockReturnValue(nowMs);
}

test('each message goes once and in order, and `notices: false` keeps to alarms', async () => {
  const [all, urgent] = [await webhookReceiver(), await webhookReceiver()];
  const alerts = [{ webhook: all.url }, { webhook: urgent.url, notices: false }];
  const { database, start } = outboxWith(alerts, [NOTICE, ...ALARMS]);
  expect(await start().finish()).toEqual([]);
  database.write(() => enqueue(database, alerts, ALARMS));
  await start().finish();
  expect([all.taken, urgent.taken]).toEqual([[NOTICE, ...ALARMS], ALARMS]);
});

test('a dead and a hanging webhook hold up no other, and a restart sends what they are owed', async () => {
  const [dead, hanging] = [await webhookReceiver(), await webhookReceiver({ answer: () => null })];
  const sound = await webhookReceiver();
  await dead.stop();
  const { start, state, warnings } = outboxWith(
    [dead, hanging, sound].map(({ url }) => ({ webhook: url, timeoutSeconds: 600 })),
  );
  const first = start();
  await expect.poll(() => [hanging.requests.length, ...state().map(({ waiting }) => waiting)]).toEqual([1, 3, 3, 0]);
  await first.stop();
  expect(warnings[0]).toContain(`nothing listens at that address; ${ALARMS[0].id} stays in the outbox`);

  const revived = await webhookReceiver({ port: dead.port });
  hanging.answer = () => 200;
  expect(await start().finish()).toEqual([]);
  expect([revived.taken, hanging.taken, sound.taken]).toEqual([ALARMS, ALARMS, ALARMS]);
  expect(hanging.requests.map(({ body }) => body)).toEqual([ALARMS[0], ...ALARMS]);
});

test('the pause doubles from 5 s to 15 min, and nothing overtakes the message that waits', async () => {
  passMs(0);
  const receiver = await webhookReceiver({ answer: () => 500 });
  const { start, state, warnings } = outboxWith([{ webhook: receiver.url }]);
  const courier = start();
  const failuresOnWaking = () => {
    courier.wake();
    return warnings.length;
  };
  for (const [rank, seconds] of [5, 10, 20, 40, 80, 160, 320, 640, 900, 900].entries()) {
    await expect.poll(failuresOnWaking, { interval: 5 }).toBe(rank + 1);
    expect(state()[0].nextAttemptMs - Date.now()).toBe(1000 * seconds);
    if (rank === 9) receiver.answer = () => 200;
    passMs(1000 * seconds);
  }
  await courier.finish();
  expect(receiver.requests.map(({ body }) => body)).toEqual([...Array(10).fill(ALARMS[0]), ...ALARMS]);
});

test('a message that is refused three times is set aside, and is tried again at each start or when asked', async () => {
  const receiver = await webhookReceiver({ answer: ({ id }) => (id === ALARMS[0].id ? 422 : 200) });
  const { database, start, state } = outboxWith([{ webhook: receiver.url }]);
  expect(await start().finish()).toMatchObject([{ waiting: 3, attempts: 2 }]);
  expect(await start().finish()).toMatchObject([{ waiting: 0, refused: 1, problem: expect.stringContaining('422') }]);
  expect(await start().finish()).toMatchObject([{ refused: 1, attempts: 4 }]);
  const [{ id }] = state();
  database.write(() => retry(database, id));
  expect(state()).toMatchObject([{ waiting: 1, refused: 0 }]);
  receiver.answer = () => 200;
  await start().finish();
  expect(receiver.taken).toEqual([ALARMS[1], ALARMS[2], ALARMS[0]]);
});

test('a mended address gets what waited for the wrong one, unless that was discarded', async () => {
  const receiver = await webhookReceiver();
  const wrong = [{ webhook: `${receiver.url}wrong` }];
  const { database, start, state } = outboxWith(wrong, [NOTICE]);
  const [{ id }] = state();
  database.write(() => discard(database, id));
  database.write(() => enqueue(database, wrong, ALARMS));
  expect(await start([]).finish()).toMatchObject([{ isConfigured: false, waiting: 3 }]);
  expect(await start([{ webhook: `${receiver.url}right` }]).finish()).toEqual([]);
  expect(receiver.requests.map(({ path, body }) => [path, body])).toEqual(ALARMS.map((alarm) => ['/right', alarm]));
});

test('a mailbox that is full gets its mail later, and the other gets no repeat', async () => {
  let full = 'b@example.org';
  const { place, mails } = await mailReceiver({
    onRcptTo: ({ address }, _, done) =>
      done(address === full ? Object.assign(new Error('full'), { responseCode: 452 }) : null),
  });
  const { start } = outboxWith([{ email: ['a@example.org', full], server: `smtp://${place}` }], [NOTICE]);
  expect(await start().finish()).toMatchObject([{ label: 'e-mail to b@example.org', waiting: 1 }]);
  full = null;
  await start().finish();
  expect(mails.map(({ to }) => to)).toEqual([['a@example.org'], ['b@example.org']]);
});

test('a message that has gone is not sent again while the project cannot be written', async () => {
  const receiver = await webhookReceiver();
  const { start, warnings } = outboxWith([{ webhook: receiver.url }]);
  const courier = start();
  courier.own.run('PRAGMA query_only = ON');
  await expect.poll(() => warnings).toEqual([expect.stringContaining('cannot be written')]);
  courier.own.run('PRAGMA query_only = OFF');
  await courier.finish();
  expect(receiver.taken).toEqual(ALARMS);
});

test('no secret reaches the project or the log', async () => {
  vi.stubEnv('HOOK_SECRET', 'in-variable');
  const receiver = await webhookReceiver({ answer: () => 401 });
  const { folder, start, warnings } = outboxWith([
    { webhook: `${receiver.url}in-path`, tokenEnv: 'HOOK_SECRET' },
    { command: ['./absent', 'in-argument'] },
  ]);
  start();
  await expect.poll(() => warnings.length).toBe(2);
  expect(readFileSync(join(folder, 'posun.db'), 'latin1') + warnings).not.toMatch(/in-(variable|path|argument)/);
});
