// One entry of `alerts:` in posun.yaml.
import { z } from 'zod';

export const ALERT_KINDS = ['webhook', 'email', 'command'] as const;
export type AlertKind = (typeof ALERT_KINDS)[number];

export const DEFAULT_TIMEOUT_SECONDS: Record<AlertKind, number> = { webhook: 10, email: 30, command: 30 };

function addressSchema(protocols: readonly string[], example: string): z.ZodString {
  return z
    .string()
    .max(2000)
    .superRefine((text, context) => {
      const url = parsedUrl(text);
      if (!url?.hostname || !protocols.includes(url.protocol)) context.addIssue(`write an address such as ${example}`);
      else if (url.password) context.addIssue('a password does not belong here: put it in the environment or .netrc');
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

const SCHEMAS = {
  webhook: z.strictObject({ webhook: addressSchema(['http:', 'https:'], 'https://example.org/hook'), ...COMMON }),
  email: z.strictObject({
    email: z.union([mailboxSchema, z.array(mailboxSchema).min(1).max(50)], {
      error: 'write a bare address, such as name@example.org, or a list of up to 50',
    }),
    server: z
      .string('name the mail server, such as smtp://name@mail.example.org:587')
      .pipe(addressSchema(['smtp:', 'smtps:'], 'smtp://name@mail.example.org:587')),
    from: mailboxSchema.optional(),
    ...COMMON,
  }),
  command: z.strictObject({
    command: z.union([argumentSchema.min(1), z.tuple([argumentSchema.min(1)], argumentSchema)], {
      error: 'write a program, or a list of texts: the program and its arguments',
    }),
    ...COMMON,
  }),
};

export type WebhookAlert = z.output<typeof SCHEMAS.webhook>;
export type EmailAlert = z.output<typeof SCHEMAS.email>;
export type CommandAlert = z.output<typeof SCHEMAS.command>;
export type Alert = WebhookAlert | EmailAlert | CommandAlert;

/** A plain union would only say that nothing fits; this tells what is wrong with the kind that was meant. */
export const alertSchema = z.custom<Alert>().superRefine((entry, context) => {
  const kinds = ALERT_KINDS.filter((kind) => typeof entry === 'object' && entry !== null && kind in entry);
  if (kinds.length !== 1) return context.addIssue('an alert has exactly one of webhook, email and command');
  for (const { path, message } of SCHEMAS[kinds[0]].safeParse(entry).error?.issues ?? []) {
    context.addIssue({ code: 'custom', path, message });
  }
});

export function kindOf(alert: Alert): AlertKind {
  return 'webhook' in alert ? 'webhook' : 'email' in alert ? 'email' : 'command';
}

/** For logs and the database. A webhook's path and a command's arguments may be secrets, so they are left out. */
export function labelOf(alert: Alert): string {
  if ('webhook' in alert) return `webhook ${new URL(alert.webhook).origin}`;
  return 'email' in alert ? `e-mail to ${[alert.email].flat().join(', ')}` : `command ${[alert.command].flat()[0]}`;
}
