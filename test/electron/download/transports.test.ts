import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { netrcLogin } from '../../../electron/download/netrc';
import { testSource } from '../../../electron/download/test-source';
import { timeFields } from '../../../shared/download/template';
import { Cancelled } from '../../../shared/errors';
import { folderWith } from '../../support/command';
import {
  at,
  downloaderOf,
  epochsIn,
  fetchStation,
  filesIn,
  NO_PRODUCTS,
  observations,
  served,
} from '../../support/downloads';
import { needs } from '../../support/needs';
import { HAS_OPENSSL, makeCertificate } from '../../support/servers/certificate';
import { HAS_FTP_SERVER, startFtp } from '../../support/servers/ftp';
import { startHttp } from '../../support/servers/http';
import { makeSshKey, startSftp } from '../../support/servers/sftp';

const STATIONS = ['AAAA', 'BBBB', 'CCCC', 'DDDD', 'EEEE'];
const FILES = Object.fromEntries(
  STATIONS.map((id) => [`a b/328/${id.toLowerCase()}328b.24o.gz`, gzipSync(observations(id, at(1)))]),
);
const FIRST = 'aaaa328b.24o.gz';
const LOGIN = { user: 'survey', password: 'p#ss wörd' };
const hostKey = makeSshKey();

const urlOf = (scheme, { port }) => `${scheme}://127.0.0.1:${port}/a b/{doy}/`;
const fetchAll = async (source, project = folderWith()) => [
  ...(await downloaderOf(project, source).fetchHour(at(1), STATIONS, NO_PRODUCTS)).observations.values(),
];
const basic = ({ user, password }) => `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;

let home = '';
needs(HAS_FTP_SERVER && HAS_OPENSSL, 'pyftpdlib and OpenSSL');
beforeEach(() => {
  home = folderWith();
  mkdirSync(join(home, '.ssh'));
  const variables = {
    HOME: home,
    USERPROFILE: home,
    NETRC: '',
    SSH_AUTH_SOCK: '',
    RIGHT: LOGIN.password,
    WRONG: 'guess',
  };
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
});
afterEach(() => vi.unstubAllEnvs());

/** A server of that scheme with a login, and the source that fits it. */
async function start(scheme, faults = {}) {
  const root = folderWith({ ...FILES, 'a b/328/ffff328b.24o': observations('FFFF', at(1), 1380) });
  mkdirSync(join(root, 'a b/330'));
  const tls = /^(ftps|https)$/.test(scheme) ? makeCertificate(folderWith()) : undefined;
  const answer = (request, response) => {
    if (request.headers.authorization !== basic(LOGIN)) return response.writeHead(401).end();
    const fault = faults[request.url.split('/').at(-1)]?.shift();
    if (!fault) return false;
    const bytes = readFileSync(join(root, decodeURI(request.url)));
    response.writeHead(200, { 'content-length': bytes.length });
    response.write(bytes.subarray(0, 1000), () => fault === 'drop' && response.destroy());
    return true;
  };
  const starter = { ftp: startFtp, ftps: startFtp, sftp: startSftp, https: startHttp }[scheme];
  const server = await served(starter(root, { ...LOGIN, tls, faults, answer, hostKeys: [hostKey] }));
  const trust = { caFile: tls?.certFile, hostKey: hostKey.fingerprint };
  const logins = () => (server.logins ?? server.requests ?? server.commands('PASS')).length;
  return { server, logins, source: { url: urlOf(scheme, server), user: LOGIN.user, passwordEnv: 'RIGHT', ...trust } };
}

describe.each(['ftp', 'ftps', 'sftp', 'https'])('%s', (scheme) => {
  test('fetches files, tells what is missing, and keeps the password out of the project', async () => {
    const { source, logins } = await start(scheme);
    const project = folderWith();
    expect((await fetchAll(source, project)).map(epochsIn)).toEqual([120, 120, 120, 120, 120]);
    if (scheme !== 'https') expect(logins()).toBeLessThanOrEqual(2);
    expect(
      filesIn(project)
        .map((name) => readFileSync(join(project, name), 'utf8'))
        .join(),
    ).not.toMatch(/p#ss|survey/);
    expect(await fetchStation(source, { station: 'ZZZZ' })).toMatchObject({ status: 'missing' });
    expect(epochsIn(await fetchStation(source, { station: 'FFFF' }))).toBe(2760);
    expect((await fetchStation(source, { hourMs: at(50) })).reason).toMatch(/no file of AAAA in .*330\/$/);
    expect((await fetchStation(source, { hourMs: at(30) })).reason).toContain('329/ (no such folder)');
  });

  test('a wrong password is tried once', async () => {
    const { source, logins } = await start(scheme);
    const outcomes = await fetchAll({ ...source, passwordEnv: 'WRONG', url: `${source.url}{station}/` });
    const reason = expect.stringMatching(
      /:\d+: the login of survey was refused; check the user name and the password$/,
    );
    expect(outcomes).toEqual(STATIONS.map(() => ({ status: 'unreachable', reason })));
    expect(logins()).toBe(1);
  });

  test('a dropped connection is made good by a retry', async () => {
    const { source } = await start(scheme, { [FIRST]: ['drop', 'drop'] });
    expect(await fetchStation(source)).toMatchObject({ status: 'present', warnings: [] });
  });

  test('a stalled file times out and leaves nothing, and the others are fetched', async () => {
    const { source } = await start(scheme, { [FIRST]: ['stall'] });
    const project = folderWith();
    const [first, ...others] = await fetchAll({ ...source, timeoutSeconds: 1.5, retries: 0 }, project);
    expect(first).toEqual({
      status: 'unreachable',
      reason: expect.stringContaining(`${FIRST}: timed out: the transfer stalled`),
    });
    expect(others.map(epochsIn)).toEqual([120, 120, 120, 120]);
    expect(filesIn(project).filter((name) => !/[B-E]{4}_/.test(name))).toEqual([]);
  });
});

test.each(['ftps', 'https'])('%s: an untrusted certificate is refused before any login', async (scheme) => {
  const { source, logins } = await start(scheme);
  const outcome = await fetchStation({ ...source, caFile: undefined });
  expect(outcome).toEqual({ status: 'unreachable', reason: expect.stringContaining('its certificate is not trusted') });
  const tls = makeCertificate(folderWith(), 'DNS:elsewhere.invalid');
  const other = await served((scheme === 'ftps' ? startFtp : startHttp)(folderWith(FILES), { tls }));
  expect((await fetchStation({ url: urlOf(scheme, other), caFile: tls.certFile })).reason).toContain('not trusted');
  expect(logins()).toBe(0);
});

describe('FTP', () => {
  test('a server that allows one connection, no listing and no EPSV still gives every file', async () => {
    const server = await served(startFtp(folderWith(FILES), { mostConnections: 1, lists: false, epsv: false }));
    expect((await fetchAll({ url: urlOf('ftp', server), retries: 0 })).map(epochsIn)).toEqual([
      120, 120, 120, 120, 120,
    ]);
  });

  test('a folder is listed once, and a connection that the server has ended is replaced', async () => {
    const server = await served(startFtp(folderWith(FILES), { idleSeconds: 0.5 }));
    const downloader = downloaderOf(folderWith(), { url: urlOf('ftp', server), retries: 0 });
    await downloader.fetchHour(at(1), ['AAAA'], NO_PRODUCTS);
    await new Promise((done) => setTimeout(done, 800));
    expect(epochsIn((await downloader.fetchHour(at(1), ['BBBB'], NO_PRODUCTS)).observations.get('BBBB'))).toBe(120);
    expect([server.commands('MLSD').length, server.commands('USER').length]).toEqual([1, 2]);
  });

  test('ftps never falls back to plain FTP', async () => {
    const { server, source, logins } = await start('ftp');
    expect((await fetchStation({ ...source, url: urlOf('ftps', server) })).reason).toContain('offers no TLS');
    expect(logins()).toBe(0);
  });
});

describe('a server that never answers', () => {
  async function silent() {
    const sockets = [];
    const server = createServer((socket) => sockets.push(socket.on('error', () => {})));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => {
      for (const socket of sockets) socket.destroy();
      server.close();
    });
    return { port: server.address().port, sockets, server };
  }

  test.each(['ftp', 'sftp', 'http'])('%s: it is given up for all files, and the next source serves', async (scheme) => {
    const server = await silent();
    const dead = { url: `${urlOf(scheme, server)}{station}/`, timeoutSeconds: 0.2, retries: 0 };
    const outcomes = await fetchAll([dead, { url: join(folderWith(FILES), 'a b/{doy}') }]);
    for (const { warnings } of outcomes) expect(warnings).toEqual([expect.stringContaining('timed out: no answer')]);
    // HTTP has no greeting by which to tell a dead server from one slow file.
    expect(server.sockets).toHaveLength(scheme === 'http' ? 3 : 1);
  });

  test.each(['ftp', 'sftp', 'http'])('%s: the wait can be cancelled', async (scheme) => {
    const [server, stopping] = [await silent(), new AbortController()];
    server.server.on('connection', () => stopping.abort());
    const downloader = downloaderOf(folderWith(), { url: urlOf(scheme, server), timeoutSeconds: 600 }, stopping.signal);
    await expect(downloader.fetchHour(at(1), STATIONS, NO_PRODUCTS)).rejects.toThrow(Cancelled);
  });
});

describe('SFTP', () => {
  const know = (line) => writeFileSync(join(home, '.ssh/known_hosts'), `# servers\r\n${line}\r\n`);

  test('an unknown, changed or revoked host key is refused before any login', async () => {
    const { source, server } = await start('sftp');
    const [unpinned, other] = [{ ...source, hostKey: undefined }, makeSshKey()];
    expect(await testSource(unpinned, STATIONS, home)).toMatchObject([
      { status: 'failed', hostKey: hostKey.fingerprint },
    ]);
    expect((await fetchStation({ ...source, hostKey: other.fingerprint })).reason).toContain(
      'its host key has changed',
    );
    know(`[127.0.0.1]:${server.port} ${other.line}`);
    const [changed] = await testSource(unpinned, STATIONS, home);
    expect([changed.message, changed.hostKey]).toEqual([
      expect.stringContaining('its host key has changed'),
      undefined,
    ]);
    know(`@revoked * ${hostKey.line}`);
    expect((await fetchStation(source)).reason).toContain('revoked');
    expect(server.logins).toEqual([]);
  });

  test('a hashed entry of the server’s second key is enough, with a key file or a usual key', async () => {
    const [rsa, userKey, locked] = [makeSshKey('rsa'), makeSshKey(), makeSshKey('ec', LOGIN.password)];
    for (const [key, login] of [
      [userKey, {}],
      [locked, { keyFile: '~/.ssh/id_ecdsa', passwordEnv: 'RIGHT' }],
    ]) {
      const server = await served(
        startSftp(folderWith(FILES), { hostKeys: [hostKey, rsa], user: 'survey', userKey: key }),
      );
      const salt = Buffer.alloc(20, 7);
      const hash = createHmac('sha1', salt).update(`[127.0.0.1]:${server.port}`).digest('base64');
      know(`|1|${salt.toString('base64')}|${hash} ${rsa.line}`);
      writeFileSync(join(home, '.ssh/id_ecdsa'), key.privateKey);
      const source = { url: urlOf('sftp', server), user: 'survey', ...login };
      expect(epochsIn(await fetchStation(source))).toBe(120);
      if (login.keyFile)
        expect((await fetchStation({ ...source, passwordEnv: 'WRONG' })).reason).toContain('passphrase is wrong');
    }
  });
});

