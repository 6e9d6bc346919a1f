import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../../support/command';
import { served } from '../../support/downloads';
import { FINAL, potsAtNgl, sampleBytes, startMirror } from '../../support/mirror';
import { needs, needsSamples } from '../../support/needs';
import { POSUN } from '../../support/paths';
import { HAS_FTP_SERVER, startFtp } from '../../support/servers/ftp';

needsSamples();

/** It must not block, since this process is the server. */
const run = (args, env) =>
  new Promise((done) => {
    execFile(process.execPath, [POSUN, ...args], { env: { ...process.env, ...env } }, (error, stdout, stderr) =>
      done({ status: error?.code ?? 0, stdout, stderr, paths: stdout.split('\n').filter(Boolean) }),
    );
  });

test('what fetch prints is what detect takes, also when the provider is down', async () => {
  const mirror = await startMirror(potsAtNgl());
  const { status, paths, stderr } = await run(['fetch', 'pots', 'NONE'], mirror.env);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^posun: ngl has no station NONE: .*\nposun: credit: Nevada Geodetic Laboratory.*\n$/);
  expect(paths.map((path) => basename(path))).toEqual(['POTS.tenv3', 'steps.txt', 'POTS.log']);
  const detected = await run(['detect', ...paths, '--from', '2010-06-01', '--to', '2011-12-01'], mirror.env);
  expect(detected.stdout).toMatch(/2011-02-1[56].*antenna changed/s);

  mirror.asked();
  const listed = await run(['fetch', 'POTS', 'WTZR', '--list'], mirror.env);
  expect(listed.stdout).toMatch(new RegExp(`${FINAL}/POTS.tenv3 \\(cached .*\\)\n.*WTZR.tenv3 \\(not cached\\)`));
  expect(mirror.asked()).toEqual([]);

  const output = join(mirror.home, 'new folder');
  const { port } = mirror.server;
  await mirror.server.stop();
  const offline = await run(['fetch', 'POTS', '--refresh', '--output', output], mirror.env);
  expect(offline.status).toBe(0);
  expect(offline.stderr).toMatch(
    new RegExp(`warning: the cached POTS.tenv3, fetched .*${port}: the connection was refused`),
  );
  expect(offline.paths).toEqual(paths.map((path) => join(output, basename(path))));
  expect(readFileSync(offline.paths[0]).equals(sampleBytes('europe/POTS.tenv3.gz'))).toBe(true);
});

test('wrong usage and a mistyped providers file contact nobody, and --init never overwrites', async () => {
  const { env, home, asked } = await startMirror({});
  const [code, provider, init] = await Promise.all(
    [['../x'], ['POTS', '--provider', 'nlg'], ['--init']].map((args) => run(['fetch', ...args], env)),
  );
  expect(code).toMatchObject({ status: 2, stderr: expect.stringContaining('"../x" is no station code') });
  expect(provider).toMatchObject({ status: 2, stderr: expect.stringContaining('there are ngl, ngl-rapid, ') });
  expect(init).toMatchObject({ status: 1, stderr: expect.stringContaining('never overwritten') });
  const other = ['--providers', join(home, 'other.yaml')];
  expect((await run(['fetch', '--list', ...other], env)).stderr).toContain('other.yaml: there is no such file');
  expect((await run(['fetch', '--init', ...other], env)).paths).toEqual([other[1]]);
  expect(readdirSync(home)).toEqual(['other.yaml', 'providers.yaml']);
  expect(asked()).toEqual([]);
});

describe('by FTP', () => {
  needs(HAS_FTP_SERVER, 'pyftpdlib');

  test('a login, a listed folder, and a refresh that transfers nothing', async () => {
    const root = folderWith({
      'v9/POTS_igs.xyz': 'outdated',
      'v10/POTS_igs.xyz': sampleBytes('europe/POTS.txyz2.gz'),
      'soln.snx': sampleBytes('truth/soln.snx.gz'),
    });
    const ftp = await served(startFtp(root, { user: 'me', password: 'secret' }));
    const url = `ftp://127.0.0.1:${ftp.port}`;
    const settings = () => ({
      providers: { igs: { series: `${url}/v{newest}/{STATION}_igs.xyz`, history: `${url}/soln.snx` } },
      servers: [{ url, user: 'me', passwordEnv: 'FTP_PASSWORD' }],
    });
    const env = { ...(await startMirror({}, { settings })).env, FTP_PASSWORD: 'secret' };
    const first = await run(['fetch', 'POTS00DEU', '--provider', 'igs'], env);
    expect(first.paths.map((path) => basename(path))).toEqual(['POTS.xyz', 'soln.snx']);
    const second = await run(['fetch', 'POTS', 'NONE', '--provider', 'IGS', '--refresh'], env);
    expect(second.paths).toEqual(first.paths);
    expect(second.stderr).toMatch(/^posun: igs has no station NONE: .*550/);
    expect(ftp.commands('RETR')).toEqual(['/v10/POTS_igs.xyz', '/soln.snx', '/v10/NONE_igs.xyz']);
  });
});
