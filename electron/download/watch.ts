import { Cancelled } from '../../shared/errors';
import { SourceFault } from './fault';

/** A slower transfer counts as stalled. */
const SLOWEST_BYTES_PER_SECOND = 1000;
const LONGEST_TRANSFER_IN_TIMEOUTS = 90;

export interface Watch {
  onBytes(count: number): void;
  stop(fault: SourceFault): void;
}

/** Gives up on work that stalls, trickles or never ends. The caller then closes its connection. */
export async function watched<T>(
  timeoutSeconds: number,
  signal: AbortSignal,
  work: (watch: Watch) => Promise<T>,
): Promise<T> {
  if (signal.aborted) throw new Cancelled();
  let stop: (error: Error) => void = () => {};
  const stopped = new Promise<never>((_, reject) => {
    stop = reject;
  });
  const after = (seconds: number, cause: () => string): NodeJS.Timeout =>
    setTimeout(() => stop(new SourceFault('passing', `timed out: ${cause()}`)), 1000 * seconds);
  let [hasBegun, recentBytes] = [false, 0];
  const stall = after(
    timeoutSeconds,
    () => `${hasBegun ? 'the transfer stalled' : 'no answer'} for ${timeoutSeconds} s`,
  );
  const longestSeconds = LONGEST_TRANSFER_IN_TIMEOUTS * timeoutSeconds;
  const end = after(longestSeconds, () => `the transfer did not end within ${longestSeconds} s`);
  const onBytes = (count: number): void => {
    hasBegun ||= count > 0;
    recentBytes += count;
    if (recentBytes < SLOWEST_BYTES_PER_SECOND * timeoutSeconds) return;
    recentBytes = 0;
    stall.refresh();
  };
  const cancel = (): void => stop(new Cancelled());
  signal.addEventListener('abort', cancel);
  try {
    return await Promise.race([stopped, work({ onBytes, stop })]);
  } finally {
    clearTimeout(stall);
    clearTimeout(end);
    signal.removeEventListener('abort', cancel);
  }
}
