import { type Alert, DEFAULT_TIMEOUT_SECONDS, kindOf } from '../../shared/alerts/alert';
import { oneLine } from '../../shared/alerts/wording';
import { messageOf } from '../../shared/errors';
import { Refused, type Sending } from './channel';
import { runCommand } from './command';
import { sendMail } from './email';
import { postWebhook } from './webhook';

const LONGEST_PROBLEM = 400;

const BY_CODE: Record<string, string> = {
  ECONNREFUSED: 'nothing listens at that address',
  ECONNRESET: 'the connection was dropped',
  ENOTFOUND: 'there is no host of that name',
  EAI_AGAIN: 'the name server does not answer',
  ENETUNREACH: 'the network is down',
  EHOSTUNREACH: 'the host cannot be reached',
  ETIMEDOUT: 'the host does not answer',
};
/** Nodemailer replaces a TLS error's code by its own, so only the words tell. */
const UNTRUSTED = /self.signed certificate|unable to (verify|get).* certificate/;

/** One attempt, within the channel's time. Throws the cause in one line. */
export async function send(alert: Alert, sending: Sending): Promise<void> {
  sending.signal.throwIfAborted();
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
    const cause = ending.signal.aborted ? `no answer within ${seconds} s` : oneLine(causeOf(error), LONGEST_PROBLEM);
    throw error instanceof Refused ? new Refused(cause) : new Error(cause);
  } finally {
    clearTimeout(timer);
    sending.signal.removeEventListener('abort', end);
  }
}

function causeOf(error: unknown): string {
  const { code = '' } = error as NodeJS.ErrnoException;
  const text = messageOf(error) || code;
  if (UNTRUSTED.test(text)) return `its certificate is not trusted (${text}); if it is your own, name it in caFile`;
  if (/wrong.version.number/i.test(text)) return 'the server does not speak TLS on that port';
  return BY_CODE[code] ?? text;
}
