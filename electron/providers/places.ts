// Where a user's providers and their downloads are kept.
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

export interface Places {
  readonly providersFile: string;
  readonly cacheFolder: string;
}

export const PROVIDERS_VARIABLE = 'POSUN_PROVIDERS';
export const CACHE_VARIABLE = 'POSUN_CACHE';

/** What is given, else what the environment names, else the system's usual folders. */
export function placesOf(given: Partial<Places> = {}): Places {
  const { env } = process;
  const [settings, cache] = usualFolders();
  return {
    providersFile: resolve(given.providersFile || env[PROVIDERS_VARIABLE] || join(settings, 'providers.yaml')),
    cacheFolder: resolve(given.cacheFolder || env[CACHE_VARIABLE] || cache),
  };
}

/** The first is where the desktop keeps its preferences too. */
function usualFolders(): [settings: string, cache: string] {
  const { env, platform } = process;
  const under = (folder: string | undefined, ...usual: string[]): string =>
    join(folder || join(homedir(), ...usual), 'Posun');
  if (platform === 'win32') {
    return [under(env.APPDATA, 'AppData', 'Roaming'), join(under(env.LOCALAPPDATA, 'AppData', 'Local'), 'Cache')];
  }
  if (platform === 'darwin') return [under('', 'Library', 'Application Support'), under('', 'Library', 'Caches')];
  return [under(env.XDG_CONFIG_HOME, '.config'), under(env.XDG_CACHE_HOME, '.cache')];
}
