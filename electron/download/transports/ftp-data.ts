// The data connection of an FTP transfer, in passive mode.
import { once } from 'node:events';
import { Socket } from 'node:net';
import { Duplex, PassThrough } from 'node:stream';
import { connect, TLSSocket } from 'node:tls';
import { type FTPContext, FTPError, type FTPResponse } from 'basic-ftp';
import { SourceFault } from '../fault';

/** For the few servers that answer a transfer's command only after its handshake. */
const HANDSHAKE_AFTER_MS = 1000;

export class DataLine {
  private socket?: Socket;
  private knowsEpsv = true;

  /** Always to the server's own address: one behind a router names a private one in its reply. */
  async open(ftp: FTPContext): Promise<FTPResponse> {
    this.close();
    const reply = await this.enterPassiveMode(ftp);
    const socket = new Socket().on('error', () => {});
    this.socket = socket;
    await once(socket.connect(portIn(reply), ftp.socket.remoteAddress ?? ''), 'connect');
    ftp.dataSocket = ftp.socket instanceof TLSSocket ? secured(socket, ftp, ftp.socket) : socket;
    return reply;
  }

  close(): void {
    this.socket?.destroy();
  }

  private async enterPassiveMode(ftp: FTPContext): Promise<FTPResponse> {
    try {
      if (this.knowsEpsv) return await ftp.request('EPSV');
    } catch (error) {
      if (!(error instanceof FTPError && error.code >= 500)) throw error;
      this.knowsEpsv = false;
    }
    return ftp.request('PASV');
  }
}

/** From "229 … (|||port|)" or "227 … (h,h,h,h,high,low)". */
function portIn({ message }: FTPResponse): number {
  const [found, whole, high, low] = /[|!]{3}(\d+)[|!]|(?:\d{1,3},){4}(\d+),(\d+)/.exec(message) ?? [];
  if (!found) throw new SourceFault('refused', `the server names no port for the data: ${message}`);
  return whole ? Number(whole) : 256 * Number(high) + Number(low);
}

/**
 * basic-ftp would start the handshake before it sends the command, upon which pyftpdlib hangs up. So the handshake
 * is held back until the server has answered. Many servers demand that it resume the control connection's session.
 */
function secured(socket: Socket, ftp: FTPContext, control: TLSSocket): TLSSocket {
  const held = new PassThrough();
  const release = (): void => {
    clearTimeout(timer);
    control.off('data', release);
    held.pipe(socket);
  };
  const timer = setTimeout(release, HANDSHAKE_AFTER_MS).unref();
  control.on('data', release);
  const line = Duplex.from({ readable: socket, writable: held }).on('error', () => {});
  const tls = connect({ ...ftp.tlsOptions, socket: line, session: ftp.tlsSessionStore ?? control.getSession() });
  return tls.on('session', (session) => {
    ftp.tlsSessionStore = session;
  });
}
