// Whether an SFTP server is the one that it claims to be: by `hostKey`, or by OpenSSH's known_hosts (see sshd(8)).
import { createHash, createHmac } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { SourceFault } from '../fault';

export const SSH_PORT = 22;

export interface KnownKey {
  /** Such as "ssh-ed25519". */
  readonly type: string;
  readonly fingerprint: string;
  readonly isRevoked: boolean;
}

export function knownKeys(host: string, port: number): KnownKey[] {
  const name = port === SSH_PORT ? host : `[${host}]:${port}`;
  return [join(homedir(), '.ssh', 'known_hosts'), '/etc/ssh/ssh_known_hosts'].flatMap(linesOf).flatMap((line) => {
    const [, marker, hosts, type, key] = /^\s*(@revoked\s+)?([^#@\s]\S*)\s+(\S+)\s+(\S+)/.exec(line) ?? [];
    if (!key || !isAmong(name, hosts)) return [];
    return [{ type, fingerprint: fingerprintOf(Buffer.from(key, 'base64')), isRevoked: marker !== undefined }];
  });
}

/** Null when the key is the right one. A `pinned` fingerprint takes the place of the known keys. */
export function hostKeyFault(key: Buffer, known: readonly KnownKey[], pinned?: string): SourceFault | null {
  const offered = fingerprintOf(key);
  if (known.some(({ fingerprint, isRevoked }) => isRevoked && fingerprint === offered)) {
    return new SourceFault('barred', `its host key ${offered} is revoked in known_hosts`);
  }
  const trusted = pinned ? [pinned.replace(/=$/, '')] : known.filter((k) => !k.isRevoked).map((k) => k.fingerprint);
  if (trusted.includes(offered)) return null;
  if (trusted.length === 0) {
    const advice = 'check it with the server’s keeper, then put it into hostKey or ~/.ssh/known_hosts';
    return new SourceFault('barred', `its host key ${offered} is not known; ${advice}`, offered);
  }
  const expected = `${pinned ? 'hostKey' : 'known_hosts'} has ${trusted[0]}`;
  const advice = 'this may be another server, so ask its keeper before you trust the new key';
  return new SourceFault('barred', `its host key has changed: it is ${offered}, and ${expected}; ${advice}`);
}

function fingerprintOf(key: Buffer): string {
  return `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=$/, '')}`;
}

function linesOf(path: string): string[] {
  try {
    return readFileSync(path, 'utf8').split('\n');
  } catch {
    return [];
  }
}

function isAmong(name: string, hosts: string): boolean {
  if (hosts.startsWith('|1|')) {
    const [salt, hash] = hosts.slice(3).split('|');
    return createHmac('sha1', Buffer.from(salt, 'base64')).update(name).digest('base64') === hash;
  }
  const matching = hosts.split(',').filter((pattern) => {
    const plain = pattern.replace(/^!/, '').replace(/[^\w*?]/g, '\\$&');
    return new RegExp(`^${plain.replaceAll('?', '.').replace(/\*+/g, '.*')}$`, 'i').test(name);
  });
  return matching.length > 0 && !matching.some((pattern) => pattern.startsWith('!'));
}
