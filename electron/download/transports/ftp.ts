// biome-ignore-all lint/correctness/useHookAtTopLevel: the client’s methods are no React hooks.
import { isIP } from 'node:net';
import { Writable } from 'node:stream';
import { Client, FTPError } from 'basic-ftp';
import { type Access, fileIn, loginOf, loginRefused } from '../access';
import { SourceFault } from '../fault';
import { type Connection, type Edition, type Entry, MOST_LISTING_BYTES, type Wish } from './connection';
import { DataLine } from './ftp-data';

const IMPLICIT_TLS_PORT = 990;
const ANONYMOUS = { user: 'anonymous', password: 'posun@example.org' };

/** FTP, and FTPS with its data protected too. */
export class FtpConnection implements Connection {
  private readonly client = new Client(0, { maxListingBytes: MOST_LISTING_BYTES });
  private readonly dataLine = new DataLine();

  constructor(private readonly access: Access) {
    this.client.prepareTransfer = (ftp) => this.dataLine.open(ftp);
  }

  async open(): Promise<void> {
    const { client, access } = this;
    const { scheme, host, port } = access.address;
    const login = loginOf(access);
    const { user = ANONYMOUS.user, password = /^(anonymous|ftp)$/.test(user) ? ANONYMOUS.password : '' } = login;
    const tls = {
      host,
      servername: isIP(host) ? undefined : host,
      ca: fileIn(access, 'caFile'),
      rejectUnauthorized: true,
    };
    const isImplicit = scheme === 'ftps' && port === IMPLICIT_TLS_PORT;
    await (isImplicit ? client.connectImplicitTLS(host, port, tls) : client.connect(host, port));
    if (scheme === 'ftps' && !isImplicit) {
      await client.useTLS(tls).catch((error) => {
        throw isRefusal(error) ? new SourceFault('barred', `the server offers no TLS (${error.message})`) : error;
      });
    }
    await client.login(user, password).catch((error) => {
      // Some servers answer 530 when they are merely full.
      if (!isRefusal(error) || /too many|maximum|limit/i.test(error.message)) throw error;
      const wantsTls = scheme === 'ftp' && /TLS|SSL|encrypt/i.test(error.message);
      throw wantsTls
        ? new SourceFault('barred', 'the server asks for TLS; write ftps://')
        : loginRefused({ ...login, user });
    });
    await client.useDefaultSettings();
  }

  async list(folder: string, onBytes: (count: number) => void, all = false): Promise<Entry[] | null> {
    // Only CWD tells a missing folder from an empty one on every server.
    await this.client.cd(folder).catch(refuse);
    this.client.trackProgress(progressTo(onBytes));
    try {
      const entries = (await this.client.list()).filter(({ isDirectory }) => all || !isDirectory);
      return entries.map(({ name, size, isFile }) => ({ name, bytes: isFile ? size : undefined }));
    } catch (error) {
      if (error instanceof FTPError && /no files/i.test(error.message)) return [];
      if (isRefusal(error) || /only supports MLSD, Unix- or DOS-style/.test(String(error))) return null;
      throw error;
    } finally {
      this.client.trackProgress();
    }
  }

  async read(path: string, onChunk: (chunk: Buffer) => void): Promise<void> {
    const sink = new Writable({
      write(chunk, _, done) {
        onChunk(chunk);
        done();
      },
    });
    await this.client.downloadTo(sink, path).catch(refuse);
  }

  async readChanged(path: string, onChunk: (chunk: Buffer) => void, { held, onSize }: Wish): Promise<Edition | null> {
    const bytes = await this.client.size(path).catch(untold);
    const time = await this.client.lastMod(path).catch(untold);
    const tag = time && Number.isFinite(time.getTime()) ? `${time.getTime()} ${bytes}` : undefined;
    if (tag && tag === held?.tag) return null;
    if (bytes) onSize?.(bytes);
    await this.read(path, onChunk);
    return { tag };
  }

  close(): void {
    this.client.close();
    this.dataLine.close();
  }
}

function progressTo(onBytes: (count: number) => void): (progress: { bytes: number }) => void {
  let earlier = 0;
  return ({ bytes }) => {
    onBytes(Math.max(0, bytes - earlier));
    earlier = bytes;
  };
}

/** Replies of 400 to 499 mean "try again". */
function isRefusal(error: unknown): error is FTPError {
  return error instanceof FTPError && error.code >= 500;
}

/** Not every server knows SIZE and MDTM. */
function untold(error: unknown): undefined {
  if (!isRefusal(error)) throw error;
}

function refuse(error: unknown): never {
  if (!isRefusal(error)) throw error;
  const isDenied = /denied|privilege|permission|not allowed/i.test(error.message);
  const isMissing = error.code === 550 && (!isDenied || /no such|not found/i.test(error.message));
  throw new SourceFault(isMissing ? 'missing' : 'refused', `the server answers ${error.message}`);
}
