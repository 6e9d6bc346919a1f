import { createHash } from 'node:crypto';
import { type Alert, kindOf } from '../../shared/alerts/alert';
import type { Message } from '../../shared/alerts/message';

/** What a channel is given to send. It stops, and throws, when the signal fires. */
export interface Sending {
  readonly message: Message;
  readonly projectFolder: string;
  readonly signal: AbortSignal;
}

/** The receiver works but will not have this one message, so waiting would only hold up the others. */
export class Refused extends Error {}

/** A channel is known by where it leads. The hash keeps a token in its address out of the database. */
export function channelOf(alert: Alert): string {
  const destination =
    'webhook' in alert ? alert.webhook : 'email' in alert ? [alert.email, alert.server] : [alert.command].flat();
  return `${kindOf(alert)}:${digestOf(JSON.stringify(destination))}`;
}

export function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 24);
}
