import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { Refused } from '../../../electron/alerts/channel';
import { send } from '../../../electron/alerts/send';
import { alertSchema } from '../../../shared/alerts/alert';
import { alarmMessage, noticeMessage } from '../../../shared/alerts/message';
import { folderWith } from '../../support/command';
import { eventAt } from '../../support/events';
import { needs } from '../../support/needs';
import { onPath } from '../../support/paths';
import { mailReceiver, ownCertificate, webhookReceiver } from '../../support/receivers';

const EVENT = eventAt('HERT', 0, [1.24, -50.06, null], {
  onset: '2024-11-23T16:30:00Z',
  alarm: { at: '2024-11-23T17:30:00Z', kind: 'jump', size: { north: 1, east: -50, up: null } },
});
const ALARM = alarmMessage(EVENT);
const ODD_NAME = 'Žiar\r\nBcc: other@example.org\r\n$(touch made) `touch made` "; touch made';
const ODD = noticeMessage({ kind: 'equipment', station: ODD_NAME, at: EVENT.onset, text: 'one\r\n.\r\nQUIT\r\n' });
const PASSWORD = 'p@ss:wörd #1';

const sendTo = (alert, message = ALARM, projectFolder = folderWith()) =>
  send(alertSchema.parse(alert), { message, projectFolder, signal: new AbortController().signal });
const useNetrc = (text) => vi.stubEnv('NETRC', join(folderWith({ netrc: text }), 'netrc'));
afterEach(() => vi.unstubAllEnvs());

describe('a webhook', () => {
  test('gets one POST with the event, under the alarm’s id', async () => {
    const { url, requests } = await webhookReceiver();
    await sendTo({ webhook: `${url}hook?key=1` });
    const id = 'alarm/HERT/2024-11-23T17:30:00Z';
    expect(requests).toMatchObject([{ method: 'POST', path: '/hook?key=1' }]);
    expect(requests[0].body).toEqual({ id, event: EVENT });
    expect(requests[0].headers).toMatchObject({ 'content-type': 'application/json', 'idempotency-key': id });
  });

  test('gets an odd name as text', async () => {
    const { url, requests } = await webhookReceiver();
    await sendTo({ webhook: url }, ODD);
    expect(requests[0].body.notice.station).toBe(ODD_NAME);
    expect(requests[0].headers).not.toHaveProperty('bcc');
  });

  test('that fails is told apart from one that refuses the message', async () => {
    const receiver = await webhookReceiver();
    const failureAt = (status, more = {}) => {
      receiver.answer = () => status;
      return sendTo({ webhook: receiver.url, ...more }).catch((error) => [error instanceof Refused, error.message]);
    };
    expect(await failureAt(503)).toEqual([false, 'it answered 503 Service Unavailable']);
    expect(await failureAt(302)).toEqual([false, 'it answered 302 Found, and a redirect is not followed']);
    expect(await failureAt(400)).toEqual([true, 'it answered 400 Bad Request']);
    expect(await failureAt(null, { timeoutSeconds: 0.1 })).toEqual([false, 'no answer within 0.1 s']);
    await receiver.stop();
    expect(await failureAt(200)).toEqual([false, 'nothing listens at that address']);
  });

  test('has its password from the environment or .netrc, or a token', async () => {
    const { url, requests } = await webhookReceiver();
    const webhook = url.replace('//', '//ann%40site@');
    useNetrc('machine 127.0.0.1 login other password wrong');
    await expect(sendTo({ webhook })).rejects.toThrow('there is no password for "ann@site"');
    await expect(sendTo({ webhook, passwordEnv: 'HOOK_SECRET' })).rejects.toThrow('HOOK_SECRET is not set');
    vi.stubEnv('HOOK_SECRET', 'secret');
    await sendTo({ webhook, passwordEnv: 'HOOK_SECRET' });
    await sendTo({ webhook: url, tokenEnv: 'HOOK_SECRET' });
    useNetrc('machine 127.0.0.1 login ann@site password other');
    await sendTo({ webhook });
    await sendTo({ webhook: url });
    expect(requests.map(({ headers }) => headers.authorization)).toEqual([
      `Basic ${btoa('ann@site:secret')}`,
      'Bearer secret',
      `Basic ${btoa('ann@site:other')}`,
      undefined,
    ]);
  });
});

describe('an e-mail', () => {
  test('tells the alarm in words, and keeps its Message-ID when it is sent again', async () => {
    const { place, mails } = await mailReceiver();
    const [alert, folder] = [{ email: 'a@example.org', from: 'posun@example.org', server: `smtp://${place}` }, 'dam'];
    await sendTo(alert, ALARM, folder);
    await sendTo(alert, ALARM, folder);
    expect(mails[0]).toMatchObject({ from: 'posun@example.org', to: ['a@example.org'] });
    expect(mails[0].raw).toContain('Subject: [dam] Alarm at HERT: jump, north +1.2, east -50.1 mm');
    expect(mails[0].raw).toContain('Onset: 2024-11-23 16:30 UTC');
    const [first, second] = mails.map(({ raw }) => raw.match(/^Message-ID: (.+)/m)[1]);
    expect(second).toBe(first);
  });

  test('gains no header or recipient from a name, and is not cut short by a note', async () => {
    const { place, mails } = await mailReceiver();
    await sendTo({ email: 'a@example.org', server: `smtp://${place}` }, ODD);
    expect(mails.map(({ to }) => to)).toEqual([['a@example.org']]);
    expect(mails[0].raw).not.toMatch(/^Bcc:/im);
    expect(mails[0].raw).toMatch(/^one\r\n\.\r\nQUIT\r\n.*As of 2024/ms);
  });

  test('gives up on a server that says nothing', async () => {
    const server = createServer((socket) => socket.on('error', () => {}).resume());
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => server.close());
    const alert = { email: 'a@example.org', server: `smtp://127.0.0.1:${server.address().port}`, timeoutSeconds: 0.1 };
    await expect(sendTo(alert)).rejects.toThrow('no answer within 0.1 s');
  });
});

