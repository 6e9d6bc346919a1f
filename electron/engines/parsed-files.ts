import { stat } from 'node:fs/promises';
import { readUnpacked } from '../unpack/unpack';

/** More than the products of any one session, and few enough to hold in memory. */
const MOST_KEPT = 32;

/** What the latest files held, so that the next session need not read them again. A file that has changed is read anew. */
export class ParsedFiles<T> {
  private readonly kept = new Map<string, { stamp: string; content: Promise<T> }>();

  constructor(private readonly parse: (name: string, text: string) => T) {}

  async read(path: string): Promise<T> {
    const stats = await stat(path).catch(() => null);
    const stamp = `${stats?.ino} ${stats?.size} ${stats?.ctimeMs}`;
    const known = this.kept.get(path);
    const entry =
      known?.stamp === stamp
        ? known
        : { stamp, content: readUnpacked(path).then((bytes) => this.parse(path, textOf(bytes))) };
    this.kept.delete(path);
    this.kept.set(path, entry);
    for (const oldest of [...this.kept.keys()].slice(0, -MOST_KEPT)) this.kept.delete(oldest);
    entry.content.catch(() => this.kept.delete(path));
    return entry.content;
  }
}

/** With no byte-order mark, which an editor may have added. */
export function textOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
    .toString('latin1')
    .replace(/^\xef\xbb\xbf/, '');
}
