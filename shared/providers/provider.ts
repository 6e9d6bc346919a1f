// Who publishes ready-made series, and where: Posun's presets, and a user's changes to them in providers.yaml.
import { z } from 'zod';
import seriesProviders from '../../resources/series-providers.json';
import { checkedBy, folderSourceSchema } from '../download/source';
import { quote } from '../errors';
import { codeFor, parseFileAddress } from './address';

export const PROVIDERS_VERSION = 1;
export const DEFAULT_PROVIDER = 'ngl';
export const FRESH_HOURS = 12;

const MOST_ADDRESSES = 10;

const words = z
  .string()
  .trim()
  .max(500)
  .regex(/^\P{Cc}*$/u, 'write this on one line');
const address = z.string().trim().max(2000).superRefine(checkedBy(parseFileAddress));
const stationAddress = address.refine(
  (text) => codeFor(text, 'POTS') !== '',
  'the address needs a place for the code, such as {STATION}',
);

export const providerNameSchema = z
  .string()
  .regex(/^[a-z][a-z\d_-]{0,39}$/i, 'a name starts with a letter, and has up to 40 letters, digits, - and _');

/** What the window can change. */
export const providerFormSchema = z.strictObject({
  title: words,
  credit: words,
  /** Joined in this order, so that the last wins where they overlap. */
  series: z.array(stationAddress).min(1, 'give at least one address').max(MOST_ADDRESSES),
  history: z.array(address).max(MOST_ADDRESSES),
});

const providerSchema = providerFormSchema
  .extend({
    /** The media type to ask for, where a server offers several. */
    accept: z.string().regex(/^[\w.+-]+\/[\w.+-]+$/, 'write a media type, such as text/csv'),
    freshHours: z.number().min(0).max(87_660),
  })
  .partial();

export type ProviderForm = z.output<typeof providerFormSchema>;
export type Provider = z.output<typeof providerSchema> & ProviderForm & { readonly name: string };

export const PRESETS = z.record(z.string(), providerSchema).parse(seriesProviders);

export function isPreset(name: string): boolean {
  return Object.hasOwn(PRESETS, name);
}

export const providersFileSchema = z
  .strictObject({
    version: z.int().optional(),
    default: providerNameSchema.optional(),
    providers: z.record(providerNameSchema, providerSchema).default({}),
    /** Logins and limits belong to a server, so that no edited address can carry them to another. */
    servers: z.array(folderSourceSchema.omit({ holds: true, keyFile: true, hostKey: true, listing: true })).default([]),
  })
  .superRefine((file, context) => {
    const refuse = (message: string, ...path: string[]): void => context.addIssue({ code: 'custom', path, message });
    const names = Object.keys(file.providers).map((name) => name.toLowerCase());
    Object.entries(file.providers).forEach(([name, { series }], rank) => {
      if (names.indexOf(names[rank]) < rank) refuse('this name stands here twice', 'providers', name);
      if (!series && !isPreset(names[rank])) refuse('this is no preset, so it needs its series', 'providers', name);
    });
    const chosen = file.default?.toLowerCase();
    if (chosen && !isPreset(chosen) && !names.includes(chosen)) refuse('there is no such provider', 'default');
  });

export type ProvidersSettings = z.output<typeof providersFileSchema>;

/** The presets, each with the keys that the user has changed, and then the user's own. */
export function providersOf({ providers }: ProvidersSettings): Provider[] {
  const changes = new Map(Object.entries(providers).map(([name, keys]) => [name.toLowerCase(), keys]));
  return [...new Set([...Object.keys(PRESETS), ...changes.keys()])].map((name) => ({
    ...{ name, title: '', credit: '', series: [], history: [] },
    ...(isPreset(name) && PRESETS[name]),
    ...changes.get(name),
  }));
}

export function providerNamed(settings: ProvidersSettings, name = settings.default ?? DEFAULT_PROVIDER): Provider {
  const providers = providersOf(settings);
  const provider = providers.find((one) => one.name === name.toLowerCase());
  if (provider) return provider;
  throw new Error(`there is no provider ${quote(name)}; there are ${providers.map((one) => one.name).join(', ')}`);
}
