import { request as plainRequest, STATUS_CODES } from 'node:http';
import { request as secureRequest } from 'node:https';
import manifest from '../../package.json';
import type { WebhookAlert } from '../../shared/alerts/alert';
import { Refused, type Sending } from './channel';
import { isOnThisComputer, loginAt, secretIn, trustOf } from './credentials';

/** These find fault with the body. Any other failure is the receiver's, and may pass. */
const REFUSALS = [400, 413, 415, 422];

export function postWebhook(alert: WebhookAlert, { message, projectFolder, signal }: Sending): Promise<void> {
  const url = new URL(alert.webhook);
  const isSecure = url.protocol === 'https:';
  const authorization = authorizationOf(alert, url);
  if (authorization && !isSecure && !isOnThisComputer(url)) {
    throw new Error('a password or token is not sent in the clear; use https');
  }
  const body = Buffer.from(JSON.stringify(message));
  const headers = {
    'Content-Type': 'application/json',
    'Content-Length': body.length,
    'Idempotency-Key': message.id,
    'User-Agent': `Posun/${manifest.version}`,
    ...(authorization && { Authorization: authorization }),
  };
  const options = { method: 'POST', headers, signal, agent: false, ...trustOf(alert, projectFolder) };
  return new Promise((resolve, reject) => {
    (isSecure ? secureRequest : plainRequest)(url, options, (response) => {
      const { statusCode = 0 } = response;
      // The status says it all, and the body may have no end.
      response.destroy();
      if (statusCode >= 200 && statusCode < 300) return resolve();
      const hint = statusCode >= 300 && statusCode < 400 ? ', and a redirect is not followed' : '';
      // The receiver's own words are left out: they could repeat a secret into the log.
      const cause = `it answered ${statusCode} ${STATUS_CODES[statusCode] ?? ''}${hint}`;
      reject(REFUSALS.includes(statusCode) ? new Refused(cause) : new Error(cause));
    })
      .on('error', reject)
      .end(body);
  });
}

function authorizationOf({ tokenEnv, passwordEnv }: WebhookAlert, url: URL): string | null {
  if (tokenEnv) return `Bearer ${secretIn(tokenEnv).trim()}`;
  const login = loginAt(url, passwordEnv);
  return login && `Basic ${Buffer.from(`${login.user}:${login.pass}`).toString('base64')}`;
}
