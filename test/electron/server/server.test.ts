import { once } from 'node:events';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { csvLines } from '../../../shared/formats/write-csv';
import { startServer } from '../../support/browser';
import { folderWith, posun } from '../../support/command';
import { whiteSeries } from '../../support/series';

let server = null;
beforeAll(async () => {
  server = await startServer(['serve', '--port', '0']);
});
afterAll(() => server.stop());

async function ask(path, { headers, body, address = server.address } = {}) {
  const { hostname, port, search } = new URL(address);
  const sent = request({
    hostname,
    port,
    path: path.replace('?TOKEN', search),
    method: body ? 'POST' : 'GET',
    headers,
  });
  const [response] = await once(sent.end(body), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

const call = async (method, given, address) =>
  JSON.parse((await ask(`/api/${method}?TOKEN`, { body: JSON.stringify(given), address })).body);

test('the printed address is on loopback, and serves the page under a strict content policy', async () => {
  expect(server.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}$/);
  const { status, headers } = await ask('/?TOKEN');
  expect(status).toBe(200);
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'/);
  expect(headers['content-security-policy']).not.toContain('unsafe');
});

test('the page, calls, files and events all need the token', async () => {
  const asked = [
    ask('/'),
    ask('/index.html'),
    ask(`/?token=${'x'.repeat(32)}`),
    ask('/events'),
    ask('/api/workspace.get', { body: '{}' }),
    ask('/files', { body: 'x' }),
  ];
  expect((await Promise.all(asked)).map(({ status }) => status)).toEqual(Array(6).fill(401));
});

test('another Host or Origin is refused even with the token', async () => {
  expect((await ask('/?TOKEN', { headers: { host: 'elsewhere.example' } })).status).toBe(403);
  const headers = { origin: 'http://elsewhere.example' };
  expect((await ask('/api/workspace.get?TOKEN', { headers, body: '{}' })).status).toBe(403);
});

test("nothing but the window's own files is served", async () => {
  const asked = ['/../posun.cjs?TOKEN', '/..%2fposun.cjs?TOKEN', '/absent.js'].map((path) => ask(path));
  expect((await Promise.all(asked)).map(({ status }) => status)).toEqual([404, 404, 404]);
});

test('every call is checked against its schema', async () => {
  expect(await call('constructor', {})).toEqual({ error: 'unknown call' });
  expect((await call('workspace.setOptions', { options: { alpha: 7 } })).error).toContain('options.alpha');
  expect((await call('open.recent', { id: 'x', path: 'a.csv' })).error).toContain('path');
  expect((await ask('/api/workspace.get?TOKEN', { body: '{' })).status).toBe(400);
  expect((await call('workspace.get', {})).value).toMatchObject({ isSimulated: true, problems: [] });
});

test('a chart has the measured values, less the trend when asked', async () => {
  const given = { station: 'SIM2', fromMs: 0, toMs: 2e12 };
  const { velocity } = (await call('station.analyse', { station: 'SIM2' })).value.station;
  const [raw, flat] = await Promise.all(
    [false, true].map((removeTrend) => call('station.chart', { ...given, removeTrend })),
  );
  const years = (raw.value.epochsMs.at(-1) - raw.value.epochsMs[0]) / 31_557_600_000;
  const [rawMm, flatMm] = [raw, flat].map(({ value }) => value.components[0].measuredMm.at(-1));
  expect(rawMm - flatMm).toBeCloseTo(velocity.north * years, 2);
});

test('the service answers while a worker filters, and the work can be cancelled', async () => {
  const folder = folderWith({ long: [...csvLines([whiteSeries(1, 60_000)], 'local')].join('') });
  const own = await startServer(['serve', join(folder, 'long'), '--mode', 'live']);
  onTestFinished(own.stop);
  const events = await fetch(own.address.replace('/?', '/events?'));
  const analysis = call('station.analyse', { station: 'TEST' }, own.address);
  const reader = events.body.getReader();
  expect(new TextDecoder().decode((await reader.read()).value)).toContain('"label":"Filtering TEST"');
  await reader.cancel();
  await call('jobs.cancel', {}, own.address);
  expect(await analysis).toMatchObject({ isCancelled: true });
  await call('workspace.setOptions', { options: { method: 'paper' } }, own.address);
  const again = await call('station.analyse', { station: 'TEST' }, own.address);
  expect(again.value.station.id).toBe('TEST');
});

test('a port in use, and an input with nothing readable, end with a message', () => {
  const { port } = new URL(server.address);
  expect(posun(['serve', '--port', port])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`port ${port} is in use`),
  });
  expect(posun(['serve', 'absent'])).toMatchObject({
    status: 1,
    stdout: '',
    stderr: 'posun: absent: no such file or folder\n',
  });
});
