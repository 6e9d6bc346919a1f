import type { Access } from '../access';
import type { Connection } from './connection';
import { FtpConnection } from './ftp';
import { HttpConnection } from './http';
import { LocalConnection } from './local';

export async function connectionTo(access: Access): Promise<Connection> {
  switch (access.address.scheme) {
    case 'file':
      return new LocalConnection(access);
    case 'ftp':
    case 'ftps':
      return new FtpConnection(access);
    case 'http':
    case 'https':
      return new HttpConnection(access);
    case 'sftp':
      // ssh2 is slow to load, and most commands have no use for it.
      return new (await import('./sftp')).SftpConnection(access);
  }
}
