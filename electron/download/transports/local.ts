import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf } from '../../../shared/errors';
import { codeOf } from '../../file-faults';
import { type Access, localPath } from '../access';
import { SourceFault } from '../fault';
import type { Connection, Entry } from './connection';

export class LocalConnection implements Connection {
  private isClosed = false;

  constructor(private readonly access: Access) {}

  async open(): Promise<void> {}

  async list(folder: string, onBytes: (count: number) => void): Promise<Entry[]> {
    const path = localPath(this.access.projectFolder, folder);
    const entries = (await readdir(path).catch(refuse)).map(async (name) => {
      const stats = await stat(join(path, name)).catch(() => undefined);
      onBytes(name.length);
      // Reading a pipe or a device might never end.
      return stats?.isFile() ? [{ name, bytes: stats.size }] : [];
    });
    return (await Promise.all(entries)).flat();
  }

  async read(path: string, onChunk: (chunk: Buffer) => void): Promise<void> {
    try {
      for await (const chunk of createReadStream(localPath(this.access.projectFolder, path))) {
        if (this.isClosed) return;
        onChunk(chunk);
      }
    } catch (error) {
      refuse(error);
    }
  }

  close(): void {
    this.isClosed = true;
  }
}

function refuse(error: unknown): never {
  const code = codeOf(error);
  if (code === 'ENOENT' || code === 'ENOTDIR') throw new SourceFault('missing', 'it does not exist');
  throw new SourceFault('refused', code === 'EACCES' || code === 'EPERM' ? 'permission is denied' : messageOf(error));
}
