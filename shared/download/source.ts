// One entry of `sources:` in posun.yaml.
import { z } from 'zod';
import { messageOf } from '../errors';
import { parseAddress } from './template';

export const HOLDINGS = ['observations', 'navigation', 'orbits', 'erp'] as const;
export type Holding = (typeof HOLDINGS)[number];
/** What is downloaded. Biases are looked for wherever orbits are. */
export const FILE_KINDS = [...HOLDINGS, 'biases'] as const;
export type FileKind = (typeof FILE_KINDS)[number];

export const SOURCE_DEFAULTS = { timeoutSeconds: 20, retries: 2, connections: 2 } as const;

const path = z.string().trim().min(1).max(1000);
const variable = z.string().regex(/^[A-Z_][A-Z\d_]*$/i, 'give the name of an environment variable, not its value');

/** A refinement that fails with whatever `parse` throws. */
export function checkedBy(parse: (text: string) => unknown): (text: string, context: z.RefinementCtx) => void {
  return (text, context) => {
    try {
      parse(text);
    } catch (error) {
      context.addIssue({ code: 'custom', message: messageOf(error) });
    }
  };
}

const url = path.superRefine(checkedBy(parseAddress));

const presetName = z.string().regex(/^[\w-]{1,40}$/, 'this is no preset’s name; write an address as `url: …`');

const options = {
  /** Everything, unless it is given. */
  holds: z.array(z.enum(HOLDINGS)).min(1).optional(),
  user: z
    .string()
    .regex(/^\P{Cc}{1,200}$/u, 'this is no user name')
    .optional(),
  /** The environment variable with the password, or with the passphrase of `keyFile`. */
  passwordEnv: variable.optional(),
  /** HTTPS: the environment variable with a bearer token. */
  tokenEnv: variable.optional(),
  /** SFTP: a private key. */
  keyFile: path.optional(),
  /** SFTP: the server's fingerprint, in place of an entry in ~/.ssh/known_hosts. */
  hostKey: z
    .string()
    .regex(/^SHA256:[A-Za-z\d+/]{43}=?$/, 'write the fingerprint as ssh-keygen -l prints it: SHA256:…')
    .optional(),
  /** FTPS and HTTPS: a PEM file with the certificate to trust, in place of the public authorities. */
  caFile: path.optional(),
  /** HTTPS: whether the server lists its folders. Found out by trying, unless it is given. */
  listing: z.boolean().optional(),
  timeoutSeconds: z.number().min(0.1).max(600).optional(),
  retries: z.int().min(0).max(10).optional(),
  connections: z.int().min(1).max(8).optional(),
};

const noSecrets = {
  error: (issue: z.core.$ZodRawIssue): string | undefined =>
    issue.code === 'unrecognized_keys' && issue.keys.some((key) => /^(pass(word|phrase)?|token)$/i.test(key))
      ? 'a password may not stand in this file: put it in ~/.netrc, or name its variable in passwordEnv'
      : undefined,
};

export const folderSourceSchema = z.strictObject({ url, ...options }, noSecrets);

/** A bare name is short for `preset: name`. The options beside a preset hold for each of its folders. */
export const sourceSchema = z.preprocess(
  (entry) => (typeof entry === 'string' ? { preset: entry } : entry),
  z
    .strictObject({ url: url.optional(), preset: presetName.optional(), ...options }, noSecrets)
    .refine((source) => (source.url === undefined) !== (source.preset === undefined), 'give either url or preset'),
);

export type Source = z.output<typeof sourceSchema>;
export type FolderSource = z.output<typeof folderSourceSchema>;

/** Days after which a download is deleted. */
export const keepDaysSchema = z.number().min(1).max(36_500).default(7);