describe('HTTP', () => {
  const PAGE = '<!DOCTYPE html><html><title>Earthdata</title><form><input type="password"></form></html>';

  test.each([
    ['every address', () => true],
    ['files', (url) => url.endsWith('.gz')],
  ])('a login page with status 200 for %s is named, and not kept', async (_, isGuarded) => {
    const answer = (request, response) => isGuarded(request.url) && response.end(PAGE);
    const [server, project] = [await served(startHttp(folderWith(FILES), { answer })), folderWith()];
    expect((await fetchStation({ url: urlOf('http', server) }, { project })).reason).toContain('sent a login page');
    expect(filesIn(project)).toEqual([]);
    expect(server.requests.length).toBeLessThanOrEqual(2);
  });

  test('a login by redirect works with cookies, and each host gets only its own credentials', async () => {
    const tls = makeCertificate(folderWith());
    const redirect = (response, location, headers) => response.writeHead(302, { location, ...headers }).end();
    const portal = await served(
      startHttp(home, {
        tls,
        answer: ({ url, headers }, response) =>
          headers.authorization === basic(LOGIN)
            ? redirect(response, `https://127.0.0.1:${archive.port}${url}?code`)
            : response.end(PAGE),
      }),
    );
    const archive = await served(
      startHttp(folderWith(FILES), {
        tls,
        answer: ({ url, headers }, response) => {
          if (url.endsWith('?code')) return redirect(response, url.slice(0, -5), { 'set-cookie': 'ticket=1; Secure' });
          return headers.cookie !== 'ticket=1' && redirect(response, `https://localhost:${portal.port}${url}`);
        },
      }),
    );
    const source = { url: urlOf('https', archive), caFile: tls.certFile, tokenEnv: 'WRONG' };
    expect((await fetchStation(source)).reason).toContain('login page');
    writeFileSync(join(home, '.netrc'), `machine localhost login survey password "${LOGIN.password}"`);
    expect((await fetchAll(source)).map(epochsIn)).toEqual([120, 120, 120, 120, 120]);
    const seen = ({ requests }, header) => [...new Set(requests.map(({ headers }) => headers[header]))];
    expect(seen(archive, 'authorization')).toEqual(['Bearer guess']);
    expect([seen(portal, 'authorization'), seen(portal, 'cookie')]).toEqual([[undefined, basic(LOGIN)], [undefined]]);
  });

  test('a redirect from HTTPS to HTTP is not followed', async () => {
    const [tls, plain] = [makeCertificate(folderWith()), await served(startHttp(folderWith(FILES)))];
    const answer = ({ url }, response) =>
      response.writeHead(302, { location: `http://127.0.0.1:${plain.port}${url}` }).end();
    const server = await served(startHttp(home, { tls, answer }));
    expect((await fetchStation({ url: urlOf('https', server), caFile: tls.certFile })).reason).toContain('not as safe');
    expect(plain.requests).toEqual([]);
  });

  test('with no listing names are tried, and a style that has worked comes first', async () => {
    const name = (id, hour) => `a b/328/${id}_S_20243280${hour}00_01H_15S_MO.rnx.gz`;
    const pieces = ['00', '15', '30', '45'].map((mm) => [
      `a b/328/aaaa328d${mm}.24o`,
      observations('AAAA', at(3, Number(mm)), 15),
    ]);
    const hours = [1, 2].map((hour) => [name('AAAA00SVK', hour), observations('AAAA', at(hour))]);
    const server = await served(startHttp(folderWith(Object.fromEntries([...hours, ...pieces])), { lists: false }));
    const downloader = downloaderOf(folderWith(), { url: urlOf('http', server) });
    const fetch = async (hour, id = 'AAAA00SVK') =>
      (await downloader.fetchHour(at(hour), [id], NO_PRODUCTS)).observations.get(id);
    expect(epochsIn(await fetch(1))).toBe(120);
    server.requests.length = 0;
    expect([epochsIn(await fetch(2)), server.requests.length]).toEqual([120, 1]);
    expect(epochsIn(await fetch(3))).toBe(120);
    expect((await fetch(1, 'AAAA')).reason).toContain('only by an id of nine characters');
  });

  test.each([
    ['trickles', 1, /timed out/],
    ['never ends', 1 << 22, /size limit of 10 MB/],
  ])('a transfer that %s is ended', async (_, bytes, reason) => {
    const answer = (_request, response) => {
      const timer = setInterval(() => response.write(Buffer.alloc(bytes)), 20);
      return response.on('close', () => clearInterval(timer));
    };
    const server = await served(startHttp(home, { answer }));
    const source = { url: urlOf('http', server), listing: false, retries: 0, timeoutSeconds: bytes > 1 ? 20 : 0.3 };
    const { erp } = await downloaderOf(folderWith(), source).fetchHour(at(1), [], { ...NO_PRODUCTS, erp: 'required' });
    expect(erp.reason).toMatch(reason);
  });

  test('a busy server is asked again, and a closed port is named', async () => {
    const statuses = [503];
    const answer = (_, response) => statuses.length > 0 && response.writeHead(statuses.pop()).end();
    const server = await startHttp(folderWith(FILES), { answer });
    expect(epochsIn(await fetchStation({ url: urlOf('http', server) }))).toBe(120);
    await server.stop();
    expect((await fetchStation({ url: urlOf('http', server), retries: 0 })).reason).toContain('connection was refused');
  });
});

