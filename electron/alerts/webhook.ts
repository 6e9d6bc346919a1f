import { request as plainRequest } from 'node:http';
import { request as secureRequest } from 'node:https';
import manifest from '../../package.json';
import type { WebhookAlert } from '../../shared/alerts/alert';
import { Refused, type Sending } from './channel';

/** These find fault with the body. Any other failure is the receiver's, and may pass. */
const REFUSALS = [400, 413, 415, 422];

export function postWebhook(alert: WebhookAlert, { message, signal }: Sending): Promise<void> {
  const url = new URL(alert.webhook);
  const body = Buffer.from(JSON.stringify(message));
  const headers = {
    'Content-Type': 'application/json',
    'Content-Length': body.length,
    'Idempotency-Key': message.id,
    'User-Agent': `Posun/${manifest.version}`,
  };
  const request = url.protocol === 'https:' ? secureRequest : plainRequest;
  return new Promise((resolve, reject) => {
    request(url, { method: 'POST', headers, signal, agent: false, rejectUnauthorized: true }, (response) => {
      const { statusCode = 0, statusMessage = '' } = response;
      // The status says it all, and the body may have no end.
      response.destroy();
      if (statusCode >= 200 && statusCode < 300) return resolve();
      const hint = statusCode >= 300 && statusCode < 400 ? ', and a redirect is not followed' : '';
      const cause = `it answered ${statusCode} ${statusMessage}${hint}`;
      reject(REFUSALS.includes(statusCode) ? new Refused(cause) : new Error(cause));
    })
      .on('error', reject)
      .end(body);
  });
}
