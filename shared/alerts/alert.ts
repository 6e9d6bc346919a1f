// One entry of `alerts:` in posun.yaml.
import { z } from 'zod';
import { oneLine } from './wording';

export const ALERT_KINDS = ['webhook', 'email', 'command'] as const;
export type AlertKind = (typeof ALERT_KINDS)[number];

export const DEFAULT_TIMEOUT_SECONDS: Record<AlertKind, number> = { webhook: 10, email: 30, command: 30 };

const LONGEST_LABEL = 100;
const NO_PASSWORD = 'a password may not stand in this file: put it in ~/.netrc, or name its variable in passwordEnv';

function addressSchema(protocols: readonly string[], example: string): z.ZodString {
  return z
    .string()
    .max(2000)
    .superRefine((text, context) => {
      const url = parsedUrl(text);
      if (!url?.hostname || !protocols.includes(url.protocol)) context.addIssue(`write an address such as ${example}`);
      else if (url.password) context.addIssue(NO_PASSWORD);
    });
}

function parsedUrl(text: string): URL | null {
  try {
    // The parser drops line breaks in silence, and a lone % would fail only when the name is used.
    const url = /[\s\p{Cc}]/u.test(text) ? null : new URL(text);
    decodeURIComponent(url?.username ?? '');
    return url;
  } catch {
    return null;
  }
}

const mailboxSchema = z
  .string()
  .max(254)
  .regex(/^[^\s\p{Cc}@<>(),;:"\\[\]]+@[\p{L}\p{N}.-]+$/u, 'write one bare address, such as name@example.org');
const argumentSchema = z.string().regex(/^[^\0]*$/, 'an argument cannot hold a null character');

const COMMON = {
  /** False keeps everything but alarms from this channel. */
  notices: z.boolean().optional(),
  timeoutSeconds: z.number().positive().max(600).optional(),
};

const variableSchema = z.string().regex(/^[A-Z_][A-Z\d_]*$/i, 'give a variable’s name here, not its value');

const ACCESS = {
  /** The environment variable with the password of the address's user. Without it, ~/.netrc is asked. */
  passwordEnv: variableSchema.optional(),
  /** A PEM file with the certificate to trust, in place of the public authorities. */
  caFile: z.string().min(1).max(1000).optional(),
};

const SCHEMAS = {
  webhook: z.strictObject({
    webhook: addressSchema(['http:', 'https:'], 'https://example.org/hook'),
    /** The environment variable with a bearer token. */
    tokenEnv: variableSchema.optional(),
    ...ACCESS,
    ...COMMON,
  }),
  email: z.strictObject({
    email: z.union([mailboxSchema, z.array(mailboxSchema).min(1).max(50)], {
      error: 'write a bare address, such as name@example.org, or a list of up to 50',
    }),
    server: z
      .string('name the mail server, such as smtp://name@mail.example.org:587')
      .pipe(addressSchema(['smtp:', 'smtps:'], 'smtp://name@mail.example.org:587')),
    from: mailboxSchema.optional(),
    /** False suits a relay on this computer that has no certificate worth the name. */
    startTls: z.boolean().optional(),
    ...ACCESS,
    ...COMMON,
  }),
  command: z.strictObject({
    command: z.union([argumentSchema.min(1), z.tuple([argumentSchema.min(1)], argumentSchema)], {
      error: 'write a program, or a list of texts: the program and its arguments',
    }),
    ...COMMON,
  }),
};

export const CHANNEL_SCHEMAS = Object.values(SCHEMAS);

export type WebhookAlert = z.output<typeof SCHEMAS.webhook>;
export type EmailAlert = z.output<typeof SCHEMAS.email>;
export type CommandAlert = z.output<typeof SCHEMAS.command>;
export type Alert = WebhookAlert | EmailAlert | CommandAlert;

/** A plain union would only say that nothing fits; this tells what is wrong with the kind that was meant. */
export const alertSchema = z.custom<Alert>().superRefine((entry, context) => {
  const kinds = ALERT_KINDS.filter((kind) => typeof entry === 'object' && entry !== null && kind in entry);
  if (kinds.length !== 1) return context.addIssue('an alert has exactly one of webhook, email and command');
  const refuse = (path: PropertyKey[], message: string): void => context.addIssue({ code: 'custom', path, message });
  const { error } = SCHEMAS[kinds[0]].safeParse(entry);
  for (const issue of error?.issues ?? []) {
    if (issue.code !== 'unrecognized_keys') refuse(issue.path, issue.message);
    else
      for (const key of issue.keys)
        refuse([key], /^pass(word)?$/i.test(key) ? NO_PASSWORD : 'there is no such setting');
  }
  if (error || 'command' in entry || entry.passwordEnv === undefined) return;
  if (!parsedUrl('webhook' in entry ? entry.webhook : entry.server)?.username) {
    refuse(['passwordEnv'], 'a password needs its user in the address, as in ://name@host');
  }
});

/** One alert for each mailbox, so that a mailbox that fails neither misses a message nor brings the others a repeat. */
export function destinationsOf(alerts: readonly Alert[]): Alert[] {
  return alerts.flatMap((alert): Alert[] => {
    if (!('email' in alert)) return [alert];
    const mailboxes = [alert.email].flat();
    return mailboxes.map((email) => ({ ...alert, email, from: alert.from ?? mailboxes[0] }));
  });
}

export function kindOf(alert: Alert): AlertKind {
  return 'webhook' in alert ? 'webhook' : 'email' in alert ? 'email' : 'command';
}

/** For logs and the database. A webhook's path and a command's arguments may be secrets, so they are left out. */
export function labelOf(alert: Alert): string {
  if ('webhook' in alert) return `webhook ${new URL(alert.webhook).origin}`;
  if ('email' in alert) return `e-mail to ${[alert.email].flat().join(', ')}`;
  return `command ${oneLine([alert.command].flat()[0], LONGEST_LABEL)}`;
}
