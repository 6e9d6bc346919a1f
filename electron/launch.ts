import type { Settings } from './service/settings';

/** The command line hands its parsed flags to the desktop program in this environment variable, as JSON. */
export const SETTINGS_VARIABLE = 'POSUN_SETTINGS';

export function launchSettings(): Settings {
  const given = process.env[SETTINGS_VARIABLE];
  return given ? JSON.parse(given) : { read: {}, selection: {}, detection: {} };
}
