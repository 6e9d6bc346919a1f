// One server for the length of a run: its few connections, its retries, and whether it is given up.
import { setTimeout as sleep } from 'node:timers/promises';
import { SOURCE_DEFAULTS } from '../../shared/download/source';
import { Cancelled } from '../../shared/errors';
import type { Access } from './access';
import { DROPPED, faultOf, SourceFault, tooLarge } from './fault';
import type { Connection, Edition, Entry, Wish } from './transports/connection';
import { connectionTo } from './transports/create';
import { type Watch, watched } from './watch';

const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 30_000;
/** When so many requests in a row have failed, the server counts as down, for so long. */
const MOST_FAILURES = 3;
const DOWN_MS = 10 * 60_000;

type Work<T> = (connection: Connection, watch: Watch) => Promise<T>;

/** Its requests throw a `SourceFault` that names the file or the server, or `Cancelled`. */
export class Host {
  private readonly idle: Connection[] = [];
  private readonly waiting: (() => void)[] = [];
  private busy = 0;
  private mostBusy: number;
  /** Until it has, one connection is used, so that a wrong password is tried once. */
  private hasAnswered = false;
  private failures = 0;
  private down?: { readonly fault: SourceFault; readonly untilMs: number };

  constructor(
    private readonly access: Access,
    private readonly signal: AbortSignal,
  ) {
    this.mostBusy = access.source.connections ?? SOURCE_DEFAULTS.connections;
    signal.addEventListener('abort', () => {
      for (const connection of this.idle.splice(0)) connection.close();
    });
  }

  list(folder: string, all = false): Promise<Entry[] | null> {
    return this.request(folder, (connection, { onBytes }) => connection.list(folder, onBytes, all));
  }

  read(path: string, mostBytes: number): Promise<Buffer[]> {
    return this.request(path, async (connection, watch) => {
      const chunks: Buffer[] = [];
      await connection.read(path, collector(chunks, mostBytes, watch));
      return chunks;
    });
  }

  /** Null when the file is still the one that is held. */
  readChanged(
    path: string,
    mostBytes: number,
    wish: Wish,
    onShare: (share: number) => void,
  ): Promise<{ chunks: Buffer[]; edition: Edition } | null> {
    return this.request(path, async (connection, watch) => {
      if (!connection.readChanged) throw new SourceFault('refused', 'only HTTP and FTP can serve it');
      const chunks: Buffer[] = [];
      let size = Infinity;
      const onSize = (bytes: number): void => {
        size = bytes;
        if (bytes > mostBytes) watch.stop(tooLarge(mostBytes));
      };
      const onChunk = collector(chunks, mostBytes, watch, (bytes) => onShare(Math.min(1, bytes / size)));
      const edition = await connection.readChanged(path, onChunk, { ...wish, onSize });
      return edition && { chunks, edition };
    });
  }

  private async request<T>(path: string, work: Work<T>): Promise<T> {
    const { address, source } = this.access;
    await this.takeTurn();
    try {
      for (let retry = 0; ; ) {
        if (this.signal.aborted) throw new Cancelled();
        if (this.down && Date.now() < this.down.untilMs) throw this.down.fault;
        const reused = this.idle.pop();
        const { value, fault, isOpen } = await this.attempt(reused, work);
        if (!fault) return value;
        if (fault.kind === 'barred') throw this.giveUp(fault, Infinity);
        if (fault.kind !== 'passing') throw fault.at(address.origin + path);
        if (!isOpen && this.hasAnswered && this.busy + this.idle.length > 1 && this.mostBusy > 1) {
          // The server takes no further connection, so wait for one of those that it has.
          this.mostBusy--;
          this.endTurn();
          await this.takeTurn();
        } else if (reused && fault.message === DROPPED) {
          // Servers hang up on a connection that lies idle, which is no fault of this request.
        } else if (this.failures === 0 && retry < (source.retries ?? SOURCE_DEFAULTS.retries)) {
          const pauseMs = Math.min(FIRST_PAUSE_MS * 2 ** retry++, LONGEST_PAUSE_MS);
          await sleep(pauseMs, undefined, { signal: this.signal }).catch(() => {});
        } else {
          const isDown = !isOpen || ++this.failures >= MOST_FAILURES;
          throw isDown ? this.giveUp(fault, DOWN_MS) : fault.at(address.origin + path);
        }
      }
    } finally {
      this.endTurn();
    }
  }

  private async attempt<T>(
    reused: Connection | undefined,
    work: Work<T>,
  ): Promise<{ isOpen: boolean } & ({ value: T; fault?: never } | { value?: never; fault: SourceFault })> {
    const { access, signal } = this;
    const seconds = access.source.timeoutSeconds ?? SOURCE_DEFAULTS.timeoutSeconds;
    const connection = reused ?? (await connectionTo(access));
    let isOpen = reused !== undefined;
    try {
      if (!isOpen) await watched(seconds, signal, () => connection.open());
      isOpen = true;
      const value = await watched(seconds, signal, (watch) => work(connection, watch));
      this.keep(connection);
      return { value, isOpen };
    } catch (error) {
      const fault = faultOf(error);
      if (isOpen && (fault.kind === 'missing' || fault.kind === 'refused')) this.keep(connection);
      else connection.close();
      if (signal.aborted) throw new Cancelled();
      return { fault, isOpen: isOpen && !isUnreached(error) };
    }
  }

  private keep(connection: Connection): void {
    this.hasAnswered = true;
    this.failures = 0;
    if (this.signal.aborted) connection.close();
    else this.idle.push(connection);
  }

  private giveUp(fault: SourceFault, forMs: number): SourceFault {
    this.down = { fault: fault.at(this.access.address.origin), untilMs: Date.now() + forMs };
    return this.down.fault;
  }

  private takeTurn(): Promise<void> {
    return new Promise((enter) => {
      this.waiting.push(enter);
      this.letIn();
    });
  }

  private endTurn(): void {
    this.busy--;
    this.letIn();
  }

  private letIn(): void {
    while (this.waiting.length > 0 && this.busy < (this.hasAnswered ? this.mostBusy : 1)) {
      this.busy++;
      this.waiting.shift()?.();
    }
  }
}

function collector(
  chunks: Buffer[],
  mostBytes: number,
  watch: Watch,
  onTotal?: (bytes: number) => void,
): (chunk: Buffer) => void {
  let bytes = 0;
  return (chunk) => {
    chunks.push(chunk);
    watch.onBytes(chunk.length);
    bytes += chunk.length;
    onTotal?.(bytes);
    if (bytes > mostBytes) watch.stop(tooLarge(mostBytes));
  };
}

/** HTTP connects with its first request, and not on opening. */
function isUnreached(error: unknown): boolean {
  return ['connect', 'getaddrinfo'].includes((error as NodeJS.ErrnoException).syscall ?? '');
}
