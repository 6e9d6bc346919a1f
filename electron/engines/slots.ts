import { setMaxListeners } from 'node:events';

/** Lets so many pieces of work run at once, in the order in which they came. */
export class Slots {
  private readonly waiting: (() => void)[] = [];

  constructor(private free: number) {}

  async hold<T>(work: () => Promise<T>): Promise<T> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((enter) => this.waiting.push(enter));
    try {
      return await work();
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.free++;
    }
  }
}

/** Like `Promise.all`, but the first failure stops the rest by their signal, and none is still at work when it throws. */
export async function together<T>(
  signal: AbortSignal | undefined,
  start: (signal: AbortSignal) => readonly Promise<T>[],
): Promise<T[]> {
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  setMaxListeners(0, controller.signal);
  if (signal?.aborted) stop();
  signal?.addEventListener('abort', stop);
  const work = start(controller.signal);
  try {
    return await Promise.all(work);
  } finally {
    stop();
    signal?.removeEventListener('abort', stop);
    await Promise.allSettled(work);
  }
}
