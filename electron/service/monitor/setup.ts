// posun.yaml as the Monitor view sees it.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { z } from 'zod';
import type { SetupFault } from '../../../shared/calls/monitor-setup';
import { messageOf } from '../../../shared/errors';
import type { Settings } from '../../../shared/monitor/settings';
import { SETTINGS_FILE } from '../../project/location';
import { SettingsFile } from '../../project/settings-file';
import { wordingOf } from '../../yaml-file';

export interface SetupState {
  readonly setup: 'unconfigured' | 'invalid' | 'ready';
  readonly problem?: string;
  readonly settings?: Settings;
}

export function setupOf(folder: string): SetupState {
  try {
    const file = settingsFileIn(folder);
    return file?.isConfigured ? { setup: 'ready', settings: file.settings } : { setup: 'unconfigured' };
  } catch (error) {
    return { setup: 'invalid', problem: messageOf(error) };
  }
}

export function writtenIn(folder: string): Record<string, unknown> {
  return settingsFileIn(folder)?.written ?? {};
}

function settingsFileIn(folder: string): SettingsFile | null {
  return existsSync(join(folder, SETTINGS_FILE)) ? SettingsFile.read(folder) : null;
}

/** What a form holds, or else its faults. */
export function checkForm<T>(schema: z.ZodType<T>, form: unknown): { value?: T; faults: SetupFault[] } {
  const { data, error } = schema.safeParse(form, { error: wordingOf });
  const faults = (error?.issues ?? []).map(({ path, message }) => ({ path: path as SetupFault['path'], message }));
  return { value: data, faults };
}
