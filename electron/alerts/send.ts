import { type Alert, DEFAULT_TIMEOUT_SECONDS, kindOf } from '../../shared/alerts/alert';
import { oneLine } from '../../shared/alerts/wording';
import { messageOf } from '../../shared/errors';
import { Refused, type Sending } from './channel';
import { runCommand } from './command';
import { sendMail } from './email';
import { postWebhook } from './webhook';

const LONGEST_PROBLEM = 400;

/** One attempt, within the channel's time. Throws the cause in one line. */
export async function send(alert: Alert, sending: Sending): Promise<void> {
  const seconds = alert.timeoutSeconds ?? DEFAULT_TIMEOUT_SECONDS[kindOf(alert)];
  const ending = new AbortController();
  const end = (): void => ending.abort();
  const timer = setTimeout(end, seconds * 1000);
  sending.signal.addEventListener('abort', end);
  const timed = { ...sending, signal: ending.signal };
  try {
    if ('webhook' in alert) await postWebhook(alert, timed);
    else if ('email' in alert) await sendMail(alert, timed);
    else await runCommand(alert, timed);
  } catch (error) {
    const cause = ending.signal.aborted ? `no answer within ${seconds} s` : oneLine(messageOf(error), LONGEST_PROBLEM);
    throw error instanceof Refused ? new Refused(cause) : new Error(cause);
  } finally {
    clearTimeout(timer);
    sending.signal.removeEventListener('abort', end);
  }
}
