// A channel's secrets and trusted certificates. They are read for each message, so a changed one holds at once.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { EmailAlert, WebhookAlert } from '../../shared/alerts/alert';
import { quote } from '../../shared/errors';
import { netrcLogin } from '../download/netrc';

const LOOPBACK = /^(localhost|127(\.\d+){3}|::1)$/;

export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '');
}

/** Only there may a secret travel in the clear. */
export function isOnThisComputer(url: URL): boolean {
  return LOOPBACK.test(hostOf(url));
}

export function secretIn(variable: string): string {
  const secret = process.env[variable];
  if (!secret) throw new Error(`the environment variable ${variable} is not set`);
  return secret;
}

/** Null when the address names no user. */
export function loginAt(url: URL, passwordEnv: string | undefined): { user: string; pass: string } | null {
  const user = decodeURIComponent(url.username);
  if (!user) return null;
  const pass = passwordEnv ? secretIn(passwordEnv) : netrcLogin(hostOf(url), user)?.password;
  if (pass) return { user, pass };
  throw new Error(`there is no password for ${quote(user)}: put it in ~/.netrc, or name its variable in passwordEnv`);
}

/** NODE_TLS_REJECT_UNAUTHORIZED does not turn the check off. */
export function trustOf(
  { caFile }: EmailAlert | WebhookAlert,
  projectFolder: string,
): { rejectUnauthorized: true; ca?: string } {
  if (caFile === undefined) return { rejectUnauthorized: true };
  const path = resolve(projectFolder, caFile);
  let ca: string;
  try {
    ca = readFileSync(path, 'latin1');
  } catch (error) {
    throw new Error(`caFile ${path} cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
  const start = ca.search(/-----BEGIN (TRUSTED )?CERTIFICATE-----/);
  if (start < 0) throw new Error(`caFile ${path} holds no certificate in PEM form`);
  return { rejectUnauthorized: true, ca: ca.slice(start) };
}
