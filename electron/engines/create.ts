import { resolve } from 'node:path';
import type { EngineSettings } from '../../shared/engines/schema';
import type { Engine } from './engine';
import { Rtklib } from './rtklib/rtklib';

/** Paths in the settings are taken from `folder`. An engine keeps what it has read, so make one for many sessions. */
export function createEngine(
  settings: EngineSettings,
  folder: string,
  antennaPaths: readonly string[] = settings.antennas === undefined ? [] : [resolve(folder, settings.antennas)],
): Engine {
  if (settings.name === 'bernese') throw new Error('the Bernese engine is not available yet; use rtklib');
  return new Rtklib(settings, folder, antennaPaths);
}