test('the connection test tells what a source has, with or without a listing', async () => {
  const { doy, yy } = timeFields(Date.now() - 26 * 3_600_000);
  const root = folderWith({ [`a b/${doy}/bbbb${doy}0.${yy}o`]: observations('BBBB', at(1)) });
  for (const lists of [true, false]) {
    const source = { url: urlOf('http', await served(startHttp(root, { lists }))), holds: ['observations'] };
    expect(await testSource(source, STATIONS, home)).toMatchObject([
      { status: 'ok', message: 'found observations of BBBB' },
    ]);
    expect(await testSource(source, ['ZZZZ'], home)).toMatchObject([{ status: 'empty', found: [] }]);
  }
});

test('.netrc is read with its comments, quotes, macros and several users, and never by its default', () => {
  const lines = [
    '\ufeff# machine a.example login no password no',
    'macdef init\r\nmachine a.example login no password no\r\n',
    'machine A.example\r\n  login one\r\n  password #1',
    'machine a.example login two password "with \\"quotes\\""',
    'default login any password any',
  ];
  vi.stubEnv('NETRC', join(folderWith({ logins: lines.join('\r\n') }), 'logins'));
  expect(netrcLogin('a.example')).toEqual({ user: 'one', password: '#1' });
  expect(netrcLogin('a.example', 'two')).toEqual({ user: 'two', password: 'with "quotes"' });
  expect([netrcLogin('a.example', 'three'), netrcLogin('b.example')]).toEqual([null, null]);
});