describe('over TLS', () => {
  needs(onPath('openssl'), 'openssl');

  test('a webhook’s certificate must be trusted, and for its host', async () => {
    vi.stubEnv('NODE_TLS_REJECT_UNAUTHORIZED', '0');
    const [certificate, foreign] = [ownCertificate(), ownCertificate('DNS:elsewhere.invalid')];
    const { url, taken } = await webhookReceiver({ certificate });
    await expect(sendTo({ webhook: url })).rejects.toThrow('its certificate is not trusted');
    await expect(sendTo({ webhook: url, caFile: foreign.caFile })).rejects.toThrow('its certificate is not trusted');
    await expect(sendTo({ webhook: url, caFile: 'none.pem' })).rejects.toThrow('none.pem cannot be read');
    expect(taken).toEqual([]);
    await sendTo({ webhook: url, caFile: 'ca.pem' }, ALARM, folderWith({ 'ca.pem': `\ufeff${certificate.cert}` }));
    expect(taken).toEqual([ALARM]);
    const other = await webhookReceiver({ certificate: foreign });
    await expect(sendTo({ webhook: other.url, caFile: foreign.caFile })).rejects.toThrow('does not match');
  });

  test.each(['smtp', 'smtps'])('%s logs in only to a trusted server, and tells no password', async (scheme) => {
    const { caFile, ...certificate } = ownCertificate();
    const { place, mails } = await mailReceiver({ ...certificate, secure: scheme === 'smtps', password: PASSWORD });
    const alert = { email: 'a@example.org', server: `${scheme}://ann@${place}`, caFile };
    useNetrc(`machine 127.0.0.1 login ann password "${PASSWORD}"`);
    await expect(sendTo({ ...alert, caFile: undefined })).rejects.toThrow('its certificate is not trusted');
    await sendTo(alert);
    vi.stubEnv('MAIL_SECRET', 'mistyped');
    const refusal = /^the server refused the user or the password \(535\)$/;
    await expect(sendTo({ ...alert, passwordEnv: 'MAIL_SECRET' })).rejects.toThrow(refusal);
    vi.stubEnv('MAIL_SECRET', PASSWORD);
    await sendTo({ ...alert, passwordEnv: 'MAIL_SECRET' });
    expect(mails).toMatchObject(Array(2).fill({ user: 'ann', secure: true }));
  });

  test('mail checks the host’s name, can do without STARTTLS, and gives up on a server that stalls', async () => {
    const { caFile, ...foreign } = ownCertificate('DNS:elsewhere.invalid');
    const relay = await mailReceiver(foreign);
    const alert = { email: 'a@example.org', server: `smtp://${relay.place}` };
    await expect(sendTo({ ...alert, caFile })).rejects.toThrow('does not match');
    await sendTo({ ...alert, startTls: false });
    expect(relay.mails).toMatchObject([{ secure: false }]);
    const own = ownCertificate();
    const stalled = await mailReceiver({ key: own.key, cert: own.cert, onRcptTo() {} });
    const sending = sendTo({ ...alert, server: `smtp://${stalled.place}`, caFile: own.caFile, timeoutSeconds: 0.5 });
    await expect(sending).rejects.toThrow('no answer within 0.5 s');
  });
});

describe('a command', () => {
  const node = (script, ...args) => [process.execPath, '-e', script, ...args];

  test('runs in the project, with the message on its input and nothing taken by a shell', async () => {
    const folder = folderWith();
    const keep = `fs.writeFileSync('got', JSON.stringify([process.argv.slice(1), process.env, fs.readFileSync(0, 'utf8')]))`;
    await sendTo({ command: node(keep, '$HOME; x') }, ODD, folder);
    const [args, env, input] = JSON.parse(readFileSync(join(folder, 'got'), 'utf8'));
    expect([args, JSON.parse(input), readdirSync(folder)]).toEqual([['$HOME; x'], ODD, ['got']]);
    expect(env.POSUN_ALERT_ID).toBe(ODD.id);
    expect(env.POSUN_ALERT_SUBJECT).toMatch(/^Žiar Bcc: .*: new equipment$/);
  });

  test('that fails gives its status and last words, with no escapes for a terminal', async () => {
    const failing = node('console.error("no \\x1b[2Jmodem"); process.exit(3)');
    await expect(sendTo({ command: failing })).rejects.toThrow('it ended with status 3: no [2Jmodem');
    await expect(sendTo({ command: './siren --loud' })).rejects.toThrow('arguments go in a list');
  });

  test.skipIf(process.platform === 'win32')('that hangs is ended with what it started', async () => {
    const folder = folderWith();
    const script = '#!/bin/sh\nsleep 100 &\necho $! > child\nwait\n';
    writeFileSync(join(folder, 'hang'), script, { mode: 0o644 });
    await expect(sendTo({ command: './hang' }, ALARM, folder)).rejects.toThrow('it is not executable');
    const hanging = sendTo({ command: ['sh', 'hang'], timeoutSeconds: 1 }, ALARM, folder);
    await expect(hanging).rejects.toThrow('no answer within 1 s');
    const child = readFileSync(join(folder, 'child'), 'utf8').trim();
    // With no init to reap it, it stays as a zombie.
    const stateOf = () => spawnSync('ps', ['-o', 'stat=', '-p', child], { encoding: 'utf8' }).stdout.trim();
    await expect.poll(stateOf).toMatch(/^(Z.*)?$/);
  });
});
