import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../paths';

/** Debian installs pyftpdlib for this one only. */
const PYTHON = '/usr/bin/python3';

export const HAS_FTP_SERVER = spawnSync(PYTHON, ['-c', 'import pyftpdlib, OpenSSL']).status === 0;

/**
 * Serves a folder by pyftpdlib. Options: `user` and `password` (else anonymous), `tls` from `makeCertificate`, `port`,
 * `lists: false`, `epsv: false`, `mostConnections`, `idleSeconds`, and `faults`: `{ 'name.gz': ['stall', 'drop'] }`.
 */
export async function startFtp(rootFolder, options = {}) {
  const scratch = mkdtempSync(join(tmpdir(), 'posun-ftp-'));
  const log = join(scratch, 'log');
  writeFileSync(log, '');
  const script = join(ROOT, 'test/support/servers/ftp-server.py');
  const server = spawn(PYTHON, ['-W', 'ignore', script, rootFolder, JSON.stringify({ ...options, log })], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const ended = once(server, 'exit');
  const [port] = await Promise.race([
    once(server.stdout, 'data'),
    ended.then(() => Promise.reject(new Error('the FTP server did not start'))),
  ]);
  return {
    port: Number(port),
    /** The arguments of every such command so far, as in `commands('RETR')`. */
    commands: (name) =>
      readFileSync(log, 'utf8')
        .split('\n')
        .flatMap((line) => (line.startsWith(`${name} `) ? line.slice(name.length + 1) : [])),
    async stop() {
      server.stdin.end();
      await ended;
      rmSync(scratch, { recursive: true, force: true });
    },
  };
}
