import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { folderWith, posun } from '../../support/command';
import { at, filesIn, navigation, observations, served } from '../../support/downloads';
import { needs } from '../../support/needs';
import { POSUN } from '../../support/paths';
import { HAS_FTP_SERVER, startFtp } from '../../support/servers/ftp';
import { makeSshKey, startSftp } from '../../support/servers/sftp';

const HOURS = ['--from', '2024-11-23', '--to', '2024-11-23T02:00:00Z'];
const FILES = {
  'aaaa328a.24o.gz': gzipSync(observations('AAAA', at(0))),
  'aaaa328b.24o.gz': gzipSync(observations('AAAA', at(1))),
  'aaaa328c.24o.gz': gzipSync(observations('AAAA', at(2))),
  'bbbb328b.24o.gz': gzipSync(observations('BBBB', at(1))),
  'brdc3280.24n': navigation(0, 2),
};

const projectOf = (source) =>
  folderWith({
    'posun.yaml': JSON.stringify({
      stations: ['AAAA', 'BBBB'],
      reference: { station: 'AAAA', position: [4033469.9276, 23673.1031, 4924301.4359] },
      sources: [source],
    }),
  });

async function getdata(project, before = ':') {
  const command = [process.execPath, POSUN, 'getdata', project, ...HOURS];
  const child = spawn('sh', ['-c', `${before}; exec "$@"`, 'sh', ...command], {
    env: { ...process.env, HOME: project, PASS: 'word' },
  });
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);
  return { stdout, stderr, status };
}

needs(HAS_FTP_SERVER, 'pyftpdlib');

test('two programs fetch at once, a missing station is a warning, and a later run fetches nothing', async () => {
  const server = await served(startFtp(folderWith(FILES)));
  const project = projectOf({ url: `ftp://127.0.0.1:${server.port}/` });
  for (const { status, stderr } of await Promise.all([getdata(project), getdata(project)])) {
    expect(stderr).toContain('warning: 2024-11-23 00:00, BBBB: missing: no file of BBBB in ftp://');
    expect(stderr).toContain('warning: 2024-11-23 00:00 to 2024-11-23 02:00, orbits: missing');
    expect(status).toBe(0);
  }
  const fetched = server.commands('RETR').length;
  const { stdout, stderr } = await getdata(project);
  const stored = join(project, 'data/observations/2024-328/AAAA_20243280000_01H_MO.rnx');
  expect(stdout).toContain(`${stored}\tkept\t-\tftp://127.0.0.1:${server.port}/aaaa328a.24o.gz\n`);
  expect(stderr).toContain('0 files downloaded, 4 already there');
  expect([server.commands('RETR').length, filesIn(join(project, 'data')).length]).toEqual([fetched, 8]);
});

test('a damaged file and lacking navigation are failures, and the rest is still fetched', async () => {
  const hostKey = makeSshKey();
  const root = folderWith({
    ...FILES,
    'aaaa328a.24o.gz': FILES['aaaa328a.24o.gz'].subarray(0, 999),
    'brdc3280.24n': navigation(20),
  });
  const { port } = await served(startSftp(root, { hostKeys: [hostKey], user: 'me', password: 'word' }));
  const { status, stderr } = await getdata(
    projectOf({ url: `sftp://me@127.0.0.1:${port}/`, hostKey: hostKey.fingerprint, passwordEnv: 'PASS' }),
  );
  expect(stderr).toMatch(/posun: 2024-11-23 00:00, AAAA: damaged: sftp:.*aaaa328a.24o.gz: .*cut short/);
  expect(stderr).toContain('posun: 2024-11-23 01:00, navigation: missing');
  expect([status, stderr]).toEqual([1, expect.stringContaining('2 files downloaded')]);
});

test('a disk that takes no more ends the run, and no part of a file is kept', async () => {
  const project = projectOf({ url: folderWith(FILES) });
  const { status, stderr } = await getdata(project, 'ulimit -f 8');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/_MO.rnx: cannot be written: the disk is full/)]);
  expect(filesIn(project)).toEqual(['posun.yaml']);
});

test('an empty span is wrong usage', () => {
  const { status, stderr } = posun(['getdata', '.', '--from', '2024-11-23', '--to', '2024-11-23']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('--to must lie after --from')]);
});
