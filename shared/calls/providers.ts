import { z } from 'zod';
import { codesSchema } from '../providers/code';
import { type ProviderForm, providerFormSchema, providerNameSchema } from '../providers/provider';
import { takes } from './call';

const provider = providerNameSchema;

/** Only `providers.fetch` contacts a server. */
export const PROVIDER_CALLS = {
  'providers.list': takes({}).gives<ProviderList>(),
  'providers.cached': takes({ provider }).gives<CachedStation[]>(),
  'providers.fetch': takes({ provider, codes: codesSchema, refresh: z.boolean() }).gives<FetchOutcome>(),
  /** Opens what was fetched last. */
  'providers.open': takes({}).gives<void>(),
  /** Adds a provider, or changes one. */
  'providers.save': takes({ provider, form: providerFormSchema }).gives<void>(),
  /** Takes back the changes to a preset, or removes a provider of the user's own. */
  'providers.reset': takes({ provider }).gives<void>(),
};

export interface ListedProvider extends ProviderForm {
  readonly name: string;
  readonly kind: 'preset' | 'edited' | 'own';
}

export interface ProviderList {
  readonly providers: readonly ListedProvider[];
  readonly defaultName: string;
  readonly file: string;
}

export interface CachedStation {
  readonly code: string;
  /** Since the provider last sent or confirmed its oldest part. */
  readonly ageMs: number;
  readonly lastEpochMs: number;
}

export interface FetchOutcome {
  /** Those that have a series. */
  readonly codes: readonly string[];
  readonly problems: readonly string[];
  readonly warnings: readonly string[];
}
