import { Socket } from 'node:net';
import { promisify } from 'node:util';
import type { ServerHostKeyAlgorithm, SFTPWrapper } from 'ssh2';
import SftpClient from 'ssh2-sftp-client';
import { messageOf } from '../../../shared/errors';
import { codeOf } from '../../file-faults';
import { type Access, type Login, loginOf, loginRefused } from '../access';
import { DROPPED, SourceFault, tooLarge } from '../fault';
import { type Connection, type Entry, MOST_LISTING_BYTES } from './connection';
import { hostKeyFault, type KnownKey, knownKeys, SSH_PORT } from './known-hosts';
import { sshLogin } from './ssh-login';

const STATUS = { endOfFile: '1', noSuchFile: '2', denied: '3' };
const KEY_ALGORITHMS: ServerHostKeyAlgorithm[] = [
  'ssh-ed25519',
  'ecdsa-sha2-nistp256',
  'ecdsa-sha2-nistp384',
  'ecdsa-sha2-nistp521',
  'rsa-sha2-512',
  'rsa-sha2-256',
  'ssh-rsa',
];

export class SftpConnection implements Connection {
  /** Its own, so that a stalled one can be destroyed. */
  private readonly socket = new Socket();
  /** ssh2 leaves some requests unanswered when the line drops. */
  private readonly lost = new Promise<never>((_, reject) => {
    this.socket.on('error', reject).on('close', () => reject(new SourceFault('passing', DROPPED)));
  });
  private sftp!: SFTPWrapper;

  constructor(private readonly access: Access) {
    this.lost.catch(() => {});
  }

  async open(): Promise<void> {
    const { access, socket } = this;
    const { host, port = SSH_PORT } = access.address;
    const login = loginOf(access);
    const known = knownKeys(host, port);
    let keyFault: SourceFault | null = null;
    await Promise.race([new Promise<void>((connected) => socket.connect(port, host, connected)), this.lost]);
    socket.setNoDelay();
    // Without callbacks of its own, the client prints its events.
    const connecting = new SftpClient('posun', {}).connect({
      ...sshLogin(access, login),
      sock: socket,
      readyTimeout: 0,
      algorithms: { serverHostKey: knownFirst(known) },
      hostVerifier: (key: Buffer) => {
        keyFault = hostKeyFault(key, known, access.source.hostKey);
        return keyFault === null;
      },
    });
    this.sftp = await connecting.catch((error) => {
      throw keyFault ?? loginFault(error, login, access.source.keyFile);
    });
    this.sftp.on('error', () => this.close());
  }

  async list(folder: string, onBytes: (count: number) => void): Promise<Entry[]> {
    const { sftp } = this;
    const handle = await this.answer(promisify(sftp.opendir.bind(sftp))(folder));
    const entries: Entry[] = [];
    for (let bytes = 0; bytes <= MOST_LISTING_BYTES; ) {
      const batch = await this.answer(
        promisify(sftp.readdir.bind(sftp))(handle).catch((error) => {
          if (codeOf(error) !== STATUS.endOfFile) throw error;
        }),
      );
      if (!batch) {
        await this.answer(promisify(sftp.close.bind(sftp))(handle));
        return entries;
      }
      for (const { filename, longname, attrs } of batch) {
        if (!attrs.isDirectory()) entries.push({ name: filename, bytes: attrs.isFile() ? attrs.size : undefined });
        bytes += filename.length + longname.length;
        onBytes(filename.length + longname.length);
      }
    }
    throw tooLarge(MOST_LISTING_BYTES);
  }

  read(path: string, onChunk: (chunk: Buffer) => void): Promise<void> {
    const stream = this.sftp.createReadStream(path);
    return this.answer(new Promise((ended, failed) => stream.on('data', onChunk).on('end', ended).on('error', failed)));
  }

  close(): void {
    this.socket.destroy();
  }

  private async answer<T>(request: Promise<T>): Promise<T> {
    try {
      return await Promise.race([this.lost, request]);
    } catch (error) {
      if (codeOf(error) === STATUS.noSuchFile) throw new SourceFault('missing', 'it does not exist');
      throw codeOf(error) === STATUS.denied ? new SourceFault('refused', 'permission is denied') : error;
    }
  }
}

/** A server has keys of several types, and shows the first that is asked for. */
function knownFirst(known: readonly KnownKey[]): ServerHostKeyAlgorithm[] {
  const isKnown = (algorithm: string): boolean =>
    known.some(({ type, isRevoked }) => !isRevoked && type === algorithm.replace(/^rsa-.*/, 'ssh-rsa'));
  return [...new Set([...KEY_ALGORITHMS.filter(isKnown), ...KEY_ALGORITHMS])];
}

function loginFault(error: unknown, login: Login, keyFile?: string): unknown {
  const message = messageOf(error);
  if (/privateKey/.test(message)) {
    return new SourceFault('barred', `keyFile ${keyFile} is no private key, or its passphrase is wrong or missing`);
  }
  if (!/authentication methods failed|agent/i.test(message)) return error;
  return keyFile ? new SourceFault('barred', `the login with the key ${keyFile} was refused`) : loginRefused(login);
}
