import { setTimeout as sleep } from 'node:timers/promises';

/** Timers stand still while a computer sleeps, so the clock is read this often. */
const LOOK_AT_CLOCK_MS = 15_000;

/** Waits for a time of the clock, or for either signal. Returns whether it ended early. */
export async function restUntil(untilMs: number, waking: AbortController, stop: AbortSignal): Promise<boolean> {
  const wake = (): void => waking.abort();
  const { signal } = waking;
  stop.addEventListener('abort', wake);
  for (let leftMs = untilMs - Date.now(); leftMs > 0 && !signal.aborted && !stop.aborted; ) {
    const napMs = Math.min(leftMs, LOOK_AT_CLOCK_MS);
    await sleep(napMs, undefined, { signal }).catch(() => {});
    // A clock that is set back must not stretch the rest.
    leftMs = Math.min(leftMs - napMs, untilMs - Date.now());
  }
  stop.removeEventListener('abort', wake);
  return signal.aborted;
}
